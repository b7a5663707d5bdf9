-- Starts `sealed-gen lsp` for Scala and `.sealed` buffers, beside any other language server.

local M = {}

local BUILD_FILES = { "build.sbt", "build.mill", "build.mill.yaml", "build.sc", "pom.xml", "project.scala" }

--- The running client of each root.
---@type table<string, integer>
local clients = {}

---@param path string
---@return boolean
local function exists(path)
  return vim.fn.getftype(path) ~= ""
end

--- The outermost folder of the file's repository that has a build file, or else the repository.
---@param file string
---@return string?
local function root_of(file)
  local root
  local folder = vim.fn.fnamemodify(file, ":p:h")
  repeat
    for _, name in ipairs(BUILD_FILES) do
      root = exists(folder .. "/" .. name) and folder or root
    end
    if exists(folder .. "/.git") then
      return root or folder
    end
    local inner = folder
    folder = vim.fn.fnamemodify(folder, ":h")
  until folder == inner
  return root
end

---@param buffer integer
---@return integer? client
local function client_of(buffer)
  return clients[root_of(vim.api.nvim_buf_get_name(buffer)) or ""]
end

---@param buffer integer
---@param overrides table
local function attach(buffer, overrides)
  local root = root_of(vim.api.nvim_buf_get_name(buffer))
  local defaults = {
    name = "sealed-gen",
    cmd = { "sealed-gen", "lsp" },
    root_dir = root,
    init_options = { opensJarTypes = true },
  }
  local client = client_of(buffer)
  if not (client and vim.lsp.get_client_by_id(client)) then
    client = (vim.lsp.start or vim.lsp.start_client)(vim.tbl_extend("force", defaults, overrides))
    clients[root or ""] = client
  end
  if client then
    vim.lsp.buf_attach_client(buffer, client)
    -- Neovim does this itself from 0.8 on.
    if vim.bo[buffer].omnifunc == "" then
      vim.bo[buffer].omnifunc = "v:lua.vim.lsp.omnifunc"
    end
  end
end

--- Fills a new buffer with the text that the first server that knows `uri` has for it.
---@param open fun() Makes that buffer the current one.
---@param uri string
---@param candidates table<any, integer>
local function show(open, uri, candidates)
  local reason = "sealed-gen is not running for this buffer"
  for _, id in pairs(candidates) do
    local client = vim.lsp.get_client_by_id(id)
    local arguments = { "sealed-gen/expansion", { textDocument = { uri = uri } }, 5000 }
    if vim.fn.has("nvim-0.11") == 1 then
      table.insert(arguments, 1, client)
    end
    local response = client and client.request_sync(unpack(arguments)) or {}
    if response.result then
      open()
      vim.cmd("setlocal buftype=nofile bufhidden=wipe noswapfile modifiable")
      vim.api.nvim_buf_set_lines(0, 0, -1, true, vim.split(response.result, "\r?\n"))
      return vim.cmd("setlocal nomodifiable syntax=scala")
    end
    reason = response.err and response.err.message or reason
  end
  vim.notify(reason, vim.log.levels.WARN)
end

--- Shows, in a split, the code that scalac gets in place of the current buffer.
function M.show_expansion()
  show(function() vim.cmd("vnew") end, vim.uri_from_bufnr(0), { client_of(0) })
end

---@param overrides table? Fields of the client's configuration, such as `cmd` or `on_attach`.
function M.setup(overrides)
  local group = vim.api.nvim_create_augroup("sealed-gen", {})
  vim.api.nvim_create_autocmd("BufReadCmd", {
    group = group,
    pattern = "sealed-gen://*",
    callback = function() show(function() end, vim.api.nvim_buf_get_name(0), clients) end,
  })
  vim.api.nvim_create_autocmd("FileType", {
    group = group,
    pattern = { "scala", "sealed" },
    callback = function()
      if vim.bo.buftype == "" and vim.api.nvim_buf_get_name(0) ~= "" then
        attach(vim.api.nvim_get_current_buf(), overrides or {})
      end
    end,
  })
  vim.api.nvim_create_user_command("SealedExpansion", M.show_expansion, {})
end

return M
