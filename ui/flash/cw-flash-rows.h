/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Rows that the pages of the Flash dialog share. No text is markup. */
#pragma once

#include <adwaita.h>

/* `subtitle` may be NULL. */
AdwActionRow *cw_flash_add_row (GtkListBox *list, const char *title, const char *subtitle);
