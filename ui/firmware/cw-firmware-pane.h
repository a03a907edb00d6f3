/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The versions of the image's menu and BIOSes, and installing the maker's by chooser or drop. */
#pragma once

#include "ui/common/cw-pane.h"

#define CW_TYPE_FIRMWARE_PANE (cw_firmware_pane_get_type ())
G_DECLARE_FINAL_TYPE (CwFirmwarePane, cw_firmware_pane, CW, FIRMWARE_PANE, CwPane)

/* Shows it as a dialog over the window of `parent`. */
void cw_firmware_present (GtkWidget *parent, CwDocument *document);
