# shellcheck shell=bash
# Bash completion for cyber18, cc1700, as1700 and ld1700. Where it offers nothing, bash offers files.

_cyber18_offer()
{
    mapfile -t COMPREPLY < <(compgen -W "$1" -- "$word")
}

_cyber18_offer_no_files()
{
    compopt +o default 2>/dev/null
    _cyber18_offer "$1"
}

# Sets word and previous. Bash splits --core=32k and mt0=in.tap into three words each.
_cyber18_find_word()
{
    word=${COMP_WORDS[COMP_CWORD]}
    previous=${COMP_WORDS[COMP_CWORD - 1]}
    if [[ $word == = ]]; then
        word=
    elif [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi
}

_cyber18_options()
{
    local machine='--core --attach --attach-ro --speed --time-limit --script --stats'
    local dialect='--dialect --file --record-bytes --listing --show-deck'
    local copy='-o --record-bytes --skip --count -j --core --listing --stats --show-deck'
    local order='-k --key --stable --unique --collate --output'
    local layout='--text --binary --record-bytes --block --varying'
    case "$1 $2" in
    'run '*) echo "$machine --window" ;;
    'batch '*) echo "$machine --reply $dialect" ;;
    'exec '*) echo "$machine" ;;
    'sort '*) echo "$copy $order --work-block" ;;
    'merge '*) echo "$copy $order" ;;
    'copy '*) echo "$copy" ;;
    'tape create' | 'disk put') echo "$layout" ;;
    'tape extract' | 'disk get') echo "$layout --file -o" ;;
    'tape list') echo --records ;;
    'disk create') echo --blank --force ;;
    'disk install') echo --name ;;
    -*) echo "$machine --window --version" ;;
    esac
}

# Fails if the word before is not an option that takes a value.
_cyber18_value()
{
    case $previous in
    --attach | --attach-ro)
        compopt -o nospace 2>/dev/null
        _cyber18_offer_no_files 'cdd{0..7}= mt{0..3}= lp= ptr= ptp= cr= cp='
        ;;
    --core) _cyber18_offer_no_files '32k 64k' ;;
    --speed) _cyber18_offer_no_files 'max real' ;;
    --reply) _cyber18_offer_no_files 'GO QT BY' ;;
    --dialect) _cyber18_offer_no_files 'hp3000 nos msd-sort univac' ;;
    --output) _cyber18_offer_no_files 'keys numbers both' ;;
    --collate) _cyber18_offer 'ascii ebcdic fold ascii6 cobol6 display intbcd' ;;
    -k | --key | -j | --time-limit | --record-bytes | --skip | --count | --work-block | --block | \
        --file | --name)
        _cyber18_offer_no_files ''
        ;;
    -o | --script) ;;
    *) return 1 ;;
    esac
}

_cyber18()
{
    local word previous command=${COMP_WORDS[1]}
    COMPREPLY=()
    _cyber18_find_word
    if _cyber18_value; then
        return
    elif [[ $word == -* ]]; then
        _cyber18_offer_no_files "$(_cyber18_options "$command" "${COMP_WORDS[2]-}") --help"
    elif [[ $COMP_CWORD == 1 || $command == help ]]; then
        _cyber18_offer_no_files 'run batch exec sort merge copy tape disk'
    elif [[ $COMP_CWORD == 2 && $command == tape ]]; then
        _cyber18_offer_no_files 'create list extract'
    elif [[ $COMP_CWORD == 2 && $command == disk ]]; then
        _cyber18_offer_no_files 'create list put get check install upgrade'
    fi
}

_cyber18_tool()
{
    local word previous options='-o --help --version'
    local linking='--bare --origin --cells --overlay --resident --export --map'
    COMPREPLY=()
    _cyber18_find_word
    case ${COMP_WORDS[0]##*/} in
    cc1700) options+=" -c -S -E -I -D -U --assembly $linking" ;;
    ld1700) options+=" $linking" ;;
    esac
    case $previous in
    --cells) _cyber18_offer_no_files none ;;
    --export) _cyber18_offer_no_files all ;;
    -D | -U | --origin) _cyber18_offer_no_files '' ;;
    *) [[ $word != -* ]] || _cyber18_offer_no_files "$options" ;;
    esac
}

complete -o default -F _cyber18 cyber18
complete -o default -F _cyber18_tool cc1700 as1700 ld1700
