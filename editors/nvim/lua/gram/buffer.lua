--- Keeps what is shown in a grammar's buffer in step with its text.
local request = require("gram.request")

local M = {}

local PAUSE_MS = 80

--- Calls back at each pause in a buffer's changes, until the buffer is unloaded or stop is called.
---@param buffer integer
---@param callback fun()
---@param on_unload? fun()
---@return fun() stop
function M.follow(buffer, callback, on_unload)
  local changes, stopped = 0, false
  local function changed()
    changes = changes + 1
    local this_change = changes
    vim.defer_fn(function()
      if this_change == changes and not stopped and vim.api.nvim_buf_is_loaded(buffer) then
        callback()
      end
    end, PAUSE_MS)
    return stopped
  end
  local listener = { on_lines = changed, on_reload = changed }
  listener.on_detach = vim.schedule_wrap(function()
    if stopped then
      return
    elseif vim.api.nvim_buf_is_loaded(buffer) then -- :edit unloads it only to read it again
      vim.api.nvim_buf_attach(buffer, false, listener)
      changed()
    elseif on_unload then
      on_unload()
    end
  end)
  vim.api.nvim_buf_attach(buffer, false, listener)
  return function()
    stopped = true
  end
end

--- Highlights a buffer in a notation: `#` and `*` mean different things in each.
---@param buffer integer
---@param notation string?
function M.set_notation(buffer, notation)
  if vim.b[buffer].gram_notation ~= notation then
    vim.b[buffer].gram_notation = notation
    if vim.bo[buffer].syntax == "gram" then
      vim.bo[buffer].syntax = "gram" -- loads it again
    end
  end
end

---@param buffer integer
local function refresh(buffer)
  request.send(buffer, "gram.summary", { uri = vim.uri_from_bufnr(buffer) }, function(_, summary)
    if summary and vim.api.nvim_buf_is_loaded(buffer) then
      M.set_notation(buffer, summary.notation)
    end
  end)
  if vim.g.gram_annotations ~= false and not vim.lsp.codelens.enable then
    request.refresh_lenses(buffer)
  end
end

--- Gives an older Neovim the LSP defaults of a newer one.
---@param buffer integer
local function set_defaults(buffer)
  if vim.fn.has("nvim-0.8") == 0 then
    vim.bo[buffer].omnifunc = "v:lua.vim.lsp.omnifunc"
    vim.bo[buffer].tagfunc = "v:lua.vim.lsp.tagfunc"
  end
  vim.api.nvim_buf_call(buffer, function()
    if vim.fn.has("nvim-0.10") == 0 and vim.fn.maparg("K", "n") == "" then
      vim.keymap.set("n", "K", vim.lsp.buf.hover, { buffer = buffer })
    end
  end)
end

---@type table<integer, fun()> stops following a buffer
local following = {}

--- Sets up a buffer that the server has been attached to.
---@param buffer integer
function M.attached(buffer)
  set_defaults(buffer)
  if vim.g.gram_annotations ~= false then
    for _, annotations in pairs({ vim.lsp.codelens, vim.lsp.inlay_hint }) do
      if type(annotations) == "table" and annotations.enable then
        annotations.enable(true, { bufnr = buffer })
      end
    end
  end
  following[buffer] = following[buffer]
    or M.follow(buffer, function()
      refresh(buffer)
    end, function()
      following[buffer] = nil
    end)
  vim.schedule(function()
    if vim.api.nvim_buf_is_loaded(buffer) then
      refresh(buffer)
    end
  end)
end

return M
