/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/player/cw-sdl.h"

G_LOCK_DEFINE_STATIC (sdl);

void
cw_sdl_lock (void)
{
  G_LOCK (sdl);
}

void
cw_sdl_unlock (void)
{
  G_UNLOCK (sdl);
}

gboolean
cw_sdl_start (Uint32 subsystem)
{
  gboolean started;

  cw_sdl_lock ();
  /* The window and the signals are GTK's. */
  SDL_SetHint (SDL_HINT_NO_SIGNAL_HANDLERS, "1");
  SDL_SetHint (SDL_HINT_JOYSTICK_ALLOW_BACKGROUND_EVENTS, "1");
  SDL_SetHint (SDL_HINT_AUDIO_DEVICE_APP_NAME, "Cartwright");
  started = SDL_WasInit (subsystem) != 0 || SDL_InitSubSystem (subsystem) == 0;
  cw_sdl_unlock ();

  return started;
}

/* SDL frees its buffer for error messages only in threads that it started itself. */
void
cw_sdl_leave_thread (void)
{
  SDL_TLSCleanup ();
}
