/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One line of text in the font and colours of a document's boot menu. */
#pragma once

#include "app/document/cw-document.h"

#include <gtk/gtk.h>

#define CW_TYPE_MENU_LINE (cw_menu_line_get_type ())
G_DECLARE_FINAL_TYPE (CwMenuLine, cw_menu_line, CW, MENU_LINE, GtkWidget)

void cw_menu_line_set_document (CwMenuLine *self, CwDocument *document);

/* `text` has been through cw_name_fit(). */
void cw_menu_line_set_text (CwMenuLine *self, const char *text);
