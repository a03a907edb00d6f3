/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Gives back what was added: a ROM, or the disk that a ROM was made of. */
#pragma once

#include "core/image/cw-image.h"

gboolean cw_entry_is_disk (const CwImage *image, guint position);

/* "dsk" or "rom", for the file that cw_extract_game() gives. */
const char *cw_extract_get_extension (const CwImage *image, guint position);

GBytes *cw_extract_game (const CwImage *image, guint position, GError **error);
