--- :checkhealth gram
local request = require("gram.request")
local server = require("gram.server")

local M = {}

---@param level "start"|"ok"|"info"|"warn"|"error"
---@param ... string|string[] the message, then advice
local function report(level, ...)
  local health = vim.health or require("health"); -- the module moved in 0.8, and its names changed in 0.9
  (health[level] or health["report_" .. level])(...)
end

local function check_program()
  local program = server.program()
  if not program then
    return report("info", "Your own function starts the server.")
  end
  if vim.fn.executable(program) == 0 then
    return report("error", ("Cannot find the server `%s`."):format(program), { server.advice })
  end
  local version = vim.trim(vim.fn.system({ program, "--version" }))
  if vim.v.shell_error == 0 and vim.startswith(version, "gram ") then
    report("ok", ("%s (%s)"):format(version, vim.fn.exepath(program)))
  else
    report("error", ("`%s --version` printed: %s"):format(program, version), { server.advice })
  end
end

---@param catalog gram.Catalog
local function check_severities(catalog)
  local levels = { "default", "error", "warning", "information", "hint", "off" }
  for code, level in pairs(vim.g.gram_severity or {}) do
    if not vim.tbl_contains(catalog.codes, code) then
      report("warn", ("g:gram_severity: `%s` is not a code."):format(code), { table.concat(catalog.codes, ", ") })
    elseif not vim.tbl_contains(levels, level) then
      report("warn", ("g:gram_severity: `%s` is not a severity."):format(level), { table.concat(levels, ", ") })
    end
  end
end

local function check_buffers()
  local answered = nil
  local grammars = vim.tbl_filter(function(buffer)
    return vim.api.nvim_buf_is_loaded(buffer) and vim.bo[buffer].filetype == "gram" and vim.bo[buffer].buftype == ""
  end, vim.api.nvim_list_bufs())
  for _, buffer in ipairs(grammars) do
    local name = vim.fn.fnamemodify(vim.api.nvim_buf_get_name(buffer), ":~:.")
    local ok, result = pcall(request.catalog, buffer)
    if ok then
      answered = result
      report("ok", ("The server answers for %s."):format(name))
    else
      report("error", ("%s: %s"):format(name, result), { "Its log is in Neovim's lsp.log; see :help lsp-log." })
    end
  end
  if answered then
    check_severities(answered)
  elseif #grammars == 0 then
    report("info", "No grammar is open. The server starts with the first .gram file.")
  end
end

function M.check()
  report("start", "gram")
  check_program()
  check_buffers()
end

return M
