import { randomUUID } from "node:crypto";
import * as vscode from "vscode";

/** Returns the workbench's page, which may run its own script, use its own stylesheet, and nothing else. */
export function pageHtml(webview: vscode.Webview, assets: vscode.Uri): string {
  const nonce = randomUUID();
  const address = (file: string) => webview.asWebviewUri(vscode.Uri.joinPath(assets, file)).toString();
  const policy = `default-src 'none'; base-uri 'none'; script-src 'nonce-${nonce}'; style-src ${webview.cspSource}`;
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Gram Workbench</title>
    <link rel="stylesheet" href="${address("workbench.css")}">
  </head>
  <body>
    <div id="workbench"></div>
    <script nonce="${nonce}" src="${address("workbench.js")}"></script>
  </body>
</html>`;
}
