--- :GramTest, :GramPreview and :GramView, which code actions and lenses run too.
local request = require("gram.request")
local split = require("gram.split")

local M = {}

--- What the user has said so far. An action asks for the rest.
---@class gram.Call
---@field source integer the grammar's buffer
---@field name string? of the step or view
---@field rule string?
---@field input string? the string to test, or the rule or file to compare with
---@field explain boolean?
---@field mods string?

---@type table<string, fun(call: gram.Call)>
local actions = {}

--- Runs a function, and shows an error that it raises as a message.
---@param work fun()
local function reporting(work)
  local ok, message = pcall(work)
  if not ok then
    vim.notify("gram: " .. tostring(message), vim.log.levels.ERROR)
  end
end

--- Asks the user for the call's input, and runs the action again with it.
---@param action string
---@param call gram.Call
---@param options table as for vim.ui.input
local function ask_for_input(action, call, options)
  vim.ui.input(options, function(input)
    if input then
      call.input = input
      reporting(function()
        actions[action](call)
      end)
    end
  end)
end

---@generic Entry: { name: string }
---@param entries Entry[]
---@param name string
---@param noun string
---@return Entry
local function find(entries, name, noun)
  local names = {}
  for _, entry in ipairs(entries) do
    if entry.name == name then
      return entry
    end
    table.insert(names, entry.name)
  end
  error(("There is no %s `%s`. The %ss are %s."):format(noun, name, noun, table.concat(names, ", ")), 0)
end

---@param title string
---@param rule string?
---@return string
local function titled(title, rule)
  return rule and title .. " · " .. rule or title
end

--- Returns the buffer of a grammar file, loaded so that the server knows it.
---@param path string
---@return integer
local function load_grammar(path)
  local buffer = vim.fn.bufadd(path)
  vim.fn.bufload(buffer)
  if vim.bo[buffer].filetype ~= "gram" then
    vim.bo[buffer].filetype = "gram"
  end
  request.await_server(buffer)
  return buffer
end

function actions.test(call)
  if not call.input then
    return ask_for_input("test", call, { prompt = "String to test (ε for the empty one): " })
  end
  split.open({
    kind = "report",
    title = titled("Test", call.rule),
    sources = { call.source },
    command = "gram.testString",
    argument = { uri = vim.uri_from_bufnr(call.source), input = call.input, rule = call.rule },
    mods = call.mods,
  })
end

function actions.preview(call)
  local step = find(request.catalog(call.source).steps, call.name or "cnf", "step")
  if call.input then
    error(("`%s` is not expected here. To name a rule, write --rule %s."):format(call.input, call.input), 0)
  end
  local rule = call.rule or step.needsRule and request.summary(call.source).rule or nil
  if step.needsRule and not rule then
    error(("`%s` needs a rule: put the cursor on one, or add --rule NAME."):format(step.name), 0)
  end
  split.open({
    kind = "preview",
    title = titled(step.title, rule),
    sources = { call.source },
    command = "gram.preview",
    argument = { uri = vim.uri_from_bufnr(call.source), step = step.name, rule = rule, explain = call.explain },
    mods = call.mods,
  })
end

---@param call gram.Call
---@param views table[]
local function choose_view(call, views)
  local function describe(view)
    return ("%s (%s)"):format(view.title, view.name)
  end
  vim.ui.select(views, { prompt = "View:", format_item = describe }, function(view)
    if view then
      call.name = view.name
      reporting(function()
        actions.view(call)
      end)
    end
  end)
end

function actions.view(call)
  local views = request.catalog(call.source).views
  if not call.name then
    return choose_view(call, views)
  end
  local view = find(views, call.name, "view")
  local sources = { call.source }
  local rule = call.rule or view.atCursor and request.summary(call.source).rule or nil
  local argument = { uri = vim.uri_from_bufnr(call.source), view = view.name, rule = rule }
  if view.usesOther and not call.input then
    return ask_for_input("view", call, { prompt = "Compare with the rule or file: ", completion = "file" })
  elseif view.usesOther then
    local path = vim.fn.fnamemodify(call.input, ":p")
    if vim.fn.filereadable(path) == 1 or vim.fn.bufloaded(path) == 1 then
      sources[2] = load_grammar(path)
      argument.otherUri = vim.uri_from_bufnr(sources[2])
    elseif call.input:find("[./\\]") then
      error(("Cannot read the file %s."):format(call.input), 0)
    else
      argument.otherRule = call.input:match("^<(.+)>$") or call.input
    end
  elseif view.usesInput then
    argument.input = call.input
  elseif call.input then
    error(("The view `%s` takes no string. To name a rule, write --rule %s."):format(view.name, call.input), 0)
  end
  split.open({
    kind = "report",
    title = titled(view.title, rule),
    sources = sources,
    command = "gram.view",
    argument = argument,
    mods = call.mods,
  })
end

--- Reads a command's arguments: `[name] [--rule RULE] [input]`. RULE is a word, `<any text>`, or
--- `.` for the rule under the cursor. The input is the rest of the line as it stands.
---@param text string
---@param named boolean whether the command takes the name of a step or view
---@return gram.Call
local function parse(text, named)
  local call = {}
  if named and text:find("^[^-]") then
    call.name, text = text:match("^(%S+)%s*(.*)$")
  end
  if text == "--rule" or text:find("^%-%-rule[%s=]") then
    local after = text:match("^%-%-rule[%s=]*(.*)$")
    call.rule, text = after:match("^<(.-)>%s*(.*)$")
    if not call.rule then
      call.rule, text = after:match("^(%S+)%s*(.*)$")
    end
    if not call.rule then
      error("--rule needs the name of a rule.", 0)
    end
  end
  call.input = text ~= "" and text or nil
  return call
end

--- Runs a command that the user typed.
---@param action "test"|"preview"|"view"
---@param command { args: string, bang: boolean, mods: string }
function M.run(action, command)
  reporting(function()
    local call = parse(command.args, action ~= "test")
    call.source, call.explain, call.mods = split.source(), command.bang, command.mods
    if vim.bo[call.source].filetype ~= "gram" then
      error("This buffer is not a grammar. Open a .gram file, or :set filetype=gram.", 0)
    end
    request.await_server(call.source)
    if call.rule == "." then
      call.rule = request.summary(call.source).rule or error("The cursor is not on a rule.", 0)
    end
    actions[action](call)
  end)
end

--- Runs the command of a code action or a lens.
---@param action "test"|"preview"|"view"
---@param argument { uri: string, step: string?, view: string?, rule: string?, input: string? }
function M.run_for_server(action, argument)
  reporting(function()
    local current = vim.api.nvim_get_current_buf() -- an unnamed buffer cannot be found by its URI
    actions[action]({
      source = vim.uri_from_bufnr(current) == argument.uri and current or vim.uri_to_bufnr(argument.uri),
      name = argument.step or argument.view,
      rule = argument.rule,
      input = argument.input,
    })
  end)
end

return M
