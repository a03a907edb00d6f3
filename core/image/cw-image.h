/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A cartridge's stored contents, and the edits that every model shares.
 *
 * An edit that fails leaves the image unchanged. An image that nobody edits is safe to read from
 * any thread. Files are in cw-image-file.h; settings, palette, presets, health, firmware, the
 * flash map and exports each have a header of their own. */
#pragma once

#include "core/image/cw-model.h"

/* An empty image with our own menu. `flash_size` is one of the model's, or 0 for the usual. */
CwImage *cw_image_new (const CwModel *model, gsize flash_size, GError **error);

/* From the contents of an image file or a dump, with a blank EEPROM. Copies nothing. */
CwImage *cw_image_new_from_bytes (GBytes *contents, GError **error);

/* Shares the flash until either image is edited. */
CwImage *cw_image_copy (const CwImage *self);
CwImage *cw_image_ref (CwImage *self);
void cw_image_unref (CwImage *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwImage, cw_image_unref)

gboolean cw_image_equal (const CwImage *self, const CwImage *other);
const CwModel *cw_image_get_model (const CwImage *self);

/* Raw contents. What the getters return is borrowed until the next edit; a reference taken to
 * the GBytes keeps them as they were. */

GBytes *cw_image_get_flash (const CwImage *self);
/* CW_EEPROM_SIZE bytes, erased for a model that has none. */
const guint8 *cw_image_get_eeprom (const CwImage *self);
/* CW_SRAM_SIZE bytes of FMPAC saves, or NULL when there are none. */
GBytes *cw_image_get_sram (const CwImage *self);

/* For undo and for what a running machine wrote. New flash has the size of the old. */
void cw_image_set_flash (CwImage *self, GBytes *flash);
void cw_image_set_eeprom (CwImage *self, const guint8 *eeprom);
void cw_image_set_sram (CwImage *self, GBytes *sram);

/* Whether the EEPROM is meant for the cartridge. It is not in a dump loaded without one, until
 * a setting or the whole EEPROM is set; the cartridge must then keep its own. */
gboolean cw_image_has_settings (const CwImage *self);
/* Blanks the EEPROM, and makes cw_image_has_settings() FALSE. */
void cw_image_forget_settings (CwImage *self);

/* Entries. */

guint cw_image_get_n_entries (const CwImage *self);
/* Borrowed until the next edit; NULL when there is no such position. */
const CwEntry *cw_image_get_entry (const CwImage *self, guint position);
gboolean cw_image_check_position (const CwImage *self, guint position, GError **error);

/* How many times Down must be pressed from the top of the running menu to reach an entry. */
guint cw_image_get_menu_row (const CwImage *self, guint position);

/* The bytes that were added. For another tool's entry they include its padding. */
GBytes *cw_image_extract (const CwImage *self, guint position, GError **error);
/* The same as a ROM, with the entry's name, mapper, variant, start and need for a reset. It has a
 * preset when those alone would not give the entry's registers. */
CwRom *cw_image_get_rom (const CwImage *self, guint position, GError **error);

/* A hex digest of all that decides how an entry runs: its data, its set-up and the firmware,
 * but not its name or position. */
char *cw_image_get_entry_digest (const CwImage *self, guint position);

/* For each entry, the position of the first entry with a separate copy of the same ROM, or
 * CW_POSITION_NONE. An array of guint whose index is position - 1. */
GArray *cw_image_find_duplicates (const CwImage *self);
/* The first entry that holds exactly these bytes, or CW_POSITION_NONE. */
guint cw_image_find_rom (const CwImage *self, GBytes *rom);

/* Edits. None but compacting moves another entry's data. */

/* Adds `rom` under its title, with its preset if it has one and the model takes presets.
 * The new entry gets `position`, or comes last with CW_POSITION_END. Errors name the ROM;
 * CW_ERROR_FRAGMENTED means that it would fit after cw_image_compact(). */
gboolean cw_image_add (CwImage *self, const CwRom *rom, guint position, GError **error);

/* The same with another name or preset; either may be NULL. */
gboolean cw_image_add_full (CwImage *self,
                            const CwRom *rom,
                            const char *name,
                            const CwPreset *preset,
                            guint position,
                            GError **error);

/* Adds entry `from` of `source`, which may be for another model, as cw_image_add() does. */
gboolean cw_image_copy_entry (
    CwImage *self, const CwImage *source, guint from, guint position, GError **error);

gboolean cw_image_remove (CwImage *self, const guint *positions, guint count, GError **error);

/* The name is stored as cw_name_fit() makes it. */
gboolean cw_image_rename (CwImage *self, guint position, const char *name, GError **error);

/* Moves entries, keeping their order, so that the first of them ends up at position `to`. */
gboolean
cw_image_move (CwImage *self, const guint *positions, guint count, guint to, GError **error);

/* By name, ignoring case, with numbers in numeric order. */
gboolean cw_image_sort (CwImage *self, GError **error);

/* Sets the entry up afresh from `rom`: cw_image_get_rom()'s, with another mapper or start. */
gboolean cw_image_remap (CwImage *self, guint position, const CwRom *rom, GError **error);

/* Moves ROMs together and drops dead records, so that the free space is in one piece. */
gboolean cw_image_compact (CwImage *self, GError **error);
