vim.cmd("runtime! indent/scala.vim")
