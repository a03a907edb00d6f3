/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The menus and sample ROMs that the build assembles from data/z80. */
#pragma once

#include <glib.h>

/* `name` is a file name in builtin.gresource.xml; any other is a caller's bug. */
GBytes *cw_builtin_load (const char *name);
