/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Read My Cartridge dialog: it prepares a memory card with which the MSX saves its cartridge,
 * and lists the backups on that card. One is opened with the window's action `win.open-backup`. */
#pragma once

#include "ui/common/cw-pane.h"

#define CW_TYPE_READ_PANE (cw_read_pane_get_type ())
G_DECLARE_FINAL_TYPE (CwReadPane, cw_read_pane, CW, READ_PANE, CwPane)
