/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/cli/cw-machine-option.h"

CwBios *
cw_machine_option_load (const CwArguments *arguments, GError **error)
{
  return cw_bios_new_for_machine (cw_arguments_value (arguments, "machine"),
                                  cw_arguments_value (arguments, "slot"),
                                  cw_arguments_values (arguments, "bios"), error);
}
