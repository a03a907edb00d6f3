/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The commands on an image as a whole: new, list, map, compact, health and repair. */
#include "app/cli/cw-edit.h"
#include "app/cli/cw-needs-output.h"
#include "app/cli/cw-output.h"
#include "core/base/cw-i18n.h"
#include "core/check/cw-check.h"
#include "core/check/cw-convert.h"
#include "core/image/cw-flash-map.h"
#include "core/image/cw-health.h"

static guint
to_kilobytes (gsize size)
{
  return (size + CW_KIB (1) - 1) / CW_KIB (1);
}

static gboolean
install_firmware (CwImage *image, const char *const *paths, GError **error)
{
  g_autoptr (GPtrArray) parts = cw_edit_install_firmware (image, paths, error);

  return parts != NULL;
}

static gboolean
run_new (const CwArguments *arguments, GError **error)
{
  const char *const *firmware = cw_arguments_values (arguments, "firmware");
  g_autoptr (CwImageFile) file = cw_image_file_new (cw_arguments_operand (arguments, 0));
  g_autoptr (CwImage) image = cw_edit_new_image (arguments, error);

  return image != NULL && (*firmware == NULL || install_firmware (image, firmware, error)) &&
         cw_image_file_save (file, image, CW_SAVE_CHECKED, error);
}

const CwCommand cw_command_new = {
  .name = "new",
  .operands = "IMAGE",
  .summary = N_ ("Create an empty image"),
  .details = N_ ("Without --firmware the image gets Cartwright’s own menu and no BIOSes.\n"
                 "An existing file is never overwritten."),
  .min_operands = 1,
  .max_operands = 1,
  .options =
      (const CwOption[]){
          CW_OPTION_CARTRIDGE,
          CW_OPTION_FLASH_SIZE,
          { "firmware", "DIR",
            N_ ("RBSC’s release folder or zip, or a dump to take firmware from") },
          { NULL },
      },
  .run = run_new,
};

static gboolean
matches (const CwEntry *entry, const char *search)
{
  g_autofree char *term = search != NULL ? g_utf8_make_valid (search, -1) : NULL;

  return term == NULL || strcasestr (entry->name, term) != NULL ||
         g_ascii_strcasecmp (cw_mapper_get_name (entry->mapper), term) == 0;
}

/* A CwNeeds for each entry, or NULL without C-BIOS. */
static GArray *
find_needs (const CwImage *image)
{
  g_autoptr (CwBios) bios =
      cw_image_get_n_entries (image) > 0 ? cw_bios_new (CW_MSX2_PLUS, NULL) : NULL;
  g_autoptr (CwChecker) checker = bios != NULL ? cw_checker_new (bios, CW_CHECKER_DEFAULT) : NULL;

  return checker != NULL ? cw_checker_find_needs (checker, image, NULL, NULL) : NULL;
}

static void
add_entry_json (JsonBuilder *json, const CwEntry *entry, guint original, GArray *needs)
{
  json_builder_begin_object (json);
  cw_json_add_int (json, "position", entry->position);
  cw_json_add_string (json, "name", entry->name);
  cw_json_add_string (json, "mapper", cw_mapper_get_name (entry->mapper));
  cw_json_add_int (json, "size", entry->size);
  cw_json_add_int (json, "offset", entry->data.offset);
  if (original != CW_POSITION_NONE)
    cw_json_add_int (json, "duplicate_of", original);
  cw_json_add_needs (json, needs != NULL && entry->size > 0
                               ? &g_array_index (needs, CwNeeds, entry->position - 1)
                               : NULL);
  json_builder_end_object (json);
}

static void
list_json (const CwImage *image, GArray *originals, const char *search)
{
  g_autoptr (JsonBuilder) json = json_builder_new ();
  g_autoptr (GArray) needs = find_needs (image);

  json_builder_begin_object (json);
  cw_json_add_string (json, "cartridge", cw_image_get_model (image)->id);
  cw_json_add_int (json, "free_bytes", cw_image_get_free_bytes (image));
  cw_json_add_int (json, "capacity_bytes", cw_image_get_capacity (image));
  json_builder_set_member_name (json, "entries");
  json_builder_begin_array (json);
  for (guint i = 0; i < originals->len; i++)
    if (matches (cw_image_get_entry (image, i + 1), search))
      add_entry_json (json, cw_image_get_entry (image, i + 1), g_array_index (originals, guint, i),
                      needs);
  json_builder_end_array (json);
  json_builder_end_object (json);
  cw_json_print (json);
}

static void
print_entry (const CwModel *model, const CwEntry *entry, guint original)
{
  int padding = MAX ((int) model->max_name_length - (int) g_utf8_strlen (entry->name, -1), 0);
  g_autofree char *size = g_strdup_printf (_ ("%u KB"), to_kilobytes (entry->size));
  g_autofree char *note = g_strdup_printf (_ ("same ROM as %u"), original);
  g_autofree char *line =
      g_strdup_printf ("%3u  %s%*s  %-10s %8s  %s", entry->position, entry->name, padding, "",
                       cw_mapper_get_name (entry->mapper), entry->size > 0 ? size : "",
                       original != CW_POSITION_NONE ? note : "");

  cw_print ("%s", g_strchomp (line));
}

static void
list_text (const CwImage *image, GArray *originals, const char *search)
{
  const CwModel *model = cw_image_get_model (image);
  guint count = cw_image_get_n_entries (image);

  for (guint i = 0; i < count; i++)
    if (matches (cw_image_get_entry (image, i + 1), search))
      print_entry (model, cw_image_get_entry (image, i + 1), g_array_index (originals, guint, i));

  cw_print (ngettext ("%s: %u entry, %u of %u KB free", "%s: %u entries, %u of %u KB free", count),
            model->name, count, to_kilobytes (cw_image_get_free_bytes (image)),
            to_kilobytes (cw_image_get_capacity (image)));
}

static gboolean
has_serious (GPtrArray *problems)
{
  for (guint i = 0; i < problems->len; i++)
    if (((CwProblem *) g_ptr_array_index (problems, i))->serious)
      return TRUE;
  return FALSE;
}

static gboolean
run_list (const CwArguments *arguments, GError **error)
{
  g_autoptr (CwImage) image = cw_image_load (cw_arguments_operand (arguments, 0), error);
  g_autoptr (GArray) originals = NULL;
  g_autoptr (GPtrArray) problems = NULL;

  if (image == NULL)
    return FALSE;

  originals = cw_image_find_duplicates (image);
  (cw_arguments_has (arguments, "json") ? list_json : list_text) (
      image, originals, cw_arguments_value (arguments, "search"));

  problems = cw_image_diagnose (image);
  if (has_serious (problems))
    cw_print_remark (_ ("The image is damaged; the health command says how."));
  return TRUE;
}

const CwCommand cw_command_list = {
  .name = "list",
  .operands = "IMAGE",
  .summary = N_ ("List the entries and the free space"),
  .min_operands = 1,
  .max_operands = 1,
  .options =
      (const CwOption[]){
          { "search", "TEXT", N_ ("Only entries with this in their name, or with this mapper") },
          CW_OPTION_JSON,
          { NULL },
      },
  .run = run_list,
};

static const char *
get_region_label (const CwImage *image, const CwRegion *region)
{
  if (region->kind == CW_REGION_ENTRY)
    return cw_image_get_entry (image, region->position)->name;
  return region->kind == CW_REGION_FREE ? _ ("Free") : _ (region->label);
}

static void
add_region_json (JsonBuilder *json, const CwImage *image, const CwRegion *region)
{
  static const char *const kinds[] = {
    [CW_REGION_FREE] = "free",
    [CW_REGION_FIRMWARE] = "firmware",
    [CW_REGION_DIRECTORY] = "directory",
    [CW_REGION_ENTRY] = "entry",
  };

  json_builder_begin_object (json);
  cw_json_add_int (json, "offset", region->range.offset);
  cw_json_add_int (json, "size", region->range.size);
  cw_json_add_string (json, "kind", kinds[region->kind]);
  cw_json_add_string (json, "label", get_region_label (image, region));
  if (region->kind == CW_REGION_ENTRY)
    cw_json_add_int (json, "position", region->position);
  json_builder_end_object (json);
}

static gboolean
run_map (const CwArguments *arguments, GError **error)
{
  g_autoptr (CwImage) image = cw_image_load (cw_arguments_operand (arguments, 0), error);
  g_autoptr (GArray) regions = image != NULL ? cw_image_get_regions (image) : NULL;
  g_autoptr (JsonBuilder) json = cw_json_begin_list (arguments);

  if (image == NULL)
    return FALSE;

  for (guint i = 0; i < regions->len; i++)
    {
      const CwRegion *region = &g_array_index (regions, CwRegion, i);
      g_autofree char *size = g_strdup_printf (_ ("%u KB"), to_kilobytes (region->range.size));

      if (json != NULL)
        add_region_json (json, image, region);
      else
        cw_print ("%06zX-%06zX %8s  %s", region->range.offset,
                  region->range.offset + region->range.size - 1, size,
                  get_region_label (image, region));
    }

  cw_json_end_list (json);
  return TRUE;
}

const CwCommand cw_command_map = {
  .name = "map",
  .operands = "IMAGE",
  .summary = N_ ("Show what each part of the flash holds"),
  .min_operands = 1,
  .max_operands = 1,
  .options = (const CwOption[]){ CW_OPTION_JSON, { NULL } },
  .run = run_map,
};

static gboolean
compact (CwImage *image, const CwArguments *arguments, GError **error)
{
  return cw_image_compact (image, error);
}

static gboolean
run_compact (const CwArguments *arguments, GError **error)
{
  return cw_edit_run (arguments, compact, error);
}

const CwCommand cw_command_compact = {
  .name = "compact",
  .operands = "IMAGE",
  .summary = N_ ("Move the ROMs together, so that the free space is in one piece"),
  .details = N_ ("It also drops deleted records, and those of ROMs that were loaded into RAM.\n"
                 "Flashing afterwards takes longer, since data has moved."),
  .min_operands = 1,
  .max_operands = 1,
  .run = run_compact,
};

static void
add_problem_json (JsonBuilder *json, const CwProblem *problem)
{
  json_builder_begin_object (json);
  cw_json_add_string (json, "kind", problem->kind);
  cw_json_add_boolean (json, "serious", problem->serious);
  if (problem->position != CW_POSITION_NONE)
    cw_json_add_int (json, "position", problem->position);
  cw_json_add_string (json, "message", problem->message);
  cw_json_add_string (json, "repair", problem->repair);
  json_builder_end_object (json);
}

/* Returns whether the image works. */
static gboolean
report_health (const CwImage *image, const CwArguments *arguments)
{
  g_autoptr (GPtrArray) problems = cw_image_diagnose (image);
  g_autoptr (JsonBuilder) json = cw_json_begin_list (arguments);

  if (json == NULL && problems->len == 0)
    cw_print (_ ("Nothing is wrong with this image"));

  for (guint i = 0; i < problems->len; i++)
    {
      const CwProblem *problem = g_ptr_array_index (problems, i);

      if (json != NULL)
        add_problem_json (json, problem);
      else
        cw_print ("%-18s %s", problem->kind, problem->message);
      if (json == NULL && problem->repair != NULL)
        cw_print ("%-18s → %s", "", problem->repair);
    }

  cw_json_end_list (json);
  if (has_serious (problems))
    cw_print_remark (_ ("“%s” is damaged"), cw_arguments_operand (arguments, 0));
  return !has_serious (problems);
}

static gboolean
run_health (const CwArguments *arguments, GError **error)
{
  g_autoptr (CwImage) image = cw_image_load (cw_arguments_operand (arguments, 0), error);

  return image != NULL && report_health (image, arguments);
}

const CwCommand cw_command_health = {
  .name = "health",
  .operands = "IMAGE",
  .summary = N_ ("List what is damaged or odd in an image"),
  .details =
      N_ ("It changes nothing, and exits with 1 if something is damaged rather than untidy."),
  .min_operands = 1,
  .max_operands = 1,
  .options = (const CwOption[]){ CW_OPTION_JSON, { NULL } },
  .run = run_health,
};

static gboolean
has_kind (GPtrArray *problems, const char *kind)
{
  for (guint i = 0; i < problems->len; i++)
    if (g_str_equal (((CwProblem *) g_ptr_array_index (problems, i))->kind, kind))
      return TRUE;
  return FALSE;
}

static gboolean
repair (CwImage *image, const CwArguments *arguments, GError **error)
{
  const char *const *kinds = cw_arguments_operands (arguments, 1);
  g_autoptr (GPtrArray) problems = NULL;

  if (*kinds == NULL)
    return cw_convert_repair (image, NULL, error);

  problems = cw_image_diagnose (image);
  for (const char *const *kind = kinds; *kind != NULL; kind++)
    if (!has_kind (problems, *kind))
      cw_print_remark (_ ("The image has no problem of the kind “%s”"), *kind);

  for (; *kinds != NULL; kinds++)
    if (!cw_convert_repair_kind (image, *kinds, error))
      return FALSE;
  return TRUE;
}

static gboolean
run_repair (const CwArguments *arguments, GError **error)
{
  g_autoptr (CwImage) image = cw_edit_apply (arguments, repair, error);

  return image != NULL && report_health (image, arguments);
}

const CwCommand cw_command_repair = {
  .name = "repair",
  .operands = "IMAGE [KIND…]",
  .summary = N_ ("Repair what the health command finds, and list what is left"),
  .details =
      N_ ("KIND is the first word that health prints. Without one, it makes every repair but\n"
          "outdated-ascii, which could undo a preset."),
  .min_operands = 1,
  .max_operands = CW_ANY_NUMBER,
  .options = (const CwOption[]){ CW_OPTION_JSON, { NULL } },
  .run = run_repair,
};
