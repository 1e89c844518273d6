import * as vscode from "vscode";
import type { Destination } from "../messages";
import type { ActiveGrammar } from "./active-grammar";
import { previewScheme } from "./documents";
import { reportingFailure } from "./errors";
import type { Previews } from "./previews";
import type { Server } from "./server";
import type { Workbench } from "./workbench";

interface Services {
  server: Server;
  active: ActiveGrammar;
  previews: Previews;
  workbench: Workbench;
}

/** What a code lens, a code action or a key binding may pass to a command. */
interface Arguments extends Destination {
  uri?: string;
  step?: string;
}

/** Registers the commands. Each asks the user for what its caller left out. */
export function registerCommands({ server, active, previews, workbench }: Services): vscode.Disposable {
  async function grammarOf({ uri }: Arguments): Promise<vscode.TextDocument> {
    const document = uri ? await vscode.workspace.openTextDocument(vscode.Uri.parse(uri)) : active.document;
    if (!document) throw new Error("Open a .gram file first.");
    return document;
  }

  async function pickRule(uri: string): Promise<string | undefined> {
    const { rules } = await server.call("gram.summary", { uri });
    const atCursor = active.state.kind === "known" ? active.state.summary.rule : undefined;
    const names = rules
      .map(({ name }) => name)
      .sort((a, b) => Number(b === atCursor) - Number(a === atCursor));
    return vscode.window.showQuickPick(names, { placeHolder: "Which rule?" });
  }

  async function preview(given: Arguments): Promise<void> {
    const uri = (await grammarOf(given)).uri.toString();
    const { steps } = await server.catalog();
    const step =
      steps.find(({ name }) => name === given.step) ?? (await pick(steps, "Which transformation?"));
    if (!step) return;
    const rule = given.rule ?? (step.needsRule ? await pickRule(uri) : undefined);
    if (rule || !step.needsRule) await previews.open({ uri, step: step.name, rule });
  }

  async function view(given: Arguments): Promise<void> {
    const document = await grammarOf(given);
    const name = given.view ?? (await pick((await server.catalog()).views, "What do you want to see?"))?.name;
    if (name) await workbench.show(document, { view: name, rule: given.rule, input: given.input });
  }

  async function test(given: Arguments): Promise<void> {
    await workbench.show(await grammarOf(given), { rule: given.rule, input: given.input });
  }

  function explain({ uri }: Arguments): void {
    const target = uri ? vscode.Uri.parse(uri) : vscode.window.activeTextEditor?.document.uri;
    if (target?.scheme === previewScheme) previews.toggleExplanation(target);
  }

  return vscode.Disposable.from(
    register("gram.client.test", test),
    register("gram.client.view", view),
    register("gram.client.preview", preview),
    register("gram.client.previewCnf", (given) => preview({ ...given, step: "cnf" })),
    register("gram.client.explain", explain),
    register("gram.client.restart", () => server.restart()),
  );
}

function register(command: string, run: (given: Arguments) => unknown): vscode.Disposable {
  // A button in an editor's title passes the editor's address.
  return vscode.commands.registerCommand(command, (given: Arguments | vscode.Uri = {}) =>
    reportingFailure(() => run(given instanceof vscode.Uri ? { uri: given.toString() } : given)),
  );
}

async function pick<Entry extends { name: string; title: string }>(
  entries: Entry[],
  placeHolder: string,
): Promise<Entry | undefined> {
  const items = entries.map((entry) => ({ label: entry.title, description: entry.name, entry }));
  return (await vscode.window.showQuickPick(items, { placeHolder, matchOnDescription: true }))?.entry;
}
