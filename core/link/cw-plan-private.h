/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the files that make, describe and carry out a plan share. */
#pragma once

#include "core/link/cw-plan.h"

/* Switching the slot on and off, and identifying the cartridge. */
#define CW_SESSION_TIME 0.8
#define CW_EEPROM_TIME 0.6

/* Fails unless `wanted` is for this hardware and fits in this much flash. */
gboolean
cw_plan_check_target (const CwContents *wanted, CwHardware hardware, gsize size, GError **error);

/* What the cartridge is to hold in the end. Adds to `kept` as CwPlan has it. */
CwContents *cw_plan_find_result (CwContents *current,
                                 CwContents *wanted,
                                 CwPlanOptions options,
                                 GPtrArray *kept,
                                 GError **error);

/* Whether writing must first make sure that the sector still holds what the plan was made for. */
gboolean cw_plan_relies_on (const CwPlan *self, gsize sector_offset);

double cw_step_get_seconds (const CwStep *self);

/* cw-write-order.c; see core/image/cw-commit-marks.h. */

/* Appends to `offsets` the gsize of each byte to clear before `changed` flash is touched. That is
 * an array of CwRange. */
void cw_plan_list_hiding_marks (const CwPlan *plan, GArray *changed, GArray *offsets);

/* Appends the gsize of each byte that is programmed only when the rest of its sector is right. */
void cw_plan_list_showing_marks (const CwPlan *plan, GArray *offsets);
