setlocal commentstring=--\ %s comments=:-- expandtab shiftwidth=2 iskeyword+=39
let b:undo_ftplugin = 'setlocal commentstring< comments< expandtab< shiftwidth< iskeyword<'
