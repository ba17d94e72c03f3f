# shellcheck shell=bash
# Bash completion for edidtool. Commands, options and their values come from the program's --help,
# and pointers from its JSON, so nothing here has to follow a change to them.

# Adds those lines of standard input that begin with the word being completed.
_edidtool_offer() {
    local choice
    while IFS= read -r choice; do
        [[ $choice && $choice == "$word"* ]] && COMPREPLY+=("$choice")
    done
    return 0
}

_edidtool_files() {
    compopt -o filenames 2>/dev/null
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "$word")
}

_edidtool_first_column() {
    "$program" "$@" 2>/dev/null | awk '{ print $1 }'
}

_edidtool_commands() {
    "$program" --help 2>/dev/null | awk '/^$/ { listed = 0 } listed { print $1 } /^Commands:/ { listed = 1 }'
}

# A line for each of the command's options: its names, its argument and its choices, between bars.
_edidtool_options() {
    "$program" "$command" --help 2>/dev/null | awk '
        function flush() {
            if (names == "")
                return
            if (!match(text, /: [^ ,]+(, [^ ,]+)+$/))
                RSTART = length(text)
            choices = substr(text, RSTART + 2)
            gsub(/,/, "", choices)
            print names "|" argument "|" choices
            names = ""
        }
        /^$/ { listed = 0 }
        listed && /^  -/ {
            flush()
            head = text = substr($0, 3)
            sub(/  .*/, "", head)
            gsub(/,/, "", head)
            count = split(head, part, " ")
            argument = part[count] ~ /^-/ ? "" : part[count]
            names = part[1] (part[2] ~ /^-/ ? " " part[2] : "")
            next
        }
        listed { sub(/^ +/, " "); text = text $0 }
        /^Options:/ { listed = 1 }
        END { flush() }'
}

# Sets `argument` and `choices` for an option. Fails unless it takes a value.
_edidtool_find_option() {
    local names
    while IFS='|' read -r names argument choices; do
        [[ " $names " == *" $1 "* && $argument ]] && return 0
    done <<<"$options"
    return 1
}

_edidtool_option_value() {
    if [[ $choices ]]; then
        _edidtool_offer <<<"${choices// /$'\n'}"
    elif [[ $1 == --panel ]]; then
        _edidtool_offer < <(_edidtool_first_column panels)
        [[ $word && ${#COMPREPLY[@]} -gt 0 ]] || _edidtool_files
    elif [[ $argument == *FILE* || $argument == *DIR* ]]; then
        _edidtool_files
    fi
}

# The keys one level down from the pointer being typed, as the editor lists them.
_edidtool_pointers() {
    local folder=${word%/*}
    compopt -o nospace 2>/dev/null
    _edidtool_offer < <(
        "$program" edit -- "$1" <<<"ls ${folder:-/}" 2>/dev/null |
            folder=$folder awk 'NF > 2 { print ENVIRON["folder"] "/" $2 ($2 ~ /\/$/ ? "" : "=") }'
    )
}

_edidtool_operand() {
    local index file=
    for ((index = 2; index < COMP_CWORD; index++)); do
        if _edidtool_find_option "${COMP_WORDS[index]}"; then
            [[ ${COMP_WORDS[++index]} == = ]] && ((index++))
        elif [[ ! $file && ${COMP_WORDS[index]} != -* ]]; then
            file=${COMP_WORDS[index]/#\~\//$HOME/}
        fi
    done
    case $command in
    help) _edidtool_offer < <(_edidtool_commands) ;;
    rules) _edidtool_offer < <(_edidtool_first_column rules) ;;
    set) if [[ -f $file ]]; then _edidtool_pointers "$file"; else _edidtool_files; fi ;;
    *) _edidtool_files ;;
    esac
}

_edidtool() {
    local program=${COMP_WORDS[0]/#\~\//$HOME/} command=${COMP_WORDS[1]}
    local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    local options argument choices
    COMPREPLY=()

    if ((COMP_CWORD == 1)); then
        _edidtool_offer < <(_edidtool_commands && echo help)
        [[ $word != -* ]] || _edidtool_offer <<<$'--help\n--version'
        return 0
    fi

    # Bash makes three words of --to=hex, and of POINTER=VALUE.
    local is_value=
    if [[ $word == = ]]; then
        word='' is_value=yes
    elif [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]} is_value=yes
    fi

    options=$(_edidtool_options)
    if _edidtool_find_option "$previous"; then
        _edidtool_option_value "$previous"
    elif [[ $word == -* ]]; then
        _edidtool_offer < <(grep -o -e '--[^| ]*' <<<"$options --help")
    elif [[ ! $is_value ]]; then
        _edidtool_operand
    fi
}

complete -F _edidtool edidtool
