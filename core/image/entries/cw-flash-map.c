/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/cw-flash-map.h"

#include "core/image/cw-image-private.h"

static int
compare_offsets (gconstpointer a, gconstpointer b)
{
  gsize first = ((const CwRegion *) a)->range.offset;
  gsize second = ((const CwRegion *) b)->range.offset;

  return (first > second) - (first < second);
}

static gsize
get_end (CwRange range)
{
  return range.offset + range.size;
}

/* The system's regions, then the entries' with what lies in the system's cut away. */
static GArray *
list_claims (const CwImage *self)
{
  GArray *claims = g_array_new (FALSE, TRUE, sizeof (CwRegion));
  guint n_system;

  cw_image_get_model (self)->ops->list_system_regions (self, claims);
  g_array_sort (claims, compare_offsets);
  n_system = claims->len;

  for (guint position = 1; position <= cw_image_get_n_entries (self); position++)
    {
      CwRange data = cw_image_get_entry (self, position)->data;
      gsize start = data.offset, end = get_end (data);

      for (guint i = 0; i < n_system; i++)
        {
          CwRange system = g_array_index (claims, CwRegion, i).range;

          if (start < system.offset)
            end = MIN (end, system.offset);
          else
            start = MAX (start, get_end (system));
        }

      if (start < end)
        g_array_append_vals (claims,
                             &(CwRegion){ { start, end - start }, CW_REGION_ENTRY, position }, 1);
    }

  g_array_sort (claims, compare_offsets);
  return claims;
}

static void
append_region (GArray *regions, CwRegion region, gsize start, gsize end)
{
  if (start >= end)
    return;

  region.range = (CwRange){ start, end - start };
  g_array_append_val (regions, region);
}

GArray *
cw_image_get_regions (const CwImage *self)
{
  const CwRegion unused = { .kind = CW_REGION_FREE };
  g_autoptr (GArray) claims = list_claims (self);
  GArray *regions = g_array_new (FALSE, FALSE, sizeof (CwRegion));
  gsize covered = 0;

  for (guint i = 0; i < claims->len; i++)
    {
      CwRegion claim = g_array_index (claims, CwRegion, i);

      append_region (regions, unused, covered, claim.range.offset);
      append_region (regions, claim, MAX (covered, claim.range.offset), get_end (claim.range));
      covered = MAX (covered, get_end (claim.range));
    }

  append_region (regions, unused, covered, cw_image_get_flash_size (self));
  return regions;
}

static gsize
sum_regions (const CwImage *self, CwRegionKind kind)
{
  g_autoptr (GArray) regions = cw_image_get_regions (self);
  gsize sum = 0;

  for (guint i = 0; i < regions->len; i++)
    if (g_array_index (regions, CwRegion, i).kind == kind)
      sum += g_array_index (regions, CwRegion, i).range.size;
  return sum;
}

gsize
cw_image_get_capacity (const CwImage *self)
{
  return sum_regions (self, CW_REGION_FREE) + sum_regions (self, CW_REGION_ENTRY);
}

gsize
cw_image_get_free_bytes (const CwImage *self)
{
  return sum_regions (self, CW_REGION_FREE);
}
