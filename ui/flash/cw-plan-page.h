/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Shows what writing would change, follows the user's choices, and offers flash.write. */
#pragma once

#include "app/document/cw-checks.h"
#include "core/link/cw-plan.h"

#include <adwaita.h>

#define CW_TYPE_PLAN_PAGE (cw_plan_page_get_type ())
G_DECLARE_FINAL_TYPE (CwPlanPage, cw_plan_page, CW, PLAN_PAGE, GtkBox)

/* `current` was read from the cartridge. `checks` are those of `wanted`, or NULL when that is a
 * backup to restore as it is. */
void
cw_plan_page_show (CwPlanPage *self, CwContents *current, CwContents *wanted, CwChecks *checks);

/* NULL when there can be none. It lasts until the page is shown again or a choice changes. */
const CwPlan *cw_plan_page_get_plan (CwPlanPage *self);
