#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-3.0-or-later
# Usage: test-translations.sh XGETTEXT-ARGUMENT...
source tests/data/tap.sh

template=$scratch/template.pot

# Asks xgettext, and not po/list-files, which files have strings.
list_unlisted_files () {
  find core app ui data -name '*.[ch]' -o -name '*.ui' -o -name '*.xml.in' -o -name '*.desktop.in' |
    xgettext "$@" --no-wrap --files-from=- --output=- 2>/dev/null |
    sed -n 's/^#: //p' | tr ' ' '\n' | sort -u | comm -13 <(sort po/POTFILES) - |
    sed 's/$/ is not in po\/POTFILES; run .\/dev pot/'
}

check /translations/potfiles silent list_unlisted_files "$@"
check /translations/extract xgettext "$@" --files-from=po/POTFILES --output="$template"

languages=$(sed 's/#.*//' po/LINGUAS | xargs -r -n 1)
check /translations/linguas \
  diff <(echo "$languages" | grep .) <(find po -name '*.po' -exec basename {} .po \; | LC_ALL=C sort)

for language in $languages; do
  check "/translations/$language/valid" msgfmt --check --output-file=/dev/null "po/$language.po"
  # msgcmp takes a fuzzy or empty translation for a missing one.
  check "/translations/$language/complete" msgcmp --no-fuzzy-matching "po/$language.po" "$template"
done
