import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { chmod } from "node:fs/promises";
import { homedir } from "node:os";
import { promisify } from "node:util";

const probeTimeoutMs = 30_000;

/**
 * Returns the gram program to run: the configured one, else the bundled one, else the one on PATH.
 * It tries the program first, and throws an error that says what to do if it does not work.
 */
export async function findExecutable(configured: string, bundled: string): Promise<string> {
  let path = configured.trim().replace(/^~(?=[/\\])/, homedir);
  let advice = "Correct the setting gram.server.path, or clear it to use the server inside the extension.";
  if (path === "") {
    path = existsSync(bundled) ? bundled : "gram";
    advice = "Install the .vsix that was built for this platform, or set gram.server.path to a gram program.";
    // A .vsix that was packed on Windows has no executable bit. If this fails, the probe says so.
    await chmod(bundled, 0o755).catch(() => undefined);
  }
  const fault = await probe(path);
  if (fault) throw new Error(`The language server ${path} ${fault}. ${advice}`);
  return path;
}

async function probe(path: string): Promise<string | undefined> {
  try {
    const { stdout } = await promisify(execFile)(path, ["--version"], { timeout: probeTimeoutMs });
    return stdout.startsWith("gram ") ? undefined : "is not gram";
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ENOENT" ? "was not found" : "cannot be run";
  }
}
