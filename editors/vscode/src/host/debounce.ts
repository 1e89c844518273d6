import type * as vscode from "vscode";

/** Long enough to merge the events of one keystroke, and too short to see. */
const delayMs = 30;

/** Runs an action once after a burst of calls to `schedule`. */
export class Debounce implements vscode.Disposable {
  private timer?: NodeJS.Timeout;

  constructor(private readonly action: () => unknown) {}

  readonly schedule = (): void => {
    clearTimeout(this.timer);
    this.timer = setTimeout(this.action, delayMs);
  };

  dispose(): void {
    clearTimeout(this.timer);
  }
}
