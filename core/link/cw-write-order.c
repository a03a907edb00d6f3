/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which commit marks to clear before a write, and which to set last: the model's for entries, and
 * the first byte of each menu and BIOS. */
#include "core/link/cw-plan-private.h"

#include "core/image/cw-commit-marks.h"
#include "core/image/cw-firmware.h"
#include "core/image/cw-flash-map.h"

/* The MSX starts a menu, BIOS or game only if it begins with "AB". */
#define BOOT_HEADER 0
#define HEADER_START 'A'

static const guint8 *
peek (const CwContents *contents)
{
  return g_bytes_get_data (contents->flash, NULL);
}

static const CwModel *
get_model (const CwContents *contents)
{
  return contents->image != NULL ? cw_image_get_model (contents->image)
                                 : cw_hardware_get_model (contents->hardware);
}

/* A part's range can take in the directory, whose changes do not concern it. */
static gboolean
part_changes (const CwFirmwarePart *part, GArray *regions, GArray *changed)
{
  for (guint i = 0; i < regions->len; i++)
    {
      const CwRegion *region = &g_array_index (regions, CwRegion, i);

      if (region->kind == CW_REGION_FIRMWARE && region->range.offset >= part->range.offset &&
          region->range.offset < part->range.offset + part->range.size &&
          cw_ranges_overlap (changed, region->range))
        return TRUE;
    }

  return FALSE;
}

static void
hide_header (const CwContents *current, gsize offset, GArray *offsets)
{
  if (peek (current)[offset] == HEADER_START)
    cw_offsets_add (offsets, offset);
}

static void
hide_firmware (const CwPlan *plan, GArray *changed, GArray *offsets)
{
  g_autoptr (GPtrArray) parts = cw_image_list_firmware (plan->result->image);
  g_autoptr (GArray) regions = cw_image_get_regions (plan->result->image);

  for (guint i = 0; i < parts->len; i++)
    {
      const CwFirmwarePart *part = parts->pdata[i];

      if (part_changes (part, regions, changed))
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

  cw_model_list_hiding_marks (get_model (plan->current), peek (plan->current), plan->current->image,
                              changed, offsets);
}

void
cw_plan_list_showing_marks (const CwPlan *plan, GArray *offsets)
{
  const CwContents *result = plan->result;
  g_autoptr (GPtrArray) parts =
      result->image != NULL ? cw_image_list_firmware (result->image) : NULL;

  cw_offsets_add (offsets, BOOT_HEADER);
  for (guint i = 0; parts != NULL && i < parts->len; i++)
    cw_offsets_add (offsets, ((const CwFirmwarePart *) parts->pdata[i])->range.offset);

  cw_model_list_showing_marks (get_model (result), offsets);
}
