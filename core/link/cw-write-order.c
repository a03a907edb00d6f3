/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/link/cw-write-order.h"

#include "core/image/cw-commit-marks.h"
#include "core/image/cw-flash-map.h"
#include "core/link/cw-plan-private.h"

/* The MSX starts a menu, BIOS or game only if it begins with "AB". */
#define BOOT_HEADER 0
#define HEADER_START 'A'

/* Sectors */

/* The first sector holds what makes the MSX start the cartridge, whatever else is known of it. */
static CwPhase
find_phase (GArray *regions, CwRange sector)
{
  static const CwPhase phases[] = {
    [CW_REGION_FREE] = CW_PHASE_UNUSED,
    [CW_REGION_FIRMWARE] = CW_PHASE_FIRMWARE,
    [CW_REGION_DIRECTORY] = CW_PHASE_DIRECTORY,
    [CW_REGION_ENTRY] = CW_PHASE_ROMS,
  };
  CwPhase phase = CW_PHASE_UNUSED;

  if (sector.offset == 0)
    return CW_PHASE_FIRMWARE;
  if (regions == NULL)
    return CW_PHASE_ROMS;

  for (guint i = 0; i < regions->len; i++)
    {
      const CwRegion *region = &g_array_index (regions, CwRegion, i);

      if (region->range.offset < sector.offset + sector.size &&
          sector.offset < region->range.offset + region->range.size)
        phase = MIN (phase, phases[region->kind]);
    }

  return phase;
}

/* Downwards within a phase, because the mark of a directory, menu or BIOS is in its first sector.
 */
static int
compare_sectors (gconstpointer a, gconstpointer b)
{
  const CwOrderedSector *first = a, *second = b;

  if (first->phase != second->phase)
    return first->phase < second->phase ? -1 : 1;
  return first->range.offset > second->range.offset ? -1 : 1;
}

GArray *
cw_write_order_list_sectors (const CwImage *image, const CwSectorMap *map)
{
  g_autoptr (GArray) regions = image != NULL ? cw_image_get_regions (image) : NULL;
  GArray *sectors = g_array_new (FALSE, FALSE, sizeof (CwOrderedSector));

  for (CwRange range = cw_sector_map_find (map, 0); range.size > 0;
       range = cw_sector_map_get_next (map, range))
    g_array_append_vals (sectors, &(CwOrderedSector){ range, find_phase (regions, range) }, 1);
  g_array_sort (sectors, compare_sectors);
  return sectors;
}

/* Commit marks: the model's for entries, and the first byte of each menu and BIOS. */

static const guint8 *
get_flash (const CwContents *contents)
{
  return g_bytes_get_data (contents->flash, NULL);
}

static const CwModel *
get_model (const CwContents *contents)
{
  return contents->image != NULL ? cw_image_get_model (contents->image)
                                 : cw_hardware_get_model (contents->hardware);
}

/* Bytes that are only erased and written back in the header's own sector do not count: the header
 * goes with them. So the part stays in use for as long as it can. */
static gboolean
must_hide_part (const CwPlan *plan, const CwFirmwarePart *part, GArray *changed)
{
  g_autoptr (GArray) ranges = cw_plan_list_part_ranges (plan, part);
  CwRange first = cw_sector_map_find (&plan->chip.sectors, part->range.offset);

  for (guint i = 0; i < ranges->len; i++)
    {
      CwRange range = g_array_index (ranges, CwRange, i);
      gboolean goes_with_header = range.offset + range.size <= first.offset + first.size;

      if (cw_ranges_overlap (changed, range) &&
          (!goes_with_header || cw_plan_changes_range (plan, range)))
        return TRUE;
    }

  return FALSE;
}

static void
hide_header (const CwContents *current, gsize offset, GArray *offsets)
{
  if (get_flash (current)[offset] == HEADER_START)
    cw_offsets_add (offsets, offset);
}

static void
hide_firmware (const CwPlan *plan, GArray *changed, GArray *offsets)
{
  g_autoptr (GPtrArray) parts = cw_image_list_firmware (plan->result->image);

  for (guint i = 0; i < parts->len; i++)
    {
      const CwFirmwarePart *part = parts->pdata[i];

      if (must_hide_part (plan, part, changed))
        hide_header (plan->current, part->range.offset, offsets);
    }
}

/* Contents that have no marks of their own are kept from starting at all while they change. */
static gboolean
has_own_marks (const CwContents *contents)
{
  return contents->image != NULL && cw_model_has_commit_marks (get_model (contents));
}

void
cw_plan_list_hiding_marks (const CwPlan *plan, GArray *changed, GArray *offsets)
{
  if (has_own_marks (plan->result))
    hide_firmware (plan, changed, offsets);
  else if (changed->len > 0)
    hide_header (plan->current, BOOT_HEADER, offsets);

  cw_model_list_hiding_marks (get_model (plan->current), get_flash (plan->current),
                              plan->current->image, changed, offsets);
}

GArray *
cw_write_order_list_showing_marks (CwHardware hardware, const CwImage *image)
{
  g_autoptr (GPtrArray) parts = image != NULL ? cw_image_list_firmware (image) : NULL;
  GArray *offsets = g_array_new (FALSE, FALSE, sizeof (gsize));

  cw_offsets_add (offsets, BOOT_HEADER);
  for (guint i = 0; parts != NULL && i < parts->len; i++)
    cw_offsets_add (offsets, ((const CwFirmwarePart *) parts->pdata[i])->range.offset);

  cw_model_list_showing_marks (
      image != NULL ? cw_image_get_model (image) : cw_hardware_get_model (hardware), offsets);
  return offsets;
}
