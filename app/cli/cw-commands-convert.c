/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The convert command. */
#include "app/cli/cw-edit.h"
#include "app/cli/cw-output.h"
#include "core/base/cw-i18n.h"
#include "core/check/cw-convert.h"

static void
report_json (const CwConversion *conversion)
{
  g_autoptr (JsonBuilder) json = json_builder_new ();

  json_builder_begin_object (json);
  cw_json_add_string (json, "cartridge", cw_image_get_model (conversion->image)->id);
  json_builder_set_member_name (json, "entries");
  json_builder_begin_array (json);
  for (guint i = 0; i < conversion->entries->len; i++)
    {
      const CwConvertedEntry *entry = &g_array_index (conversion->entries, CwConvertedEntry, i);

      json_builder_begin_object (json);
      cw_json_add_int (json, "position", entry->position);
      cw_json_add_string (json, "name", entry->name);
      cw_json_add_boolean (json, "converted", entry->new_position != CW_POSITION_NONE);
      if (entry->new_position != CW_POSITION_NONE)
        cw_json_add_int (json, "new_position", entry->new_position);
      cw_json_add_string (json, "note", entry->note);
      json_builder_end_object (json);
    }
  json_builder_end_array (json);

  cw_json_add_strings (json, "notes", (char **) conversion->notes->pdata, conversion->notes->len);
  json_builder_end_object (json);
  cw_json_print (json);
}

static void
report_text (const CwConversion *conversion)
{
  guint count = conversion->entries->len;

  for (guint i = 0; i < count; i++)
    {
      const CwConvertedEntry *entry = &g_array_index (conversion->entries, CwConvertedEntry, i);

      if (entry->new_position == CW_POSITION_NONE)
        cw_print (_ ("“%s” stays behind: %s"), entry->name, entry->note);
      else if (entry->note != NULL)
        cw_print ("%s: %s", entry->name, entry->note);
    }

  for (guint i = 0; i < conversion->notes->len; i++)
    cw_print ("%s", (const char *) conversion->notes->pdata[i]);
  cw_print (ngettext ("Converted %u of %u entry", "Converted %u of %u entries", count),
            count - conversion->n_left_behind, count);
}

static gboolean
run_convert (const CwArguments *arguments, GError **error)
{
  const char *output;
  g_autoptr (CwImage) blank = NULL, source = NULL;
  g_autoptr (CwConversion) conversion = NULL;
  g_autoptr (CwImageFile) file = NULL;

  if (cw_arguments_require (arguments, "cartridge", error) == NULL ||
      (output = cw_arguments_require (arguments, "output", error)) == NULL ||
      (blank = cw_edit_new_image (arguments, error)) == NULL ||
      (source = cw_image_load (cw_arguments_operand (arguments, 0), error)) == NULL)
    return FALSE;

  conversion = cw_convert (source, cw_image_get_model (blank),
                           g_bytes_get_size (cw_image_get_flash (blank)), NULL, error);
  file = cw_image_file_new (output);
  if (conversion == NULL || !cw_image_file_save (file, conversion->image, CW_SAVE_CHECKED, error))
    return FALSE;

  if (cw_arguments_has (arguments, "json"))
    report_json (conversion);
  else
    report_text (conversion);
  return TRUE;
}

const CwCommand cw_command_convert = {
  .name = "convert",
  .operands = "IMAGE",
  .summary = N_ ("Make an image of the same games for another cartridge"),
  .details = N_ ("It reports what could not come along. IMAGE stays as it is.\n"
                 "An existing file is never overwritten."),
  .min_operands = 1,
  .max_operands = 1,
  .options =
      (const CwOption[]){
          CW_OPTION_CARTRIDGE,
          CW_OPTION_FLASH_SIZE,
          { "output", "FILE", N_ ("The image to create"), 'o' },
          CW_OPTION_JSON,
          { NULL },
      },
  .run = run_convert,
};
