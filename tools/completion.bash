# shellcheck shell=bash
# Completion for lmf. It asks lmf for the names, so it knows those of any version.

# The names in the sections of `lmf list` whose titles match $1.
_lmf_listed() {
  "${COMP_WORDS[0]}" list 2>/dev/null |
    awk -v title="$1" '/^[A-Z]/ { wanted = $0 ~ title } wanted && /^  [a-z]/ { print $1 }'
}

_lmf() {
  local word=${COMP_WORDS[COMP_CWORD]} choices=
  case ${COMP_WORDS[COMP_CWORD - 1]} in
    -p | --pipeline) choices=$(_lmf_listed '^Pipelines') ;;
    --print-after | --stop-after) choices=$(_lmf_listed '^(Pa|Ty|Lo|Ba)') ;;
    --backend) choices=$(_lmf_listed '^(Backends|Loaded)') ;;
    --abi) choices='norri-2016 norri-2023' ;;
    --color) choices='auto always never' ;;
    --diagnostics) choices='text json' ;;
    --emit) choices='llvm asm obj exe' ;;
    --strategy) choices='strict lazy' ;;
    *)
      local command=("${COMP_WORDS[0]}")
      [[ ! ${COMP_WORDS[1]} =~ ^(bench|conform|explain|profile|test)$ ]] || command+=("${COMP_WORDS[1]}")
      if [[ $word == -* ]]; then
        choices=$({ "${command[0]}" --help && "${command[@]}" --help; } | grep -oE -- '--[a-z][a-z-]+' | sort -u)
      elif ((COMP_CWORD == 1)); then
        choices="bench conform explain fmt list lsp profile repl runtime test $(compgen -f -- "$word" | grep -v ' ')"
      fi
      ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -o filenames -F _lmf lmf
