/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A record counts once its number is programmed, and until it is marked deleted. */
#include "core/image/carnivore2/cw-c2-private.h"

#include "core/image/cw-commit-marks.h"

static gsize
locate_record (guint slot)
{
  return CW_C2_DIRECTORY_OFFSET + slot * CW_C2_RECORD_SIZE;
}

void
cw_c2_list_hiding_marks (const guint8 *flash,
                         const CwImage *image,
                         GArray *changed,
                         GArray *offsets)
{
  guint position = 0;

  for (guint slot = 1; slot < CW_C2_N_SLOTS; slot++)
    {
      const CwEntry *entry = NULL;

      if (!cw_c2_record_is_live ((const CwC2Record *) (flash + locate_record (slot))))
        continue;

      if (image != NULL)
        entry = cw_image_get_entry (image, ++position);
      if (entry != NULL ? cw_ranges_overlap (changed, entry->data) : changed->len > 0)
        cw_offsets_add (offsets, locate_record (slot) + offsetof (CwC2Record, active));
    }
}

void
cw_c2_list_showing_marks (GArray *offsets)
{
  for (guint slot = 0; slot < CW_C2_N_SLOTS; slot++)
    cw_offsets_add (offsets, locate_record (slot) + offsetof (CwC2Record, number));
}
