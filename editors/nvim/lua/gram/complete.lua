--- Completes the arguments of gram's commands, with names that come from the server.
local request = require("gram.request")
local split = require("gram.split")

---@param entries { name: string }[]
---@return string[]
local function names(entries)
  return vim.tbl_map(function(entry)
    return entry.name:find(" ") and "<" .. entry.name .. ">" or entry.name
  end, entries)
end

---@param action "test"|"preview"|"view"
---@param before string[] the arguments before the one being typed
---@param lead string
---@return string[]
local function candidates(action, before, lead)
  local source = split.source()
  if before[#before] == "--rule" then
    return names(request.summary(source).rules)
  end
  if action == "test" then
    return #before == 0 and { "--rule" } or {}
  end
  local catalog = request.catalog(source)
  if #before == 0 then
    return names(action == "preview" and catalog.steps or catalog.views)
  end
  local found = #before == 1 and { "--rule" } or {}
  for _, view in ipairs(action == "view" and catalog.views or {}) do
    if view.name == before[1] and view.usesOther then
      vim.list_extend(found, names(request.summary(source).rules))
      for _, path in ipairs(vim.fn.getcompletion(lead, "file")) do
        if path:find("%.gram$") or path:find("[/\\]$") then
          table.insert(found, path)
        end
      end
    end
  end
  return found
end

---@param action "test"|"preview"|"view"
---@param lead string the argument being typed
---@param line string the command line up to the cursor
---@return string[]
return function(action, lead, line)
  local arguments = line:sub(1, #line - #lead):match("Gram%a*!?%s+(.*)$") or ""
  local ok, found = pcall(candidates, action, vim.split(arguments, "%s+", { trimempty = true }), lead)
  return vim.tbl_filter(function(candidate)
    return vim.startswith(candidate, lead)
  end, ok and found or {}) -- without a server there is nothing to offer; running the command says why
end
