/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The row for one setting, of whichever type. What the user does in it is committed at once. */
#pragma once

#include "app/document/cw-document.h"
#include "core/image/cw-settings.h"

#include <adwaita.h>

/* `document` must outlast the row. */
GtkWidget *cw_setting_row_new (CwDocument *document, const CwSetting *setting);

/* Shows the value in the document, which must be for the setting's model. */
void cw_setting_row_refresh (GtkWidget *row);
