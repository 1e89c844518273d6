import * as vscode from "vscode";
import type { ActiveGrammar } from "./active-grammar";
import { isSource } from "./documents";

/** Shows in the status bar how the active grammar was read: its notation and its class. */
export function createStatusItem(active: ActiveGrammar): vscode.Disposable {
  const item = vscode.window.createStatusBarItem("gram.status", vscode.StatusBarAlignment.Right, 100);
  item.name = "Gram";

  const update = () => {
    const { state } = active;
    const document = vscode.window.activeTextEditor?.document;
    // The item stays while the focus is in the workbench, which is no text editor.
    if (state.kind === "none" || (document && !isSource(document))) {
      item.hide();
      return;
    }
    if (state.kind === "failed") {
      item.text = "$(warning) Gram";
      item.tooltip = state.message;
      item.command = "gram.client.restart";
    } else {
      const { notation, class: grammarClass } = state.summary;
      item.text = `$(type-hierarchy-sub) ${[notation, grammarClass].filter(Boolean).join(" · ")}`;
      item.tooltip = `Read in the ${notation} notation; %notation chooses another.\nClick for diagrams and analyses.`;
      item.command = "gram.client.view";
    }
    item.show();
  };

  return vscode.Disposable.from(
    item,
    active.onDidChange(update),
    vscode.window.onDidChangeActiveTextEditor(update),
  );
}
