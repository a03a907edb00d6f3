/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Chooses what JoySerTrans sends and how fast, tells what to type, and offers flash.send. */
#pragma once

#include "app/document/cw-checks.h"
#include "core/link/cw-joysertrans.h"

#include <adwaita.h>

#define CW_TYPE_SEND_PAGE (cw_send_page_get_type ())
G_DECLARE_FINAL_TYPE (CwSendPage, cw_send_page, CW, SEND_PAGE, GtkBox)

/* Without `has_cable` it only explains. */
void
cw_send_page_show (CwSendPage *self, CwDocument *document, CwChecks *checks, gboolean has_cable);

/* NULL when there are none. They last until the page is shown again or a choice changes. */
const CwExport *cw_send_page_get_files (CwSendPage *self);
guint cw_send_page_get_baud (CwSendPage *self);
