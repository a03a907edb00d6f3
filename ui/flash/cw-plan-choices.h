/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The switches for what a cartridge keeps when it is written. Emits "changed". */
#pragma once

#include "core/link/cw-plan.h"

#include <adwaita.h>

#define CW_TYPE_PLAN_CHOICES (cw_plan_choices_get_type ())
G_DECLARE_FINAL_TYPE (CwPlanChoices, cw_plan_choices, CW, PLAN_CHOICES, AdwPreferencesGroup)

/* The switch for the settings is of use only when there are some to write. */
void cw_plan_choices_offer_settings (CwPlanChoices *self, gboolean offered);

CwPlanOptions cw_plan_choices_get_options (CwPlanChoices *self);
