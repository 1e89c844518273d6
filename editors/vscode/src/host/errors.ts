import * as vscode from "vscode";
import { capitalized } from "../english";

/** Returns an error's message as a sentence. */
export function messageOf(error: unknown): string {
  return capitalized(error instanceof Error ? error.message : String(error));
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
