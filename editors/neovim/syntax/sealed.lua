vim.cmd("runtime! syntax/scala.vim")
