;; Opens a.nri in Emacs, and asks Eglot about it.  -*- lexical-binding: t -*-
(package-initialize)
(require 'cl-lib)
(require 'eglot)
(require 'nri-mode)

(find-file "a.nri")
(cl-assert (eq major-mode 'nri-mode))
(font-lock-ensure)
(cl-assert (eq (get-text-property 1 'face) 'font-lock-function-name-face))
(cl-assert (eq (get-text-property 23 'face) 'font-lock-comment-face))

;; Brackets balance, and no literal or comment is left open.
(dolist (text '("f = \\(a, b) -> a" "q = '\"'" "p = ['(', '\\'', '\\\\', '`', '\\x41']" "g x' y' = (x', y')"
                "s = (\"a\\\"(\", \"\\\\\")" "t = \"'\" ++ \"'\"" "c = 1 -- it's \" (" "d = {- '\"' -} 1"))
  (with-temp-buffer
    (insert text "\nnext = 1\n")
    (nri-mode)
    (let ((state (syntax-ppss (point-max))))
      (cl-assert (and (= (nth 0 state) 0) (= (nth 6 state) 0) (not (nth 8 state))) nil text))))

(let* ((eglot-sync-connect t)
       (server (apply #'eglot--connect (eglot--guess-contact)))
       (hover (jsonrpc-request server :textDocument/hover (eglot--TextDocumentPositionParams))))
  (cl-assert (string-match-p "double : Int -> Int" (plist-get (plist-get hover :contents) :value))))
