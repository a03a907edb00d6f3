/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Putting ROMs in an image: add, and copy from another image. */
#include "app/cli/cw-edit.h"
#include "app/cli/cw-output.h"
#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/check/cw-convert.h"
#include "core/check/cw-identify.h"
#include "core/image/cw-preset.h"

/* clang-format off */
#define OPTION_COMPACT { "compact", NULL, N_ ("Compact the image if a ROM fits only then") }
/* clang-format on */

typedef struct
{
  const CwArguments *arguments;
  CwImage *image;
  guint position; /* for the next ROM */
  guint n_failed;
  GString *report; /* printed only once it has come true */
} Addition;

static gboolean
get_identify_options (const CwArguments *arguments, CwIdentifyOptions *options, GError **error)
{
  const char *mapper = cw_arguments_value (arguments, "mapper");
  g_autoptr (CwImage) image = NULL;

  options->has_mapper = mapper != NULL;
  if (mapper != NULL && !cw_mapper_parse (mapper, &options->mapper, &options->variant, error))
    return cw_blame_usage (error);

  /* Identifying can take a while, and is done before the image is locked. */
  image = cw_image_load (cw_arguments_operand (arguments, 0), error);
  if (image == NULL)
    return FALSE;

  options->find_bank_writes = cw_convert_needs_bank_writes (cw_image_get_model (image));
  return TRUE;
}

static CwIntake *
take_in (const CwArguments *arguments, GError **error)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) paths = NULL;
  CwIdentifyOptions options = { 0 };

  if (!get_identify_options (arguments, &options, error))
    return NULL;

  g_strv_builder_addv (builder, (const char **) cw_arguments_operands (arguments, 1));
  g_strv_builder_addv (builder, (const char **) cw_arguments_values (arguments, "patch"));
  paths = g_strv_builder_end (builder);
  return cw_identify_paths ((const char *const *) paths, &options, NULL, error);
}

static gboolean
choose_presets (const CwArguments *arguments, GPtrArray *roms, GError **error)
{
  const char *path = cw_arguments_value (arguments, "rcp");
  g_autoptr (GBytes) bytes = NULL;
  CwPreset preset;

  if (path == NULL && !cw_arguments_has (arguments, "no-rcp"))
    return TRUE;
  if (path != NULL && !cw_preset_load (&preset, path, error))
    return FALSE;

  bytes = path != NULL ? g_bytes_new (&preset, sizeof preset) : NULL;
  for (guint i = 0; i < roms->len; i++)
    cw_rom_set_preset (g_ptr_array_index (roms, i), bytes, path);
  return TRUE;
}

G_GNUC_PRINTF (2, 3)
static void
note (Addition *self, const char *format, ...)
{
  va_list values;

  va_start (values, format);
  g_string_append (self->report, "\n     ");
  g_string_append_vprintf (self->report, format, values);
  va_end (values);
}

static void
report_entry (Addition *self, const CwRom *rom, const CwEntry *entry, guint twin)
{
  const CwModel *model = cw_image_get_model (self->image);
  gboolean used_preset = rom->preset != NULL && cw_model_has (model, CW_MODEL_PRESETS);
  g_autofree char *loss = NULL;

  g_string_append_printf (self->report, "\n%3u  %s (%s)", entry->position, entry->name,
                          cw_mapper_get_name (entry->mapper));

  if (rom->patch_name != NULL)
    note (self, _ ("Applied the patch “%s”"), rom->patch_name);
  if (used_preset)
    note (self, _ ("Used the preset “%s”"), rom->preset_name);
  else if (rom->confidence == CW_CONFIDENCE_LOW)
    note (self, _ ("The mapper is a guess: %s"), rom->reason);
  if (cw_rom_get_size (rom) < rom->file_size)
    note (self, _ ("Cut to %u KB, since the rest of the file adds nothing"),
          (guint) (cw_rom_get_size (rom) / CW_KIB (1)));
  if (twin != CW_POSITION_NONE)
    note (self, _ ("The same ROM is already there as “%s”"),
          cw_image_get_entry (self->image, twin + (twin >= entry->position))->name);
  if (cw_model_assess_rom (model, rom, &loss, NULL) && loss != NULL)
    cw_print_remark ("%s: %s", rom->file_name, loss);
}

static gboolean
insert (CwImage *image,
        const CwRom *rom,
        const char *name,
        guint position,
        const CwArguments *arguments,
        GError **error)
{
  if (cw_image_add_full (image, rom, name, NULL, position, error))
    return TRUE;
  if (!g_error_matches (*error, CW_ERROR, CW_ERROR_FRAGMENTED) ||
      !cw_arguments_has (arguments, "compact"))
    return FALSE;

  g_clear_error (error);
  return cw_image_compact (image, error) &&
         cw_image_add_full (image, rom, name, NULL, position, error);
}

static void
report_refusal (const GError *error)
{
  cw_print_remark ("%s", error->message);
  if (g_error_matches (error, CW_ERROR, CW_ERROR_FRAGMENTED))
    cw_print_remark (_ ("With --compact it will be added."));
}

static gboolean
fail_to_add_any (const char *path, GError **error)
{
  g_set_error (error, CW_ERROR, CW_ERROR_INVALID, _ ("Nothing was added to “%s”"), path);
  return FALSE;
}

static void
add_rom (Addition *self, const CwRom *rom)
{
  guint twin = cw_image_find_rom (self->image, rom->bytes);
  g_autoptr (GError) error = NULL;

  if (twin != CW_POSITION_NONE && cw_arguments_has (self->arguments, "skip-duplicates"))
    note (self, _ ("Skipped “%s”, which is already there"), rom->file_name);
  else if (insert (self->image, rom, cw_arguments_value (self->arguments, "name"), self->position,
                   self->arguments, &error))
    report_entry (self, rom, cw_image_get_entry (self->image, self->position++), twin);
  else
    {
      report_refusal (error);
      self->n_failed++;
    }
}

static gboolean
add_intake (const CwArguments *arguments, CwIntake *intake, guint position, GError **error)
{
  const char *path = cw_arguments_operand (arguments, 0);
  g_autoptr (CwEdit) edit = cw_edit_begin (path, error);
  g_autoptr (GString) report = g_string_new (NULL);
  Addition addition = { arguments, NULL, position, intake->problems->len, report };

  if (edit == NULL)
    return FALSE;
  if (cw_arguments_has (arguments, "rcp") &&
      !cw_model_require (cw_image_get_model (edit->image), CW_MODEL_PRESETS, error))
    return cw_edit_blame_image (path, error);

  addition.image = edit->image;
  if (position == CW_POSITION_END)
    addition.position = cw_image_get_n_entries (edit->image) + 1;
  for (guint i = 0; i < intake->roms->len; i++)
    add_rom (&addition, g_ptr_array_index (intake->roms, i));

  if (addition.n_failed > 0 && !cw_arguments_has (arguments, "keep-going"))
    return fail_to_add_any (path, error);

  if (!cw_arguments_has (arguments, "dry-run") && !cw_edit_commit (edit, error))
    return FALSE;
  if (report->len > 0)
    cw_print ("%s", report->str + strlen ("\n"));
  return addition.n_failed == 0;
}

static gboolean
run_add (const CwArguments *arguments, GError **error)
{
  g_autoptr (CwIntake) intake = NULL;
  g_autofree char *passed_over = NULL;
  guint position;

  if (!cw_edit_get_place (arguments, &position, error) ||
      (intake = take_in (arguments, error)) == NULL ||
      !choose_presets (arguments, intake->roms, error))
    return FALSE;

  if (intake->roms->len > 1 && cw_arguments_has (arguments, "name"))
    return cw_usage_error (error, _ ("--name is for a single ROM"));

  for (guint i = 0; i < intake->problems->len; i++)
    cw_print_remark ("%s", ((GError *) g_ptr_array_index (intake->problems, i))->message);
  passed_over = cw_intake_describe_passed_over (intake);
  if (passed_over != NULL)
    cw_print_remark ("%s", passed_over);

  if (intake->roms->len > 0 || intake->problems->len > 0)
    return add_intake (arguments, intake, position, error);

  g_set_error (error, CW_ERROR, CW_ERROR_NOT_FOUND, _ ("There is no ROM in “%s”"),
               cw_arguments_operand (arguments, 1));
  return FALSE;
}

const CwCommand cw_command_add = {
  .name = "add",
  .operands = "IMAGE FILE…",
  .summary = N_ ("Add ROMs from files, folders and archives"),
  .details = N_ ("Each ROM is identified and named by itself; an RCP preset beside it is used.\n"
                 "If any file cannot be added, none is, unless --keep-going is given.\n"
                 "The usual mappers are plain, ascii8, ascii16, konami and konami-scc."),
  .min_operands = 2,
  .max_operands = CW_ANY_NUMBER,
  .options =
      (const CwOption[]){
          { "mapper", "NAME", N_ ("Use this mapper, whatever the ROM looks like") },
          { "rcp", "FILE", N_ ("Use this RCP preset") },
          { "no-rcp", NULL, N_ ("Ignore presets beside the ROMs") },
          { "name", "TEXT", N_ ("The name in the menu") },
          { "patch", "FILE", N_ ("Apply this IPS or BPS patch") },
          CW_OPTION_AT,
          OPTION_COMPACT,
          { "skip-duplicates", NULL, N_ ("Leave out ROMs that the image already has") },
          { "keep-going", NULL, N_ ("Add what can be added, and still exit with 1") },
          { "dry-run", NULL, N_ ("Say what would happen, and change nothing") },
          { NULL },
      },
  .run = run_add,
};

/* Says why when it fails. */
static gboolean
copy_entry (
    CwImage *image, const CwImage *source, guint from, guint position, const CwArguments *arguments)
{
  g_autoptr (CwRom) rom = cw_image_get_rom (source, from, NULL);
  g_autoptr (GError) error = NULL;

  if (rom != NULL)
    cw_convert_prepare_rom (rom, cw_image_get_model (image));

  if (rom != NULL ? !insert (image, rom, NULL, position, arguments, &error)
                  : !cw_image_copy_entry (image, source, from, position, &error))
    {
      if (rom == NULL)
        cw_edit_blame_image (cw_arguments_operand (arguments, 1), &error);
      report_refusal (error);
      return FALSE;
    }
  return TRUE;
}

static gboolean
run_copy (const CwArguments *arguments, GError **error)
{
  g_autoptr (GArray) positions = cw_parse_positions (cw_arguments_operands (arguments, 2), error);
  g_autoptr (CwImage) source = NULL;
  g_autoptr (CwEdit) edit = NULL;
  guint place;

  if (positions == NULL || !cw_edit_get_place (arguments, &place, error) ||
      (source = cw_image_load (cw_arguments_operand (arguments, 1), error)) == NULL ||
      (edit = cw_edit_begin (cw_arguments_operand (arguments, 0), error)) == NULL)
    return FALSE;

  for (guint i = 0; i < (positions->len ?: cw_image_get_n_entries (source)); i++)
    if (!copy_entry (edit->image, source,
                     positions->len > 0 ? g_array_index (positions, guint, i) : i + 1,
                     place == CW_POSITION_END ? place : place + i, arguments))
      return fail_to_add_any (cw_arguments_operand (arguments, 0), error);

  return cw_edit_commit (edit, error);
}

const CwCommand cw_command_copy = {
  .name = "copy",
  .operands = "IMAGE SOURCE [N…]",
  .summary = N_ ("Copy entries from another image"),
  .details = N_ ("Without N it copies all of SOURCE’s entries into IMAGE."),
  .min_operands = 2,
  .max_operands = CW_ANY_NUMBER,
  .options = (const CwOption[]){ CW_OPTION_AT, OPTION_COMPACT, { NULL } },
  .run = run_copy,
};
