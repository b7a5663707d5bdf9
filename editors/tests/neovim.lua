-- Opens a file, waits for the warning, applies the fix and saves. Then follows a case to its declaration.

local function wait_for(what, condition)
  assert(vim.wait(60000, condition, 20), "timed out waiting for " .. what)
end

local function run()
  vim.cmd("edit src/Fee.scala")
  wait_for("the warning", function() return #vim.diagnostic.get(0) == 1 end)
  local warning = vim.diagnostic.get(0)[1]
  assert(warning.code == "non-exhaustive", warning.message)
  assert(vim.fn.getline(warning.lnum + 1):sub(warning.col + 1, warning.end_col) == "match")

  vim.ui.select = function(items, _, choose) choose(items[1]) end
  vim.api.nvim_win_set_cursor(0, { warning.lnum + 1, warning.col })
  vim.lsp.buf.code_action()
  wait_for("the fix", function() return #vim.diagnostic.get(0) == 0 end)
  vim.cmd("write")

  vim.fn.search("Neg")
  vim.lsp.buf.definition()
  wait_for("the declaration", function() return vim.bo.filetype == "sealed" end)
  assert(vim.fn.expand("<cword>") == "Neg")
  assert(vim.fn.synIDattr(vim.fn.synID(4, 3, 1), "name"):match("^scala"), "no Scala colours")
  assert(#vim.lsp.get_active_clients() == 1)

  vim.cmd("SealedExpansion")
  wait_for("the expansion", function() return vim.bo.buftype == "nofile" end)
  assert(vim.fn.search("TypeTest") > 0)
end

local passed, failure = pcall(run)
io.stderr:write("\nNeovim: ", passed and "passed" or tostring(failure), "\n")
vim.cmd(passed and "qall!" or "cquit")
