/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A map of the flash from its first byte to its last. Clicking an entry's part selects it. */
#pragma once

#include "app/document/cw-document.h"

#include <gtk/gtk.h>

#define CW_TYPE_FLASH_BAR (cw_flash_bar_get_type ())
G_DECLARE_FINAL_TYPE (CwFlashBar, cw_flash_bar, CW, FLASH_BAR, GtkWidget)

void cw_flash_bar_set_document (CwFlashBar *self, CwDocument *document);
