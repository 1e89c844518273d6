// A language server with the faults that the real one cannot be made to show: it dies when crash.gram
// is opened, and tests a string until it is cancelled.
import rpc from "vscode-jsonrpc/node.js";

function serve() {
  const connection = rpc.createMessageConnection(process.stdin, process.stdout);
  connection.onRequest("initialize", () => ({ capabilities: { textDocumentSync: 1 } }));
  connection.onNotification("textDocument/didOpen", ({ textDocument }) => {
    if (textDocument.uri.endsWith("/crash.gram")) process.exit(2);
  });
  connection.onRequest("workspace/executeCommand", async ({ command, workDoneToken }, cancellation) => {
    if (command === "gram.catalog") return { steps: [], views: [], codes: [] };
    if (command === "gram.summary") return { notation: "letters", class: "linear", start: "S", rules: [] };
    const progress = { kind: "begin", title: "Testing", message: "half way" };
    await connection.sendProgress(new rpc.ProgressType(), workDoneToken, progress);
    await new Promise((cancelled) => cancellation.onCancellationRequested(cancelled));
    await connection.sendNotification("window/showMessage", {
      type: 3,
      message: "The server has stopped work.",
    });
    throw new rpc.ResponseError(-32800, "cancelled");
  });
  connection.listen();
}

if (process.argv.includes("--version")) console.log("gram faulty");
else serve();
