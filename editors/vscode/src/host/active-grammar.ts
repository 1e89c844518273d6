import * as vscode from "vscode";
import type { Summary } from "../protocol";
import { Debounce } from "./debounce";
import { isSource, onDidEditSource } from "./documents";
import { messageOf } from "./errors";
import type { Server } from "./server";

export type GrammarState =
  | { kind: "none" }
  | { kind: "failed"; message: string }
  | { kind: "known"; uri: vscode.Uri; summary: Summary; revision: number };

/** Follows the grammar that the user last worked in, and the rule at its cursor. */
export class ActiveGrammar implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly refresh = new Debounce(() => this.update());
  private readonly subscriptions: vscode.Disposable;
  private cursor?: vscode.Position;
  private revision = 0;
  private updates = 0;

  document?: vscode.TextDocument;
  state: GrammarState = { kind: "none" };
  readonly onDidChange = this.changed.event;

  constructor(private readonly server: Server) {
    const invalidate = () => {
      this.revision++;
      this.refresh.schedule();
    };
    this.subscriptions = vscode.Disposable.from(
      this.changed,
      this.refresh,
      server.onDidChangeState(invalidate),
      onDidEditSource(invalidate),
      vscode.window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
      vscode.window.onDidChangeTextEditorSelection(() => this.follow(vscode.window.activeTextEditor)),
      // A change of language closes a document and opens it again.
      vscode.workspace.onDidOpenTextDocument(() => this.follow(vscode.window.activeTextEditor)),
      vscode.workspace.onDidCloseTextDocument((document) => {
        if (document !== this.document) return;
        this.document = undefined;
        invalidate();
      }),
    );
    this.follow(vscode.window.activeTextEditor);
  }

  /** Makes a document the active grammar, and waits until `state` tells of it. */
  async choose(document: vscode.TextDocument): Promise<void> {
    if (document !== this.document) this.cursor = undefined;
    this.document = document;
    await this.update();
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private follow(editor: vscode.TextEditor | undefined): void {
    if (!editor || !isSource(editor.document)) return;
    this.document = editor.document;
    this.cursor = editor.selection.active;
    this.refresh.schedule();
  }

  private async update(): Promise<void> {
    const update = ++this.updates;
    const state = await this.ask();
    if (update !== this.updates) return;
    this.state = state;
    this.changed.fire();
  }

  private async ask(): Promise<GrammarState> {
    const { document, cursor, revision } = this;
    if (!document) return { kind: "none" };
    try {
      const position = cursor && { line: cursor.line, character: cursor.character };
      const summary = await this.server.call("gram.summary", { uri: document.uri.toString(), position });
      return { kind: "known", uri: document.uri, summary, revision };
    } catch (error) {
      return { kind: "failed", message: messageOf(error) };
    }
  }
}
