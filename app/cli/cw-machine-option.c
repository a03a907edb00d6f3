/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/cli/cw-machine-option.h"

#include "app/cli/cw-output.h"
#include "core/base/cw-i18n.h"

CwBios *
cw_machine_option_load (const CwArguments *arguments, GError **error)
{
  CwBios *bios = cw_bios_new_for_machine (cw_arguments_value (arguments, "machine"),
                                          cw_arguments_value (arguments, "slot"),
                                          cw_arguments_values (arguments, "bios"), error);
  g_auto (GStrv) limits = bios != NULL ? cw_bios_describe_limits (bios) : NULL;

  for (gsize i = 0; limits != NULL && limits[i] != NULL; i++)
    cw_print_remark ("%s", limits[i]);
  return bios;
}

gboolean
cw_machine_option_parse_pair (const char *text, guint *master, guint *second, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (text, ",", -1);

  if (g_strv_length (parts) != 2)
    return cw_usage_error (error, _ ("“%s” is not two positions, such as 3,7."), text);
  return cw_parse_position (g_strstrip (parts[0]), master, error) &&
         cw_parse_position (g_strstrip (parts[1]), second, error);
}
