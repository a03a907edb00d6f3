/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The live MSX behind a preview: it runs a private copy of an image, or plays a tune, on a thread
 * of its own. Main thread only; no call waits for a boot or a device. No GTK.
 *
 * Properties:
 *   paused, fast-forward, volume   read and write
 *   tune                           the CwTune playing in place of the MSX, or NULL
 *   entry                          the position last started, or 0 in the menu
 *   bios, trial                    as their getters give them
 *   booting, recording, has-sound, has-writes, uses-fm-stand-in
 * Signals:
 *   picture                        cw_player_get_picture() has a new one
 *   failed (GError)                an entry did not start, or a recording broke off */
#pragma once

#include "app/player/cw-picture.h"
#include "core/check/cw-boot.h"
#include "core/sound/cw-sound-output.h"
#include "core/sound/tune/cw-tune.h"

#include <gio/gio.h>

#define CW_TYPE_PLAYER (cw_player_get_type ())
G_DECLARE_FINAL_TYPE (CwPlayer, cw_player, CW, PLAYER, GObject)

/* Idle until it has both a CwBoot and an image. */
CwPlayer *cw_player_new (void);

/* What runs */

/* The MSX to run, or NULL to switch it off. */
void cw_player_set_boot (CwPlayer *self, CwBoot *boot);

/* That MSX, or NULL. */
CwBios *cw_player_get_bios (CwPlayer *self);

/* Shows the menu of `image`, which must not change again. When only sound settings differ from the
 * last image, whatever runs goes on; when only colours differ, they show at once. */
void cw_player_set_image (CwPlayer *self, CwImage *image);

/* Goes to a screen of the menu, and back to it after every edit. */
void cw_player_show_screen (CwPlayer *self, CwBootScreen screen);

/* Starts an entry through the image's menu, the boot skipped. */
void cw_player_start_entry (CwPlayer *self, guint position);
guint cw_player_get_entry (CwPlayer *self);
gboolean cw_player_get_booting (CwPlayer *self);

/* Likewise a dual-slot pair, and the default entry that leads to DOS. */
void cw_player_start_pair (CwPlayer *self, guint master, guint second);
void cw_player_start_dos (CwPlayer *self);

/* These run another image, until the next edit or start. Nothing that it writes can be kept. The
 * first starts one of its entries; the second starts DOS, from which an update can be rehearsed. */
void cw_player_try_image (CwPlayer *self, CwImage *image, guint position);
void cw_player_rehearse (CwPlayer *self, CwImage *image);

/* That other image, or NULL. */
CwImage *cw_player_get_trial (CwPlayer *self);
gboolean cw_player_get_rehearsing (CwPlayer *self);

/* Both play out in real time, autostart included. */
void cw_player_reset (CwPlayer *self);
void cw_player_power_cycle (CwPlayer *self);

/* Attaches a CompactFlash image or a folder, or with NULL removes it, and boots again. Unless it is
 * `writable`, what programs write to it lasts until the next boot. */
gboolean cw_player_set_card (CwPlayer *self, const char *path, gboolean writable, GError **error);

/* NULL when there is none. A card that a later boot cannot open is removed, with `failed`. */
const char *cw_player_get_card (CwPlayer *self);

/* Pace */

void cw_player_set_paused (CwPlayer *self, gboolean paused);
gboolean cw_player_get_paused (CwPlayer *self);
void cw_player_set_fast_forward (CwPlayer *self, gboolean fast_forward);

/* An MSX that nobody sees, monitors or records stands still. Hidden at first. */
void cw_player_set_visible (CwPlayer *self, gboolean visible);

/* Input. However brief a press, the program gets to see it. */

void cw_player_set_key (CwPlayer *self, CwKey key, gboolean pressed);

/* While set, game pads work the joysticks. Clearing it releases every key. */
void cw_player_set_focused (CwPlayer *self, gboolean focused);

/* Looking inside */

/* The latest picture, or NULL before the first. Valid until the next `picture` signal. */
const CwPicture *cw_player_get_picture (CwPlayer *self);

/* Copies for screenshots and inspectors; NULL when no MSX runs. */
CwFrame *cw_player_copy_frame (CwPlayer *self);
CwMachine *cw_player_copy_machine (CwPlayer *self);

/* Whether the program has written to flash, EEPROM or SRAM. Keeping gives a new image with those
 * writes; when that comes back through cw_player_set_image(), the program runs on. */
gboolean cw_player_get_has_writes (CwPlayer *self);
CwImage *cw_player_keep_writes (CwPlayer *self, GError **error);

/* Whether the program found an MSX-MUSIC BIOS that the image does not hold. */
gboolean cw_player_get_uses_fm_stand_in (CwPlayer *self);

/* Sound */

/* FALSE while there is no sound device; the MSX then runs silently. */
gboolean cw_player_get_has_sound (CwPlayer *self);

/* 0 to 1. Recordings and meters do not follow it. */
void cw_player_set_volume (CwPlayer *self, double volume);

/* Heard at once, in the running MSX and in tunes. A new boot takes its levels from the image. */
void cw_player_set_mixer (CwPlayer *self, CwMixer mixer);
void cw_player_set_silenced (CwPlayer *self, CwChannelSet channels);

void cw_player_set_monitored (CwPlayer *self, gboolean monitored);
void cw_player_get_monitor (CwPlayer *self, CwSoundMonitor *monitor);

/* The MSX waits while a tune plays. Playing unpauses; at its end the tune stops by itself. */
void cw_player_play_tune (CwPlayer *self, CwTune *tune);
void cw_player_stop_tune (CwPlayer *self);
CwTune *cw_player_get_tune (CwPlayer *self);
void cw_player_set_looping (CwPlayer *self, gboolean looping);
double cw_player_get_tune_position (CwPlayer *self);
void cw_player_seek_tune (CwPlayer *self, double seconds);

/* Records all that plays; the format follows the ending of `path`. Stopping finishes the file, as
 * does dropping the player. */
gboolean cw_player_start_recording (CwPlayer *self, const char *path, GError **error);
gboolean cw_player_stop_recording (CwPlayer *self, GError **error);
gboolean cw_player_get_recording (CwPlayer *self);
double cw_player_get_recorded_seconds (CwPlayer *self);

typedef struct
{
  guint underruns;       /* times that the sound device found too little to play */
  double worst_latency;  /* seconds from a sample's making to the device's playing it */
  double played_seconds; /* taken by the device */
  double cpu_seconds;    /* used by the emulator thread */
} CwPlayerStats;

CwPlayerStats cw_player_get_stats (CwPlayer *self);
