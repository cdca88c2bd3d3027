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

(let* ((eglot-sync-connect t)
       (server (apply #'eglot--connect (eglot--guess-contact)))
       (hover (jsonrpc-request server :textDocument/hover (eglot--TextDocumentPositionParams))))
  (cl-assert (string-match-p "double : Int -> Int" (plist-get (plist-get hover :contents) :value))))
