/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The options that choose the MSX to emulate. */
#pragma once

#include "app/cli/cw-command.h"
#include "core/machine/cw-bios.h"

/* Entries for a list of CwOptions. */
/* clang-format off */
#define CW_OPTIONS_MACHINE \
  { "machine", "NAME", N_ ("msx1, msx2, msx2+ (the default) or a name that “machines” lists") }, \
  { "slot", "N", N_ ("The cartridge’s slot, such as 2, or 2-1 in a slot expander") }, \
  { "bios", "PATH", N_ ("A file or folder of BIOS ROMs in place of C-BIOS; may be repeated") }
/* clang-format on */

/* The MSX that the options name. Remarks on what of it is not emulated. */
CwBios *cw_machine_option_load (const CwArguments *arguments, GError **error);

/* Reads the value of --pair. Fails with a usage error. */
gboolean
cw_machine_option_parse_pair (const char *text, guint *master, guint *second, GError **error);
