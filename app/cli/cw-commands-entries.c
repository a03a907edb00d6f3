/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Arranging entries and getting them out again: remove, rename, move, sort and extract. */
#include "app/cli/cw-edit.h"
#include "app/cli/cw-output.h"
#include "core/add/cw-extract.h"
#include "core/base/cw-i18n.h"
#include "core/rom/cw-names.h"

static gboolean
remove_entries (CwImage *image, const CwArguments *arguments, GError **error)
{
  g_autoptr (GArray) positions = cw_parse_positions (cw_arguments_operands (arguments, 1), error);

  return positions != NULL &&
         cw_image_remove (image, (const guint *) positions->data, positions->len, error);
}

static gboolean
run_remove (const CwArguments *arguments, GError **error)
{
  return cw_edit_run (arguments, remove_entries, error);
}

static gboolean
rename_entry (CwImage *image, const CwArguments *arguments, GError **error)
{
  const char *name = cw_arguments_operand (arguments, 2);
  guint position;

  if (!cw_parse_position (cw_arguments_operand (arguments, 1), &position, error) ||
      !cw_image_rename (image, position, name, error))
    return FALSE;

  if (!g_str_equal (cw_image_get_entry (image, position)->name, name))
    cw_print_remark (_ ("The menu will show it as “%s”"),
                     cw_image_get_entry (image, position)->name);
  return TRUE;
}

static gboolean
run_rename (const CwArguments *arguments, GError **error)
{
  return cw_edit_run (arguments, rename_entry, error);
}

static gboolean
move_entry (CwImage *image, const CwArguments *arguments, GError **error)
{
  guint from, to;

  return cw_parse_position (cw_arguments_operand (arguments, 1), &from, error) &&
         cw_parse_position (cw_arguments_operand (arguments, 2), &to, error) &&
         cw_image_move (image, &from, 1, to, error);
}

static gboolean
run_move (const CwArguments *arguments, GError **error)
{
  return cw_edit_run (arguments, move_entry, error);
}

static gboolean
sort_entries (CwImage *image, const CwArguments *arguments, GError **error)
{
  return cw_image_sort (image, error);
}

static gboolean
run_sort (const CwArguments *arguments, GError **error)
{
  return cw_edit_run (arguments, sort_entries, error);
}

static gboolean
extract (CwImage *image, const CwArguments *arguments, GError **error)
{
  const char *output = cw_arguments_value (arguments, "output");
  g_autoptr (GBytes) game = NULL;
  guint position;

  if (!cw_parse_position (cw_arguments_operand (arguments, 1), &position, error))
    return FALSE;

  game = cw_arguments_has (arguments, "rom") ? cw_image_extract (image, position, error)
                                             : cw_extract_game (image, position, error);
  if (game == NULL || !cw_edit_write_output (arguments, output, game, error))
    return FALSE;

  if (!cw_arguments_has (arguments, "rom") && cw_name_has_extension (output, "rom") &&
      g_str_equal (cw_extract_get_extension (image, position), "dsk"))
    cw_print_remark (_ ("“%s” is a disk image; --rom gives the ROM that holds it"), output);
  return TRUE;
}

static gboolean
run_extract (const CwArguments *arguments, GError **error)
{
  return cw_arguments_require (arguments, "output", error) != NULL &&
         cw_edit_run (arguments, extract, error);
}

const CwCommand cw_command_remove = {
  .name = "remove",
  .operands = "IMAGE N…",
  .summary = N_ ("Remove entries"),
  .details = N_ ("N is a position as list shows it, before any of the entries is removed."),
  .min_operands = 2,
  .max_operands = CW_ANY_NUMBER,
  .run = run_remove,
};

const CwCommand cw_command_rename = {
  .name = "rename",
  .operands = "IMAGE N TEXT",
  .summary = N_ ("Rename an entry"),
  .details = N_ ("The name is cut to the menu’s width, and accents and kana are transliterated."),
  .min_operands = 3,
  .max_operands = 3,
  .run = run_rename,
};

const CwCommand cw_command_move = {
  .name = "move",
  .operands = "IMAGE N TO",
  .summary = N_ ("Move an entry to another position"),
  .min_operands = 3,
  .max_operands = 3,
  .run = run_move,
};

const CwCommand cw_command_sort = {
  .name = "sort",
  .operands = "IMAGE",
  .summary = N_ ("Sort the entries by name"),
  .min_operands = 1,
  .max_operands = 1,
  .run = run_sort,
};

const CwCommand cw_command_extract = {
  .name = "extract",
  .operands = "IMAGE N -o FILE",
  .summary = N_ ("Save an entry’s ROM or disk as a file"),
  .details = N_ ("A ROM that another program added comes with the padding that it was given."),
  .min_operands = 2,
  .max_operands = 2,
  .options =
      (const CwOption[]){
          { "output", "FILE", N_ ("The file to write"), 'o' },
          { "rom", NULL, N_ ("For a disk, save the ROM that holds it") },
          { NULL },
      },
  .run = run_extract,
};
