// Makes the README's picture, docs/images/vscode.png, from gram.vsix. Run it with `npm run screenshot`.
import { expect } from "@playwright/test";
import { test } from "../test/e2e/editor";

const grammar = `%accept "id + id * id" "( id )"
%reject "id + * id"

// A sum of products.
E → E + T | T
T → T * F | F
F → ( E ) | id
`;

const titleBarHeight = 35;
const viewport = { width: 1280, height: 811 };

test.use({ viewport, deviceScaleFactor: 1.5 });

test("the README's picture", async ({ editor, page }) => {
  editor.configure({ "workbench.colorTheme": "Default Dark Modern", "editor.hover.above": false });
  await editor.open("expressions.gram", grammar);
  await editor.run("View: Toggle Primary Side Bar Visibility");
  await editor.test("id + id * id");
  await expect(editor.workbench.getByRole("status")).toContainText("Accepted");

  await editor.goTo(7, 7);
  await expect(page.locator(".codelens-decoration")).toContainText("Test string");
  await editor.workbench.locator('.tree [data-rule="T"][data-start="5"]').first().hover();
  await page.keyboard.press("Control+K");
  await page.keyboard.press("Control+I");
  await expect(editor.column().locator(".monaco-hover").first()).toContainText("FOLLOW");

  await page.screenshot({
    path: "../../docs/images/vscode.png",
    clip: { x: 0, y: titleBarHeight, width: viewport.width, height: viewport.height - titleBarHeight },
    // VS Code misses that the pointer has left for the webview, and keeps its last tooltip.
    style: ".context-view { display: none }",
  });
});
