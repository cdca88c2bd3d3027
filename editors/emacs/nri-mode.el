;;; nri-mode.el --- Edit lmf's languages, with Eglot  -*- lexical-binding: t -*-

;; Version: 1
;; Package-Requires: ((emacs "27.1"))

;;; Commentary:

;; Highlighting and comments for .nri.  `M-x eglot' starts `lmf lsp' there, and
;; in the files of lmf's other syntaxes.

;;; Code:

(defgroup nri nil "The languages of lmf." :group 'languages)

(defcustom nri-lmf-command "lmf"
  "The lmf executable."
  :type 'string)

(defcustom nri-allow-plugins nil
  "Whether a project's lmf.yaml may load plugins, and so run code."
  :type 'boolean
  :risky t)

(defvar nri-mode-syntax-table
  (let ((table (make-syntax-table)))
    (modify-syntax-entry ?{ "(}1nb" table)
    (modify-syntax-entry ?} "){4nb" table)
    (modify-syntax-entry ?- ". 123" table)
    (modify-syntax-entry ?\n ">" table)
    (modify-syntax-entry ?' "_" table)
    (modify-syntax-entry ?` "\"" table)
    ;; Outside a string, a backslash starts a function.
    (modify-syntax-entry ?\\ "." table)
    table))

(defun nri--mark-literal ()
  "Give syntax to the quote or the backslash that was just matched."
  (let* ((start (match-beginning 0))
         (state (save-excursion (save-match-data (syntax-ppss start))))
         (mark (lambda (place syntax)
                 (put-text-property place (1+ place) 'syntax-table (string-to-syntax syntax)))))
    (cond
     ((eq (char-after start) ?\\)
      (when (eq (nth 3 state) ?\")
        (funcall mark start "\\")
        (unless (eobp) (forward-char))))
     ;; A character such as '"' or '(', but not the prime of a name.
     ((and (not (nth 8 state))
           (not (and (> start (point-min))
                     (memq (syntax-class (syntax-after (1- start))) '(2 3))))
           (looking-at "\\(?:\\\\x[[:xdigit:]]\\{2\\}\\|\\\\.\\|[^\\'\n]\\)'"))
      (goto-char (match-end 0))
      (funcall mark start "|")
      (funcall mark (1- (point)) "|")))))

(defun nri--syntax-propertize (start end)
  "Mark the character literals and the escapes of strings from START to END."
  (goto-char start)
  (while (and (< (point) end) (re-search-forward "['\\]" end t))
    (nri--mark-literal)))

(defconst nri-font-lock-keywords
  `((,(regexp-opt '("assume" "case" "data" "deriving" "else" "extern" "forall"
                    "if" "in" "let" "of" "then" "where")
                  'symbols)
     . font-lock-keyword-face)
    ("^\\(?:module\\|import\\|include\\|infix[lr]?\\|type\\|class\\|instance\\)\\_>"
     . font-lock-keyword-face)
    ("^[a-z_]\\(?:\\sw\\|\\s_\\)*" . font-lock-function-name-face)
    ("\\_<[A-Z]\\(?:\\sw\\|\\s_\\)*" . font-lock-type-face)))

;;;###autoload
(define-derived-mode nri-mode prog-mode "Nri"
  "Edit lmf's language for C++ metaprograms."
  (setq-local comment-start "-- ")
  (setq-local indent-tabs-mode nil)
  (setq-local syntax-propertize-function #'nri--syntax-propertize)
  (setq-local font-lock-defaults '(nri-font-lock-keywords)))

;;;###autoload
(define-derived-mode lmf-mode prog-mode "lmf"
  "Edit SimPL, Lambda, Lab or Montuno.")

;;;###autoload
(add-to-list 'auto-mode-alist '("\\.nri\\'" . nri-mode))
;;;###autoload
(add-to-list 'auto-mode-alist '("\\.\\(?:spl\\|lam\\|lab\\|mt\\|mn\\)\\'" . lmf-mode))

(defun nri--server (&rest _)
  "The command and the options with which Eglot starts lmf."
  (list nri-lmf-command "lsp"
        :initializationOptions (list :allowPlugins (if nri-allow-plugins t :json-false))))

(defvar eglot-server-programs)
(with-eval-after-load 'eglot
  (add-to-list 'eglot-server-programs '((nri-mode lmf-mode) . nri--server)))

(provide 'nri-mode)
;;; nri-mode.el ends here
