/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Chooses two entries to start together, checks them, and starts them in the preview. */
#pragma once

#include "ui/common/cw-pane.h"

#define CW_TYPE_PAIR_PANE (cw_pair_pane_get_type ())
G_DECLARE_FINAL_TYPE (CwPairPane, cw_pair_pane, CW, PAIR_PANE, CwPane)
