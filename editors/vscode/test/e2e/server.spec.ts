import { chmodSync } from "node:fs";
import { resolve } from "node:path";
import { expect } from "@playwright/test";
import { test } from "./editor";

test("a missing server gets advice, and following it helps", async ({ editor }) => {
  editor.configure({ "gram.server.path": `${editor.folder}/absent` });
  await editor.open("a.gram", "S -> a\n");
  await expect(editor.notifications).toContainText(
    "absent was not found. Correct the setting gram.server.path",
  );
  await editor.changeSettings({});
  await expect(editor.status).toHaveText(/letters/);
});

test("a server that keeps crashing is given up, with a message", async ({ editor }) => {
  const crasher = editor.write(
    "crasher",
    `#!/bin/sh\nexec "${process.execPath}" "${resolve(__dirname, "crasher.mjs")}" "$@"\n`,
  );
  chmodSync(crasher, 0o755);
  editor.configure({ "gram.server.path": crasher });
  await editor.open("a.gram", "S -> a\n");
  await expect(editor.notifications).toContainText("crashed 3 times");
  await expect(editor.notifications.getByRole("button", { name: "Restart" })).toBeVisible();
});
