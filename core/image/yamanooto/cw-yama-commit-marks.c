/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The menu lists nothing until the directory's magic is there. One byte counts all the entries, so
 * they can only be hidden together. */
#include "core/image/yamanooto/cw-yama-private.h"

#include "core/image/cw-commit-marks.h"
#include "core/image/cw-flash-map.h"

void
cw_yama_list_hiding_marks (const guint8 *flash,
                           const CwImage *image,
                           GArray *changed,
                           GArray *offsets)
{
  /* The header's own sector is the size of a segment, and takes the magic with it when erased. */
  const gsize records = CW_YAMA_DIRECTORY + CW_YAMA_SEGMENT_SIZE;
  const CwRange later_records = { records, CW_YAMA_FIRST_SEGMENT * CW_YAMA_SEGMENT_SIZE - records };
  g_autoptr (GArray) regions = NULL;
  gboolean affected = cw_ranges_overlap (changed, later_records);

  if (image == NULL)
    return;

  regions = cw_image_get_regions (image);
  for (guint i = 0; i < regions->len; i++)
    if (g_array_index (regions, CwRegion, i).kind == CW_REGION_ENTRY)
      affected |= cw_ranges_overlap (changed, g_array_index (regions, CwRegion, i).range);
  if (affected)
    cw_offsets_add (offsets, CW_YAMA_DIRECTORY + offsetof (CwYamaHeader, count));
}

void
cw_yama_list_showing_marks (GArray *offsets)
{
  cw_offsets_add (offsets, CW_YAMA_DIRECTORY + offsetof (CwYamaHeader, magic));
}
