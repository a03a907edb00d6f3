#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""All public headers can be included together, and still give every function that a release did.

Usage, in the source root: test-public-headers.py BUILD_ROOT COMPILER LIBRARY...
"""
import csv
import re
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

PACKAGES = ["gio-unix-2.0", "json-glib-1.0", "libadwaita-1", "sdl2"]
KEPT = "tests/compat/public-functions.tsv"


def run(command: list[str], text: str = "") -> str:
    """Returns what a command printed, and raises ValueError with its complaint if it fails."""
    result = subprocess.run(command, input=text, capture_output=True, text=True, check=False)
    if result.returncode != 0:
        raise ValueError(result.stderr)
    return result.stdout


def name_of(prototype: str) -> str:
    return re.search(r"\b(cw_\w+) \(", prototype)[1]


def include(headers: list[str]) -> str:
    return "".join(f'#include "{header}"\n' for header in headers)


def use(prototypes: list[str]) -> str:
    """Source that compiles only where each function is declared already, and in the same way."""
    addresses = ", ".join(map(name_of, prototypes))
    return f"void *used[] = {{ {addresses} }};\n" + "".join(f"{line};\n" for line in prototypes)


def main() -> None:
    build_root, compiler, *libraries = sys.argv[1:]
    flags = run(["pkg-config", "--cflags", *PACKAGES]).split()
    check_syntax = [compiler, "-fsyntax-only", "-D_GNU_SOURCE", "-I.", f"-I{build_root}", *flags, "-xc", "-"]

    texts = {
        str(path): path.read_text()
        for folder in ("core", "app", "ui")
        for path in sorted(Path(folder).rglob("*.h"))
        if not path.name.endswith("-private.h")
    }
    headers = [header for header, text in texts.items() if "#pragma once" in text]
    kept = defaultdict(list)
    with open(KEPT, encoding="utf-8") as table:
        for row in csv.DictReader(table, delimiter="\t"):
            kept[row["header"]].append(row["prototype"])
    prototypes = [line for lines in kept.values() for line in lines]

    def together() -> None:
        run(check_syntax, include(headers) + use(prototypes))
        run(check_syntax, include(headers[::-1]))

    def through_their_headers() -> None:
        # Compiling each header takes too long, so only those that no longer name a function are.
        for header, lines in kept.items():
            text = texts.get(header, "")
            if any(f"{name_of(line)} (" not in text for line in lines if "_get_type (" not in line):
                run(check_syntax, include([header]) + use(lines))

    def defined() -> None:
        symbols = set(run(["nm", "--defined-only", "--format=just-symbols", *libraries]).split())
        inline = set(re.findall(r"^(cw_\w+) \([^;]*?\)\n\{", "".join(texts.values()), re.M))
        if missing := set(map(name_of, prototypes)) - symbols - inline:
            raise ValueError(f"No library has {sorted(missing)}")

    checks = [together, through_their_headers, defined]
    print(f"1..{len(checks)}")
    for number, check in enumerate(checks, 1):
        name = f"{number} /public-headers/{check.__name__.replace('_', '-')}"
        try:
            check()
            print(f"ok {name}")
        except ValueError as problem:
            print(f"not ok {name}", *(f"# {line}" for line in str(problem).splitlines()), sep="\n")


if __name__ == "__main__":
    main()
