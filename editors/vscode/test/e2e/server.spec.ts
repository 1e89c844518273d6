import { chmodSync } from "node:fs";
import { resolve } from "node:path";
import { expect } from "@playwright/test";
import { test, type Editor } from "./editor";

test("a missing server gets advice, and following it helps", async ({ editor }) => {
  editor.configure({ "gram.server.path": `${editor.folder}/absent` });
  await editor.open("a.gram", "S -> a\n");
  await expect(editor.notifications).toContainText(
    "absent was not found. Correct the setting gram.server.path",
  );
  await editor.changeSettings({});
  await expect(editor.status).toHaveText(/letters/);
});

function useFaultyServer(editor: Editor): void {
  const script = resolve(__dirname, "faulty-server.mjs");
  const path = editor.write("server", `#!/bin/sh\nexec "${process.execPath}" "${script}" "$@"\n`);
  chmodSync(path, 0o755);
  editor.configure({ "gram.server.path": path });
}

test("a server that keeps crashing is given up, with a message", async ({ editor }) => {
  useFaultyServer(editor);
  await editor.open("crash.gram", "S -> a\n");
  await expect(editor.notifications).toContainText("crashed 3 times");
  await expect(editor.notifications.getByRole("button", { name: "Restart" })).toBeVisible();
});

test("long work shows its progress, and can be cancelled", async ({ editor }) => {
  useFaultyServer(editor);
  await editor.open("slow.gram", "S -> a\n");
  await editor.run("Gram: Test String with CYK");
  await expect(editor.workbench.getByText("half way")).toBeVisible();
  await editor.workbench.getByRole("button", { name: "Cancel" }).click();
  await expect(editor.notifications).toContainText("The server has stopped work.");
  await expect(editor.workbench.getByRole("button", { name: "Run again" })).toBeVisible();
});
