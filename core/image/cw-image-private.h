/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Write access to an image's bytes, for the cartridge models and the rest of core/image. */
#pragma once

#include "core/image/cw-image.h"

const guint8 *cw_image_peek (const CwImage *self);
gsize cw_image_get_flash_size (const CwImage *self);

/* The flash, made private to this image first. Earlier cw_image_peek() pointers become invalid. */
guint8 *cw_image_edit_flash (CwImage *self);
guint8 *cw_image_edit_eeprom (CwImage *self);

/* Lists the entries again. The cw_image_*() calls do so after each operation of a model; until
 * then cw_image_get_entry() describes the image as it was. */
void cw_image_refresh (CwImage *self);

/* Makes `self` hold what `other` does: the last step of an edit that was tried on a copy. */
void cw_image_assign (CwImage *self, const CwImage *other);

/* What belongs in the image's file: a short file stays short while the rest is erased. */
GBytes *cw_image_to_bytes (const CwImage *self);

/* Writes these bytes as a save would: as a set, and in turn with other programs. The file of a
 * part that is NULL is left alone. */
gboolean
cw_image_write_raw (const char *path, GBytes *flash, GBytes *eeprom, GBytes *sram, GError **error);

/* Checks that the model has `flags` and that the entry exists. */
gboolean
cw_image_check_entry (const CwImage *self, CwModelFlags flags, guint position, GError **error);

/* Checks that the directory can take another entry and that `position` is a place for it. */
gboolean cw_image_check_insertion (const CwImage *self, guint position, GError **error);

/* Refreshes, then moves the entry that a model has just appended to `position`. */
void cw_image_finish_insertion (CwImage *self, guint position);

/* cw_name_fit() for this image, or NULL with an error when nothing is left of the name. */
char *cw_image_fit_name (const CwImage *self, const char *name, GError **error);

/* Sets CW_ERROR_FULL or CW_ERROR_FRAGMENTED for a ROM that needs `size` bytes. Returns FALSE. */
gboolean cw_image_fail_no_room (const CwImage *self,
                                gsize size,
                                gboolean fits_after_compacting,
                                GError **error);

gboolean cw_is_erased (const guint8 *data, gsize size);

/* g_bytes_equal() that also takes NULL. */
gboolean cw_bytes_equal0 (GBytes *a, GBytes *b);
