/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Writing to a name that the user gave, without losing what was there.
 *
 * A file that is replaced with other contents is kept beside the new one: "a.frb" becomes
 * "a-old1.frb", or the next free number. Files that share its base name get the same number, so
 * that a dump and its settings still open together. `notes` gets a sentence for each, and frees
 * them. On failure nothing has changed. */
#pragma once

#include <glib.h>

gboolean
cw_file_write_keeping (const char *path, GBytes *contents, GPtrArray *notes, GError **error);

/* For a file too large to hold in memory, already written as `from` in the same folder. */
gboolean
cw_file_move_keeping (const char *from, const char *path, GPtrArray *notes, GError **error);

/* Writes a dump as a set, in turn with other programs. `eeprom` and `sram` may be NULL; a replaced
 * dump then takes its own with it. */
gboolean cw_dump_write_keeping (const char *path,
                                GBytes *flash,
                                GBytes *eeprom,
                                GBytes *sram,
                                GPtrArray *notes,
                                GError **error);
