-- A file type of its own keeps Metals away from what it cannot parse.
vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, { pattern = "*.sealed", command = "set filetype=sealed" })
