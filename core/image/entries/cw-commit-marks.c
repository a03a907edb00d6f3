/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/cw-commit-marks.h"

gboolean
cw_model_has_commit_marks (const CwModel *self)
{
  return self->ops->list_hiding_marks != NULL;
}

void
cw_model_list_hiding_marks (const CwModel *self,
                            const guint8 *flash,
                            const CwImage *image,
                            GArray *changed,
                            GArray *offsets)
{
  if (cw_model_has_commit_marks (self))
    self->ops->list_hiding_marks (flash, image, changed, offsets);
}

void
cw_model_list_showing_marks (const CwModel *self, GArray *offsets)
{
  if (cw_model_has_commit_marks (self))
    self->ops->list_showing_marks (offsets);
}

gboolean
cw_ranges_overlap (GArray *changed, CwRange range)
{
  for (guint i = 0; i < changed->len && range.size > 0; i++)
    {
      CwRange other = g_array_index (changed, CwRange, i);

      if (other.offset < range.offset + range.size && range.offset < other.offset + other.size)
        return TRUE;
    }

  return FALSE;
}

void
cw_offsets_add (GArray *offsets, gsize offset)
{
  g_array_append_val (offsets, offset);
}
