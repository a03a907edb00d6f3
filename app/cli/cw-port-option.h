/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the commands that use a serial port share: its options, progress and Ctrl+C. */
#pragma once

#include "app/cli/cw-command.h"
#include "core/link/cw-link.h"
#include "core/link/cw-plan.h"

/* Entries for a list of CwOptions. */
/* clang-format off */
#define CW_OPTIONS_PORT \
  { "port", "PORT", N_ ("The serial port, as “ports” lists it"), 'p' }, \
  { "log", "FILE", N_ ("Write a transcript, for reporting a problem") }, \
  { "timeout", "SECONDS", N_ ("How long to wait for an answer (default 5)") }
#define CW_OPTIONS_PLAN \
  { "replace-firmware", NULL, N_ ("Use the image’s menu and BIOSes, not the cartridge’s") }, \
  { "keep-settings", NULL, N_ ("Leave the cartridge’s EEPROM as it is") }
/* clang-format on */

/* From CW_OPTIONS_PLAN. */
CwPlanOptions cw_plan_options_get (const CwArguments *arguments);

/* Opens --port. From then on a signal to end cancels the work, so that the slot is still powered
 * off. `baud` may be 0. */
CwLink *cw_port_option_open (const CwArguments *arguments, guint baud, GError **error);

/* Call it after each piece of work, before printing anything. */
void cw_port_option_end_progress (void);

/* Ends the progress and closes `link`. Returns whether that and the work, `ok`, succeeded. */
gboolean cw_port_option_close (CwLink *link, gboolean ok, GError **error);
