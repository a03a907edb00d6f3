/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The files with which an MSX updates or reads its cartridge from a memory card. Writing them
 * replaces no backup, undo copy or log. cw-update-log.h reads what the MSX leaves on the card. */
#pragma once

#include "core/image/cw-export.h"
#include "core/link/cw-plan.h"

#define CW_UPDATE_PROGRAM_NAME "CWUPDATE.COM"
#define CW_UPDATE_DATA_NAME "CWUPDATE.DAT"

/* The program, the image and instructions, for any model. The cartridge keeps the settings, menu
 * and BIOSes that the image lacks, whatever `options` say, except with CW_PLAN_RESTORE. */
CwExport *cw_update_export_new (const CwImage *image, CwPlanOptions options, GError **error);

/* The program alone, with instructions for saving any cartridge on the card. */
CwExport *cw_update_export_new_for_reading (void);
