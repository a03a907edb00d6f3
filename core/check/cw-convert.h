/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Moves a collection to another cartridge model, and says what could not come along. It blocks,
 * since ROMs may need trial runs before they are patched, so a window calls it from a thread. */
#pragma once

#include <gio/gio.h>

#include "core/image/cw-image.h"

typedef struct
{
  guint position;     /* in the source */
  guint new_position; /* CW_POSITION_NONE if it was left behind */
  char *name;         /* in the source */
  char *note;         /* translated: why it was left, or what it loses; NULL if there is nothing */
} CwConvertedEntry;

typedef struct
{
  CwImage *image;
  GArray *entries;  /* a CwConvertedEntry for each entry of the source, in order */
  GPtrArray *notes; /* translated: the settings, firmware and saves that stay behind */
  guint n_left_behind;
} CwConversion;

/* Whether the model patches ROMs or copies their banks, and so must know how they switch. */
gboolean cw_convert_needs_bank_writes (const CwModel *model);

/* Finds that out, if need be, for a ROM that was taken out of an image or given another mapper. */
void cw_convert_prepare_rom (CwRom *rom, const CwModel *model);

/* Like cw_image_repair(), or cw_image_repair_all() with a NULL `problem`; and like
 * cw_image_repair_kind(). When they bring an image up to date, its converted games get new trial
 * runs too. */
gboolean cw_convert_repair (CwImage *image, const CwProblem *problem, GError **error);
gboolean cw_convert_repair_kind (CwImage *image, const char *kind, GError **error);

/* `flash_size` is as for cw_image_new(). Entries that cannot be converted are no error. */
CwConversion *cw_convert (const CwImage *source,
                          const CwModel *model,
                          gsize flash_size,
                          GCancellable *cancellable,
                          GError **error);
void cw_conversion_free (CwConversion *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwConversion, cw_conversion_free)
