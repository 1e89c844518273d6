if vim.g.loaded_gram or vim.fn.has("nvim-0.7") == 0 then
  return
end
vim.g.loaded_gram = true

local group = vim.api.nvim_create_augroup("gram", {})

-- The file type is set here and not in ftdetect/, so that sourcing this one file is enough for a
-- plugin manager that cannot load a subfolder by itself.
if vim.fn.has("nvim-0.8") == 1 then
  vim.filetype.add({ extension = { gram = "gram" } })
else
  vim.cmd("autocmd gram BufNewFile,BufRead *.gram setlocal filetype=gram")
end

if vim.lsp.enable then
  vim.api.nvim_create_autocmd("LspAttach", {
    group = group,
    callback = function(event)
      if vim.lsp.get_client_by_id(event.data.client_id).name == "gram" then
        require("gram.buffer").attached(event.buf)
      end
    end,
  })
  vim.lsp.enable("gram")
end

---@param name string
---@param action "test"|"preview"|"view" its function in gram.commands and in gram.complete
---@param options table
local function command(name, action, options)
  options.nargs = "?"
  options.complete = function(lead, line, cursor)
    return require("gram.complete")(action, lead, line:sub(1, cursor))
  end
  vim.api.nvim_create_user_command(name, function(call)
    require("gram.commands").run(action, call)
  end, options)
end

command("GramTest", "test", { desc = "Test a string against the grammar" })
command("GramPreview", "preview", { desc = "Preview a transformation; with ! its working too", bang = true })
command("GramView", "view", { desc = "Show an automaton, a parse table or another view" })
vim.api.nvim_create_user_command("GramClose", function()
  require("gram.split").close_all()
end, { desc = "Close gram's splits and cancel their work", bar = true })
