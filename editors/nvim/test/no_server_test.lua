-- The plugin, loaded late as by a plugin manager, with a server that is not there.
local t = require("harness")
vim.g.gram_server = "/absent/gram"

t.test("a missing server gets advice", function()
  t.install()
  vim.cmd("runtime plugin/gram.lua")
  t.edit("S -> a")
  t.equal(vim.b.current_syntax, "gram")
  t.shows(t.noticed, "cannot find the server `/absent/gram`.*go build")
  vim.cmd("checkhealth gram")
  t.shows(t.text, "ERROR.*/absent/gram")
end)
