#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-3.0-or-later
# Usage: test-reference.sh CARTWRIGHT-CLI FOLDER
# Asks each real shell for completions, and compares them and the manual page with --help.
source tests/data/tap.sh

cli=$(realpath "$1") folder=$(realpath "$2")
export HOME=$scratch XDG_CONFIG_HOME=$scratch XDG_DATA_HOME=$scratch
PATH=$(dirname "$cli"):$PATH
mkdir "$scratch/files" && cd "$scratch/files" && touch games.frb || exit

# Each takes command lines, and prints a line for each with its completions.
complete_in_bash () {
  local line
  # shellcheck disable=SC1091
  source "$folder/cartwright-cli"
  for line; do
    read -ra COMP_WORDS <<<"$line"
    [[ $line == *' ' ]] && COMP_WORDS+=('')
    COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
    _cartwright_cli cartwright-cli "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
    echo "${COMPREPLY[*]}"
  done
}

complete_in_fish () {
  # shellcheck disable=SC2016
  fish --no-config -c 'source $argv[1]
    for line in $argv[2..]; echo (complete -C $line | string split -f 1 \t); end' \
    "$folder/cartwright-cli.fish" "$@"
}

complete_in_zsh () {
  zsh -f "$OLDPWD/tests/data/complete.zsh" "$folder" "$@"
}

sort_words () {
  local words
  while read -ra words; do
    printf '%s\n' "${words[@]}" | sort -u | paste -sd ' '
  done
}

mapfile -t commands < <("$cli" --help | awk '/^  / { print $1 }')
lines=('cartwright-cli ' 'cartwright-cli run games.frb --machine ')
expected=("${commands[*]}" 'msx1 msx2 msx2+')
for command in "${commands[@]}"; do
  lines+=("cartwright-cli $command --")
  expected+=("$("$cli" "$command" --help | sed -nE 's/^  (-., )?(--[a-z0-9-]+).*/\2/p' | paste -sd ' ')")
done

completes () {
  diff <(printf '%s\n' "${expected[@]}" | sort_words) <("complete_in_$1" "${lines[@]}" | sort_words)
}

manual_has_everything () {
  local i section option
  for i in "${!commands[@]}"; do
    section=$(sed -nE "s/\\\\-/-/g; /^\.SS \"${commands[i]}[ \"]/,/^\.S[SH]/p" "$folder/cartwright-cli.1")
    for option in .SS ${expected[i + 2]/--help/}; do
      [[ $section == *"$option"* ]] || { echo "${commands[i]} lacks $option"; return 1; }
    done
  done
}

check /reference/commands test "${#commands[@]}" -gt 20
check /reference/manual manual_has_everything
for shell in bash fish zsh; do
  check "/reference/$shell" completes "$shell"
done
