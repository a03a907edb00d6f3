/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Export dialog: a choice of format with what the user must know first, then the steps to take
 * with the files. A file that it replaces is kept. */
#pragma once

#include "app/document/cw-checks.h"
#include "ui/common/cw-pane.h"

#define CW_TYPE_EXPORT_PANE (cw_export_pane_get_type ())
G_DECLARE_FINAL_TYPE (CwExportPane, cw_export_pane, CW, EXPORT_PANE, CwPane)

/* Shows it over the window of `parent`. */
void cw_export_present (GtkWidget *parent, CwDocument *document, CwChecks *checks);
