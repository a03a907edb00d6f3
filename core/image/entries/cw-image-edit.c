/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The edits that every model shares: the checks and the ordering, around the model's operations. */
#include "core/image/cw-image-private.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/image/cw-flash-map.h"
#include "core/image/cw-name.h"
#include "core/image/cw-preset.h"
#include "core/image/entries/cw-image-append-private.h"

/* For a title of which no character survives in the menu's font. */
#define FALLBACK_NAME "ROM"

static const CwModelOps *
get_ops (const CwImage *self)
{
  return cw_image_get_model (self)->ops;
}

char *
cw_image_fit_name (const CwImage *self, const char *name, GError **error)
{
  g_autofree char *fitted = cw_name_fit (name, cw_image_get_model (self)->max_name_length);

  if (*fitted != '\0')
    return g_steal_pointer (&fitted);

  g_set_error (error, CW_ERROR, CW_ERROR_INVALID,
               _ ("A name needs at least one character that the menu can show"));
  return NULL;
}

gboolean
cw_image_fail_no_room (const CwImage *self,
                       gsize size,
                       gboolean fits_after_compacting,
                       GError **error)
{
  guint needed = (size + CW_KIB (1) - 1) / CW_KIB (1);
  guint available = cw_image_get_free_bytes (self) / CW_KIB (1);

  if (fits_after_compacting)
    g_set_error (error, CW_ERROR, CW_ERROR_FRAGMENTED,
                 _ ("It needs %u KB in one piece, which the image has only after compacting"),
                 needed);
  else if (available >= needed)
    g_set_error (
        error, CW_ERROR, CW_ERROR_FULL,
        _ ("The image is full: %u KB are needed in one piece, and only smaller gaps are left"),
        needed);
  else
    g_set_error (error, CW_ERROR, CW_ERROR_FULL,
                 _ ("The image is full: %u KB are needed in one piece and %u KB are free"), needed,
                 available);
  return FALSE;
}

gboolean
cw_image_check_insertion (const CwImage *self, guint position, GError **error)
{
  const CwModel *model = cw_image_get_model (self);
  guint count = cw_image_get_n_entries (self);

  if (!cw_model_require (model, CW_MODEL_EDITABLE, error))
    return FALSE;

  if (count >= model->max_entries)
    {
      g_set_error (error, CW_ERROR, CW_ERROR_FULL,
                   _ ("The directory is full: the menu holds no more entries than %u"),
                   model->max_entries);
      return FALSE;
    }

  return position == CW_POSITION_END || position == count + 1 ||
         cw_image_check_position (self, position, error);
}

void
cw_image_finish_insertion (CwImage *self, guint position)
{
  guint last;

  cw_image_refresh (self);
  last = cw_image_get_n_entries (self);
  if (position != CW_POSITION_END)
    cw_image_move (self, &last, 1, position, NULL);
}

static gboolean
add (CwImage *self, const CwRom *rom, const char *name, guint position, GError **error)
{
  const CwModel *model = cw_image_get_model (self);
  gboolean has_preset = rom->preset != NULL && cw_model_has (model, CW_MODEL_PRESETS);
  g_autofree char *fitted =
      cw_image_fit_name (self, name != NULL ? name : rom->title, name != NULL ? error : NULL);
  CwPreset preset;

  if (fitted == NULL && name != NULL)
    return FALSE;
  if (has_preset && !cw_preset_init_from_bytes (&preset, rom->preset, rom->preset_name, error))
    return FALSE;

  if (!cw_model_assess_rom (model, rom, NULL, error) ||
      !cw_image_check_insertion (self, position, error) ||
      !model->ops->add (self, rom, fitted != NULL ? fitted : FALLBACK_NAME,
                        has_preset ? &preset : NULL, error))
    return FALSE;

  cw_image_finish_insertion (self, position);
  return TRUE;
}

static gboolean
fail_to_add (const char *name, GError **error)
{
  g_prefix_error (error, _ ("Cannot add “%s”: "), name);
  return FALSE;
}

gboolean
cw_image_add_full (CwImage *self,
                   const CwRom *rom,
                   const char *name,
                   const CwPreset *preset,
                   guint position,
                   GError **error)
{
  g_autoptr (CwRom) with_preset = NULL;

  if (preset != NULL)
    {
      g_autoptr (GBytes) bytes = g_bytes_new (preset, sizeof *preset);

      if (!cw_model_require (cw_image_get_model (self), CW_MODEL_PRESETS, error))
        return fail_to_add (rom->file_name, error);

      rom = with_preset = cw_rom_copy (rom);
      cw_rom_set_preset (with_preset, bytes, with_preset->title);
    }

  return add (self, rom, name, position, error) || fail_to_add (rom->file_name, error);
}

gboolean
cw_image_add (CwImage *self, const CwRom *rom, guint position, GError **error)
{
  return cw_image_add_full (self, rom, NULL, NULL, position, error);
}

static gboolean
get_config (const CwImage *self, guint position, CwPreset *preset)
{
  const CwEntry *entry = cw_image_get_entry (self, position);

  return entry != NULL && entry->size == 0 && !entry->in_ram &&
         cw_image_get_preset (self, position, preset, NULL);
}

gboolean
cw_image_copy_entry (
    CwImage *self, const CwImage *source, guint from, guint position, GError **error)
{
  const CwEntry *entry = cw_image_get_entry (source, from);
  g_autoptr (CwRom) rom = NULL;
  CwPreset preset;

  if (get_config (source, from, &preset))
    return cw_image_add_config (self, entry->name, &preset, position, error) ||
           fail_to_add (entry->name, error);

  rom = cw_image_get_rom (source, from, error);
  return rom != NULL && cw_image_add (self, rom, position, error);
}

gboolean
cw_image_append_rom (CwImage *self, const CwRom *rom, GError **error)
{
  return add (self, rom, NULL, CW_POSITION_END, error);
}

gboolean
cw_image_append_copy (CwImage *self, const CwImage *source, guint from, GError **error)
{
  g_autoptr (CwRom) rom = NULL;
  CwPreset preset;

  if (get_config (source, from, &preset))
    return cw_image_add_config (self, cw_image_get_entry (source, from)->name, &preset,
                                CW_POSITION_END, error);

  rom = cw_image_get_rom (source, from, error);
  return rom != NULL && cw_image_append_rom (self, rom, error);
}

static void
arrange (CwImage *self, GArray *order)
{
  gboolean changes = order->len != cw_image_get_n_entries (self);

  for (guint i = 0; i < order->len; i++)
    changes |= g_array_index (order, guint, i) != i + 1;
  if (!changes)
    return;

  get_ops (self)->arrange (self, (const guint *) order->data, order->len);
  cw_image_refresh (self);
}

/* Sorts all positions into those that are among `positions` and the others, each in order. */
static gboolean
partition (const CwImage *self,
           const guint *positions,
           guint count,
           GArray *chosen,
           GArray *others,
           GError **error)
{
  guint n_entries = cw_image_get_n_entries (self);
  g_autofree gboolean *is_chosen = g_new0 (gboolean, n_entries + 1);

  if (!cw_model_require (cw_image_get_model (self), CW_MODEL_EDITABLE, error))
    return FALSE;

  for (guint i = 0; i < count; i++)
    {
      if (!cw_image_check_position (self, positions[i], error))
        return FALSE;
      is_chosen[positions[i]] = TRUE;
    }

  for (guint position = 1; position <= n_entries; position++)
    g_array_append_val (is_chosen[position] ? chosen : others, position);
  return TRUE;
}

gboolean
cw_image_remove (CwImage *self, const guint *positions, guint count, GError **error)
{
  g_autoptr (GArray) removed = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (GArray) kept = g_array_new (FALSE, FALSE, sizeof (guint));

  if (!partition (self, positions, count, removed, kept, error))
    return FALSE;

  arrange (self, kept);
  return TRUE;
}

gboolean
cw_image_move (CwImage *self, const guint *positions, guint count, guint to, GError **error)
{
  g_autoptr (GArray) moved = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (GArray) order = g_array_new (FALSE, FALSE, sizeof (guint));

  if (!partition (self, positions, count, moved, order, error) ||
      !cw_image_check_position (self, to, error))
    return FALSE;

  g_array_insert_vals (order, MIN (to - 1, order->len), moved->data, moved->len);
  arrange (self, order);
  return TRUE;
}

static int
compare_names (gconstpointer a, gconstpointer b, gpointer image)
{
  return cw_name_compare (cw_image_get_entry (image, *(const guint *) a)->name,
                          cw_image_get_entry (image, *(const guint *) b)->name);
}

gboolean
cw_image_sort (CwImage *self, GError **error)
{
  g_autoptr (GArray) order = g_array_new (FALSE, FALSE, sizeof (guint));

  if (!partition (self, NULL, 0, order, order, error))
    return FALSE;

  g_array_sort_with_data (order, compare_names, self);
  arrange (self, order);
  return TRUE;
}

gboolean
cw_image_rename (CwImage *self, guint position, const char *name, GError **error)
{
  g_autofree char *fitted = NULL;

  if (!cw_image_check_entry (self, CW_MODEL_EDITABLE, position, error) ||
      (fitted = cw_image_fit_name (self, name, error)) == NULL)
    return FALSE;

  get_ops (self)->rename (self, position, fitted);
  cw_image_refresh (self);
  return TRUE;
}

gboolean
cw_image_remap (CwImage *self, guint position, const CwRom *rom, GError **error)
{
  if (!cw_image_check_entry (self, CW_MODEL_EDITABLE, position, error))
    return FALSE;

  if (!cw_model_assess_rom (cw_image_get_model (self), rom, NULL, error) ||
      !get_ops (self)->remap (self, position, rom, error))
    {
      g_prefix_error (error, _ ("Cannot change the mapper of “%s”: "),
                      cw_image_get_entry (self, position)->name);
      return FALSE;
    }

  cw_image_refresh (self);
  return TRUE;
}

gboolean
cw_image_compact (CwImage *self, GError **error)
{
  if (!cw_model_require (cw_image_get_model (self), CW_MODEL_EDITABLE, error) ||
      !get_ops (self)->compact (self, error))
    return FALSE;

  cw_image_refresh (self);
  return TRUE;
}
