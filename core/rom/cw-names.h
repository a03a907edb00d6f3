/* SPDX-License-Identifier: GPL-3.0-or-later */
/* File names as text: decoding them, comparing them, and making titles of them. */
#pragma once

#include <glib.h>

/* Valid UTF-8 with no control characters. Other bytes are read in the DOS or Windows code page that
 * makes the likeliest words of them, as old archives have them. Folders are parted by "/" on every
 * system. */
char *cw_name_to_utf8 (const char *name);

/* "games/kings_valley_2 (1988)(Konami)[a].rom" gives "Kings Valley 2". Never empty. */
char *cw_name_to_title (const char *name);

/* The name without its extension, in a form that compares equal in any letter case. */
char *cw_name_get_stem (const char *name);

/* `extensions` is a list such as "txt nfo", in lower case. */
gboolean cw_name_has_extension (const char *name, const char *extensions);
