/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The images opened or saved lately, which the preferences remember. */
#pragma once

#include <gio/gio.h>

#define CW_RECENT_KEY "recent-files"

void cw_recent_add (GSettings *preferences, const char *path);
void cw_recent_remove (GSettings *preferences, const char *path);

/* NULL if there is none. */
char *cw_recent_get_latest (GSettings *preferences);

/* One item for each image. Its `action` gets the path as a byte string. */
void cw_recent_fill_menu (GSettings *preferences, GMenu *menu, const char *action);
