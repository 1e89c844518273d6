import * as vscode from "vscode";
import type { PreviewArguments } from "../protocol";
import { Debounce } from "./debounce";
import { columnBeside, derivedName, onDidEditSource, previewScheme } from "./documents";
import { messageOf } from "./errors";
import type { Server } from "./server";

/** A preview's address holds all that is needed to compute it, so it outlives a reload of the window. */
function previewUri({ uri, step, rule }: PreviewArguments): vscode.Uri {
  const path = derivedName(vscode.Uri.parse(uri), `${rule ? `${step}-${rule}` : step}.gram`);
  return vscode.Uri.from({ scheme: previewScheme, path, query: JSON.stringify({ uri, step, rule }) });
}

const argumentsOf = (preview: vscode.Uri) => JSON.parse(preview.query) as PreviewArguments;

const asComment = (text: string) => text.replace(/^/gm, "// ") + "\n";

/** Read-only documents that show a transformed grammar, and follow the edits of its source. */
export class Previews implements vscode.TextDocumentContentProvider, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  private readonly editedSources = new Set<string>();
  private readonly explained = new Set<string>();
  private readonly lastGoodText = new Map<string, string>();
  private readonly subscriptions: vscode.Disposable;

  readonly onDidChange = this.changed.event;

  constructor(private readonly server: Server) {
    const afterEdits = new Debounce(() => {
      this.refresh((source) => this.editedSources.has(source));
      this.editedSources.clear();
    });
    this.subscriptions = vscode.Disposable.from(
      this.changed,
      afterEdits,
      vscode.workspace.registerTextDocumentContentProvider(previewScheme, this),
      server.onDidChangeState(() => this.refresh(() => true)),
      onDidEditSource(({ uri }) => {
        this.editedSources.add(uri.toString());
        afterEdits.schedule();
      }),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => {
        this.explained.delete(uri.toString());
        this.lastGoodText.delete(uri.toString());
      }),
    );
  }

  /** Opens a preview beside its source, which keeps the focus. */
  async open(request: PreviewArguments): Promise<void> {
    const viewColumn = columnBeside(vscode.Uri.parse(request.uri));
    await vscode.window.showTextDocument(previewUri(request), { viewColumn, preserveFocus: true });
  }

  toggleExplanation(preview: vscode.Uri): void {
    const key = preview.toString();
    if (!this.explained.delete(key)) this.explained.add(key);
    this.changed.fire(preview);
  }

  async provideTextDocumentContent(preview: vscode.Uri, token: vscode.CancellationToken): Promise<string> {
    const key = preview.toString();
    const request = { ...argumentsOf(preview), explain: this.explained.has(key) };
    try {
      // The server knows only open documents, and the source's tab may have been closed.
      await vscode.workspace.openTextDocument(vscode.Uri.parse(request.uri));
      const { text } = await this.server.call("gram.preview", request, { token });
      this.lastGoodText.set(key, text);
      return text;
    } catch (error) {
      const earlier = this.lastGoodText.get(key);
      const reason = asComment(messageOf(error));
      return earlier === undefined
        ? reason
        : `${reason}${asComment("Below is an earlier result.")}\n${earlier}`;
    }
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private refresh(isStale: (source: string) => boolean): void {
    for (const { uri } of vscode.workspace.textDocuments) {
      if (uri.scheme === previewScheme && isStale(argumentsOf(uri).uri)) this.changed.fire(uri);
    }
  }
}
