/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Names for new entries that fit the menu, and that tell different ROMs apart. */
#pragma once

#include "core/image/cw-image.h"

typedef struct
{
  guint position; /* of the entry that was made from `rom` */
  const CwRom *rom;
  const char *edition; /* optional: what tells it from its siblings best */
  gboolean title_lost; /* set if the menu could not show the whole title */
} CwNaming;

/* Renames these entries, and no others. */
void cw_image_name_entries (CwImage *self, CwNaming *namings, guint count);
