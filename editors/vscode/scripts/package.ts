// Packs dist/ and a language server into a .vsix for one platform.
// Usage: npm run package -- [--target PLATFORM] [--version X.Y.Z] [--binary PATH] [--out FILE]
import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, mkdirSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { createVSIX } from "@vscode/vsce";
import manifest from "../package.json";

const goPlatforms: Record<string, { GOOS: string; GOARCH: string }> = {
  "linux-x64": { GOOS: "linux", GOARCH: "amd64" },
  "linux-arm64": { GOOS: "linux", GOARCH: "arm64" },
  "darwin-x64": { GOOS: "darwin", GOARCH: "amd64" },
  "darwin-arm64": { GOOS: "darwin", GOARCH: "arm64" },
  "win32-x64": { GOOS: "windows", GOARCH: "amd64" },
  "win32-arm64": { GOOS: "windows", GOARCH: "arm64" },
};

/** Resolves a path from where the user called npm, which runs this script in the extension's folder. */
const usersPath = (path: string) => resolve(process.env.INIT_CWD ?? ".", path);

async function main(): Promise<void> {
  const { target, version, binary, out } = parseArgs({
    options: {
      target: { type: "string", default: `${process.platform}-${process.arch}` },
      version: { type: "string", default: manifest.version },
      binary: { type: "string" },
      out: { type: "string" },
    },
  }).values;
  const platform = goPlatforms[target];
  if (!platform) {
    throw new Error(`Unknown target ${target}. Choose one of ${Object.keys(goPlatforms).join(", ")}.`);
  }

  const server = resolve("bin", platform.GOOS === "windows" ? "gram.exe" : "gram");
  rmSync("bin", { recursive: true, force: true });
  mkdirSync("bin");
  if (binary) {
    copyFileSync(usersPath(binary), server);
  } else {
    const flags = ["-trimpath", "-ldflags", `-s -w -X main.version=${version}`, "-o", server];
    const env = { ...process.env, ...platform, CGO_ENABLED: "0" };
    execFileSync("go", ["build", ...flags, "./cmd/gram"], { cwd: "../..", env, stdio: "inherit" });
  }
  chmodSync(server, 0o755);

  copyFileSync("../../LICENSE", "LICENSE");
  await createVSIX({
    target,
    version,
    packagePath: out ? usersPath(out) : resolve("gram.vsix"),
    dependencies: false,
    updatePackageJson: false,
  });
}

main().catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
