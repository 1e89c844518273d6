// Bundles the extension, the workbench's page and the TextMate grammars into dist/.
import { rmSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";
import { gram } from "../src/syntax/gram";
import { markdown } from "../src/syntax/markdown";

const common = { bundle: true, minify: true, outdir: "dist", logLevel: "warning" } as const;

rmSync("dist", { recursive: true, force: true });
buildSync({
  ...common,
  entryPoints: ["src/host/extension.ts", "src/host/graphviz-worker.ts"],
  platform: "node",
  target: "node20",
  external: ["vscode"],
});
buildSync({
  ...common,
  entryPoints: [
    { in: "src/webview/main.tsx", out: "workbench" },
    { in: "src/webview/styles/main.css", out: "workbench" },
  ],
  target: "es2023",
});
writeFileSync("dist/gram.tmLanguage.json", JSON.stringify(gram));
writeFileSync("dist/markdown.tmLanguage.json", JSON.stringify(markdown));
