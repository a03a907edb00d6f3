#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-3.0-or-later
# Usage: test-install.sh BUILD-FOLDER PREFIX DATADIR MANDIR VERSION
# Installs under a scratch root and runs each kind of file's own validator there.
source tests/data/tap.sh

id=org.cartwright.Cartwright
build=$1 prefix=$scratch/root$2 data=$scratch/root$3 manuals=$scratch/root$4 version=$5
desktop=$data/applications/$id.desktop
metainfo=$data/metainfo/$id.metainfo.xml

xpath () {
  xmllint --xpath "$1" "$metainfo"
}

# The project has no web address yet, so the validator gets a stand-in wherever it demands one.
metainfo_is_valid () {
  sed -e 's|file://|https://example.org|' \
    -e 's|<launchable|<url type="homepage">https://example.org/</url>&|' \
    "$metainfo" >"$scratch/$id.metainfo.xml"
  appstreamcli validate --no-net "$scratch/$id.metainfo.xml"
}

screenshots_are_installed () {
  local addresses address
  addresses=$(xpath '//image/text()') || return
  for address in $addresses; do
    ls "$data/doc/cartwright/images/${address##*/}" || return
  done
}

icons_are_installed () {
  xmllint --noout "$data"/icons/hicolor/{scalable/apps/$id,symbolic/apps/$id-symbolic}.svg
}

# opens_as FILE TYPE: as a file manager would decide it.
opens_as () (
  export XDG_DATA_HOME=$data PATH=$prefix/bin:$PATH GIO_USE_VFS=local
  answer=$(gio info --attributes=standard::content-type "$1" && gio mime "$2")
  echo "$answer"
  [[ $answer == *"content-type: $2"*"$id.desktop"* ]]
)

make_images () {
  local cli=$prefix/bin/cartwright-cli
  export XDG_CACHE_HOME=$scratch/cache
  cp "$build/data/z80/bricks.rom" "$scratch" &&
    "$cli" new "$scratch/games.frb" &&
    "$cli" add "$scratch/games.frb" "$scratch/bricks.rom" &&
    "$cli" check "$scratch/games.frb" --strict &&
    "$cli" new "$scratch/yamanooto.rom" --cartridge yamanooto &&
    cp "$scratch/games.frb" "$scratch/dump"
}

check /install/install meson install -C "$build" --no-rebuild --destdir "$scratch/root"
check /install/command-line make_images
check /install/window test "$("$prefix/bin/cartwright" --version)" = "cartwright $version"
check /install/desktop-file silent desktop-file-validate --no-hints "$desktop"
check /install/metainfo/valid metainfo_is_valid
check /install/metainfo/release test "$(xpath 'string(//release/@version)')" = "$version"
check /install/metainfo/screenshots screenshots_are_installed
check /install/icons icons_are_installed
check /install/schema glib-compile-schemas --strict "$data/glib-2.0/schemas"
check /install/udev-rule test -s "$prefix/lib/udev/rules.d/70-cartwright.rules"

update-desktop-database "$data/applications"
check /install/types/valid silent env XDG_DATA_HOME="$data" update-mime-database "$data/mime"
check /install/types/image opens_as "$scratch/games.frb" application/x-carnivore2-image
check /install/types/nameless-dump opens_as "$scratch/dump" application/x-carnivore2-image
check /install/types/rom opens_as "$scratch/bricks.rom" application/x-msx-rom
check /install/types/yamanooto opens_as "$scratch/yamanooto.rom" application/x-msx-rom

for program in cartwright cartwright-cli; do
  check "/install/manual/$program" mandoc -T lint -W warning "$manuals/man1/$program.1"
done
