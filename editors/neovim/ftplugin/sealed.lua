vim.cmd("runtime! ftplugin/scala.vim")
