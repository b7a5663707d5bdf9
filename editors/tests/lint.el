;;; lint.el --- Fail on any warning of the compiler or Checkdoc  -*- lexical-binding: t -*-

;;; Commentary:

;; The files to check follow on the command line.

;;; Code:

(require 'bytecomp)
(require 'checkdoc)

(let ((byte-compile-error-on-warn t)
      (byte-compile-dest-file-function (lambda (_) (expand-file-name "sealed-gen-lint.elc" temporary-file-directory)))
      (is-clean t))
  (dolist (file command-line-args-left)
    (checkdoc-file file)
    (setq is-clean (and (byte-compile-file file) is-clean)))
  (kill-emacs (if (and is-clean (not (get-buffer "*Warnings*"))) 0 1)))

;;; lint.el ends here
