/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A window's answer to a memory card that comes back from the MSX. A cartridge that was saved on it
 * is opened, with the window's action `win.open-backup`. After an update, a bar says whether the
 * cartridge now matches the document. */
#pragma once

#include "ui/common/cw-pane.h"

#define CW_TYPE_CARD_NOTICE (cw_card_notice_get_type ())
G_DECLARE_FINAL_TYPE (CwCardNotice, cw_card_notice, CW, CARD_NOTICE, CwPane)

/* It also looks for cards whenever the user returns to `window`: not every one is announced. */
GtkWidget *cw_card_notice_new (GtkWindow *window, CwDocument *document);
