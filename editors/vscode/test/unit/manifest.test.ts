import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { resolve } from "node:path";
import { test } from "node:test";
import { createMessageConnection } from "vscode-jsonrpc/node";
import manifest from "../../package.json";
import type { Catalog } from "../../src/protocol";

void test("each of the server's diagnostic codes has a severity setting", async (t) => {
  const server = spawn(resolve(__dirname, "../../bin/gram"), ["lsp"]);
  t.after(() => server.kill());
  const connection = createMessageConnection(server.stdout, server.stdin);
  connection.listen();
  await connection.sendRequest("initialize", { processId: null, rootUri: null, capabilities: {} });
  const { codes } = await connection.sendRequest<Catalog>("workspace/executeCommand", {
    command: "gram.catalog",
    arguments: [{}],
  });

  const settings = Object.keys(manifest.contributes.configuration.properties);
  assert.deepEqual(
    settings.filter((name) => name.startsWith("gram.severity.")).sort(),
    codes.map((code) => `gram.severity.${code}`).sort(),
  );
});
