/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Flash dialog: reads, writes, verifies and restores a cartridge in the adapter, and sends
 * files by JoySerTrans. */
#pragma once

#include "app/document/cw-checks.h"

#include <adwaita.h>

#define CW_TYPE_FLASH_DIALOG (cw_flash_dialog_get_type ())
G_DECLARE_FINAL_TYPE (CwFlashDialog, cw_flash_dialog, CW, FLASH_DIALOG, AdwWindow)

/* Its signal `image-read` hands over a CwImage and its title, just before the dialog closes. */
CwFlashDialog *cw_flash_dialog_new (GtkWindow *parent, CwDocument *document, CwChecks *checks);
