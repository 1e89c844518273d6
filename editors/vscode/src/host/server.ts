import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import * as lsp from "vscode-languageclient/node";
import type { Progress } from "../messages";
import type { Catalog, Commands } from "../protocol";
import { isReadOnly } from "./documents";
import { messageOf } from "./errors";
import { findExecutable } from "./executable";

/** The server is restarted after a crash, unless that makes so many within the time. */
const maxCrashes = 3;
const crashMemoryMs = 3 * 60_000;

export interface CallOptions {
  token?: vscode.CancellationToken;
  onProgress?: (progress: Progress) => void;
}

const settings = () => ({ severity: vscode.workspace.getConfiguration("gram").get<object>("severity") });

/** Keeps the language server running, and calls its commands. */
export class Server {
  private readonly log = vscode.window.createOutputChannel("Gram");
  private readonly stateChanged = new vscode.EventEmitter<void>();
  private readonly subscriptions: vscode.Disposable;
  private client: Promise<lsp.LanguageClient | undefined>;
  private knownCatalog?: Catalog;
  private crashTimes: number[] = [];

  /** Fires when the server has started or stopped. */
  readonly onDidChangeState = this.stateChanged.event;

  constructor(private readonly extensionUri: vscode.Uri) {
    this.client = this.start();
    this.subscriptions = vscode.Disposable.from(
      this.log,
      this.stateChanged,
      vscode.workspace.onDidChangeConfiguration((change) => {
        if (change.affectsConfiguration("gram.server.path")) this.restart();
        else if (change.affectsConfiguration("gram.severity")) void this.sendSettings();
      }),
    );
  }

  /** Runs one of the server's commands. A refusal is thrown, with a message for people. */
  async call<Name extends keyof Commands>(
    command: Name,
    argument: Commands[Name]["argument"],
    { token, onProgress }: CallOptions = {},
  ): Promise<Commands[Name]["result"]> {
    const client = await this.client;
    if (!client || client.state === lsp.State.Stopped) {
      throw new Error('The language server is not running. Run "Gram: Restart Language Server".');
    }
    const params: lsp.ExecuteCommandParams = { command, arguments: [argument] };
    let listener: vscode.Disposable | undefined;
    if (onProgress) {
      params.workDoneToken = randomUUID();
      listener = client.onProgress(lsp.WorkDoneProgress.type, params.workDoneToken, (value) => {
        if (value.kind !== "end") onProgress({ message: value.message, percentage: value.percentage });
      });
    }
    try {
      return (await client.sendRequest(
        lsp.ExecuteCommandRequest.type,
        params,
        token,
      )) as Commands[Name]["result"];
    } finally {
      listener?.dispose();
    }
  }

  /** Returns the steps and views that the server offers. */
  async catalog(): Promise<Catalog> {
    return (this.knownCatalog ??= await this.call("gram.catalog", {}));
  }

  restart(): void {
    this.client = this.stop().then(() => this.start());
  }

  async shutDown(): Promise<void> {
    await this.stop();
    this.subscriptions.dispose();
  }

  private async start(): Promise<lsp.LanguageClient | undefined> {
    this.knownCatalog = undefined;
    this.crashTimes = [];
    try {
      const bundled = process.platform === "win32" ? "bin/gram.exe" : "bin/gram";
      const command = await findExecutable(
        vscode.workspace.getConfiguration("gram").get("server.path", ""),
        vscode.Uri.joinPath(this.extensionUri, bundled).fsPath,
      );
      const client = new lsp.LanguageClient("gram", "Gram", { command, args: ["lsp"] }, this.clientOptions());
      client.onDidChangeState(() => this.stateChanged.fire());
      await client.start();
      return client;
    } catch (error) {
      void this.offerHelp(messageOf(error));
      this.stateChanged.fire();
      return undefined;
    }
  }

  private async stop(): Promise<void> {
    const client = await this.client;
    await client?.dispose().catch((error: unknown) => this.log.appendLine(messageOf(error)));
  }

  private clientOptions(): lsp.LanguageClientOptions {
    return {
      documentSelector: [{ language: "gram" }],
      outputChannel: this.log,
      revealOutputChannelOn: lsp.RevealOutputChannelOn.Never,
      initializationOptions: () => ({ clientCommands: true, settings: settings() }),
      errorHandler: {
        error: () => ({ action: lsp.ErrorAction.Continue, handled: true }),
        closed: () => ({ action: this.afterCrash(), handled: true }),
      },
      // A read-only grammar gets colours and hovers, but nothing that asks for an edit.
      middleware: {
        handleDiagnostics: (uri, diagnostics, next) => next(uri, isReadOnly(uri) ? [] : diagnostics),
        provideCodeLenses: (document, token, next) => (isReadOnly(document.uri) ? [] : next(document, token)),
        provideCodeActions: (document, range, context, token, next) =>
          isReadOnly(document.uri) ? [] : next(document, range, context, token),
      },
    };
  }

  private async sendSettings(): Promise<void> {
    const client = await this.client;
    if (!client?.isRunning()) return;
    await client.sendNotification(lsp.DidChangeConfigurationNotification.type, {
      settings: { gram: settings() },
    });
  }

  private afterCrash(): lsp.CloseAction {
    const now = Date.now();
    this.crashTimes = [...this.crashTimes.filter((time) => now - time < crashMemoryMs), now];
    if (this.crashTimes.length < maxCrashes) return lsp.CloseAction.Restart;
    void this.offerHelp(
      `The language server crashed ${maxCrashes} times and was not restarted. ` +
        "The log may say why; please include it and your grammar if you report this.",
    );
    return lsp.CloseAction.DoNotRestart;
  }

  private async offerHelp(message: string): Promise<void> {
    this.log.appendLine(message);
    const remedies: Record<string, () => unknown> = {
      Restart: () => this.restart(),
      "Open Setting": () =>
        vscode.commands.executeCommand("workbench.action.openSettings", "gram.server.path"),
      "Show Log": () => this.log.show(),
    };
    const choice = await vscode.window.showErrorMessage(`Gram: ${message}`, ...Object.keys(remedies));
    if (choice) remedies[choice]?.();
  }
}
