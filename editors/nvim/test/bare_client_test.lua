-- The server in a Neovim without the plugin.
local t = require("harness")

t.test("the preview shows in a client that has no plugin", function()
  t.equal(vim.fn.exists(":GramPreview"), 0)
  t.edit("S → aSb | λ")
  local source = vim.api.nvim_get_current_buf()
  local config = {
    cmd = { t.server, "lsp" },
    handlers = {
      ["window/showMessage"] = function(_, params)
        vim.notify(params.message)
      end,
    },
  }
  vim.lsp.buf_attach_client(source, (vim.lsp.start or vim.lsp.start_client)(config))
  t.await_client()
  t.choose(vim.lsp.buf.code_action, "Preview Chomsky normal form")
  -- Neovim 0.7 cannot be asked to show a document, so it gets a message.
  t.shows(vim.lsp.handlers["window/showDocument"] and function()
    return t.text() .. t.beside()
  end or t.noticed, "T_a +→ a")
  t.equal(t.text(source), "S → aSb | λ")
end)
