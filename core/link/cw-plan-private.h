/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the files that make, describe and carry out a plan share. */
#pragma once

#include "core/image/cw-firmware.h"
#include "core/link/cw-plan.h"

/* Switching the slot on and off, and identifying the cartridge. */
#define CW_SESSION_TIME 0.8
#define CW_EEPROM_TIME 0.6

/* Fails unless `wanted` is for this hardware and fits in this much flash. */
gboolean
cw_plan_check_target (const CwContents *wanted, CwHardware hardware, gsize size, GError **error);

/* What the cartridge is to hold in the end. Adds to the plan's `kept` and `warnings`. */
CwContents *
cw_plan_find_result (CwPlan *plan, CwContents *wanted, CwPlanOptions options, GError **error);

/* The steps from `current` to `result` on `chip`. */
CwPlan *cw_plan_new_for_chip (CwContents *current, CwContents *result, const CwChipInfo *chip);

/* The CwRanges of a part of the result, without the directory that its span can take in. */
GArray *cw_plan_list_part_ranges (const CwPlan *self, const CwFirmwarePart *part);
/* Whether the result differs from the current contents there. */
gboolean cw_plan_changes_range (const CwPlan *self, CwRange range);

/* Whether writing must first make sure that the sector still holds what the plan was made for. */
gboolean cw_plan_depends_on_sector (const CwPlan *self, gsize sector_offset);

double cw_plan_get_step_seconds (const CwPlan *self, const CwStep *step);

/* cw-write-order.c; see core/image/cw-commit-marks.h. */

/* Appends to `offsets` the gsize of each byte to clear before `changed` flash is touched. That is
 * an array of CwRange. */
void cw_plan_list_hiding_marks (const CwPlan *plan, GArray *changed, GArray *offsets);
