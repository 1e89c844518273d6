// A language server that starts well, and dies when a document is opened.
import rpc from "vscode-jsonrpc/node.js";

if (process.argv.includes("--version")) {
  console.log("gram version crasher");
} else {
  const connection = rpc.createMessageConnection(process.stdin, process.stdout);
  connection.onRequest("initialize", () => ({ capabilities: { textDocumentSync: 1 } }));
  connection.onNotification("textDocument/didOpen", () => process.exit(2));
  connection.listen();
}
