/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Putting ROMs in an image: add, and copy from another image. */
#include "app/cli/cw-edit.h"
#include "app/cli/cw-output.h"
#include "core/add/cw-addition.h"
#include "core/add/cw-disk-kernel-source.h"
#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/disk/cw-floppy.h"
#include "core/image/cw-preset.h"

/* clang-format off */
#define OPTION_COMPACT { "compact", NULL, N_ ("Compact the image if a ROM fits only then") }
/* clang-format on */

/* Of the causes, when there are more games than fit. */
#define MAX_CAUSES_IN_SUMMARY 3

static void
print_remarks (GStrv taken)
{
  g_auto (GStrv) lines = taken;

  for (char **line = lines; *line != NULL; line++)
    cw_print_remark ("%s", *line);
}

static void
report_refusals (CwAddition *addition)
{
  const CwAddOptions *options = cw_addition_get_options (addition);
  gboolean overflows = cw_addition_overflows (addition);

  print_remarks (
      cw_addition_describe_refusals (addition, overflows ? MAX_CAUSES_IN_SUMMARY : G_MAXUINT));
  if (cw_addition_get_outcome (addition).n_fragmented > 0 && !options->compact)
    cw_print_remark (overflows ? _ ("With --compact more will fit.")
                               : _ ("With --compact it will be added."));
}

static gboolean
fail_to_add_any (const char *path, GError **error)
{
  g_set_error (error, CW_ERROR, CW_ERROR_INVALID, _ ("Nothing was added to “%s”"), path);
  return FALSE;
}

static void
report_files (CwAddition *addition)
{
  report_refusals (addition);
  print_remarks (cw_addition_describe_passed_over (addition));
  if (cw_addition_get_missing_kernel (addition) != NULL &&
      cw_addition_get_outcome (addition).n_added == 0)
    cw_print_remark (_ ("Name dsk2rom.rom with --disk-rom."));
}

static gboolean
refuse (CwAddition *addition, const char *path, GError **error)
{
  CwAddOutcome outcome = cw_addition_get_outcome (addition);

  report_files (addition);
  if (cw_addition_overflows (addition))
    {
      g_autofree char *sentence = cw_addition_describe_overflow (addition);

      cw_print_remark ("%s", sentence);
    }
  if (outcome.n_offered > 1 && outcome.n_refused > outcome.n_fragmented &&
      (outcome.n_added > 0 || cw_addition_overflows (addition)) &&
      !cw_addition_get_options (addition)->fit)
    cw_print_remark (_ ("With --fit, what fits is added and the rest is left out."));
  return fail_to_add_any (path, error);
}

static gboolean
take_options (const CwArguments *arguments, CwAddOptions *options, GError **error)
{
  const char *mapper = cw_arguments_value (arguments, "mapper");

  *options = (CwAddOptions){
    .identify = { .no_database = cw_arguments_has (arguments, "no-database"),
                  .database = cw_arguments_value (arguments, "database"),
                  .has_mapper = mapper != NULL },
    .has_preset = cw_arguments_has (arguments, "rcp") || cw_arguments_has (arguments, "no-rcp"),
    .preset_name = cw_arguments_value (arguments, "rcp"),
    .name = cw_arguments_value (arguments, "name"),
    .compact = cw_arguments_has (arguments, "compact"),
    .skip_duplicates = cw_arguments_has (arguments, "skip-duplicates"),
    .fit = cw_arguments_has (arguments, "fit") || cw_arguments_has (arguments, "keep-going"),
  };

  if (mapper != NULL &&
      !cw_mapper_parse (mapper, &options->identify.mapper, &options->identify.variant, error))
    return cw_blame_usage (error);
  return cw_edit_get_place (arguments, &options->position, error);
}

static GBytes *
load_preset (const CwArguments *arguments, const CwImage *image, GError **error)
{
  CwPreset preset;

  if (!cw_preset_load (&preset, cw_arguments_value (arguments, "rcp"), error))
    return NULL;
  if (cw_model_require (cw_image_get_model (image), CW_MODEL_PRESETS, error))
    return g_bytes_new (&preset, sizeof preset);

  cw_edit_blame_image (cw_arguments_operand (arguments, 0), error);
  return NULL;
}

static gboolean
take_disk_rom (CwAddition *addition, const char *path, GError **error)
{
  g_autoptr (GBytes) kernel = cw_disk_kernel_load (path, error);

  if (kernel != NULL)
    cw_addition_set_disk_kernel (addition, kernel);
  return kernel != NULL;
}

/* This can take a while, and is done before the image is locked. */
static gboolean
prepare (CwAddition *addition, const CwArguments *arguments, GError **error)
{
  CwAddOptions *options = cw_addition_get_options (addition);
  const char *disk_rom = cw_arguments_value (arguments, "disk-rom");
  g_autoptr (CwImage) image = cw_image_load (cw_arguments_operand (arguments, 0), error);
  g_autoptr (GBytes) preset = NULL;
  gboolean done;

  if (image == NULL ||
      (options->preset_name != NULL && (preset = load_preset (arguments, image, error)) == NULL) ||
      (disk_rom != NULL && !take_disk_rom (addition, disk_rom, error)) ||
      !cw_addition_read (addition, image, NULL, error))
    return FALSE;

  if (options->name != NULL && cw_addition_get_outcome (addition).n_offered > 1)
    return cw_usage_error (error, _ ("--name is for a single ROM"));

  options->preset = preset;
  done = cw_addition_identify (addition, image, NULL, error);
  options->preset = NULL;
  return done;
}

static gboolean
check_place (const CwImage *image, guint position, const char *path, GError **error)
{
  return position == CW_POSITION_END || position == cw_image_get_n_entries (image) + 1 ||
         cw_image_check_position (image, position, error) || cw_edit_blame_image (path, error);
}

static CwCorrections *
try_and_correct (CwAddition *addition, CwImage *image)
{
  CwCorrections *corrections = cw_addition_new_corrections (addition, image);
  g_autoptr (GError) error = NULL;

  if (cw_corrections_find (corrections, NULL, &error))
    cw_corrections_apply (corrections, image);
  else
    cw_print_remark (_ ("The new entries were not tried: %s"), error->message);
  return corrections;
}

/* Whether all that was asked for was done. */
static gboolean
is_complete (CwAddOutcome outcome, const CwArguments *arguments)
{
  return outcome.n_problems == 0 && outcome.n_offered > 0 &&
         (outcome.n_refused == 0 || cw_arguments_has (arguments, "fit"));
}

static gboolean
place (CwAddition *addition, const CwArguments *arguments, GError **error)
{
  const char *path = cw_arguments_operand (arguments, 0);
  g_autoptr (CwEdit) edit = cw_edit_begin (path, error);
  g_autoptr (CwCorrections) corrections = NULL;
  g_auto (GStrv) report = NULL;
  CwAddOutcome outcome;

  if (edit == NULL ||
      !check_place (edit->image, cw_addition_get_options (addition)->position, path, error) ||
      !cw_addition_place (addition, edit->image, NULL, error))
    return FALSE;

  outcome = cw_addition_get_outcome (addition);
  if (!is_complete (outcome, arguments) && !cw_arguments_has (arguments, "keep-going"))
    return refuse (addition, path, error);

  if (outcome.n_disks > 0)
    cw_print_remark ("%s", cw_floppy_get_common_warning ());
  print_remarks (cw_addition_describe_losses (addition));
  if (!cw_arguments_has (arguments, "no-check"))
    corrections = try_and_correct (addition, edit->image);
  if (!cw_arguments_has (arguments, "dry-run") && !cw_edit_commit (edit, error))
    return FALSE;

  report = cw_addition_describe_entries (addition, edit->image, corrections);
  for (char **line = report; *line != NULL; line++)
    cw_print ("%s", *line);
  report_files (addition);
  return is_complete (outcome, arguments);
}

static gboolean
run_add (const CwArguments *arguments, GError **error)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) paths = NULL;
  g_autoptr (CwAddition) addition = NULL;

  g_strv_builder_addv (builder, (const char **) cw_arguments_operands (arguments, 1));
  g_strv_builder_addv (builder, (const char **) cw_arguments_values (arguments, "patch"));
  paths = g_strv_builder_end (builder);
  addition = cw_addition_new_for_paths ((const char *const *) paths);

  if (!take_options (arguments, cw_addition_get_options (addition), error) ||
      !prepare (addition, arguments, error))
    return FALSE;

  if (cw_addition_overflows (addition) && !cw_addition_get_options (addition)->fit)
    return refuse (addition, cw_arguments_operand (arguments, 0), error);
  return place (addition, arguments, error);
}

const CwCommand cw_command_add = {
  .name = "add",
  .operands = "IMAGE FILE…",
  .summary = N_ ("Add ROMs and disks from files, folders and archives"),
  .details =
      N_ ("Each ROM is identified, named, tried in the emulator and corrected if need be;\n"
          "an RCP preset beside it is used. In a folder or archive, other files are passed over.\n"
          "If any game cannot be added, none is, unless --fit or --keep-going is given.\n"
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
          { "disk-rom", "FILE", N_ ("The dsk2rom.rom that disks need") },
          { "database", "FILE", N_ ("Use this softwaredb.xml in place of the installed one") },
          { "no-database", NULL, N_ ("Do not look ROMs up in openMSX’s database") },
          CW_OPTION_AT,
          OPTION_COMPACT,
          { "fit", NULL, N_ ("Add what fits, and sum up the rest") },
          { "no-check", NULL, N_ ("Do not try the new entries in the emulator") },
          { "skip-duplicates", NULL, N_ ("Leave out ROMs that the image already has") },
          { "keep-going", NULL, N_ ("Add what can be added, and still exit with 1") },
          { "dry-run", NULL, N_ ("Say what would happen, and change nothing") },
          { NULL },
      },
  .run = run_add,
};

/* Without any, all of them. */
static gboolean
complete_positions (GArray *positions, const CwImage *source, const char *path)
{
  g_autoptr (GError) error = NULL;
  guint count = positions->len;

  for (guint i = 0; i < count && error == NULL; i++)
    cw_image_check_position (source, g_array_index (positions, guint, i), &error);
  for (guint position = 1; count == 0 && position <= cw_image_get_n_entries (source); position++)
    g_array_append_val (positions, position);
  if (error == NULL)
    return TRUE;

  cw_edit_blame_image (path, &error);
  cw_print_remark ("%s", error->message);
  return FALSE;
}

static gboolean
run_copy (const CwArguments *arguments, GError **error)
{
  const char *path = cw_arguments_operand (arguments, 0);
  g_autoptr (GArray) positions = cw_parse_positions (cw_arguments_operands (arguments, 2), error);
  g_autoptr (CwImage) source = NULL;
  g_autoptr (CwEdit) edit = NULL;
  g_autoptr (CwAddition) addition = NULL;
  CwAddOptions options = { .compact = cw_arguments_has (arguments, "compact"), .fit = TRUE };

  if (positions == NULL || !cw_edit_get_place (arguments, &options.position, error) ||
      (source = cw_image_load (cw_arguments_operand (arguments, 1), error)) == NULL)
    return FALSE;
  if (!complete_positions (positions, source, cw_arguments_operand (arguments, 1)))
    return fail_to_add_any (path, error);

  addition = cw_addition_new_for_entries (source, (const guint *) positions->data, positions->len);
  *cw_addition_get_options (addition) = options;
  if ((edit = cw_edit_begin (path, error)) == NULL ||
      !check_place (edit->image, options.position, path, error) ||
      !cw_addition_read (addition, edit->image, NULL, error) ||
      !cw_addition_identify (addition, edit->image, NULL, error) ||
      !cw_addition_place (addition, edit->image, NULL, error))
    return FALSE;

  if (cw_addition_get_outcome (addition).n_refused > 0)
    return refuse (addition, path, error);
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
