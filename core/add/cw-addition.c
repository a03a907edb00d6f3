/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An addition's life, and its first step. */
#include "core/add/cw-addition-private.h"

#include "core/add/cw-disk-kernel-source.h"
#include "core/base/cw-error.h"
#include "core/disk/cw-disk-rom.h"

/* Telling a smaller image from a game is left until it is loaded, since that takes a scan. */
#define SMALLEST_WHOLE_IMAGE CW_KIB (2048)

static void
item_free (gpointer data)
{
  CwAddItem *item = data;

  g_clear_pointer (&item->rom, cw_rom_unref);
  g_clear_error (&item->refusal);
  g_strfreev (item->losses);
  g_free (item->name);
  g_free (item->twin);
  g_free (item);
}

static void
add_item (CwAddition *self, CwAddItem item)
{
  g_ptr_array_add (self->items, g_memdup2 (&item, sizeof item));
}

const char *
cw_add_item_get_name (const CwAddItem *self, const CwAddition *addition)
{
  const CwEntry *entry;

  if (self->found != NULL)
    return self->found->name;

  entry = cw_image_get_entry (addition->source, self->from);
  return entry != NULL ? entry->name : "";
}

/* Of a disk that is not yet packed, the most that it can take. */
gsize
cw_add_item_get_size (const CwAddItem *self)
{
  if (self->rom != NULL)
    return cw_rom_get_size (self->rom);
  if (self->found == NULL)
    return 0;
  return self->found->size + (self->found->kind == CW_FILE_DISK ? CW_DISK_KERNEL_SIZE : 0);
}

gboolean
cw_add_item_had_no_room (const CwAddItem *self)
{
  return self->state == CW_ITEM_WAITING ||
         g_error_matches (self->refusal, CW_ERROR, CW_ERROR_FULL) ||
         g_error_matches (self->refusal, CW_ERROR, CW_ERROR_FRAGMENTED);
}

static CwAddition *
addition_new (void)
{
  CwAddition *self = g_new0 (CwAddition, 1);

  self->items = g_ptr_array_new_with_free_func (item_free);
  return self;
}

CwAddition *
cw_addition_new_for_paths (const char *const *paths)
{
  CwAddition *self = addition_new ();

  self->paths = g_strdupv ((char **) paths);
  return self;
}

CwAddition *
cw_addition_new_for_sources (GPtrArray *sources)
{
  CwAddition *self = addition_new ();

  self->sources = g_ptr_array_ref (sources);
  return self;
}

CwAddition *
cw_addition_new_for_entries (CwImage *source, const guint *positions, guint count)
{
  CwAddition *self = addition_new ();

  self->source = cw_image_ref (source);
  for (guint i = 0; i < count; i++)
    add_item (self, (CwAddItem){ .from = positions[i] });
  return self;
}

void
cw_addition_free (CwAddition *self)
{
  g_strfreev (self->paths);
  g_clear_pointer (&self->sources, g_ptr_array_unref);
  g_clear_pointer (&self->source, cw_image_unref);
  g_ptr_array_unref (self->items);
  g_clear_pointer (&self->inventory, cw_inventory_free);
  g_bytes_unref (self->kernel);
  g_clear_error (&self->missing_kernel);
  g_free (self);
}

CwAddOptions *
cw_addition_get_options (CwAddition *self)
{
  return &self->options;
}

void
cw_addition_set_disk_kernel (CwAddition *self, GBytes *kernel)
{
  g_bytes_unref (self->kernel);
  self->kernel = g_bytes_ref (kernel);
  g_clear_error (&self->missing_kernel);
}

const GError *
cw_addition_get_missing_kernel (const CwAddition *self)
{
  return self->missing_kernel;
}

gboolean
cw_add_is_image (GBytes *file)
{
  const CwModel *model = cw_model_recognise (file);

  return model != NULL && model->max_entries > 1;
}

static GBytes *
get_bare_kernel (GBytes *rom)
{
  return g_bytes_get_size (rom) == CW_DISK_KERNEL_SIZE ? cw_disk_rom_get_kernel (rom, NULL) : NULL;
}

gboolean
cw_add_is_game (GBytes *rom)
{
  g_autoptr (GBytes) kernel = get_bare_kernel (rom);

  return kernel == NULL &&
         (g_bytes_get_size (rom) < SMALLEST_WHOLE_IMAGE || !cw_add_is_image (rom));
}

static gboolean
is_game (GBytes *rom, gpointer data)
{
  CwAddition *self = data;
  g_autoptr (GBytes) kernel = self->kernel == NULL ? get_bare_kernel (rom) : NULL;

  if (kernel != NULL)
    cw_addition_set_disk_kernel (self, kernel);
  return cw_add_is_game (rom);
}

static gboolean
has_disk (GPtrArray *games)
{
  for (guint i = 0; i < games->len; i++)
    if (((CwFound *) games->pdata[i])->kind == CW_FILE_DISK)
      return TRUE;
  return FALSE;
}

gboolean
cw_addition_read (CwAddition *self, const CwImage *image, GCancellable *cancellable, GError **error)
{
  CwInventoryOptions options = { .take_disks = TRUE,
                                 .progress = self->options.identify.progress,
                                 .user_data = self->options.identify.user_data,
                                 .is_game = is_game,
                                 .is_game_data = self };
  gboolean with_disks;

  if (!cw_model_require (cw_image_get_model (image), CW_MODEL_EDITABLE, error))
    return FALSE;
  if (self->source != NULL)
    return TRUE;

  self->inventory =
      self->paths != NULL
          ? cw_inventory_new ((const char *const *) self->paths, &options, cancellable, error)
          : cw_inventory_new_for_sources (self->sources, &options, cancellable, error);
  if (self->inventory == NULL)
    return FALSE;

  with_disks = has_disk (self->inventory->games);
  for (guint i = 0; i < self->inventory->games->len; i++)
    {
      CwFound *found = self->inventory->games->pdata[i];

      /* Dropped together with disks, the kernel is meant for them. */
      if (!with_disks || found->bytes == NULL || found->size != CW_DISK_KERNEL_SIZE ||
          is_game (found->bytes, self))
        add_item (self, (CwAddItem){ .found = found });
    }

  if (with_disks && self->kernel == NULL)
    self->kernel = cw_disk_kernel_find (image, &self->missing_kernel);
  return TRUE;
}

CwAddOutcome
cw_addition_get_outcome (const CwAddition *self)
{
  CwAddOutcome outcome = { .first = self->first };

  if (self->inventory != NULL)
    outcome.n_problems = self->inventory->problems->len;

  for (guint i = 0; i < self->items->len; i++)
    {
      const CwAddItem *item = self->items->pdata[i];

      outcome.n_offered += item->state != CW_ITEM_DROPPED;
      outcome.n_added += item->position != CW_POSITION_NONE;
      outcome.n_disks += (item->state == CW_ITEM_WAITING || item->state == CW_ITEM_READY) &&
                         item->found != NULL && item->found->kind == CW_FILE_DISK;
      outcome.n_refused += item->state == CW_ITEM_WAITING || item->refusal != NULL;
      outcome.n_no_room += cw_add_item_had_no_room (item);
      outcome.n_fragmented += g_error_matches (item->refusal, CW_ERROR, CW_ERROR_FRAGMENTED);
    }

  return outcome;
}

gboolean
cw_addition_overflows (const CwAddition *self)
{
  return self->overflows;
}

void
cw_addition_skip_lossy (CwAddition *self)
{
  for (guint i = self->items->len; i-- > 0;)
    if (((CwAddItem *) self->items->pdata[i])->losses != NULL)
      g_ptr_array_remove_index (self->items, i);
}

void
cw_addition_keep_fragmented (CwAddition *self)
{
  self->options.position = self->first + cw_addition_get_outcome (self).n_added;
  self->options.compact = TRUE;

  for (guint i = self->items->len; i-- > 0;)
    if (!g_error_matches (((CwAddItem *) self->items->pdata[i])->refusal, CW_ERROR,
                          CW_ERROR_FRAGMENTED))
      g_ptr_array_remove_index (self->items, i);

  self->has_disks_left = FALSE;
  if (self->inventory == NULL)
    return;

  g_ptr_array_set_size (self->inventory->problems, 0);
  g_ptr_array_set_size (self->inventory->remarks, 0);
  g_ptr_array_set_size (self->inventory->passed_over, 0);
  g_ptr_array_set_size (self->inventory->strays, 0);
}
