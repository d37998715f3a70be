# shellcheck shell=bash

# Prints the values that the setting $1 may have.
_relicfs_values() {
  case $1 in
    cache) echo 32M 128M 512M 1G ;;
    spill) echo 1G 8G 64G ;;
    views) echo eml parts txt html png csv data info {,+}{pdf,printed,index,maildir,mbox,original} ;;
    others | contents) echo show hide ;;
    charset) echo auto ascii german french swedish windows-1252 iso-8859-1 ;;
    log) echo trace debug info warn error critical off ;;
  esac
}

_relicfs() {
  local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} choices=
  local setting=''
  local settings='cache= spill= views= others= contents= exclude= fonts= as= charset= log='
  # Bash splits "--log=d" into "--log", "=" and "d".
  if [[ $word == = ]]; then
    word=
    setting=${before##*[-,]}
  elif [[ $before == = ]]; then
    setting=${COMP_WORDS[COMP_CWORD - 2]##*[-,]}
  fi
  if [[ $setting == fonts ]]; then
    compopt -o filenames 2>/dev/null
    mapfile -t COMPREPLY < <(compgen -f -- "$word")
    return
  elif [[ $setting ]]; then
    choices=$(_relicfs_values "$setting")
  elif [[ $before == -o ]]; then
    choices="$settings allow_other auto_unmount"
  elif [[ $word == -* ]]; then
    choices="--${settings// / --} --list --json --help --version -o -f -d -s"
  else
    compopt -o filenames 2>/dev/null
    mapfile -t COMPREPLY < <(
      ((COMP_CWORD == 1)) && compgen -W 'browse unmount export scan help' -- "$word"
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
