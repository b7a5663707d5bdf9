;;; emacs.el --- The documented set-up under Eglot  -*- lexical-binding: t -*-

;;; Commentary:

;; Opens a file, waits for the warning, applies the fix and saves.
;; Then follows a case to its declaration.

;;; Code:

(require 'ert)
(require 'sealed-gen)

(defun sealed-gen-test-await (count)
  "Wait until the buffer has COUNT diagnostics."
  (with-timeout (60 (ert-fail (format "Timed out waiting for %d diagnostics" count)))
    (while (/= count (length (flymake-diagnostics)))
      ;; Emacs is never idle in batch mode, so do what its idle timers would.
      (eglot--signal-textDocument/didChange)
      (flymake-start)
      (accept-process-output nil 0.05))))

(ert-deftest sealed-gen-warns-and-fixes ()
  (find-file "src/Fee.scala")
  (run-hooks 'post-command-hook)
  (sealed-gen-test-await 1)
  (let ((warning (car (flymake-diagnostics)))
        (server (eglot-current-server)))
    (should (string-match-p "does not handle `Neg`" (flymake-diagnostic-text warning)))
    (should (equal "match" (buffer-substring (flymake-diagnostic-beg warning) (flymake-diagnostic-end warning))))
    (goto-char (flymake-diagnostic-beg warning))
    (eglot-code-actions (point) (point) "quickfix" t)
    (sealed-gen-test-await 0)
    (save-buffer)

    (search-forward "Neg")
    (xref-find-definitions "LSP identifier at point.")
    (set-buffer (window-buffer))
    (should (eq major-mode 'sealed-gen-mode))
    (should (looking-at "Neg"))
    (should (eq server (eglot-current-server)))
    (font-lock-ensure)
    (search-backward "case")
    (should (eq 'font-lock-keyword-face (get-text-property (point) 'face))))

  (sealed-gen-show-expansion)
  (should (string-match-p "TypeTest" (with-current-buffer "*sealed-gen expansion*" (buffer-string)))))

;;; emacs.el ends here
