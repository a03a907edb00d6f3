/* SPDX-License-Identifier: GPL-3.0-or-later */
/* In a Flatpak, the document portal lends one file and hides the rest of its folder. An image would
 * open without the EEPROM beside it, and a saved EEPROM would become a hidden temporary file. */
#pragma once

#include "ui/common/cw-chooser.h"

/* Returns FALSE if the files beside `path` are within reach. Otherwise asks the user for its
 * folder, and calls `chosen` with the same file as seen through that folder, unless cancelled. */
gboolean cw_portal_ask_for_folder (GtkWidget *widget, const char *path, CwChosenFunc chosen);
