// Makes the README's picture, docs/images/vscode.png, from gram.vsix. Run it with `npm run screenshot`.
import { expect } from "@playwright/test";
import { test } from "../test/e2e/editor";

const grammar = `// Sums and products, as on the slide.
E → E + T | T
T → T * F | F
F → ( E ) | id

%accept "id + id * id" "( id )"
%reject "id + * id"
`;

test.use({ viewport: { width: 1280, height: 760 }, deviceScaleFactor: 1.5 });

test("the README's picture", async ({ editor, page }) => {
  editor.configure({ "workbench.colorTheme": "Default Dark Modern", "editor.fontSize": 15 });
  await editor.open("expressions.gram", grammar);
  await editor.run("View: Toggle Primary Side Bar Visibility");
  await expect(page.locator(".codelens-decoration")).toContainText("Test string");
  await editor.test("id + id * id");
  await expect(editor.workbench.getByRole("status")).toContainText("Accepted");
  await editor.workbench.locator('.tree [data-rule="T"][data-start="5"]').first().hover();
  await page.screenshot({ path: "../../docs/images/vscode.png" });
});
