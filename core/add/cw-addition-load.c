/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Loads and identifies an addition's games. Of more than can fit, it loads only those that will. */
#include "core/add/cw-addition-private.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/check/cw-convert.h"
#include "core/check/cw-parallel-private.h"
#include "core/disk/cw-disk-rom.h"
#include "core/image/cw-flash-map.h"
#include "core/rom/intake/cw-file-title.h"

/* What is held at once while looking for duplicates among games that will not all be loaded. */
#define SIFTED_AT_ONCE CW_KIB (32 * 1024)

typedef struct
{
  CwAddition *addition;
  const CwModel *model;
  CwIdentifier *identifier;
  GCancellable *cancellable;

  GPtrArray *batch; /* CwAddItem */
  GMutex lock;
  guint done;
} Loader;

static GPtrArray *
list_waiting (const CwAddition *self)
{
  GPtrArray *waiting = g_ptr_array_new ();

  for (guint i = 0; i < self->items->len; i++)
    if (((CwAddItem *) self->items->pdata[i])->state == CW_ITEM_WAITING)
      g_ptr_array_add (waiting, self->items->pdata[i]);
  return waiting;
}

static gboolean
fetch (GPtrArray *items, GCancellable *cancellable, GError **error)
{
  g_autoptr (GPtrArray) games = g_ptr_array_new ();

  for (guint i = 0; i < items->len; i++)
    if (((CwAddItem *) items->pdata[i])->found != NULL)
      g_ptr_array_add (games, ((CwAddItem *) items->pdata[i])->found);
  return cw_inventory_fetch (games, cancellable, error);
}

static CwRom *
load_disk (const Loader *self, CwAddItem *item, GStrvBuilder *losses)
{
  const CwFound *found = item->found;
  g_autoptr (CwFloppy) floppy = cw_floppy_new (found->bytes, found->name, &item->refusal);
  g_autofree const char **warnings = NULL;
  g_autoptr (GBytes) packed = NULL;
  CwRom *rom;

  if (floppy == NULL)
    {
      g_prefix_error (&item->refusal, _ ("Cannot add “%s”: "), found->name);
      return NULL;
    }

  warnings = cw_floppy_list_warnings (floppy);
  g_strv_builder_addv (losses, warnings);
  packed = cw_disk_rom_pack (self->addition->kernel, floppy);
  rom = cw_rom_new (packed, found->name, &item->refusal);
  if (rom != NULL)
    rom->patch_name = g_strdup (found->patch_name);
  return rom;
}

static void
load_game (const Loader *self, CwAddItem *item, GStrvBuilder *losses)
{
  const CwAddOptions *options = &self->addition->options;
  CwFound *found = item->found;

  if (found->kind == CW_FILE_DISK && found->bytes != NULL)
    item->rom = load_disk (self, item, losses);
  else if (found->named || found->bytes == NULL || !cw_add_is_image (found->bytes))
    item->rom = cw_found_to_rom (found, &item->refusal);
  cw_found_release (found);

  if (item->rom == NULL)
    {
      item->state = found->named || g_error_matches (item->refusal, CW_ERROR, CW_ERROR_CHANGED)
                        ? CW_ITEM_UNUSABLE
                        : CW_ITEM_DROPPED;
      return;
    }

  /* A game from the Collection keeps the title that it has there. */
  if (self->addition->sources != NULL)
    {
      g_free (item->rom->title);
      item->rom->title = cw_file_title_find (found->name);
    }

  if (options->has_preset)
    cw_rom_set_preset (item->rom, NULL, NULL);
  cw_identifier_run (self->identifier, item->rom);
  if (options->has_preset)
    cw_rom_set_preset (item->rom, options->preset, options->preset_name);
}

static void
load_item (guint index, gpointer user_data)
{
  Loader *self = user_data;
  const CwIdentifyOptions *options = &self->addition->options.identify;
  CwAddItem *item = self->batch->pdata[index];
  g_autoptr (GStrvBuilder) losses = g_strv_builder_new ();
  g_autofree char *loss = NULL;

  item->state = CW_ITEM_READY;
  if (item->found != NULL)
    load_game (self, item, losses);

  /* A ROM that cannot run at all is refused, with the reason, when it is placed. */
  if (item->rom != NULL && cw_model_assess_rom (self->model, item->rom, &loss, NULL) &&
      loss != NULL)
    g_strv_builder_add (losses, loss);
  item->losses = g_strv_builder_end (losses);
  if (item->losses[0] == NULL)
    g_clear_pointer (&item->losses, g_strfreev);

  g_mutex_lock (&self->lock);
  self->done++;
  if (options->progress != NULL)
    options->progress (CW_INTAKE_IDENTIFYING, self->done, self->batch->len,
                       cw_add_item_get_name (item, self->addition), options->user_data);
  g_mutex_unlock (&self->lock);
}

/* Accounts for a file from a folder that turned out to be no game. */
static void
pass_over (CwAddition *self, CwAddItem *item)
{
  item->state = CW_ITEM_DROPPED;
  g_ptr_array_add (self->inventory->passed_over, g_strdup (item->found->name));
  if (item->refusal != NULL && item->found->kind == CW_FILE_DISK)
    g_ptr_array_add (self->inventory->remarks, g_steal_pointer (&item->refusal));
  g_clear_error (&item->refusal);
}

static gboolean
load (Loader *self, GPtrArray *batch, GError **error)
{
  self->batch = batch;
  self->done = 0;
  if (!fetch (batch, self->cancellable, error) ||
      !cw_parallel_for (batch->len, load_item, self, self->cancellable, error))
    return FALSE;

  for (guint i = 0; i < batch->len; i++)
    if (((CwAddItem *) batch->pdata[i])->state == CW_ITEM_DROPPED)
      pass_over (self->addition, batch->pdata[i]);
  return TRUE;
}

/* An entry for another cartridge may need trial runs before it can be adapted to this one. */
static gboolean
take_out_entries (Loader *self, const CwIdentifyOptions *options, GError **error)
{
  const CwAddition *addition = self->addition;
  g_autoptr (GPtrArray) roms = g_ptr_array_new ();

  for (guint i = 0; i < addition->items->len; i++)
    {
      CwAddItem *item = addition->items->pdata[i];

      if (item->rom == NULL &&
          (item->rom = cw_image_get_rom (addition->source, item->from, NULL)) != NULL)
        g_ptr_array_add (roms, item->rom);
    }

  return !options->find_bank_writes || cw_image_get_model (addition->source) == self->model ||
         cw_identify_roms (roms, options, self->cancellable, error);
}

static void
leave_out_disks (CwAddition *self)
{
  g_autoptr (GPtrArray) waiting = list_waiting (self);

  for (guint i = 0; i < waiting->len; i++)
    {
      CwAddItem *item = waiting->pdata[i];
      g_autoptr (CwFloppy) floppy = NULL;

      if (item->found->kind != CW_FILE_DISK)
        continue;

      /* Nobody should go and fetch the kernel for a disk that is refused anyway. */
      if (item->found->bytes != NULL)
        floppy = cw_floppy_new (item->found->bytes, item->found->name, &item->refusal);
      if (item->refusal == NULL && item->found->named)
        item->refusal = g_error_copy (self->missing_kernel);
      self->has_disks_left |= item->refusal == NULL;
      g_prefix_error (&item->refusal, _ ("Cannot add “%s”: "), item->found->name);

      if (item->found->named)
        item->state = CW_ITEM_UNUSABLE;
      else
        pass_over (self, item);
    }
}

/* By the least that the games can take. A disk may be nearly empty. */
gboolean
cw_addition_surely_overflows (const CwAddition *self, const CwImage *image)
{
  g_autoptr (GPtrArray) waiting = list_waiting (self);
  guint64 size = 0;

  if (self->inventory == NULL || waiting->len <= CW_ADD_FEW)
    return FALSE;

  for (guint i = 0; i < waiting->len; i++)
    {
      const CwFound *found = ((CwAddItem *) waiting->pdata[i])->found;

      size += found->kind == CW_FILE_DISK ? CW_DISK_KERNEL_SIZE : found->size;
    }

  return size > cw_image_get_free_bytes (image) ||
         cw_image_get_n_entries (image) + waiting->len > cw_image_get_model (image)->max_entries;
}

static void
sift_batch (GPtrArray *batch, GHashTable *stored, GHashTable *seen)
{
  for (guint i = 0; i < batch->len; i++)
    {
      CwAddItem *item = batch->pdata[i];
      g_autoptr (CwRom) rom = cw_found_to_rom (item->found, NULL);

      if (rom != NULL &&
          (g_hash_table_contains (stored, rom->bytes) ||
           !g_hash_table_add (seen, g_compute_checksum_for_bytes (G_CHECKSUM_MD5, rom->bytes))))
        item->state = CW_ITEM_DUPLICATE;
      cw_found_release (item->found);
    }
}

/* Duplicates that will be skipped need no room. */
static gboolean
sift_duplicates (CwAddition *self, const CwImage *image, GCancellable *cancellable, GError **error)
{
  g_autoptr (GPtrArray) waiting = list_waiting (self);
  g_autoptr (GHashTable) seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) stored =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);

  for (guint position = 1; position <= cw_image_get_n_entries (image); position++)
    {
      GBytes *rom = cw_image_extract (image, position, NULL);

      if (rom != NULL)
        g_hash_table_add (stored, rom);
    }

  for (guint next = 0; next < waiting->len;)
    {
      g_autoptr (GPtrArray) batch = g_ptr_array_new ();

      for (gsize size = 0; next < waiting->len && size < SIFTED_AT_ONCE; next++)
        {
          g_ptr_array_add (batch, waiting->pdata[next]);
          size += cw_add_item_get_size (waiting->pdata[next]);
        }
      if (!fetch (batch, cancellable, error))
        return FALSE;
      sift_batch (batch, stored, seen);
    }
  return TRUE;
}

/* Those of the waiting games, smaller than `limit`, that seem to fit. */
static GPtrArray *
choose_batch (const CwAddition *self, const CwImage *image, gsize limit, CwSpace *space)
{
  g_autoptr (GPtrArray) waiting = list_waiting (self);
  g_autofree CwRomShape *shapes = g_new0 (CwRomShape, waiting->len);
  GPtrArray *batch = g_ptr_array_new ();

  for (guint i = waiting->len; i-- > 0;)
    if (cw_add_item_get_size (waiting->pdata[i]) >= limit)
      g_ptr_array_remove_index (waiting, i);
  for (guint i = 0; i < waiting->len; i++)
    shapes[i].size = cw_add_item_get_size (waiting->pdata[i]);

  *space = cw_space_measure (image, shapes, waiting->len);
  for (guint i = 0; i < waiting->len; i++)
    if (shapes[i].fits)
      g_ptr_array_add (batch, waiting->pdata[i]);
  return batch;
}

/* Later batches fill what the earlier ones left, so they must be placed after them. */
static void
move_to_end (CwAddition *self, CwAddItem *item)
{
  guint index;

  if (g_ptr_array_find (self->items, item, &index))
    g_ptr_array_add (self->items, g_ptr_array_steal_index (self->items, index));
}

/* Takes `trial` as far as the games fill it. */
static gboolean
load_what_fits (Loader *self, CwImage *trial, GError **error)
{
  gsize limit = G_MAXSIZE;

  for (;;)
    {
      CwSpace space;
      g_autoptr (GPtrArray) batch = choose_batch (self->addition, trial, limit, &space);

      if (batch->len == 0)
        return TRUE;
      if (!load (self, batch, error))
        return FALSE;

      for (guint i = 0; i < batch->len; i++)
        {
          CwAddItem *item = batch->pdata[i];

          move_to_end (self->addition, item);
          if (item->state == CW_ITEM_READY &&
              !cw_add_item_insert (item, self->addition, trial, CW_POSITION_END) &&
              cw_add_item_had_no_room (item))
            limit = MIN (limit, item->found->size);
        }
    }
}

gboolean
cw_addition_identify (CwAddition *self,
                      const CwImage *image,
                      GCancellable *cancellable,
                      GError **error)
{
  CwIdentifyOptions options = self->options.identify;
  Loader loader = { self, cw_image_get_model (image), .cancellable = cancellable };
  g_autoptr (CwIdentifier) identifier = NULL;
  g_autoptr (CwImage) trial = cw_image_copy (image);
  g_autoptr (GPtrArray) waiting = NULL;
  gboolean done;

  if (self->missing_kernel != NULL)
    leave_out_disks (self);
  if (self->options.skip_duplicates && cw_addition_surely_overflows (self, image) &&
      !sift_duplicates (self, image, cancellable, error))
    return FALSE;

  self->overflows = cw_addition_surely_overflows (self, image);
  if (self->overflows && self->options.compact && !cw_image_compact (trial, error))
    return FALSE;
  if (self->overflows && !self->options.fit)
    {
      g_ptr_array_unref (choose_batch (self, trial, G_MAXSIZE, &self->space));
      return TRUE;
    }

  options.find_bank_writes = cw_convert_needs_bank_writes (loader.model);
  if (self->source != NULL ? !take_out_entries (&loader, &options, error)
                           : (identifier = cw_identifier_new (&options, error)) == NULL)
    return FALSE;

  loader.identifier = identifier;
  waiting = list_waiting (self);
  g_mutex_init (&loader.lock);
  done = self->overflows ? load_what_fits (&loader, trial, error) : load (&loader, waiting, error);
  g_mutex_clear (&loader.lock);
  return done;
}
