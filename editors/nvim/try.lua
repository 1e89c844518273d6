-- The whole configuration of the Neovim that ./try starts.
local plugin = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h")
vim.opt.runtimepath:prepend(vim.fn.escape(plugin, ","))
vim.o.linebreak = true
vim.diagnostic.config({ virtual_text = true, severity_sort = true })

-- An older Neovim gets the keys of a newer one, and colours that its floating windows can be read in.
vim.keymap.set("n", "grx", vim.lsp.codelens.run)
if vim.fn.has("nvim-0.11") == 0 then
  vim.keymap.set("n", "gra", vim.lsp.buf.code_action)
  vim.keymap.set("n", "grn", vim.lsp.buf.rename)
  vim.keymap.set("n", "grr", vim.lsp.buf.references)
  vim.keymap.set("n", "<C-w>d", vim.diagnostic.open_float)
end
if vim.fn.has("nvim-0.10") == 0 then
  local function set_colours()
    local dark = vim.o.background == "dark"
    vim.cmd("highlight Pmenu ctermfg=NONE ctermbg=" .. (dark and 236 or 254))
    vim.cmd("highlight DiagnosticInfo ctermfg=" .. (dark and 75 or 25))
    vim.cmd("highlight Comment ctermfg=244 | highlight DiagnosticHint ctermfg=244")
    vim.cmd("highlight SignColumn ctermbg=NONE | highlight Conceal ctermfg=NONE ctermbg=NONE")
    vim.cmd("highlight link LspCodeLens Comment")
  end
  set_colours()
  vim.api.nvim_create_autocmd("OptionSet", { pattern = "background", callback = set_colours })
end
