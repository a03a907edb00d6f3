/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Many authors call every ROM "game.rom", and leave the title to its folder or archive. */
#pragma once

#include <glib.h>

/* Whether a file's name, which may have a path, says nothing of the game. */
gboolean cw_file_title_is_generic (const char *name);

/* The title in the last part of the path that is not generic. */
char *cw_file_title_find (const char *path);
