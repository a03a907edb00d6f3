#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-3.0-or-later
# What can be checked of the Flatpak manifest without a runtime or the network.
source tests/data/tap.sh

# holds EXPRESSION: Python, about `manifest` and its `sources`.
holds () {
  python3 -c "
import json, re
manifest = json.load(open('flatpak/org.cartwright.Cartwright.json'))
sources = [source for module in manifest['modules'] for source in module['sources']]
assert $1"
}

check /flatpak/id holds "open('data/%s.desktop.in' % manifest['id'])"
check /flatpak/pinned holds "all(source['type'] == 'dir' or source['url'].startswith('https://')
  and (re.fullmatch('[0-9a-f]{40}', source['commit']) if source['type'] == 'git'
       else re.fullmatch('[0-9a-f]{64}', source['sha256'])) for source in sources)"
check /flatpak/permissions holds \
  "not any(re.search('filesystem|network|bus|talk', flag) for flag in manifest['finish-args'])"
