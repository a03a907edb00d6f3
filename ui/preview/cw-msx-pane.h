/* SPDX-License-Identifier: GPL-3.0-or-later */
/* "My MSX": the model, the cartridge's slot and the system ROMs, and what is not emulated. */
#pragma once

#include "ui/common/cw-pane.h"

#define CW_TYPE_MSX_PANE (cw_msx_pane_get_type ())
G_DECLARE_FINAL_TYPE (CwMsxPane, cw_msx_pane, CW, MSX_PANE, CwPane)
