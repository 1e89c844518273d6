import type * as vscode from "vscode";
import { ActiveGrammar } from "./active-grammar";
import { registerCommands } from "./commands";
import { Previews } from "./previews";
import { Server } from "./server";
import { createStatusItem } from "./status";
import { Workbench } from "./workbench";

let server: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  server = new Server(context.extensionUri);
  const active = new ActiveGrammar(server);
  const previews = new Previews(server);
  const workbench = new Workbench(context.extensionUri, server, active);
  context.subscriptions.push(
    active,
    previews,
    workbench,
    createStatusItem(active),
    registerCommands({ server, active, previews, workbench }),
  );
}

export async function deactivate(): Promise<void> {
  await server?.shutDown();
}
