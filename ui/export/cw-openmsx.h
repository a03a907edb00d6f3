/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Starting the user's openMSX on an exported folder. */
#pragma once

#include "core/image/cw-export.h"

#include <gtk/gtk.h>

gboolean cw_openmsx_is_installed (void);

/* Where an image goes that is only to be tried. */
char *cw_openmsx_get_scratch_folder (void);

/* openMSX outlives the application. If it fails, `window` shows what it said. */
void cw_openmsx_open_export (GtkWindow *window, const CwExport *export, const char *folder);

/* The same for a folder that holds a Carnivore2's export. */
void cw_openmsx_open (GtkWindow *window, const char *folder);
