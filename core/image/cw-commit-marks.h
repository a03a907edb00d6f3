/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Commit marks: single bytes of flash by which a menu decides whether an entry is there. Any byte
 * can be programmed to 0 at once, and one that is left erased can be programmed last, so they let
 * a write be interrupted anywhere. Offsets are gsize, and `changed` is an array of CwRange. */
#pragma once

#include "core/image/cw-image.h"

gboolean cw_model_has_commit_marks (const CwModel *self);

/* Appends each byte of `flash` to clear before the `changed` ranges are touched. `image` has the
 * same bytes, or is NULL if they are no image. */
void cw_model_list_hiding_marks (const CwModel *self,
                                 const guint8 *flash,
                                 const CwImage *image,
                                 GArray *changed,
                                 GArray *offsets);

/* Appends each byte that is to be programmed only when the rest of its sector is right. */
void cw_model_list_showing_marks (const CwModel *self, GArray *offsets);

gboolean cw_ranges_overlap (GArray *changed, CwRange range);
void cw_offsets_add (GArray *offsets, gsize offset);
