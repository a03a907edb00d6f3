/* Where each kind of image has the bytes that switch its entries, menu and BIOSes on and off. */
#include "core/link/cw-plan-private.h"

#include "core/image/cw-firmware.h"
#include "core/image/cw-flash-map.h"

/* The MSX starts a menu, BIOS or game only if it begins with "AB". */
#define BOOT_GATE 0
#define HEADER_START 'A'

#define DIRECTORY 0x4000

/* A Carnivore2's record counts once its number is programmed, and until it is marked deleted. */
#define N_RECORDS 256
#define RECORD_SIZE 64
#define RECORD_NUMBER 0
#define RECORD_ACTIVE 1

/* Our Yamanooto menu lists nothing until the directory's magic is there. */
#define HEADER_MAGIC DIRECTORY
#define HEADER_COUNT (DIRECTORY + 5)
#define RECORDS_BEYOND_HEADER_SECTOR ((CwRange){ CW_KIB (24), CW_KIB (40) })

static void
add (GArray *offsets, gsize offset)
{
  g_array_append_val (offsets, offset);
}

static gboolean
overlaps (GArray *changed, CwRange range)
{
  for (guint i = 0; i < changed->len && range.size > 0; i++)
    {
      CwRange other = g_array_index (changed, CwRange, i);

      if (other.offset < range.offset + range.size && range.offset < other.offset + other.size)
        return TRUE;
    }

  return FALSE;
}

static const guint8 *
peek (const CwContents *contents)
{
  return g_bytes_get_data (contents->flash, NULL);
}

static gboolean
has_records (const CwContents *contents)
{
  return contents->hardware != CW_HARDWARE_YAMANOOTO;
}

static gboolean
has_counted_directory (const CwContents *contents)
{
  return !has_records (contents) && contents->image != NULL &&
         cw_model_has (cw_image_get_model (contents->image), CW_MODEL_EDITABLE);
}

static void
close_records (const CwContents *current, GArray *changed, GArray *offsets)
{
  guint position = 0;

  for (guint slot = 1; slot < N_RECORDS; slot++)
    {
      gsize record = DIRECTORY + slot * RECORD_SIZE;
      const CwEntry *entry = NULL;

      if (peek (current)[record + RECORD_NUMBER] == CW_ERASED ||
          peek (current)[record + RECORD_ACTIVE] == 0)
        continue;

      if (current->image != NULL)
        entry = cw_image_get_entry (current->image, ++position);
      if (entry != NULL ? overlaps (changed, entry->data) : changed->len > 0)
        add (offsets, record + RECORD_ACTIVE);
    }
}

/* One byte counts all the entries, so they can only be hidden together. */
static void
close_counted_directory (const CwContents *current, GArray *changed, GArray *offsets)
{
  g_autoptr (GArray) regions = cw_image_get_regions (current->image);
  gboolean affected = overlaps (changed, RECORDS_BEYOND_HEADER_SECTOR);

  for (guint i = 0; i < regions->len; i++)
    if (g_array_index (regions, CwRegion, i).kind == CW_REGION_ENTRY)
      affected |= overlaps (changed, g_array_index (regions, CwRegion, i).range);
  if (affected)
    add (offsets, HEADER_COUNT);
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
          overlaps (changed, region->range))
        return TRUE;
    }

  return FALSE;
}

static void
close_header (const CwContents *current, gsize offset, GArray *offsets)
{
  if (peek (current)[offset] == HEADER_START)
    add (offsets, offset);
}

static void
close_firmware (const CwPlan *plan, GArray *changed, GArray *offsets)
{
  g_autoptr (GPtrArray) parts = cw_image_list_firmware (plan->result->image);
  g_autoptr (GArray) regions = cw_image_get_regions (plan->result->image);

  for (guint i = 0; i < parts->len; i++)
    {
      const CwFirmwarePart *part = parts->pdata[i];

      if (part_changes (part, regions, changed))
        close_header (plan->current, part->range.offset, offsets);
    }
}

/* Contents that have no gates of their own are kept from starting at all while they change. */
static gboolean
has_own_gates (const CwContents *contents)
{
  return contents->image != NULL && (has_records (contents) || has_counted_directory (contents));
}

void
cw_gates_list_closing (const CwPlan *plan, GArray *changed, GArray *offsets)
{
  if (has_own_gates (plan->result))
    close_firmware (plan, changed, offsets);
  else if (changed->len > 0)
    close_header (plan->current, BOOT_GATE, offsets);

  if (has_records (plan->current))
    close_records (plan->current, changed, offsets);
  else if (has_counted_directory (plan->current))
    close_counted_directory (plan->current, changed, offsets);
}

void
cw_gates_list_opening (const CwPlan *plan, GArray *offsets)
{
  const CwContents *result = plan->result;
  g_autoptr (GPtrArray) parts =
      result->image != NULL ? cw_image_list_firmware (result->image) : NULL;

  add (offsets, BOOT_GATE);
  for (guint i = 0; parts != NULL && i < parts->len; i++)
    add (offsets, ((const CwFirmwarePart *) parts->pdata[i])->range.offset);

  if (has_counted_directory (result))
    add (offsets, HEADER_MAGIC);
  for (guint slot = 0; has_records (result) && slot < N_RECORDS; slot++)
    add (offsets, DIRECTORY + slot * RECORD_SIZE + RECORD_NUMBER);
}
