/* SPDX-License-Identifier: GPL-3.0-or-later */
/* firmware: shows and installs the menu and BIOSes. */
#include "app/cli/cw-edit.h"
#include "app/cli/cw-output.h"
#include "core/base/cw-i18n.h"
#include "core/image/cw-firmware.h"

static GPtrArray *
list_parts (const char *path, GError **error)
{
  g_autoptr (CwImage) image = cw_image_load (path, error);

  return image != NULL ? cw_image_list_firmware (image) : NULL;
}

static GPtrArray *
install_parts (const char *path, const char *const *sources, GError **error)
{
  g_autoptr (CwEdit) edit = cw_edit_begin (path, error);
  g_autoptr (GPtrArray) parts =
      edit != NULL ? cw_edit_install_firmware (edit->image, sources, error) : NULL;

  return parts != NULL && cw_edit_commit (edit, error) ? g_steal_pointer (&parts) : NULL;
}

static gboolean
run_firmware (const CwArguments *arguments, GError **error)
{
  const char *path = cw_arguments_operand (arguments, 0);
  const char *const *sources = cw_arguments_operands (arguments, 1);
  g_autoptr (GPtrArray) parts =
      *sources != NULL ? install_parts (path, sources, error) : list_parts (path, error);
  g_autoptr (JsonBuilder) json = cw_json_begin_list (arguments);

  if (parts == NULL)
    return FALSE;

  for (guint i = 0; i < parts->len; i++)
    {
      const CwFirmwarePart *part = g_ptr_array_index (parts, i);

      if (json == NULL)
        {
          cw_print ("%s: %s", _ (part->label), part->version ?: _ ("Missing"));
          continue;
        }

      json_builder_begin_object (json);
      cw_json_add_string (json, "part", part->key);
      cw_json_add_string (json, "version", part->version);
      json_builder_end_object (json);
    }

  cw_json_end_list (json);
  return TRUE;
}

const CwCommand cw_command_firmware = {
  .name = "firmware",
  .operands = "IMAGE [DIR…]",
  .summary = N_ ("Show the menu and BIOSes, or install RBSC’s"),
  .details = N_ ("DIR is RBSC’s release folder or zip, a single file from it, or a dump.\n"
                 "Entries and settings stay as they are."),
  .min_operands = 1,
  .max_operands = CW_ANY_NUMBER,
  .options = (const CwOption[]){ CW_OPTION_JSON, { NULL } },
  .run = run_firmware,
};
