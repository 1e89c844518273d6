import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

const root = resolve(__dirname, "../..");

/** Settings that keep VS Code off the network, and out of the tests' way. */
const quietSettings = {
  "telemetry.telemetryLevel": "off",
  "extensions.autoCheckUpdates": false,
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
  "editor.minimap.enabled": false,
  "files.autoSave": "off",
  "files.hotExit": "off",
  "git.enabled": false,
};

export interface CodeServer {
  url: string;
  /** Replaces the remote settings, the only ones where a browser's VS Code looks for gram.server.path. */
  configure(settings: object): void;
  stop(): Promise<void>;
}

function writeSettings(folder: string, settings: object): void {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "settings.json"), JSON.stringify(settings));
}

/** Starts VS Code on a free local port, with the .vsix installed and all its data in `home`. */
export async function startCodeServer(home: string): Promise<CodeServer> {
  const entry = execFileSync(join(root, "scripts/install-vscode"), { encoding: "utf8" }).trim();
  const env = { ...process.env, EXTENSIONS_GALLERY: "{}", XDG_CONFIG_HOME: home, XDG_DATA_HOME: home };
  const command = [
    entry,
    "--user-data-dir",
    join(home, "data"),
    "--extensions-dir",
    join(home, "extensions"),
  ];
  writeSettings(join(home, "data/User"), quietSettings);
  const vsix = process.env.GRAM_VSIX ?? join(root, "gram.vsix");
  execFileSync(process.execPath, [...command, "--install-extension", vsix], { env });

  const flags = ["--auth=none", "--disable-telemetry", "--disable-update-check", "--disable-workspace-trust"];
  // In a process group of its own, so that stopping it stops its extension hosts and their servers.
  const child = spawn(process.execPath, [...command, ...flags, "--bind-addr=127.0.0.1:0"], {
    env,
    detached: true,
  });
  const exited = once(child, "exit");
  const url = await new Promise<string>((found, failed) => {
    let log = "";
    const read = (chunk: Buffer) => {
      log += chunk.toString();
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(log)?.[1];
      if (address) found(address);
    };
    child.stdout.on("data", read);
    child.stderr.on("data", read);
    void exited.then(() => failed(new Error(`VS Code did not start:\n${log}`)));
  });

  return {
    url,
    configure: (settings) => writeSettings(join(home, "data/Machine"), settings),
    async stop() {
      if (child.pid) process.kill(-child.pid, "SIGKILL");
      await exited;
    },
  };
}
