/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Packs games into 8 KB segments. A game is one run of them, and perhaps single mirrors further
 * on, between which other games fit. */
#include "core/image/yamanooto/cw-yama-private.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"

#define NO_ROOM 0
#define SEGMENT_KILOBYTES ((guint) (CW_YAMA_SEGMENT_SIZE / CW_KIB (1)))

typedef enum
{
  USE_FREE,
  USE_DATA,
  USE_MIRROR,
} Use;

typedef struct
{
  guint n_segments;
  guint8 uses[CW_YAMA_MAX_SEGMENTS];
} Space;

typedef struct
{
  guint position;
  CwYamaRecord record;
  guint weight; /* the heavier is placed first */
} Item;

static void
space_init (Space *self, const CwImage *image)
{
  *self = (Space){ .n_segments = cw_image_get_flash_size (image) / CW_YAMA_SEGMENT_SIZE };
}

static guint
count_run (const CwYamaRecord *record)
{
  return cw_yama_record_get_range (record).size / CW_YAMA_SEGMENT_SIZE;
}

void
cw_yama_record_list_segments (const CwYamaRecord *record, GArray *segments)
{
  for (guint i = 0; i < count_run (record); i++)
    g_array_append_vals (segments, &(guint){ record->segment - record->appendix + i }, 1);
  for (guint bank = 0; bank < CW_YAMA_N_BANKS; bank++)
    if (cw_bank_set_has (record->mirrors, bank))
      g_array_append_vals (segments, &(guint){ record->segment + bank }, 1);
}

/* In ascending order, counted from the first. */
static GArray *
list_shape (CwYamaRecord record)
{
  GArray *shape = g_array_new (FALSE, FALSE, sizeof (guint));

  record.segment = record.appendix;
  cw_yama_record_list_segments (&record, shape);
  return shape;
}

static void
space_claim (Space *self, const CwYamaRecord *record)
{
  g_autoptr (GArray) shape = list_shape (*record);
  guint first = record->segment - record->appendix;

  for (guint i = 0; i < shape->len; i++)
    self->uses[first + g_array_index (shape, guint, i)] =
        i < count_run (record) ? USE_DATA : USE_MIRROR;
}

static gboolean
space_takes (const Space *self, const GArray *shape, guint first)
{
  for (guint i = 0; i < shape->len; i++)
    {
      guint segment = first + g_array_index (shape, guint, i);

      if (segment >= self->n_segments || self->uses[segment] != USE_FREE)
        return FALSE;
    }

  return TRUE;
}

/* Version 1 put K4 games anywhere. */
static gboolean
is_placed_well (const CwYamaRecord *record, guint segment)
{
  gboolean old_k4 = record->version == 0 && record->config == CW_YAMA_CONFIG_K4;

  return !(record->aligned || old_k4) || segment % CW_YAMA_OFFSET_STEP == 0;
}

/* The lowest value for the record's segment, or NO_ROOM. */
static guint
space_find (const Space *self, const CwYamaRecord *record)
{
  g_autoptr (GArray) shape = list_shape (*record);
  gboolean has_mirrors = shape->len > count_run (record);
  guint fallback = NO_ROOM;

  for (guint first = CW_YAMA_FIRST_SEGMENT; first < self->n_segments; first++)
    {
      if (!is_placed_well (record, first + record->appendix) || !space_takes (self, shape, first))
        continue;

      /* The mirrors of games that touch leave gaps one segment too short for more such games. */
      if (!has_mirrors || self->uses[first - 1] != USE_DATA)
        return first + record->appendix;
      if (fallback == NO_ROOM)
        fallback = first + record->appendix;
    }

  return fallback;
}

static GArray *
list_items (const CwImage *image, guint except)
{
  GArray *items = g_array_new (FALSE, FALSE, sizeof (Item));

  for (guint position = 1; position <= cw_yama_get_header (image)->count; position++)
    {
      Item item = { position, cw_yama_get_record (image, position) };

      if (position != except && cw_yama_record_is_sound (&item.record, image))
        g_array_append_val (items, item);
    }

  return items;
}

static guint
count_span (const CwYamaRecord *record)
{
  g_autoptr (GArray) shape = list_shape (*record);

  return g_array_index (shape, guint, shape->len - 1) + 1;
}

static int
compare_items (gconstpointer a, gconstpointer b)
{
  const Item *first = a, *second = b;

  if (first->weight != second->weight)
    return (int) second->weight - (int) first->weight;
  return first->record.segment - second->record.segment;
}

static gboolean
pack_by (Space *space, const CwImage *image, GArray *items, guint (*weigh) (const CwYamaRecord *))
{
  for (guint i = 0; i < items->len; i++)
    g_array_index (items, Item, i).weight = weigh (&g_array_index (items, Item, i).record);
  g_array_sort (items, compare_items);

  space_init (space, image);
  for (guint i = 0; i < items->len; i++)
    {
      CwYamaRecord *record = &g_array_index (items, Item, i).record;

      record->segment = space_find (space, record);
      if (record->segment == NO_ROOM)
        return FALSE;
      space_claim (space, record);
    }

  return TRUE;
}

/* Gives the items new segments. Largest first wastes least, but can leave a small game's mirror
 * past the end of the flash. */
static gboolean
pack (Space *space, const CwImage *image, GArray *items)
{
  return pack_by (space, image, items, count_run) || pack_by (space, image, items, count_span);
}

void
cw_yama_write_mirrors (CwImage *image, const CwYamaRecord *record)
{
  guint8 *flash = cw_image_edit_flash (image);

  for (guint bank = 0; bank < CW_YAMA_N_BANKS; bank++)
    if (cw_bank_set_has (record->mirrors, bank))
      memcpy (flash + cw_yama_record_locate (record, bank),
              flash + cw_yama_record_locate (record, cw_yama_record_wrap (record, bank)),
              CW_YAMA_SEGMENT_SIZE);
}

static void
write_entry (CwImage *image, guint position, const CwYamaRecord *record, const guint8 *data)
{
  CwRange range = cw_yama_record_get_range (record);

  memcpy (cw_image_edit_flash (image) + range.offset, data, range.size);
  cw_yama_write_mirrors (image, record);
  cw_yama_set_record (image, position, record);
}

static gboolean
fail_no_room (const CwImage *image, const CwYamaRecord *record, GError **error)
{
  g_autoptr (GArray) items = list_items (image, CW_POSITION_NONE);
  Space space;
  gboolean would_fit = pack (&space, image, items) && space_find (&space, record) != NO_ROOM;

  if (would_fit || count_span (record) == count_run (record))
    return cw_image_fail_no_room (image, count_run (record) * CW_YAMA_SEGMENT_SIZE, would_fit,
                                  error);

  g_set_error (error, CW_ERROR, CW_ERROR_FULL,
               _ ("The image has no room for its %u KB and for copies of its banks, which must lie "
                  "up to %u KB further on"),
               count_run (record) * SEGMENT_KILOBYTES,
               (count_span (record) - count_run (record)) * SEGMENT_KILOBYTES);
  return FALSE;
}

/* An entry that is stored again stays where it is if it can, so that little flash changes. */
static guint
find_old_place (const Space *space,
                const CwImage *image,
                guint position,
                const CwYamaRecord *record)
{
  g_autoptr (GArray) shape = list_shape (*record);
  guint segment = cw_yama_get_record (image, position).segment;

  if (position > cw_yama_get_header (image)->count || !is_placed_well (record, segment) ||
      segment < CW_YAMA_FIRST_SEGMENT + (guint) record->appendix ||
      !space_takes (space, shape, segment - record->appendix))
    return NO_ROOM;
  return segment;
}

gboolean
cw_yama_store (
    CwImage *image, guint position, const CwYamaGame *game, const char *name, GError **error)
{
  g_autoptr (GArray) others = list_items (image, position);
  CwYamaRecord record = game->record;
  CwYamaHeader *header;
  Space space;

  space_init (&space, image);
  for (guint i = 0; i < others->len; i++)
    space_claim (&space, &g_array_index (others, Item, i).record);

  record.segment = find_old_place (&space, image, position, &record);
  if (record.segment == NO_ROOM)
    record.segment = space_find (&space, &record);
  if (record.segment == NO_ROOM)
    return fail_no_room (image, &record, error);

  memcpy (record.title, name, strnlen (name, sizeof record.title));
  write_entry (image, position, &record, game->data->data);
  header = cw_yama_edit_header (image);
  header->count = MAX (header->count, position);
  return TRUE;
}

gboolean
cw_yama_compact (CwImage *image, GError **error)
{
  g_autoptr (CwImage) before = cw_image_copy (image);
  g_autoptr (GArray) items = list_items (image, CW_POSITION_NONE);
  Space space;

  /* If packing fails, the games already lie closer than it can put them. */
  if (!pack (&space, image, items))
    return TRUE;

  for (guint i = 0; i < items->len; i++)
    {
      const Item *item = &g_array_index (items, Item, i);
      CwYamaRecord old = cw_yama_get_record (before, item->position);

      write_entry (image, item->position, &item->record,
                   cw_image_peek (before) + cw_yama_record_get_range (&old).offset);
    }

  return TRUE;
}
