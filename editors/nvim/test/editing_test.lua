-- What Neovim's own LSP client does with the server, once the plugin has started it.
local t = require("harness")
vim.g.gram_severity = { ["unit-rule"] = "off" }
t.install()

t.test("a .gram file gets its type and comments", function()
  t.open("# not a configuration file\nS -> a")
  t.equal({ vim.bo.filetype, vim.b.current_syntax, vim.bo.commentstring }, { "gram", "gram", "// %s" })
end)

t.test("diagnostics appear and clear as text is typed", function()
  t.open("S → aSb | λ")
  t.becomes(t.diagnostics, { "1 nullable" })
  t.keys("$cl😀B<Esc>")
  t.becomes(t.diagnostics, { "1 undefined" })
  t.equal(vim.diagnostic.get(0)[1].col, #"S → aSb | 😀")
  t.keys("oB → b<Esc>")
  t.becomes(t.diagnostics, {})
end)

t.test("g:gram_severity silences a code", function()
  t.open("S -> A\nA -> a\nB -> b")
  t.becomes(t.diagnostics, { "3 useless" })
end)

t.test("the server is still there after :edit", function()
  t.open("S -> a")
  t.write("test.gram", 's = "a" missing')
  vim.cmd("edit!")
  t.becomes(t.diagnostics, { "1 undefined" })
  t.becomes(function()
    return vim.b.gram_notation
  end, "ebnf")
end)

t.test("K shows a hover", function()
  t.open("// Matched pairs.\nS → aSb | λ")
  t.keys("jK")
  t.shows(t.beside, "Matched pairs.*FIRST")
end)

t.test("the CNF action is one step to undo", function()
  local text = "// Matched pairs.\nS → aSb | ab\n\n%accept \"aabb\""
  t.open(text)
  t.keys("j")
  t.choose(vim.lsp.buf.code_action, "Convert to Chomsky normal form")
  t.shows(t.text, "^// Matched pairs.*T_a +→ a.*%%accept")
  t.keys("u")
  t.equal(t.text(), text)
end)

t.test("rename reaches into a word of letters", function()
  t.open("S → aSb | λ")
  vim.lsp.buf.rename("X")
  t.becomes(t.text, "X → aXb | λ")
end)

t.test("format aligns the arrows", function()
  t.open("expr->term  +  expr|term\nterm   ->id");
  (vim.lsp.buf.format or vim.lsp.buf.formatting)()
  t.becomes(t.text, "expr -> term + expr | term\nterm -> id")
end)

t.test("a quick fix mends a misspelt name", function()
  t.open('expr = tern "+" term\nterm = "x"')
  t.becomes(t.diagnostics, { "1 undefined" })
  t.keys("ft")
  t.choose(vim.lsp.buf.code_action, "term")
  t.becomes(t.text, 'expr = term "+" term\nterm = "x"')
end)

t.test("CTRL-] goes to a rule", function()
  t.open("S -> aB\nB -> b")
  t.keys("$<C-]>")
  t.equal(vim.fn.line("."), 2)
end)

t.test(":checkhealth gram is content", function()
  t.open("S -> a")
  vim.cmd("checkhealth gram")
  local report = t.shows(t.text, "OK:? gram .*The server answers")
  t.equal(report:match("ERROR.*") or report:match("WARNING.*"), nil)
end)

t.test(":help has every tag of its page", function()
  local page = table.concat(vim.fn.readfile(t.plugin .. "/doc/gram.txt"), "\n")
  for tag in page:gmatch("[*|]([^%s*|]+)[*|]") do
    t.equal({ tag, vim.tbl_contains(vim.fn.getcompletion(tag, "help"), tag) }, { tag, true })
  end
  vim.cmd("help gram")
  t.equal(vim.fn.expand("%:t"), "gram.txt")
end)
