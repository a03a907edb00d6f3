/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The steps of a plan and their order. */
#include "core/link/cw-plan-private.h"

#include "core/base/cw-i18n.h"
#include "core/image/cw-flash-map.h"
#include "core/link/cw-nor-private.h"
#include "core/link/cw-write-order.h"

typedef struct
{
  CwRange range;
  CwPhase phase;
  GBytes *state; /* what it holds after the steps so far */
} Sector;

static const guint8 *
get_data (GBytes *bytes)
{
  return g_bytes_get_data (bytes, NULL);
}

static GBytes *
slice (const CwContents *contents, CwRange range)
{
  return g_bytes_new_from_bytes (contents->flash, range.offset, range.size);
}

static gboolean
contains (CwRange range, gsize offset)
{
  return offset >= range.offset && offset < range.offset + range.size;
}

static void
sector_clear (gpointer data)
{
  g_bytes_unref (((Sector *) data)->state);
}

static GArray *
list_sectors (const CwPlan *self)
{
  g_autoptr (GArray) order = cw_write_order_list_sectors (self->result->image, &self->chip.sectors);
  GArray *sectors = g_array_new (FALSE, FALSE, sizeof (Sector));

  g_array_set_clear_func (sectors, sector_clear);
  for (guint i = 0; i < order->len; i++)
    {
      CwOrderedSector next = g_array_index (order, CwOrderedSector, i);
      Sector sector = { next.range, next.phase, slice (self->current, next.range) };

      g_array_append_val (sectors, sector);
    }

  return sectors;
}

/* Only erased bytes are programmed without erasing, so that no byte passes through a third value.
 */
static gboolean
needs_erase (const guint8 *before, const guint8 *after, gsize size)
{
  for (gsize i = 0; i < size; i++)
    if (before[i] != after[i] && before[i] != CW_ERASED)
      return TRUE;
  return FALSE;
}

/* The part of a sector that does not hold its present bytes all through being rewritten. */
static CwRange
find_affected (const Sector *sector, const guint8 *after)
{
  const guint8 *before = get_data (sector->state);
  gsize first = 0, end = sector->range.size;

  if (memcmp (before, after, end) == 0)
    return (CwRange){ 0 };
  if (needs_erase (before, after, end))
    return sector->range;

  while (before[first] == after[first])
    first++;
  while (before[end - 1] == after[end - 1])
    end--;
  return (CwRange){ sector->range.offset + first, end - first };
}

/* Unused space is cleared last, when no entry points there any more. */
static GArray *
list_affected (const CwPlan *self, GArray *sectors)
{
  GArray *ranges = g_array_new (FALSE, FALSE, sizeof (CwRange));

  for (guint i = 0; i < sectors->len; i++)
    {
      const Sector *sector = &g_array_index (sectors, Sector, i);
      CwRange range = find_affected (sector, get_data (self->result->flash) + sector->range.offset);

      if (range.size > 0 && sector->phase != CW_PHASE_UNUSED)
        g_array_append_val (ranges, range);
    }

  return ranges;
}

static void
add_step (CwPlan *self, Sector *sector, CwPhase phase, gboolean erase, GBytes *after)
{
  gsize size = sector->range.size;
  CwStep step = { phase, sector->range, erase };

  if (!erase && g_bytes_equal (sector->state, after))
    return;

  step.before = erase ? g_bytes_new_take (memset (g_malloc (size), CW_ERASED, size), size)
                      : g_bytes_ref (sector->state);
  step.after = g_bytes_ref (after);
  for (gsize page = 0; page < size; page += CW_NOR_PAGE_SIZE)
    step.n_pages +=
        memcmp (get_data (step.before) + page, get_data (after) + page, CW_NOR_PAGE_SIZE) != 0;
  g_array_append_val (self->steps, step);

  g_bytes_unref (sector->state);
  sector->state = g_bytes_ref (after);
}

/* `bytes` with `value` at each of the `marks` that lies in the sector. */
static GBytes *
set_marks (GBytes *bytes, CwRange sector, GArray *marks, guint8 value, const guint8 *only_where)
{
  guint8 *copy = NULL;

  for (guint i = 0; i < marks->len; i++)
    {
      gsize mark = g_array_index (marks, gsize, i);

      if (!contains (sector, mark) ||
          (only_where != NULL && only_where[mark - sector.offset] != value))
        continue;
      if (copy == NULL)
        copy = g_memdup2 (get_data (bytes), sector.size);
      copy[mark - sector.offset] = value;
    }

  return copy != NULL ? g_bytes_new_take (copy, sector.size) : g_bytes_ref (bytes);
}

static void
add_hiding (CwPlan *self, GArray *sectors)
{
  g_autoptr (GArray) affected = list_affected (self, sectors);
  g_autoptr (GArray) marks = g_array_new (FALSE, FALSE, sizeof (gsize));

  cw_plan_list_hiding_marks (self, affected, marks);
  for (guint i = 0; i < sectors->len && marks->len > 0; i++)
    {
      Sector *sector = &g_array_index (sectors, Sector, i);
      g_autoptr (GBytes) hidden = set_marks (sector->state, sector->range, marks, 0, NULL);

      add_step (self, sector, CW_PHASE_HIDE, FALSE, hidden);
    }
}

static void
add_rewriting (CwPlan *self, Sector *sector, GArray *marks)
{
  g_autoptr (GBytes) finished = slice (self->result, sector->range);
  g_autoptr (GBytes) uncommitted = NULL;
  gboolean erase;

  if (g_bytes_equal (sector->state, finished))
    return;

  erase = needs_erase (get_data (sector->state), get_data (finished), sector->range.size);
  uncommitted = set_marks (finished, sector->range, marks, CW_ERASED,
                           erase ? NULL : get_data (sector->state));
  add_step (self, sector, sector->phase, erase, uncommitted);
  add_step (self, sector, sector->phase, FALSE, finished);
}

static void
add_steps (CwPlan *self)
{
  g_autoptr (GArray) sectors = list_sectors (self);
  g_autoptr (GArray) marks =
      cw_write_order_list_showing_marks (self->result->hardware, self->result->image);

  add_hiding (self, sectors);
  for (guint i = 0; i < sectors->len; i++)
    add_rewriting (self, &g_array_index (sectors, Sector, i), marks);
}

static void
step_clear (gpointer data)
{
  CwStep *step = data;

  g_bytes_unref (step->before);
  g_bytes_unref (step->after);
}

static CwPlan *
plan_alloc (CwContents *current, const CwChipInfo *chip)
{
  CwPlan *self = g_new0 (CwPlan, 1);

  self->current = cw_contents_ref (current);
  self->kept = g_ptr_array_new_with_free_func (g_free);
  self->warnings = g_ptr_array_new_with_free_func (g_free);
  self->steps = g_array_new (FALSE, FALSE, sizeof (CwStep));
  g_array_set_clear_func (self->steps, step_clear);

  if (chip != NULL && chip->writable)
    self->chip = *chip;
  else
    self->chip = (CwChipInfo){
      .has_buffer = TRUE,
      .sectors = cw_sector_map_get_usual (g_bytes_get_size (current->flash)),
    };
  return self;
}

/* Without boot sectors at the bottom, the directory cannot be erased apart from the menu. */
static gboolean
erases_menu_with_directory (const CwPlan *self)
{
  for (guint i = 0; i < self->steps->len; i++)
    {
      const CwStep *step = &g_array_index (self->steps, CwStep, i);

      if (step->erase && step->sector.offset == 0 && step->sector.size == CW_MAX_SECTOR_SIZE)
        return TRUE;
    }

  return FALSE;
}

CwPlan *
cw_plan_new (CwContents *current, CwContents *wanted, CwPlanOptions options, GError **error)
{
  const CwCartridgeInfo *info = current->info;
  g_autoptr (CwPlan) self = plan_alloc (current, info != NULL ? &info->chip : NULL);

  self->result = cw_plan_find_result (self, wanted, options, error);
  if (self->result == NULL)
    return NULL;

  add_steps (self);
  if (erases_menu_with_directory (self))
    g_ptr_array_add (self->warnings,
                     g_strdup (_ ("This flash chip holds the menu and the directory in one sector, "
                                  "so the menu is erased and written back. If writing is cut off, "
                                  "restore the backup before you write again.")));
  if (info != NULL)
    cw_cartridge_info_list_warnings (info, self->result->image, self->warnings);
  return g_steal_pointer (&self);
}

CwPlan *
cw_plan_new_for_chip (CwContents *current, CwContents *result, const CwChipInfo *chip)
{
  CwPlan *self = plan_alloc (current, chip);

  self->result = cw_contents_ref (result);
  add_steps (self);
  return self;
}

void
cw_plan_free (CwPlan *self)
{
  cw_contents_unref (self->current);
  g_clear_pointer (&self->result, cw_contents_unref);
  g_array_unref (self->steps);
  g_ptr_array_unref (self->kept);
  g_ptr_array_unref (self->warnings);
  g_free (self);
}

gboolean
cw_plan_changes_settings (const CwPlan *self)
{
  return memcmp (self->current->eeprom, self->result->eeprom, CW_EEPROM_SIZE) != 0;
}

gboolean
cw_plan_is_empty (const CwPlan *self)
{
  return self->steps->len == 0 && !cw_plan_changes_settings (self);
}

GArray *
cw_plan_list_part_ranges (const CwPlan *self, const CwFirmwarePart *part)
{
  g_autoptr (GArray) regions = cw_image_get_regions (self->result->image);
  GArray *ranges = g_array_new (FALSE, FALSE, sizeof (CwRange));

  for (guint i = 0; i < regions->len; i++)
    {
      const CwRegion *region = &g_array_index (regions, CwRegion, i);

      if (region->kind == CW_REGION_FIRMWARE && contains (part->range, region->range.offset))
        g_array_append_val (ranges, region->range);
    }

  return ranges;
}

gboolean
cw_plan_changes_range (const CwPlan *self, CwRange range)
{
  return memcmp (get_data (self->current->flash) + range.offset,
                 get_data (self->result->flash) + range.offset, range.size) != 0;
}

gboolean
cw_plan_depends_on_sector (const CwPlan *self, gsize sector_offset)
{
  for (guint i = 0; i < self->steps->len; i++)
    if (g_array_index (self->steps, CwStep, i).sector.offset == sector_offset)
      return TRUE;
  return sector_offset < CW_MAX_SECTOR_SIZE;
}

double
cw_plan_get_step_seconds (const CwPlan *self, const CwStep *step)
{
  double page_time = self->chip.has_buffer ? CW_NOR_PAGE_TIME : CW_NOR_UNBUFFERED_PAGE_TIME;

  return step->erase * CW_NOR_ERASE_TIME + step->n_pages * page_time +
         step->sector.size * CW_NOR_READ_BYTE_TIME;
}

double
cw_plan_get_seconds (const CwPlan *self)
{
  double seconds = CW_SESSION_TIME + cw_plan_changes_settings (self) * CW_EEPROM_TIME;

  for (CwRange sector = cw_sector_map_find (&self->chip.sectors, 0); sector.size > 0;
       sector = cw_sector_map_get_next (&self->chip.sectors, sector))
    if (cw_plan_depends_on_sector (self, sector.offset))
      seconds += sector.size * CW_NOR_HASH_BYTE_TIME;
  for (guint i = 0; i < self->steps->len; i++)
    seconds += cw_plan_get_step_seconds (self, &g_array_index (self->steps, CwStep, i));
  return seconds;
}
