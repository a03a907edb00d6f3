/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Collection's files in the user's cache folder. Any failure is just a miss. */
#pragma once

#include <glib.h>

GBytes *cw_cache_read (const char *name);
gboolean cw_cache_write (const char *name, GBytes *bytes);
void cw_cache_remove (const char *name);
