/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Reading and writing a cartridge in an MSXPLAYer Game Cartridge Adapter.
 *
 * Each call powers the slot, identifies the cartridge, works, and powers the slot off whatever
 * happens. An error says what went wrong, what to do, and in what state the cartridge is; so does
 * G_IO_ERROR_CANCELLED. */
#pragma once

#include "core/link/cw-link.h"
#include "core/link/cw-plan.h"

/* Every byte of the flash and the EEPROM. */
CwContents *cw_cartridge_read (CwLink *link, GError **error);

typedef enum
{
  CW_COMPARE_HASHES, /* reads only the directory and what the adapter's weak hashes show to differ
                      */
  CW_COMPARE_BYTES,
  CW_COMPARE_BEFORE_WRITING, /* every byte too, so that the backup needs no second reading */
} CwCompareMode;

/* The same, to make a plan for `wanted`. Fails at once if that is for another cartridge, and
 * except with CW_COMPARE_BYTES also if the flash chip or the adapter rules out writing. */
CwContents *
cw_cartridge_compare (CwLink *link, const CwContents *wanted, CwCompareMode how, GError **error);

/* Makes sure that the cartridge is a known one and still holds what the plan was made for, saves
 * that in `backup_folder`, and carries out the plan. `backup` gets the file's path once it is
 * saved, even if writing then fails. A NULL folder, for a simulated cartridge, saves nothing.
 *
 * The backup is exact: a cartridge that was not read in full for the plan is read now.
 * A request to cancel waits until the directory, menu and BIOSes are whole. */
gboolean cw_cartridge_write (
    CwLink *link, const CwPlan *plan, const char *backup_folder, char **backup, GError **error);
