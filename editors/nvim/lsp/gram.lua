---@type vim.lsp.Config
return require("gram.server").config()
