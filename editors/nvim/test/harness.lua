-- Declares and runs tests, and acts as a user would.
local t = { plugin = vim.env.GRAM_HOME .. "/editors/nvim", server = vim.env.GRAM_HOME .. "/gram", notices = {} }

local PATIENCE_MS = 20000
local tests = {}
local folder

function t.test(name, body)
  if name:find(vim.env.GRAM_ONLY or "", 1, true) then
    table.insert(tests, { name = name, body = body })
  end
end

function t.install()
  vim.opt.runtimepath:prepend(t.plugin)
end

function t.equal(got, want)
  if not vim.deep_equal(got, want) then
    error(("got %s, want %s"):format(vim.inspect(got), vim.inspect(want)), 2)
  end
end

local function await(observe, accepts, wanted)
  local got
  local ok = vim.wait(PATIENCE_MS, function()
    got = observe()
    return accepts(got)
  end, 5)
  if not ok then
    error(("got %s, want %s"):format(vim.inspect(got), wanted), 0)
  end
  return got
end

-- Waits until observe() returns the wanted value.
function t.becomes(observe, want)
  await(observe, function(got)
    return vim.deep_equal(got, want)
  end, vim.inspect(want))
end

-- Waits until observe() returns a text that matches a Lua pattern.
function t.shows(observe, pattern)
  return await(observe, function(got)
    return got ~= nil and got:find(pattern) ~= nil
  end, "a match of " .. pattern)
end

function t.text(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, false), "\n")
end

function t.set_line(number, line)
  vim.api.nvim_buf_set_lines(0, number - 1, number, false, { line })
end

function t.keys(keys)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, true, true), "xt", false)
end

function t.clients()
  return vim.tbl_values(vim.lsp.get_clients and vim.lsp.get_clients({ bufnr = 0 }) or vim.lsp.buf_get_clients(0))
end

function t.await_client()
  t.becomes(function()
    return #t.clients() == 1 and t.clients()[1].initialized
  end, true)
end

function t.write(name, text)
  vim.fn.writefile(vim.split(text, "\n"), folder .. "/" .. name)
end

function t.edit(text)
  t.write("test.gram", text)
  vim.cmd("edit test.gram")
end

function t.open(text)
  t.edit(text)
  t.await_client()
end

-- Lists the buffer's diagnostics as "line code", in order.
function t.diagnostics()
  local found = vim.tbl_map(function(diagnostic)
    return diagnostic.lnum + 1 .. " " .. (diagnostic.code or diagnostic.user_data.lsp.code)
  end, vim.diagnostic.get(0))
  table.sort(found)
  return found
end

-- Returns the text of the windows other than the current one.
function t.beside()
  local texts = {}
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if window ~= vim.api.nvim_get_current_win() then
      table.insert(texts, t.text(vim.api.nvim_win_get_buf(window)))
    end
  end
  return table.concat(texts, "\n")
end

function t.noticed()
  return table.concat(t.notices, "\n")
end

-- Calls open_menu, and picks the item whose label matches a pattern.
function t.choose(open_menu, pattern)
  local labels = {}
  vim.ui.select = function(items, options, on_choice)
    for _, item in ipairs(items) do
      labels[#labels + 1] = options.format_item(item)
      if labels[#labels]:find(pattern) then
        return on_choice(item)
      end
    end
  end
  open_menu()
  t.shows(function()
    return table.concat(labels, "\n")
  end, pattern)
end

local function run_one(test)
  folder = vim.fn.tempname()
  vim.fn.mkdir(folder)
  vim.cmd("cd " .. vim.fn.fnameescape(folder))
  t.notices = {}
  vim.cmd("messages clear")
  local ok, failure = xpcall(test.body, debug.traceback)
  vim.cmd("silent! %bwipeout!")
  vim.wait(150) -- for timers and answers that find their buffer gone
  local messages = vim.fn.execute("messages")
  if ok and (messages:find("stack traceback") or messages:find("E%d+:") or messages:find("deprecated")) then
    return false, messages
  end
  return ok, failure
end

function t.run()
  vim.notify = function(message)
    table.insert(t.notices, message)
  end
  local failed = 0
  for _, test in ipairs(tests) do
    local ok, failure = run_one(test)
    io.stdout:write(ok and "ok    " or "FAIL  ", test.name, "\n")
    if not ok then
      failed = failed + 1
      io.stdout:write(failure, "\nnotices: ", t.noticed(), "\n")
    end
  end
  io.stdout:write(("%d passed, %d failed\n"):format(#tests - failed, failed))
  vim.cmd(failed == 0 and "qall!" or "cquit")
end

return t
