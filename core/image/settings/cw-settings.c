/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/cw-settings.h"

#include "core/base/cw-error.h"
#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"
#include "core/image/cw-choice.h"
#include "core/image/cw-name.h"

#define MAX_FILE_SIZE CW_KIB (64)

/* A .pac file leaves out the last two bytes, where the chip's unlocking registers lie. */
#define PAC_HEADER "PAC2 BACKUP DATA"
#define PAC_DATA_SIZE (CW_SRAM_SIZE - 2)

static const CwChoice special_entries[] = {
  { CW_POSITION_NONE, "none" },
  { CW_DEFAULT_ENTRY, "default" },
  { 0 },
};

const char *
cw_setting_group_get_label (CwSettingGroup group)
{
  static const char *const labels[CW_N_SETTING_GROUPS] = {
    [CW_SETTING_GROUP_START] = N_ ("Starting"),
    [CW_SETTING_GROUP_MENU] = N_ ("Menu"),
    [CW_SETTING_GROUP_SOUND] = N_ ("Sound"),
    [CW_SETTING_GROUP_HARDWARE] = N_ ("Hardware"),
  };

  g_return_val_if_fail (group < CW_N_SETTING_GROUPS, NULL);

  return _ (labels[group]);
}

const CwSetting *
cw_model_find_setting (const CwModel *model, const char *key, GError **error)
{
  g_autofree char *shown = g_utf8_make_valid (key, -1);
  g_autofree char *dashed = g_strdelimit (g_strdup (key), "_", '-');

  for (guint i = 0; i < model->n_settings; i++)
    if (g_ascii_strcasecmp (model->settings[i].key, dashed) == 0)
      return &model->settings[i];

  g_set_error (error, CW_ERROR, CW_ERROR_NOT_FOUND, _ ("The %s has no setting “%s”"), model->name,
               shown);
  return NULL;
}

int
cw_image_get_setting (const CwImage *self, const CwSetting *setting)
{
  g_return_val_if_fail (setting->type != CW_SETTING_TEXT, 0);

  return setting->get (self, setting);
}

static gboolean
is_valid (const CwImage *self, const CwSetting *setting, int value)
{
  switch (setting->type)
    {
    case CW_SETTING_SWITCH:
      return value == FALSE || value == TRUE;
    case CW_SETTING_NUMBER:
      return value >= setting->minimum && value <= setting->maximum;
    case CW_SETTING_CHOICE:
      return cw_choices_find (setting->choices, value) != NULL;
    case CW_SETTING_ENTRY:
      return value >= setting->minimum && value <= (int) cw_image_get_n_entries (self);
    default:
      return FALSE;
    }
}

static gboolean
fail_range (const CwSetting *setting, const char *text, GError **error)
{
  g_autofree char *shown = g_utf8_make_valid (text, -1);

  if (setting->type == CW_SETTING_NUMBER)
    g_set_error (error, CW_ERROR, CW_ERROR_INVALID, _ ("“%s” is not a number from %u to %u"), shown,
                 setting->minimum, setting->maximum);
  else if (setting->type == CW_SETTING_ENTRY)
    g_set_error (error, CW_ERROR, CW_ERROR_NOT_FOUND, _ ("“%s” is not an entry’s position"), shown);
  else
    g_set_error (error, CW_ERROR, CW_ERROR_INVALID, _ ("“%s” is not a possible value"), shown);
  return FALSE;
}

gboolean
cw_image_set_setting (CwImage *self, const CwSetting *setting, int value, GError **error)
{
  g_autofree char *text = g_strdup_printf ("%d", value);

  if (!is_valid (self, setting, value))
    return fail_range (setting, text, error);

  if (value != setting->get (self, setting))
    setting->set (self, setting, value);

  /* Even the value of a blank EEPROM is now the user's choice. */
  cw_image_set_eeprom (self, cw_image_get_eeprom (self));
  return TRUE;
}

char *
cw_image_get_setting_text (const CwImage *self, const CwSetting *setting)
{
  const CwChoice *choice = NULL;
  int value;

  if (setting->type == CW_SETTING_TEXT)
    return setting->get_text (self, setting);

  value = setting->get (self, setting);
  if (setting->type == CW_SETTING_SWITCH)
    return g_strdup (cw_switch_format (value));

  if (setting->type != CW_SETTING_NUMBER)
    choice = cw_choices_find (setting->choices ?: special_entries, value);
  return choice != NULL ? g_strdup (choice->key) : g_strdup_printf ("%d", value);
}

static gboolean
parse (const CwSetting *setting, const char *text, int *value, GError **error)
{
  gint64 number;

  if (setting->type == CW_SETTING_SWITCH)
    return cw_switch_parse (text, value, error);
  if (setting->type == CW_SETTING_CHOICE)
    return cw_choices_parse (setting->choices, text, value, error);
  if (setting->type == CW_SETTING_ENTRY && cw_choices_parse (special_entries, text, value, NULL))
    return TRUE;

  if (!g_ascii_string_to_signed (text, 10, 0, G_MAXINT, &number, NULL))
    return fail_range (setting, text, error);

  *value = number;
  return TRUE;
}

gboolean
cw_image_set_setting_text (CwImage *self,
                           const CwSetting *setting,
                           const char *text,
                           GError **error)
{
  int value;

  if (setting->type == CW_SETTING_TEXT)
    {
      g_autofree char *fitted = cw_name_fit (text, setting->maximum);

      setting->set_text (self, setting, fitted);
      return TRUE;
    }

  return parse (setting, text, &value, error) && cw_image_set_setting (self, setting, value, error);
}

const char *
cw_image_explain_missing_settings (const CwImage *self)
{
  if (!cw_model_has (cw_image_get_model (self), CW_MODEL_EEPROM) || cw_image_has_settings (self))
    return NULL;
  return _ ("This dump came without its .cbk file, so the cartridge keeps its own settings and "
            "colours. Once you change one, all are replaced, starting from the defaults.");
}

void
cw_image_reset_settings (CwImage *self)
{
  const CwModel *model = cw_image_get_model (self);
  g_autoptr (CwImage) fresh = model->n_settings > 0 ? cw_image_new (model, 0, NULL) : NULL;

  for (guint i = 0; i < model->n_settings; i++)
    {
      g_autofree char *text = cw_image_get_setting_text (fresh, &model->settings[i]);

      cw_image_set_setting_text (self, &model->settings[i], text, NULL);
    }
}

static gboolean
fail_size (const char *path, const char *format, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);

  g_set_error (error, CW_ERROR, CW_ERROR_INVALID, format, name);
  return FALSE;
}

static GBytes *
read_for (const CwImage *self, CwModelFlags needs, const char *path, GError **error)
{
  if (!cw_model_require (cw_image_get_model (self), needs, error))
    return NULL;
  return cw_file_read (path, MAX_FILE_SIZE, error);
}

gboolean
cw_image_import_eeprom (CwImage *self, const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = read_for (self, CW_MODEL_EEPROM, path, error);

  if (bytes == NULL)
    return FALSE;
  if (g_bytes_get_size (bytes) != CW_EEPROM_SIZE)
    return fail_size (path, _ ("“%s” is not a settings file, which has 128 bytes"), error);

  cw_image_set_eeprom (self, g_bytes_get_data (bytes, NULL));
  return TRUE;
}

gboolean
cw_image_export_eeprom (const CwImage *self, const char *path, GError **error)
{
  return cw_model_require (cw_image_get_model (self), CW_MODEL_EEPROM, error) &&
         cw_file_write (path, cw_image_get_eeprom (self), CW_EEPROM_SIZE, error);
}

static GBytes *
convert_pac (GBytes *file)
{
  gsize size;
  const char *data = g_bytes_get_data (file, &size);
  guint8 *sram;

  if (size != strlen (PAC_HEADER) + PAC_DATA_SIZE ||
      memcmp (data, PAC_HEADER, strlen (PAC_HEADER)) != 0)
    return g_bytes_ref (file);

  sram = g_malloc0 (CW_SRAM_SIZE);
  memcpy (sram, data + strlen (PAC_HEADER), PAC_DATA_SIZE);
  return g_bytes_new_take (sram, CW_SRAM_SIZE);
}

gboolean
cw_image_import_sram (CwImage *self, const char *path, GError **error)
{
  g_autoptr (GBytes) file = read_for (self, CW_MODEL_SRAM, path, error);
  g_autoptr (GBytes) sram = file != NULL ? convert_pac (file) : NULL;

  if (sram == NULL)
    return FALSE;
  if (g_bytes_get_size (sram) != CW_SRAM_SIZE)
    return fail_size (path, _ ("“%s” is not a file of FMPAC saves, which has 8 KB"), error);

  cw_image_set_sram (self, sram);
  return TRUE;
}

gboolean
cw_image_export_sram (const CwImage *self, const char *path, GError **error)
{
  GBytes *sram = cw_image_get_sram (self);

  if (sram != NULL)
    return cw_file_write (path, g_bytes_get_data (sram, NULL), CW_SRAM_SIZE, error);

  g_set_error (error, CW_ERROR, CW_ERROR_NOT_FOUND, _ ("This image has no FMPAC saves"));
  return FALSE;
}
