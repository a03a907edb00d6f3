/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Lists what is damaged or odd in the image, and repairs only what the user asks it to. */
#pragma once

#include "ui/common/cw-pane.h"

#define CW_TYPE_HEALTH_PANE (cw_health_pane_get_type ())
G_DECLARE_FINAL_TYPE (CwHealthPane, cw_health_pane, CW, HEALTH_PANE, CwPane)
