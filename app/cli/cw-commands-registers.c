/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How an entry is set up: entry, preset, config and link. */
#include "app/cli/cw-edit.h"
#include "app/cli/cw-output.h"
#include "core/base/cw-i18n.h"
#include "core/check/cw-convert.h"
#include "core/image/cw-choice.h"
#include "core/image/cw-preset-analysis.h"
#include "core/image/cw-preset-fields.h"

static gboolean
get_position (const CwImage *image, const CwArguments *arguments, guint *position, GError **error)
{
  return cw_parse_position (cw_arguments_operand (arguments, 1), position, error) &&
         cw_image_check_position (image, *position, error);
}

static GPtrArray *
get_warnings (const CwImage *image, guint position, const CwPreset *preset)
{
  g_autoptr (GBytes) rom = cw_image_extract (image, position, NULL);

  return cw_preset_get_warnings (preset, rom);
}

static void
print_warnings (const CwImage *image, guint position)
{
  g_autoptr (GPtrArray) warnings = NULL;
  CwPreset preset;

  if (!cw_image_get_preset (image, position, &preset, NULL))
    return;

  warnings = get_warnings (image, position, &preset);
  for (guint i = 0; i < warnings->len; i++)
    cw_print_remark (_ ("Warning: %s"),
                     ((CwPresetWarning *) g_ptr_array_index (warnings, i))->message);
}

static gboolean
set_mapper (CwImage *image, guint position, const char *name, GError **error)
{
  g_autoptr (CwRom) rom = NULL;
  CwMapper mapper;
  CwVariant variant;

  if (!cw_mapper_parse (name, &mapper, &variant, error))
    return cw_blame_usage (error);

  rom = cw_image_get_rom (image, position, error);
  if (rom == NULL)
    return FALSE;

  cw_rom_set_mapper (rom, mapper, variant);
  cw_convert_prepare_rom (rom, cw_image_get_model (image));
  return cw_image_remap (image, position, rom, error);
}

/* All at once, since a set-up that is half made may not reach a ROM in a shared block. */
static gboolean
set_fields (CwImage *image, guint position, const char *const *assignments, GError **error)
{
  CwPreset preset;

  if (!cw_image_get_preset (image, position, &preset, error))
    return FALSE;

  for (; *assignments != NULL; assignments++)
    {
      const char *value;
      g_autofree char *key = cw_parse_assignment (*assignments, &value, error);
      const CwField *field = key != NULL ? cw_field_find (key, error) : NULL;

      if (field == NULL || !cw_preset_set_field_text (&preset, field, value, error))
        return FALSE;
    }

  return cw_image_set_preset (image, position, &preset, error);
}

static gboolean
edit_entry (CwImage *image, const CwArguments *arguments, GError **error)
{
  const char *mapper = cw_arguments_value (arguments, "mapper");
  const char *const *assignments = cw_arguments_operands (arguments, 2);
  guint position;

  return get_position (image, arguments, &position, error) &&
         (mapper == NULL || set_mapper (image, position, mapper, error)) &&
         (*assignments == NULL || set_fields (image, position, assignments, error));
}

static char *
describe_switching (const CwPreset *preset, int bank)
{
  g_autoptr (GArray) ranges = cw_preset_get_switching_ranges (preset, bank);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < ranges->len; i++)
    {
      CwRange range = g_array_index (ranges, CwRange, i);

      g_string_append_printf (text, "%s%04zX-%04zX", i > 0 ? " " : "", range.offset,
                              range.offset + range.size - 1);
    }

  return g_string_free (text, FALSE);
}

static void
print_segment (const CwPreset *preset, const CwSegment *segment)
{
  static const char *const sources[] = {
    [CW_SEGMENT_ROM] = "ROM",
    [CW_SEGMENT_OUTSIDE] = "?",
    [CW_SEGMENT_RAM] = "RAM",
  };
  g_autofree char *switching = NULL;
  g_autofree char *note = NULL;

  if (segment->kind == CW_SEGMENT_EMPTY)
    {
      cw_print ("  %04X  -", segment->address);
      return;
    }

  switching = describe_switching (preset, segment->bank);
  note = *switching != '\0' ? g_strdup_printf (_ ("switched at %s"), switching) : NULL;
  cw_print ("  %04X  %3s %06zX  %s, %s", segment->address, sources[segment->kind], segment->offset,
            cw_field_group_get_label (CW_FIELD_GROUP_BANK_1 + segment->bank),
            segment->mirror ? _("mirror") : note ?: _("fixed"));
}

static void
print_fields (const CwPreset *preset, gboolean all)
{
  const CwField *field;

  for (guint i = 0; (field = cw_field_get (i)) != NULL; i++)
    {
      g_autofree char *value = cw_preset_get_field_text (preset, field);
      g_autofree char *keys = field->choices != NULL ? cw_choices_join (field->choices, "|") : NULL;

      if (!all && field->group != CW_FIELD_GROUP_BASIC)
        continue;
      if (i == 0 || cw_field_get (i - 1)->group != field->group)
        cw_print ("\n%s", cw_field_group_get_label (field->group));
      cw_print ("  %-22s %-10s %s%s%s", field->key, value, _ (field->help),
                keys != NULL ? ": " : "", keys ?: "");
    }
}

static void
print_entry (const CwImage *image, const CwEntry *entry, gboolean all)
{
  CwSegment segments[CW_N_SEGMENTS];
  CwPreset preset;

  cw_print ("%3u  %s (%s)", entry->position, entry->name, cw_mapper_get_name (entry->mapper));
  if (!cw_image_get_preset (image, entry->position, &preset, NULL))
    return;

  cw_print ("\n%s", _ ("Address space"));
  cw_preset_get_segments (&preset, entry->size, segments);
  for (guint i = 0; i < CW_N_SEGMENTS; i++)
    print_segment (&preset, &segments[i]);
  print_fields (&preset, all);
}

static void
print_entry_json (const CwImage *image, const CwEntry *entry)
{
  g_autoptr (JsonBuilder) json = json_builder_begin_object (json_builder_new ());
  const CwField *field;
  CwPreset preset;

  cw_json_add_int (json, "position", entry->position);
  cw_json_add_string (json, "name", entry->name);
  cw_json_add_string (json, "mapper", cw_mapper_get_name (entry->mapper));
  cw_json_add_int (json, "size", entry->size);

  if (cw_image_get_preset (image, entry->position, &preset, NULL))
    {
      g_autoptr (GPtrArray) warnings = get_warnings (image, entry->position, &preset);

      json_builder_begin_object (json_builder_set_member_name (json, "fields"));
      for (guint i = 0; (field = cw_field_get (i)) != NULL; i++)
        {
          g_autofree char *value = cw_preset_get_field_text (&preset, field);

          cw_json_add_string (json, field->key, value);
        }
      json_builder_end_object (json);

      json_builder_begin_array (json_builder_set_member_name (json, "warnings"));
      for (guint i = 0; i < warnings->len; i++)
        json_builder_add_string_value (
            json, ((CwPresetWarning *) g_ptr_array_index (warnings, i))->message);
      json_builder_end_array (json);
    }

  cw_json_print (json_builder_end_object (json));
}

static gboolean
run_entry (const CwArguments *arguments, GError **error)
{
  g_autoptr (CwImage) image = cw_edit_apply (arguments, edit_entry, error);
  guint position;

  if (image == NULL || !get_position (image, arguments, &position, error))
    return FALSE;

  if (cw_arguments_has (arguments, "json"))
    print_entry_json (image, cw_image_get_entry (image, position));
  else
    print_entry (image, cw_image_get_entry (image, position), cw_arguments_has (arguments, "all"));
  print_warnings (image, position);
  return TRUE;
}

static gboolean
transfer_preset (CwImage *image, const CwArguments *arguments, GError **error)
{
  const char *output = cw_arguments_value (arguments, "save");
  CwPreset preset;
  guint position;

  if (!get_position (image, arguments, &position, error))
    return FALSE;

  if (output != NULL)
    {
      g_autoptr (GBytes) bytes = g_bytes_new_static (&preset, sizeof preset);

      return cw_image_get_preset (image, position, &preset, error) &&
             cw_edit_write_output (arguments, output, bytes, error);
    }

  if (!cw_preset_load (&preset, cw_arguments_value (arguments, "load"), error) ||
      !cw_image_set_preset (image, position, &preset, error))
    return FALSE;

  print_warnings (image, position);
  return TRUE;
}

static gboolean
run_preset (const CwArguments *arguments, GError **error)
{
  if (cw_arguments_has (arguments, "load") == cw_arguments_has (arguments, "save"))
    return cw_usage_error (error, _ ("Give either --load or --save"));
  return cw_edit_run (arguments, transfer_preset, error);
}

static gboolean
parse_devices (const char *const *words, CwPreset *preset, GError **error)
{
  static const CwChoice choices[] = {
    { CW_CONFIG_RAM, "ram" }, { CW_CONFIG_FMPAC, "fmpac" },       { CW_CONFIG_IDE, "ide" },
    { CW_CONFIG_SCC, "scc" }, { CW_CONFIG_SCC_PLUS, "scc-plus" }, { 0 },
  };
  CwConfigDevices devices = 0;

  for (; *words != NULL; words++)
    {
      int device;

      if (!cw_choices_parse (choices, *words, &device, error))
        return cw_blame_usage (error);
      devices |= device;
    }

  cw_preset_init_config (preset, devices);
  return TRUE;
}

static gboolean
add_config (CwImage *image, const CwArguments *arguments, GError **error)
{
  const char *path = cw_arguments_value (arguments, "rcp");
  CwPreset preset;
  guint place;

  return cw_edit_get_place (arguments, &place, error) &&
         (path != NULL ? cw_preset_load (&preset, path, error)
                       : parse_devices (cw_arguments_operands (arguments, 2), &preset, error)) &&
         cw_image_add_config (image, cw_arguments_operand (arguments, 1), &preset, place, error);
}

static gboolean
run_config (const CwArguments *arguments, GError **error)
{
  if (cw_arguments_has (arguments, "rcp") == (cw_arguments_operand (arguments, 2) != NULL))
    return cw_usage_error (error, _ ("Give either devices or --rcp"));
  return cw_edit_run (arguments, add_config, error);
}

static gboolean
add_link (CwImage *image, const CwArguments *arguments, GError **error)
{
  const char *path = cw_arguments_value (arguments, "rcp");
  CwPreset preset;
  guint source, place;

  return get_position (image, arguments, &source, error) &&
         cw_edit_get_place (arguments, &place, error) &&
         (path == NULL || cw_preset_load (&preset, path, error)) &&
         cw_image_add_linked (image, source, cw_arguments_value (arguments, "name"),
                              path != NULL ? &preset : NULL, place, error);
}

static gboolean
run_link (const CwArguments *arguments, GError **error)
{
  return cw_edit_run (arguments, add_link, error);
}

const CwCommand cw_command_entry = {
  .name = "entry",
  .operands = "IMAGE N [FIELD=VALUE…]",
  .summary = N_ ("Show or change an entry’s mapper and registers"),
  .details = N_ ("Example: entry games.frb 3 start=reset ide=off bank2.page=01\n"
                 "Numbers are hexadecimal. --all lists every field with its meaning."),
  .min_operands = 2,
  .max_operands = CW_ANY_NUMBER,
  .options =
      (const CwOption[]){
          { "mapper", "NAME", N_ ("First set the entry up afresh for this mapper") },
          { "all", NULL, N_ ("Show every register field") },
          CW_OPTION_JSON,
          { NULL },
      },
  .run = run_entry,
};

const CwCommand cw_command_preset = {
  .name = "preset",
  .operands = "IMAGE N (--load FILE | --save FILE)",
  .summary = N_ ("Load or save an entry’s RCP preset"),
  .min_operands = 2,
  .max_operands = 2,
  .options =
      (const CwOption[]){
          { "load", "FILE", N_ ("The file to read") },
          { "save", "FILE", N_ ("The file to write") },
          { NULL },
      },
  .run = run_preset,
};

const CwCommand cw_command_config = {
  .name = "config",
  .operands = "IMAGE NAME DEVICE…",
  .summary = N_ ("Add an entry that switches devices on and has no ROM"),
  .details = N_ ("The devices are ram, fmpac, ide, scc and scc-plus."),
  .min_operands = 2,
  .max_operands = CW_ANY_NUMBER,
  .options =
      (const CwOption[]){ { "rcp", "FILE", N_ ("Use this RCP preset") }, CW_OPTION_AT, { NULL } },
  .run = run_config,
};

const CwCommand cw_command_link = {
  .name = "link",
  .operands = "IMAGE N",
  .summary = N_ ("Add a further entry for the same ROM, taking no more space"),
  .min_operands = 2,
  .max_operands = 2,
  .options =
      (const CwOption[]){
          { "name", "TEXT", N_ ("The name in the menu") },
          { "rcp", "FILE", N_ ("Use this RCP preset") },
          CW_OPTION_AT,
          { NULL },
      },
  .run = run_link,
};
