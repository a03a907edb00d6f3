/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Puts an addition's games in an image, and names them. */
#include "core/add/cw-addition-private.h"

#include "core/base/cw-error.h"
#include "core/image/cw-flash-map.h"
#include "core/image/entries/cw-naming.h"

static gboolean
add (CwAddItem *item, const CwAddition *addition, CwImage *image, guint position)
{
  g_clear_error (&item->refusal);
  if (item->rom == NULL)
    return cw_image_copy_entry (image, addition->source, item->from, position, &item->refusal);

  return cw_image_add_full (image, item->rom, addition->options.name, NULL, position,
                            &item->refusal);
}

gboolean
cw_add_item_insert (CwAddItem *self, const CwAddition *addition, CwImage *image, guint position)
{
  if (add (self, addition, image, position))
    return TRUE;

  return addition->options.compact &&
         g_error_matches (self->refusal, CW_ERROR, CW_ERROR_FRAGMENTED) &&
         cw_image_compact (image, NULL) && add (self, addition, image, position);
}

static void
name_entries (CwAddition *self, CwImage *image)
{
  g_autoptr (GArray) namings = g_array_new (FALSE, FALSE, sizeof (CwNaming));
  g_autoptr (GPtrArray) named = g_ptr_array_new ();

  for (guint i = 0; i < self->items->len && self->options.name == NULL; i++)
    {
      CwAddItem *item = self->items->pdata[i];
      CwNaming naming = { item->position, item->rom,
                          item->found != NULL ? item->found->edition : NULL };

      if (item->position != CW_POSITION_NONE && item->rom != NULL)
        {
          g_array_append_val (namings, naming);
          g_ptr_array_add (named, item);
        }
    }

  cw_image_name_entries (image, (CwNaming *) namings->data, namings->len);
  for (guint i = 0; i < named->len; i++)
    ((CwAddItem *) named->pdata[i])->title_lost = g_array_index (namings, CwNaming, i).title_lost;
}

static void
record_names (CwAddition *self, const CwImage *image, const gboolean *has_twin)
{
  for (guint i = 0; i < self->items->len; i++)
    {
      CwAddItem *item = self->items->pdata[i];

      if (item->position == CW_POSITION_NONE)
        continue;

      item->name = g_strdup (cw_image_get_entry (image, item->position)->name);
      for (guint other = 1;
           has_twin[i] && item->twin == NULL && other <= cw_image_get_n_entries (image); other++)
        {
          const CwEntry *entry = cw_image_get_entry (image, other);
          g_autoptr (GBytes) rom =
              other != item->position && entry->size == cw_rom_get_size (item->rom)
                  ? cw_image_extract (image, other, NULL)
                  : NULL;

          if (rom != NULL && g_bytes_equal (rom, item->rom->bytes))
            item->twin = g_strdup (entry->name);
        }
    }
}

static void
measure_outcome (CwAddition *self, const CwImage *image, gsize free_before)
{
  CwAddOutcome outcome = cw_addition_get_outcome (self);
  guint max_entries = cw_image_get_model (image)->max_entries;
  gsize used = free_before - MIN (cw_image_get_free_bytes (image), free_before);

  self->overflows = outcome.n_offered > CW_ADD_FEW && outcome.n_no_room > outcome.n_fragmented;
  self->space = (CwSpace){
    .n_offered = outcome.n_added + outcome.n_refused,
    .n_fitting = outcome.n_added,
    .needed = used,
    .fitting = used,
    .free_bytes = free_before,
    .free_entries =
        max_entries - MIN (cw_image_get_n_entries (image) - outcome.n_added, max_entries),
  };

  for (guint i = 0; i < self->items->len; i++)
    if (cw_add_item_had_no_room (self->items->pdata[i]))
      self->space.needed += cw_add_item_get_size (self->items->pdata[i]);
}

/* The games after it may have taken the gaps that compacting would have joined for one. */
static void
review_fragmented (CwAddition *self, const CwImage *image)
{
  for (guint i = 0; i < self->items->len; i++)
    {
      CwAddItem *item = self->items->pdata[i];

      if (g_error_matches (item->refusal, CW_ERROR, CW_ERROR_FRAGMENTED) &&
          cw_add_item_get_size (item) > cw_image_get_free_bytes (image))
        item->refusal->code = CW_ERROR_FULL;
    }
}

gboolean
cw_addition_place (CwAddition *self, CwImage *image, GCancellable *cancellable, GError **error)
{
  guint end = cw_image_get_n_entries (image) + 1;
  gsize free_before = cw_image_get_free_bytes (image);
  g_autofree gboolean *has_twin = g_new0 (gboolean, self->items->len);
  guint next;

  next = self->first =
      self->options.position == CW_POSITION_END ? end : MIN (self->options.position, end);

  for (guint i = 0; i < self->items->len; i++)
    {
      CwAddItem *item = self->items->pdata[i];

      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return FALSE;
      if (item->state != CW_ITEM_READY)
        continue;

      item->position = CW_POSITION_NONE;
      g_clear_error (&item->refusal);
      g_clear_pointer (&item->name, g_free);
      g_clear_pointer (&item->twin, g_free);
      has_twin[i] =
          item->rom != NULL && cw_image_find_rom (image, item->rom->bytes) != CW_POSITION_NONE;
      if (!(has_twin[i] && self->options.skip_duplicates) &&
          cw_add_item_insert (item, self, image, next))
        item->position = next++;
    }

  review_fragmented (self, image);
  name_entries (self, image);
  record_names (self, image, has_twin);
  measure_outcome (self, image, free_before);
  return TRUE;
}

CwCorrections *
cw_addition_new_corrections (const CwAddition *self, const CwImage *image)
{
  CwCorrections *corrections = cw_corrections_new (image);

  for (guint i = 0; i < self->items->len; i++)
    {
      const CwAddItem *item = self->items->pdata[i];

      if (item->position != CW_POSITION_NONE && item->found != NULL)
        cw_corrections_add_entry (corrections, item->position, item->rom);
    }
  return corrections;
}
