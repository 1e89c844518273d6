import * as vscode from "vscode";

/** Returns an error's message as a sentence. */
export function messageOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  // Only a plain English word gets a capital: a rule named "expr" or "q0" must keep its spelling.
  return message.replace(/^(?=(?:the|this|there|no|an|cannot) )./, (first) => first.toUpperCase());
}

/** Runs something that the user asked for, and tells them if it fails. */
export async function reportingFailure(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    // A notification makes a link of [text](command:…), and the message may quote a grammar.
    void vscode.window.showErrorMessage(`Gram: ${messageOf(error).replaceAll("](", "] (")}`);
  }
}
