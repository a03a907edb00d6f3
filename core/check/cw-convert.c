/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/check/cw-convert.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/check/cw-identify.h"
#include "core/image/cw-firmware.h"
#include "core/image/cw-health.h"
#include "core/image/cw-palette.h"
#include "core/image/cw-settings.h"
#include "core/image/entries/cw-image-append-private.h"
#include "core/image/entries/cw-naming.h"
#include "core/image/yamanooto/cw-yama-model.h"

static void
clear_entry (gpointer data)
{
  CwConvertedEntry *entry = data;

  g_free (entry->name);
  g_free (entry->note);
}

void
cw_conversion_free (CwConversion *self)
{
  g_clear_pointer (&self->image, cw_image_unref);
  g_array_unref (self->entries);
  g_ptr_array_unref (self->notes);
  g_free (self);
}

gboolean
cw_convert_needs_bank_writes (const CwModel *model)
{
  return !cw_model_has (model, CW_MODEL_VERBATIM);
}

void
cw_convert_prepare_rom (CwRom *rom, const CwModel *model)
{
  g_autoptr (GPtrArray) roms = g_ptr_array_new ();

  g_ptr_array_add (roms, rom);
  if (cw_convert_needs_bank_writes (model))
    cw_identify_roms (roms, &(CwIdentifyOptions){ .find_bank_writes = TRUE }, NULL, NULL);
}

static gboolean
will_update (const CwImage *image, const char *kind)
{
  g_autoptr (GPtrArray) problems = cw_image_diagnose (image);

  for (guint i = 0; i < problems->len; i++)
    if (g_str_equal (((CwProblem *) problems->pdata[i])->kind, CW_YAMA_PROBLEM_OUTDATED))
      return kind == NULL || g_str_equal (kind, CW_YAMA_PROBLEM_OUTDATED);
  return FALSE;
}

/* A game for which this fails keeps the conversion that it has. */
static void
convert_afresh (CwImage *image)
{
  g_autoptr (GPtrArray) roms = g_ptr_array_new_with_free_func ((GDestroyNotify) cw_rom_unref);
  g_autoptr (GArray) positions = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint position = 1; position <= cw_image_get_n_entries (image); position++)
    {
      g_autoptr (CwRom) rom = cw_image_get_rom (image, position, NULL);

      if (rom != NULL && rom->bank_writes != NULL && !rom->memory_use.looked)
        {
          g_ptr_array_add (roms, g_steal_pointer (&rom));
          g_array_append_val (positions, position);
        }
    }

  cw_identify_roms (roms, &(CwIdentifyOptions){ .no_database = TRUE, .find_bank_writes = TRUE },
                    NULL, NULL);
  for (guint i = 0; i < roms->len; i++)
    cw_image_remap (image, g_array_index (positions, guint, i), roms->pdata[i], NULL);
}

gboolean
cw_convert_repair_kind (CwImage *image, const char *kind, GError **error)
{
  gboolean updates = will_update (image, kind);

  if (!cw_image_repair_kind (image, kind, error))
    return FALSE;
  if (updates)
    convert_afresh (image);
  return TRUE;
}

gboolean
cw_convert_repair (CwImage *image, const CwProblem *problem, GError **error)
{
  if (problem != NULL && !will_update (image, problem->kind))
    return cw_image_repair (image, problem, error);
  return cw_convert_repair_kind (image, problem != NULL ? problem->kind : NULL, error);
}

static CwConvertedEntry *
get_entry (const CwConversion *self, guint position)
{
  return &g_array_index (self->entries, CwConvertedEntry, position - 1);
}

static void
add_remark (CwConvertedEntry *entry, const char *remark)
{
  g_autofree char *before = entry->note;

  entry->note = before != NULL ? g_strjoin (" ", before, remark, NULL) : g_strdup (remark);
}

static gboolean
add_rom (CwImage *image, const CwRom *rom, GError **error)
{
  g_autoptr (GError) problem = NULL;

  if (cw_image_append_rom (image, rom, &problem))
    return TRUE;
  if (problem->domain == CW_ERROR && problem->code == CW_ERROR_FRAGMENTED)
    return cw_image_compact (image, error) && cw_image_append_rom (image, rom, error);

  g_propagate_error (error, g_steal_pointer (&problem));
  return FALSE;
}

static gboolean
convert_rom (CwImage *image, const CwRom *rom, CwConvertedEntry *entry, GError **error)
{
  const CwModel *model = cw_image_get_model (image);

  if (!cw_model_assess_rom (model, rom, &entry->note, error) || !add_rom (image, rom, error))
    return FALSE;

  if (rom->preset != NULL && !cw_model_has (model, CW_MODEL_PRESETS))
    add_remark (entry, _ ("Its own register settings do not apply to this cartridge."));
  return TRUE;
}

/* Configuration entries, and those whose ROM cannot be read. */
static gboolean
convert_other (CwImage *image, const CwImage *source, guint position, GError **error)
{
  const CwModel *model = cw_image_get_model (image);

  if (cw_image_get_entry (source, position)->mapper != CW_MAPPER_CONFIG ||
      cw_model_has (model, CW_MODEL_PRESETS))
    return cw_image_append_copy (image, source, position, error);

  g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED, _ ("The %s has no configuration entries"),
               model->name);
  return FALSE;
}

static void
convert_entry (CwConversion *self, const CwImage *source, guint position, const CwRom *rom)
{
  CwConvertedEntry entry = { position,
                             .name = g_strdup (cw_image_get_entry (source, position)->name) };
  g_autoptr (GError) error = NULL;

  if (rom != NULL ? convert_rom (self->image, rom, &entry, &error)
                  : convert_other (self->image, source, position, &error))
    {
      entry.new_position = cw_image_get_n_entries (self->image);
      if (strlen (entry.name) > cw_image_get_model (self->image)->max_name_length)
        add_remark (&entry, _ ("Its name was shortened."));
    }
  else
    {
      g_free (entry.note);
      entry.note = g_strdup (error->message);
      self->n_left_behind++;
    }

  g_array_append_val (self->entries, entry);
}

/* Names that were cut to the new menu's length must still tell the games apart. */
static void
name_shortened_entries (CwConversion *self, CwRom **by_position)
{
  g_autoptr (GArray) namings = g_array_new (FALSE, FALSE, sizeof (CwNaming));

  for (guint position = 1; position <= self->entries->len; position++)
    {
      const CwConvertedEntry *entry = get_entry (self, position);
      CwNaming naming = { entry->new_position, by_position[position] };

      if (naming.position != CW_POSITION_NONE && naming.rom != NULL &&
          strlen (entry->name) > cw_image_get_model (self->image)->max_name_length)
        g_array_append_val (namings, naming);
    }
  cw_image_name_entries (self->image, (CwNaming *) namings->data, namings->len);
}

static gboolean
convert_entries (CwConversion *self,
                 const CwImage *source,
                 GCancellable *cancellable,
                 GError **error)
{
  CwIdentifyOptions options = { .find_bank_writes = cw_convert_needs_bank_writes (
                                    cw_image_get_model (self->image)) };
  guint count = cw_image_get_n_entries (source);
  g_autofree CwRom **by_position = g_new0 (CwRom *, count + 1);
  g_autoptr (GPtrArray) roms = g_ptr_array_new_with_free_func ((GDestroyNotify) cw_rom_unref);

  for (guint position = 1; position <= count; position++)
    if ((by_position[position] = cw_image_get_rom (source, position, NULL)) != NULL)
      g_ptr_array_add (roms, by_position[position]);

  if (!cw_identify_roms (roms, &options, cancellable, error))
    return FALSE;

  for (guint position = 1; position <= count; position++)
    {
      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return FALSE;
      convert_entry (self, source, position, by_position[position]);
    }

  name_shortened_entries (self, by_position);
  return TRUE;
}

static gboolean
convert_setting (CwConversion *self, const CwImage *source, const CwSetting *from)
{
  const CwSetting *to = cw_model_find_setting (cw_image_get_model (self->image), from->key, NULL);
  g_autofree char *text = cw_image_get_setting_text (source, from);
  int position = from->type == CW_SETTING_ENTRY ? cw_image_get_setting (source, from) : 0;

  if (to == NULL)
    return FALSE;
  if (position <= 0)
    return cw_image_set_setting_text (self->image, to, text, NULL);

  position = (int) get_entry (self, position)->new_position;
  return position != CW_POSITION_NONE && cw_image_set_setting (self->image, to, position, NULL);
}

/* Those settings that point at an entry, or the others. Only what the owner changed is carried
 * over, or missed. */
static void
convert_settings (CwConversion *self, const CwImage *source, gboolean of_entries)
{
  const CwModel *model = cw_image_get_model (source);
  g_autoptr (CwImage) blank = model->n_settings > 0 ? cw_image_new (model, 0, NULL) : NULL;

  for (guint i = 0; i < model->n_settings; i++)
    {
      const CwSetting *setting = &model->settings[i];
      g_autofree char *value = cw_image_get_setting_text (source, setting);
      g_autofree char *usual = cw_image_get_setting_text (blank, setting);

      if ((setting->type == CW_SETTING_ENTRY) == of_entries && !g_str_equal (value, usual) &&
          !convert_setting (self, source, setting))
        g_ptr_array_add (self->notes, g_strdup_printf (_ ("The setting “%s” stays behind."),
                                                       _ (setting->label)));
    }
}

static void
convert_colours (CwConversion *self, const CwImage *source)
{
  const CwModel *from = cw_image_get_model (source), *to = cw_image_get_model (self->image);

  for (guint i = 0; i < from->n_screens; i++)
    {
      CwScreenColours colours = cw_image_get_colours (source, i);

      for (guint j = 0; j < to->n_screens; j++)
        if (g_str_equal (from->screens[i].key, to->screens[j].key) &&
            memcmp (&colours, &from->screens[i].defaults, sizeof colours) != 0)
          cw_image_set_colours (self->image, j, colours);
    }
}

static void
convert_rest (CwConversion *self, const CwImage *source)
{
  g_autoptr (GPtrArray) parts = cw_image_list_firmware (source);
  GBytes *saves = cw_image_get_sram (source);

  for (guint i = 0; i < parts->len; i++)
    {
      const CwFirmwarePart *part = parts->pdata[i];

      /* Translators: a part of the firmware and its version: "Boot menu (RBSC 2.54)". */
      if (part->version != NULL && !part->built_in)
        g_ptr_array_add (self->notes, g_strdup_printf (_ ("%s (%s) stays behind."), _ (part->label),
                                                       part->version));
    }

  if (saves != NULL && cw_model_has (cw_image_get_model (self->image), CW_MODEL_SRAM))
    cw_image_set_sram (self->image, saves);
  else if (saves != NULL)
    g_ptr_array_add (self->notes, g_strdup (_ ("The FMPAC saves stay behind.")));
}

CwConversion *
cw_convert (const CwImage *source,
            const CwModel *model,
            gsize flash_size,
            GCancellable *cancellable,
            GError **error)
{
  g_autoptr (CwConversion) self = g_new0 (CwConversion, 1);

  self->entries = g_array_new (FALSE, FALSE, sizeof (CwConvertedEntry));
  g_array_set_clear_func (self->entries, clear_entry);
  self->notes = g_ptr_array_new_with_free_func (g_free);
  self->image = cw_image_new (model, flash_size, error);
  if (self->image == NULL)
    return NULL;

  /* A setting may decide how games are stored. */
  convert_settings (self, source, FALSE);
  if (!convert_entries (self, source, cancellable, error))
    return NULL;

  convert_settings (self, source, TRUE);
  convert_colours (self, source);
  convert_rest (self, source);

  /* A dump that came without its settings must not reset those of a cartridge. */
  if (cw_model_has (model, CW_MODEL_EEPROM) &&
      cw_model_has (cw_image_get_model (source), CW_MODEL_EEPROM) &&
      !cw_image_has_settings (source))
    cw_image_forget_settings (self->image);
  return g_steal_pointer (&self);
}
