autocmd BufNewFile,BufRead *.nri setlocal filetype=nri
autocmd BufNewFile,BufRead *.spl setlocal filetype=simpl
autocmd BufNewFile,BufRead *.lam setlocal filetype=lambda
autocmd BufNewFile,BufRead *.lab setlocal filetype=lab
autocmd BufNewFile,BufRead *.mt,*.mn setlocal filetype=montuno
