/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The dialog that lists the Collection's folders and archives, and the files it cannot read. */
#pragma once

#include "ui/common/cw-pane.h"

#define CW_TYPE_SOURCES_PANE (cw_sources_pane_get_type ())
G_DECLARE_FINAL_TYPE (CwSourcesPane, cw_sources_pane, CW, SOURCES_PANE, CwPane)

/* Each asks for more sources, from any widget. */
void cw_sources_choose_folder (GtkWidget *widget);
void cw_sources_choose_archives (GtkWidget *widget);
