# shellcheck shell=bash
# Bash completion for triglot. Commands, flags and choices all come from its --help.

_triglot() {
    local word=$2 previous=$3 commands help offers
    help=$("$1" --help 2>/dev/null)
    commands=$(sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p' <<<"$help")
    if [[ $previous == --dialect ]]; then
        offers=$(sed -n '/^Dialects:/,$s/^  [^:]*: //p' <<<"$help" | sed 's/ FILE\..*//')
        mapfile -t COMPREPLY < <(compgen -W "$offers" -- "$word"; [[ -z $word ]] || compgen -f -- "$word")
        return
    fi
    if ((COMP_CWORD > 1)) && grep -qxF -- "${COMP_WORDS[1]}" <<<"$commands"; then
        help=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null)
    fi

    offers=$(awk -v flag="$previous" '$1 == flag && $2 ~ /\|/ { gsub(/\|/, " ", $2); print $2 }' <<<"$help")
    if [[ -z $offers && $word == -* ]]; then
        offers=$(awk '/^  -/ { gsub(/,/, " ", $1); print $1 }' <<<"$help")
    fi
    if [[ -n $offers ]]; then
        mapfile -t COMPREPLY < <(compgen -W "$offers" -- "$word")
        return
    fi
    ((COMP_CWORD == 1)) || commands=
    mapfile -t COMPREPLY < <(compgen -W "$commands" -- "$word"; compgen -f -- "$word")
}

complete -o filenames -F _triglot triglot
