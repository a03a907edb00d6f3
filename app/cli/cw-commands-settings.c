/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What is kept beside the ROMs: settings, palette and saves. */
#include "app/cli/cw-edit.h"
#include "app/cli/cw-output.h"
#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/image/cw-choice.h"
#include "core/image/cw-palette.h"
#include "core/image/cw-settings.h"

typedef gboolean (*AssignFunc) (CwImage *image, const char *key, const char *value, GError **error);

static gboolean
assign_all (CwImage *image, const CwArguments *arguments, AssignFunc assign, GError **error)
{
  for (const char *const *word = cw_arguments_operands (arguments, 1); *word != NULL; word++)
    {
      const char *value;
      g_autofree char *key = cw_parse_assignment (*word, &value, error);

      if (key == NULL || !assign (image, key, value, error))
        return FALSE;
    }

  return TRUE;
}

static gboolean
assign_setting (CwImage *image, const char *key, const char *value, GError **error)
{
  const CwSetting *setting = cw_model_find_setting (cw_image_get_model (image), key, error);

  if (setting == NULL)
    return FALSE;
  if (cw_image_set_setting_text (image, setting, value, error))
    return TRUE;

  g_prefix_error (error, "%s: ", setting->key);
  return FALSE;
}

static gboolean
save_settings (const CwImage *image, const CwArguments *arguments, const char *path, GError **error)
{
  g_autoptr (GBytes) eeprom = g_bytes_new (cw_image_get_eeprom (image), CW_EEPROM_SIZE);

  return cw_model_require (cw_image_get_model (image), CW_MODEL_EEPROM, error) &&
         cw_edit_write_output (arguments, path, eeprom, error);
}

static void
warn_of_missing_settings (const CwImage *image)
{
  const char *text = cw_image_explain_missing_settings (image);

  if (text != NULL)
    cw_print_remark (_ ("Warning: %s"), text);
}

static gboolean
edit_settings (CwImage *image, const CwArguments *arguments, GError **error)
{
  const char *input = cw_arguments_value (arguments, "load");
  const char *output = cw_arguments_value (arguments, "save");

  if (input != NULL && !cw_image_import_eeprom (image, input, error))
    return FALSE;

  warn_of_missing_settings (image);
  if (cw_arguments_has (arguments, "reset"))
    cw_image_reset_settings (image);

  return assign_all (image, arguments, assign_setting, error) &&
         (output == NULL || save_settings (image, arguments, output, error));
}

static void
add_setting_json (JsonBuilder *json, const CwImage *image, const CwSetting *setting)
{
  g_autofree char *text = cw_image_get_setting_text (image, setting);

  if (setting->type == CW_SETTING_SWITCH)
    cw_json_add_boolean (json, setting->key, cw_image_get_setting (image, setting));
  else if (setting->type == CW_SETTING_NUMBER ||
           (setting->type == CW_SETTING_ENTRY && cw_image_get_setting (image, setting) > 0))
    cw_json_add_int (json, setting->key, cw_image_get_setting (image, setting));
  else
    cw_json_add_string (json, setting->key, text);
}

static void
print_settings_json (const CwImage *image)
{
  const CwModel *model = cw_image_get_model (image);
  g_autoptr (JsonBuilder) json = json_builder_begin_object (json_builder_new ());

  for (guint i = 0; i < model->n_settings; i++)
    add_setting_json (json, image, &model->settings[i]);
  cw_json_print (json_builder_end_object (json));
}

static char *
describe_values (const CwSetting *setting)
{
  switch (setting->type)
    {
    case CW_SETTING_SWITCH:
      return g_strdup ("on|off");
    case CW_SETTING_NUMBER:
      return g_strdup_printf ("%d-%d", setting->minimum, setting->maximum);
    case CW_SETTING_CHOICE:
      return cw_choices_join (setting->choices, "|");
    case CW_SETTING_ENTRY:
      return g_strdup (setting->minimum == CW_DEFAULT_ENTRY ? "N|none|default" : "N|none");
    default:
      return g_strdup ("TEXT");
    }
}

static void
print_settings (const CwImage *image)
{
  const CwModel *model = cw_image_get_model (image);

  for (guint i = 0; i < model->n_settings; i++)
    {
      const CwSetting *setting = &model->settings[i];
      g_autofree char *value = cw_image_get_setting_text (image, setting);
      g_autofree char *assignment = g_strconcat (setting->key, "=", value, NULL);
      g_autofree char *values = describe_values (setting);

      cw_print ("%-22s %s (%s)", assignment, _ (setting->label), values);
    }
}

static gboolean
run_settings (const CwArguments *arguments, GError **error)
{
  const char *output = cw_arguments_value (arguments, "save");
  g_autoptr (CwImage) image = cw_edit_apply (arguments, edit_settings, error);

  if (image == NULL)
    return FALSE;

  if (cw_arguments_has (arguments, "json"))
    print_settings_json (image);
  else if (cw_arguments_count (arguments) == 1 && output == NULL)
    print_settings (image);
  return TRUE;
}

static char *
get_colour_key (const CwScreen *screen, gboolean background)
{
  return g_strconcat (screen->key, background ? "-background" : "-text", NULL);
}

static gboolean
assign_colour (CwImage *image, const char *key, const char *value, GError **error)
{
  const CwModel *model = cw_image_get_model (image);

  for (guint i = 0; i < 2 * model->n_screens; i++)
    {
      guint screen = i / 2;
      gboolean background = i % 2;
      g_autofree char *candidate = get_colour_key (&model->screens[screen], background);
      CwScreenColours colours = cw_image_get_colours (image, screen);

      if (g_ascii_strcasecmp (key, candidate) != 0)
        continue;
      if (!cw_colour_parse (value, background ? &colours.background : &colours.text, error))
        return FALSE;

      cw_image_set_colours (image, screen, colours);
      return TRUE;
    }

  g_set_error (error, CW_ERROR, CW_ERROR_NOT_FOUND, _ ("The %s has no setting “%s”"), model->name,
               key);
  return FALSE;
}

static gboolean
edit_palette (CwImage *image, const CwArguments *arguments, GError **error)
{
  const char *key = cw_arguments_value (arguments, "theme");
  const CwTheme *theme = key != NULL ? cw_theme_find (key, error) : NULL;

  warn_of_missing_settings (image);
  if (key != NULL && theme == NULL)
    return cw_blame_usage (error);

  if (cw_arguments_has (arguments, "reset"))
    cw_image_reset_colours (image);
  if (theme != NULL)
    cw_image_apply_theme (image, theme);
  return assign_all (image, arguments, assign_colour, error);
}

static void
print_colour (JsonBuilder *json, const CwScreen *screen, gboolean background, CwColour colour)
{
  g_autofree char *key = get_colour_key (screen, background);
  g_autofree char *value = g_strdup_printf ("%u%u%u", colour.red, colour.green, colour.blue);

  if (json != NULL)
    cw_json_add_string (json, key, value);
  else
    cw_print ("%s=%s", key, value);
}

static gboolean
run_palette (const CwArguments *arguments, GError **error)
{
  g_autoptr (CwImage) image = cw_edit_apply (arguments, edit_palette, error);
  g_autoptr (JsonBuilder) json = NULL;

  if (image == NULL)
    return FALSE;
  if (cw_arguments_has (arguments, "json"))
    json = json_builder_begin_object (json_builder_new ());

  for (guint i = 0; i < cw_image_get_model (image)->n_screens; i++)
    {
      const CwScreen *screen = &cw_image_get_model (image)->screens[i];
      CwScreenColours colours = cw_image_get_colours (image, i);

      print_colour (json, screen, FALSE, colours.text);
      print_colour (json, screen, TRUE, colours.background);
      if (!cw_screen_colours_are_readable (colours))
        cw_print_remark (_ ("Warning: the screen “%s” will be hard to read"), _ (screen->label));
    }

  if (json != NULL)
    cw_json_print (json_builder_end_object (json));
  return TRUE;
}

static gboolean
transfer_saves (CwImage *image, const CwArguments *arguments, GError **error)
{
  const char *output = cw_arguments_value (arguments, "save");

  if (output == NULL)
    return cw_image_import_sram (image, cw_arguments_value (arguments, "load"), error);
  if (cw_image_get_sram (image) != NULL)
    return cw_edit_write_output (arguments, output, cw_image_get_sram (image), error);

  /* Only for its error, since there is nothing to write. */
  return cw_image_export_sram (image, output, error);
}

static gboolean
run_saves (const CwArguments *arguments, GError **error)
{
  if (cw_arguments_has (arguments, "load") == cw_arguments_has (arguments, "save"))
    return cw_usage_error (error, _ ("Give either --load or --save"));
  return cw_edit_run (arguments, transfer_saves, error);
}

const CwCommand cw_command_settings = {
  .name = "settings",
  .operands = "IMAGE [KEY=VALUE…]",
  .summary = N_ ("Show or change the menu’s settings"),
  .details = N_ ("Without KEY=VALUE it lists every setting with its possible values."),
  .min_operands = 1,
  .max_operands = CW_ANY_NUMBER,
  .options =
      (const CwOption[]){
          { "load", "FILE", N_ ("First take settings and colours from a .cbk file") },
          { "reset", NULL, N_ ("First go back to the defaults") },
          { "save", "FILE", N_ ("Afterwards write them to a .cbk file") },
          CW_OPTION_JSON,
          { NULL },
      },
  .run = run_settings,
};

const CwCommand cw_command_palette = {
  .name = "palette",
  .operands = "IMAGE [KEY=COLOUR…]",
  .summary = N_ ("Show or change the menu’s colours"),
  .details = N_ ("A colour is red, green and blue from 0 to 7, or #rrggbb: main-background=117.\n"
                 "An MSX1 has no palette, and ignores them."),
  .min_operands = 1,
  .max_operands = CW_ANY_NUMBER,
  .options =
      (const CwOption[]){
          { "theme", "msx|midnight|green|amber|crimson|forest|paper|contrast",
            N_ ("First apply a theme") },
          { "reset", NULL, N_ ("First go back to the defaults") },
          CW_OPTION_JSON,
          { NULL },
      },
  .run = run_palette,
};

const CwCommand cw_command_saves = {
  .name = "saves",
  .operands = "IMAGE (--load FILE | --save FILE)",
  .summary = N_ ("Import or export FMPAC saves"),
  .details = N_ ("It writes c2sram’s .srm files, and reads those and emulators’ .pac files."),
  .min_operands = 1,
  .max_operands = 1,
  .options =
      (const CwOption[]){
          { "load", "FILE", N_ ("The file to read") },
          { "save", "FILE", N_ ("The file to write") },
          { NULL },
      },
  .run = run_saves,
};
