/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Entry names in the characters that the menus' fonts have. */
#pragma once

#include <glib.h>

/* Printable ASCII of at most `max_length` characters, without spaces at either end. Accents, kana,
 * Hangul and Cyrillic are transliterated. `text` need not be valid UTF-8. The result may be empty.
 */
char *cw_name_fit (const char *text, guint max_length);

/* The same at any length, with single spaces, and with a space and no "?" for what cannot be
 * transliterated, such as kanji. `lost`, which may be NULL, says whether there was any. */
char *cw_name_fit_legibly (const char *text, gboolean *lost);

/* Writes a stored name, padded with spaces or ended by a zero, to `name` as UTF-8.
 * `name` has CW_ENTRY_NAME_SIZE bytes. Graphic characters become U+FFFD. */
void cw_name_decode (const guint8 *stored, gsize length, char *name);

/* A file name, without folder, that is safe to create for an entry called `name`. */
char *cw_name_to_file_name (const char *name, const char *extension);

/* An MSX-DOS file name of eight characters, without extension, that is not in the set `taken`. The
 * set gets it, and owns it. A title's number survives, and a namesake is told apart by a letter. */
const char *cw_name_to_dos_name (const char *name, GHashTable *taken);

/* Orders names the same in every locale: without case, and with numbers in numeric order. */
int cw_name_compare (const char *a, const char *b);
