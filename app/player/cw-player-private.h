/* SPDX-License-Identifier: GPL-3.0-or-later */
/* CwPlayer's state, shared by cw-player.c, cw-player-machine.c and cw-player-sound.c. */
#pragma once

#include "app/player/cw-engine.h"
#include "app/player/cw-gamepads.h"
#include "app/player/cw-launch.h"
#include "app/player/cw-player.h"

struct _CwPlayer
{
  GObject parent_instance;

  CwEngine *engine;
  CwPicture picture;
  CwGamepads *gamepads;
  guint gamepad_source;
  gboolean paused;
  gboolean fast_forward;

  CwBoot *boot;
  CwImage *image;
  CwImage *trial;         /* runs in its place */
  CwImage *running_image; /* what the machine was made from, with the live edits since */
  CwImage *kept_image;
  CwBootScreen screen;       /* asked for */
  CwBootScreen shown_screen; /* that the last boot reached */
  CwLaunchTarget target;
  gboolean menu_untouched; /* the machine shows shown_screen, as far as anyone knows */
  GCancellable *launching;
  guint relaunch_source;
  char *card_path;
  gboolean card_writable;
  gint64 status_due;
  gboolean has_writes;
  gboolean uses_fm_stand_in;

  CwTune *tune;
  CwMixer mixer;
  double volume;
  gboolean looping;
  gboolean recording;
  gboolean has_sound;
};

/* Sets a flag that is also a property, and notifies if it changed. */
void cw_player_update_flag (CwPlayer *self, gboolean *flag, gboolean value, const char *property);
void cw_player_report (CwPlayer *self, const GError *error);

/* These catch up with what happened on the emulator thread. */
void cw_player_poll_machine (CwPlayer *self);
void cw_player_poll_sound (CwPlayer *self);

void cw_player_cancel_launch (CwPlayer *self);
