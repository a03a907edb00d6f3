#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-3.0-or-later
# Gathering the tests' outside files, from a folder that stands in for the server.
source tests/data/tap.sh

cp -r tests/tables "$scratch/tables"
for table in "$scratch"/tables/*.tsv; do
  printf 'repo\tpath\tblob\tfile\tcommit\n' >"$table"
done
hello=ce013625030ba8dba906f756967f9e9ca394464a
printf 'owner/games\tMy Games/a [1].rom\t%s\ta.rom\t1234\n' $hello >>"$scratch/tables/hard-roms.tsv"
served="$scratch/server/owner/games/1234/My Games/a [1].rom"
mkdir -p "${served%/*}"

gather () {
  "$scratch/tables/gather" "$scratch/cache" "file://$scratch/server"
}

refused () {
  ! gather && [[ ! -e $scratch/cache/roms/a.rom ]]
}

gathered () {
  gather && [[ $(<"$scratch/cache/roms/a.rom") == hello ]]
}

check /gather/missing refused
echo other >"$served"
check /gather/wrong-file refused
echo hello >"$served"
check /gather/right-file gathered
echo damaged >"$scratch/cache/roms/a.rom"
check /gather/damaged-copy gathered
rm "$served"
check /gather/already-there gathered
