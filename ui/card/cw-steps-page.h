/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The last page of a dialog that wrote an export: what to do with the files, and a button that
 * ejects the card that they are on. */
#pragma once

#include "core/image/cw-export.h"

#include <gtk/gtk.h>

#define CW_TYPE_STEPS_PAGE (cw_steps_page_get_type ())
G_DECLARE_FINAL_TYPE (CwStepsPage, cw_steps_page, CW, STEPS_PAGE, GtkBox)

/* `path` and `notes` are as cw_export_write_keeping() had them. Takes the focus. */
void cw_steps_page_show (CwStepsPage *self,
                         const CwExport *export,
                         const char *path,
                         const GPtrArray *notes);
