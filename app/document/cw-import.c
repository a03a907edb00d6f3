/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/document/cw-import.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/check/cw-convert.h"

typedef struct
{
  CwRom *rom; /* NULL for an entry of `source` that is copied as it is */
  guint from;
  char *loss;

  GError *refusal;
  char *twin; /* the name of an entry that already held the same ROM */
} Item;

struct CwImport
{
  GStrv paths;
  CwImage *source;
  guint position;
  gboolean compact;

  GArray *items;
  CwIntake *intake; /* accounts for the files that gave no item */
  CwImportOutcome outcome;
};

static void
item_clear (gpointer data)
{
  Item *item = data;

  g_clear_pointer (&item->rom, cw_rom_unref);
  g_clear_error (&item->refusal);
  g_free (item->loss);
  g_free (item->twin);
}

static Item *
get_item (const CwImport *self, guint index)
{
  return &g_array_index (self->items, Item, index);
}

static CwImport *
import_new (guint position)
{
  CwImport *self = g_new0 (CwImport, 1);

  self->position = position;
  self->items = g_array_new (FALSE, FALSE, sizeof (Item));
  g_array_set_clear_func (self->items, item_clear);
  return self;
}

CwImport *
cw_import_new_for_paths (const char *const *paths, guint position)
{
  CwImport *self = import_new (position);

  self->paths = g_strdupv ((char **) paths);
  return self;
}

CwImport *
cw_import_new_for_entries (CwImage *source, const guint *positions, guint count, guint position)
{
  CwImport *self = import_new (position);

  self->source = cw_image_ref (source);
  for (guint i = 0; i < count; i++)
    g_array_append_vals (self->items, &(Item){ .from = positions[i] }, 1);

  return self;
}

void
cw_import_free (CwImport *self)
{
  g_strfreev (self->paths);
  g_clear_pointer (&self->source, cw_image_unref);
  g_clear_pointer (&self->intake, cw_intake_free);
  g_array_unref (self->items);
  g_free (self);
}

static gboolean
read_paths (CwImport *self,
            const CwIdentifyOptions *options,
            GCancellable *cancellable,
            GError **error)
{
  self->intake = cw_identify_paths ((const char *const *) self->paths, options, cancellable, error);
  if (self->intake == NULL)
    return FALSE;

  for (guint i = 0; i < self->intake->roms->len; i++)
    g_array_append_vals (self->items, &(Item){ cw_rom_ref (self->intake->roms->pdata[i]) }, 1);

  return TRUE;
}

/* An entry for another cartridge may need trial runs before it can be adapted to this one. */
static gboolean
read_entries (CwImport *self,
              const CwIdentifyOptions *options,
              GCancellable *cancellable,
              GError **error)
{
  g_autoptr (GPtrArray) roms = g_ptr_array_new ();

  for (guint i = 0; i < self->items->len; i++)
    {
      Item *item = get_item (self, i);

      item->rom = cw_image_get_rom (self->source, item->from, NULL);
      if (item->rom != NULL)
        g_ptr_array_add (roms, item->rom);
    }

  return cw_identify_roms (roms, options, cancellable, error);
}

gboolean
cw_import_prepare (CwImport *self,
                   const CwModel *model,
                   CwIntakeProgressFunc progress,
                   gpointer user_data,
                   GCancellable *cancellable,
                   GError **error)
{
  CwIdentifyOptions options = { .find_bank_writes = cw_convert_needs_bank_writes (model),
                                .progress = progress,
                                .user_data = user_data };

  if (!cw_model_require (model, CW_MODEL_EDITABLE, error))
    return FALSE;
  if (self->paths != NULL && !read_paths (self, &options, cancellable, error))
    return FALSE;
  if (self->source != NULL && cw_image_get_model (self->source) != model &&
      !read_entries (self, &options, cancellable, error))
    return FALSE;

  /* A ROM that cannot run at all is refused, with the reason, when it is added. */
  for (guint i = 0; i < self->items->len; i++)
    if (get_item (self, i)->rom != NULL)
      cw_model_assess_rom (model, get_item (self, i)->rom, &get_item (self, i)->loss, NULL);

  return TRUE;
}

static void add_line (GStrvBuilder *lines, const char *format, ...) G_GNUC_PRINTF (2, 3);

static void
add_line (GStrvBuilder *lines, const char *format, ...)
{
  g_autofree char *line = NULL;
  va_list arguments;

  va_start (arguments, format);
  line = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  g_strv_builder_add (lines, line);
}

GStrv
cw_import_describe_losses (const CwImport *self)
{
  g_autoptr (GStrvBuilder) lines = g_strv_builder_new ();

  for (guint i = 0; i < self->items->len; i++)
    if (get_item (self, i)->loss != NULL)
      add_line (lines, _ ("“%s”: %s"), get_item (self, i)->rom->title, get_item (self, i)->loss);

  return g_strv_builder_end (lines);
}

void
cw_import_skip_lossy (CwImport *self)
{
  for (guint i = self->items->len; i-- > 0;)
    if (get_item (self, i)->loss != NULL)
      g_array_remove_index (self->items, i);
}

static gboolean
add_item (CwImport *self, Item *item, CwImage *image, guint position)
{
  guint twin;

  g_clear_error (&item->refusal);
  g_clear_pointer (&item->twin, g_free);
  if (item->rom == NULL)
    return cw_image_copy_entry (image, self->source, item->from, position, &item->refusal);

  twin = cw_image_find_rom (image, item->rom->bytes);
  if (twin != CW_POSITION_NONE)
    item->twin = g_strdup (cw_image_get_entry (image, twin)->name);

  return cw_image_add (image, item->rom, position, &item->refusal);
}

static gboolean
is_fragmented (const Item *item)
{
  return g_error_matches (item->refusal, CW_ERROR, CW_ERROR_FRAGMENTED);
}

gboolean
cw_import_apply (CwImport *self, CwImage *image, GCancellable *cancellable, GError **error)
{
  CwImportOutcome *outcome = &self->outcome;
  guint end;

  if (self->compact && !cw_image_compact (image, error))
    return FALSE;

  end = cw_image_get_n_entries (image) + 1;
  *outcome = (CwImportOutcome){
    .first = self->position == CW_POSITION_END ? end : MIN (self->position, end),
    .n_refused = self->intake != NULL ? self->intake->problems->len : 0,
  };

  for (guint i = 0; i < self->items->len; i++)
    {
      Item *item = get_item (self, i);

      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return FALSE;

      if (add_item (self, item, image, outcome->first + outcome->n_added))
        outcome->n_added++;
      else
        outcome->n_refused++;

      outcome->n_fragmented += is_fragmented (item);
    }

  return TRUE;
}

CwImportOutcome
cw_import_get_outcome (const CwImport *self)
{
  return self->outcome;
}

static void
add_notes (GStrvBuilder *lines, const Item *item)
{
  const CwRom *rom = item->rom;

  if (rom->preset_name != NULL)
    add_line (lines, _ ("“%s” was set up by the preset “%s”"), rom->title, rom->preset_name);
  if (rom->patch_name != NULL)
    add_line (lines, _ ("“%s” was patched with “%s”"), rom->title, rom->patch_name);
  if (cw_rom_get_size (rom) < rom->file_size)
    add_line (lines, _ ("“%s” was cut to %u KB, since the rest of the file adds nothing"),
              rom->title, (guint) (cw_rom_get_size (rom) / CW_KIB (1)));
  if (item->twin != NULL)
    add_line (lines, _ ("“%s” is the same ROM as “%s”"), rom->title, item->twin);
  if (rom->confidence == CW_CONFIDENCE_LOW)
    add_line (lines, _ ("The mapper of “%s” is only a guess"), rom->title);
}

/* The user knows which folder the files came from, and a list reads better without it. */
static void
add_refusal (const CwImport *self, GStrvBuilder *lines, const GError *refusal)
{
  g_autoptr (GString) line = g_string_new (refusal->message);

  if (self->paths != NULL)
    {
      g_autofree char *folder = g_path_get_dirname (self->paths[0]);
      g_autofree char *name = g_filename_display_name (folder);
      g_autofree char *prefix = g_strconcat (name, G_DIR_SEPARATOR_S, NULL);

      g_string_replace (line, prefix, "", 1);
    }

  g_strv_builder_add (lines, line->str);
}

GStrv
cw_import_describe_outcome (const CwImport *self)
{
  g_autoptr (GStrvBuilder) lines = g_strv_builder_new ();
  g_autofree char *passed_over =
      self->intake != NULL ? cw_intake_describe_passed_over (self->intake) : NULL;

  for (guint i = 0; i < self->items->len; i++)
    if (get_item (self, i)->refusal != NULL)
      add_refusal (self, lines, get_item (self, i)->refusal);

  for (guint i = 0; self->intake != NULL && i < self->intake->problems->len; i++)
    add_refusal (self, lines, self->intake->problems->pdata[i]);

  for (guint i = 0; i < self->items->len; i++)
    if (get_item (self, i)->refusal == NULL && get_item (self, i)->rom != NULL)
      add_notes (lines, get_item (self, i));

  if (passed_over != NULL)
    g_strv_builder_add (lines, passed_over);

  return g_strv_builder_end (lines);
}

void
cw_import_retry_compacted (CwImport *self)
{
  for (guint i = self->items->len; i-- > 0;)
    if (!is_fragmented (get_item (self, i)))
      g_array_remove_index (self->items, i);

  g_clear_pointer (&self->intake, cw_intake_free);
  self->position = self->outcome.first + self->outcome.n_added;
  self->compact = TRUE;
}
