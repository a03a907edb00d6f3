/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Adding at the end, for a caller whose own report names the entry. These are cw_image_add() and
 * cw_image_copy_entry(), except that an error gives the cause alone. */
#pragma once

#include "core/image/cw-image.h"

gboolean cw_image_append_rom (CwImage *self, const CwRom *rom, GError **error);
gboolean cw_image_append_copy (CwImage *self, const CwImage *source, guint from, GError **error);
