# shellcheck shell=bash

# Prints the values that the setting $1 may have.
_relicfs_values() {
  case $1 in
    cache) echo 32M 128M 512M 1G ;;
    views) echo eml parts txt html png csv data info maildir mbox original \
      +maildir +mbox +original ;;
    others) echo show hide ;;
    charset) echo auto ascii german windows-1252 iso-8859-1 ;;
    log) echo trace debug info warn error critical off ;;
  esac
}

_relicfs() {
  local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} choices=
  local settings='cache= views= others= as= charset= log='
  # Bash splits "--log=d" into "--log", "=" and "d".
  if [[ $word == = ]]; then
    word=
    choices=$(_relicfs_values "${before##*[-,]}")
  elif [[ $before == = ]]; then
    choices=$(_relicfs_values "${COMP_WORDS[COMP_CWORD - 2]##*[-,]}")
  elif [[ $before == -o ]]; then
    choices="$settings allow_other auto_unmount"
  elif [[ $word == -* ]]; then
    choices="--${settings// / --} --json --help --version -o -f -d -s"
  else
    compopt -o filenames 2>/dev/null
    mapfile -t COMPREPLY < <(
      ((COMP_CWORD == 1)) && compgen -W 'export scan' -- "$word"
      compgen -f -- "$word"
    )
    return
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
  if [[ ${COMPREPLY[0]-} == *= ]]; then
    compopt -o nospace 2>/dev/null
  fi
}

complete -F _relicfs relicfs
