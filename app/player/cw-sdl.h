/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Starts parts of SDL from any thread. They stay started, since all windows share them. */
#pragma once

#include <SDL.h>
#include <glib.h>

gboolean cw_sdl_start (Uint32 subsystem);

/* For a thread that may have called SDL, as it ends. */
void cw_sdl_leave_thread (void);

/* SDL's tables of open devices are not thread-safe: hold this to open or close one. */
void cw_sdl_lock (void);
void cw_sdl_unlock (void);
