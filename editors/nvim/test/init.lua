-- The configuration of a Neovim under test: it loads one file of tests, and runs them once started.
package.path = vim.env.GRAM_TESTS .. "/?.lua;" .. package.path
vim.o.columns, vim.o.lines, vim.o.more = 160, 50, false

local loaded, failure = pcall(dofile, vim.env.GRAM_FILE)
if not loaded then
  io.stdout:write(failure, "\n")
  vim.cmd("cquit")
end
vim.api.nvim_create_autocmd("VimEnter", {
  callback = function()
    vim.defer_fn(require("harness").run, 0)
  end,
})
