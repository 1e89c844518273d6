if vim.b.did_ftplugin then
  return
end
vim.b.did_ftplugin = 1

vim.bo.commentstring = "// %s"
vim.bo.comments = "s1:/*,mb:*,ex:*/,://"
vim.opt_local.formatoptions:remove("t") -- a broken line can mean something else
vim.b.undo_ftplugin = "setlocal commentstring< comments< formatoptions<"

if vim.bo.buftype == "" then
  require("gram.server").attach(vim.api.nvim_get_current_buf())
end
