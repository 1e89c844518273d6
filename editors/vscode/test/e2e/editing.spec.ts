import { expect } from "@playwright/test";
import { test } from "./editor";

test("a squiggle appears and clears while typing", async ({ editor, page }) => {
  await editor.open("pairs.gram", "S → aSb | λ | α");
  await expect(editor.status).toHaveText(/letters · linear/);
  const errors = editor.column().locator(".squiggly-error");
  await page.keyboard.press("End");
  await page.keyboard.type("B");
  await expect(errors).toHaveCount(1);
  await page.keyboard.type("\nB -> b");
  await expect(errors).toHaveCount(0);
  await expect(editor.column().locator(".unicode-highlight")).toHaveCount(0);
});

test("a setting changes the severity of a diagnostic", async ({ editor }) => {
  editor.configure({ "gram.severity.left-recursion": "error" });
  await editor.open("left.gram", "A -> Aa | b\n");
  await expect(editor.column().locator(".squiggly-error")).toHaveCount(1);
  await editor.changeSettings({ "gram.severity.left-recursion": "information" });
  await expect(editor.column().locator(".squiggly-info")).toHaveCount(1);
  await expect(editor.column().locator(".squiggly-error")).toHaveCount(0);
});

test("a hover tells of a rule", async ({ editor }) => {
  await editor.open("pairs.gram", "// Matched pairs.\nS -> aSb | c\n");
  await editor.goTo(2, 1);
  await editor.run("Show or Focus Hover");
  await expect(editor.column().locator(".monaco-hover").first()).toContainText(/Matched pairs\..*FIRST/s);
});

test("rename, format and a quick fix", async ({ editor, page }) => {
  await editor.open("sum.gram", "expr ->   term + expr|tern\nterm -> num\n");
  await expect(editor.column().locator(".squiggly-warning")).toHaveCount(1);
  await editor.goTo(1, 25);
  // VS Code drops a request for the menu when diagnostics arrive meanwhile.
  await expect(async () => {
    await page.keyboard.press("Escape");
    await page.keyboard.press("Control+.");
    await expect(page.locator(".action-widget .monaco-list-row.focused")).toContainText("term", {
      timeout: 10_000,
    });
  }).toPass();
  await page.keyboard.press("Enter");
  await expect.poll(() => editor.text()).toContain("expr|term");

  await editor.goTo(2, 1);
  await page.keyboard.press("F2");
  await page.locator(".rename-box input").fill("operand");
  await page.keyboard.press("Enter");
  await expect.poll(() => editor.text()).toContain("operand + expr|operand");

  await editor.run("Format Document");
  await expect.poll(() => editor.text()).toBe("expr    -> operand + expr | operand\noperand -> num\n");
});

test("the CNF preview follows the edits and explains itself", async ({ editor, page }) => {
  await editor.open("pairs.gram", "S -> aSb | ab");
  await editor.run("Gram: Preview Chomsky Normal Form");
  await expect.poll(() => editor.text(1)).toMatch(/T_a +-> a/);

  await editor.goTo(1, 14);
  await page.keyboard.type("c");
  await expect.poll(() => editor.text(1)).toMatch(/T_c +-> c/);
  await page.keyboard.type("X");
  await expect.poll(() => editor.text(1)).toMatch(/an earlier result.*T_c/s);
  await page.keyboard.press("Backspace");
  await expect.poll(() => editor.text(1)).not.toContain("//");

  await editor.column(1).click();
  await page.getByRole("button", { name: "Show or Hide the Explanation" }).click();
  await expect.poll(() => editor.text(1)).toContain("//");
  expect(await editor.text()).toBe("S -> aSb | abc");
});

test("any step can be previewed, and one that needs a rule asks for it", async ({ editor }) => {
  await editor.open("inline.gram", "S -> aB\nB -> b | c\n");
  await editor.run("Gram: Preview Transformation");
  await editor.pick("inline");
  await editor.page.getByRole("option", { name: "B", exact: true }).click();
  await expect.poll(() => editor.text(1)).toContain("S -> ab | ac");
});
