import * as vscode from "vscode";
import { derivedName, fileName, isSource } from "./documents";

/** Asks for a grammar to compare with `source`: an open one, one in the workspace, or any other file. */
export async function pickOtherGrammar(source: vscode.Uri): Promise<vscode.Uri | undefined> {
  const open = vscode.workspace.textDocuments.filter(isSource).map(({ uri }) => uri);
  const found = await vscode.workspace.findFiles("**/*.gram");
  const grammars = new Map([...open, ...found].map((uri) => [uri.toString(), uri]));
  grammars.delete(source.toString());

  const items = [...grammars.values()].map((uri) => ({
    label: fileName(uri),
    description: vscode.workspace.asRelativePath(uri),
    uri,
  }));
  const choice = await vscode.window.showQuickPick([...items, { label: "Browse…", uri: undefined }], {
    placeHolder: `Compare ${fileName(source)} with which grammar?`,
  });
  if (!choice || choice.uri) return choice?.uri;
  return (await vscode.window.showOpenDialog({ filters: { Grammars: ["gram"] } }))?.[0];
}

/** Asks where to save a picture of `source`, and saves it. */
export async function saveSvg(source: vscode.Uri, name: string, svg: string): Promise<void> {
  const folder =
    source.scheme === "untitled"
      ? vscode.workspace.workspaceFolders?.[0]?.uri
      : vscode.Uri.joinPath(source, "..");
  const target = await vscode.window.showSaveDialog({
    defaultUri: folder && vscode.Uri.joinPath(folder, derivedName(source, `${name}.svg`)),
    filters: { "SVG pictures": ["svg"] },
  });
  if (target) await vscode.workspace.fs.writeFile(target, Buffer.from(svg));
}
