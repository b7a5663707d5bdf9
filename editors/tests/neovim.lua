-- Opens a file, waits for the warning, applies the fix and saves. Then follows a case to its declaration, renames it
-- there and back, and completes a name in a guard.

local function wait_for(what, condition)
  assert(vim.wait(60000, condition, 20), "timed out waiting for " .. what)
end

--- Renames the case under the cursor, and waits until both files have the new name.
local function rename(old, new)
  assert(vim.fn.search("type \\zs" .. old, "cw") > 0)
  vim.lsp.buf.rename(new)
  wait_for("the rename", function() return vim.fn.expand("<cword>") == new end)
  local use = vim.api.nvim_buf_get_lines(vim.fn.bufnr("Fee.scala"), 5, 6, true)[1]
  assert(use:match("^  case _: " .. new .. " +=> %?%?%?$"), use)
  -- Neovim tells the server of an edit to a hidden buffer only after a pause.
  local params = vim.lsp.util.make_position_params()
  params.context = { includeDeclaration = true }
  wait_for("the server to have both edits", function()
    local _, response = next(vim.lsp.buf_request_sync(0, "textDocument/references", params, 5000) or {})
    return response and #response.result == 2
  end)
end

--- Types `keys`, asks for completions and takes the first. Insert mode lasts until a timer has seen the menu.
local function complete(keys)
  local timer, deadline = vim.loop.new_timer(), os.time() + 60
  timer:start(20, 20, vim.schedule_wrap(function()
    if timer:is_active() and (vim.fn.pumvisible() == 1 or os.time() > deadline) then
      timer:stop()
      vim.api.nvim_input("<C-y><Esc>")
    end
  end))
  vim.o.completeopt = "menuone"
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys .. "<C-x><C-o>", true, false, true), "tx!", false)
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

  rename("Neg", "Minus")
  rename("Minus", "Neg")
  vim.cmd("wall")

  complete("Ocase count if cou")
  assert(vim.trim(vim.fn.getline(".")) == "case count if count", vim.fn.getline("."))
  complete("A.toL")
  assert(vim.trim(vim.fn.getline(".")) == "case count if count.toLong", vim.fn.getline("."))
  vim.cmd("delete")
  wait_for("the declaration to parse", function() return #vim.diagnostic.get(0) == 0 end)

  vim.cmd("SealedExpansion")
  wait_for("the expansion", function() return vim.bo.buftype == "nofile" end)
  assert(vim.fn.search("TypeTest") > 0)
end

local passed, failure = pcall(run)
io.stderr:write("\nNeovim: ", passed and "passed" or tostring(failure), "\n")
vim.cmd(passed and "qall!" or "cquit")
