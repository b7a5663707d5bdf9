;;; sealed-gen.el --- Sealed types for Scala 3, through Eglot  -*- lexical-binding: t -*-

;; Version: 0.1.0
;; Package-Requires: ((emacs "27.1") (eglot "1.9") (scala-mode "0.23"))
;; Keywords: languages
;; SPDX-License-Identifier: Apache-2.0

;;; Commentary:

;; A major mode for `.sealed' files, and `sealed-gen lsp' as its server.
;; Eglot runs one server for a buffer, so `sealed-gen-setup' takes
;; Scala buffers only if it is asked to.

;;; Code:

(require 'eglot)
(require 'scala-mode)

(defgroup sealed-gen nil
  "Sealed types for Scala 3."
  :group 'languages)

(defcustom sealed-gen-program "sealed-gen"
  "The name or the path of the sealed-gen command."
  :type 'string)

;;;###autoload
(define-derived-mode sealed-gen-mode scala-mode "Sealed"
  "Major mode for Scala files that declare sealed types.")

;;;###autoload
(add-to-list 'auto-mode-alist '("\\.sealed\\'" . sealed-gen-mode))

;;;###autoload
(defun sealed-gen-setup (&optional also-scala)
  "Start the language server in `.sealed' buffers.
With ALSO-SCALA, start it in Scala buffers too, in place of Metals."
  (let ((modes (if also-scala '(sealed-gen-mode scala-mode) 'sealed-gen-mode)))
    (add-to-list 'eglot-server-programs (list modes sealed-gen-program "lsp")))
  (add-hook (if also-scala 'scala-mode-hook 'sealed-gen-mode-hook) #'eglot-ensure))

(defun sealed-gen-show-expansion ()
  "Show the code that scalac gets in place of this buffer."
  (interactive)
  (let* ((server (or (eglot-current-server) (user-error "Eglot does not manage this buffer")))
         (document (eglot--TextDocumentIdentifier))
         (text (jsonrpc-request server :sealed-gen/expansion (list :textDocument document) :deferred t)))
    (with-current-buffer (get-buffer-create "*sealed-gen expansion*")
      (let ((inhibit-read-only t))
        (erase-buffer)
        (insert (replace-regexp-in-string "\r\n" "\n" text)))
      (goto-char (point-min))
      (delay-mode-hooks (scala-mode))
      (font-lock-mode)
      (view-mode)
      (display-buffer (current-buffer)))))

(provide 'sealed-gen)
;;; sealed-gen.el ends here
