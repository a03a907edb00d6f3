/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The emulator thread: it plays a CwPlayback at the speaker's pace, and sleeps when nothing plays.
 * It holds its lock for one slice at a time, well under a millisecond. */
#pragma once

#include "app/player/cw-speaker.h"
#include "app/player/cw-stage.h"

typedef struct _CwEngine CwEngine;

/* `on_update` is called in the caller's main context after a new picture, when playing stops, and a
 * few times a second while it goes on. */
CwEngine *cw_engine_new (GSourceFunc on_update, gpointer user_data);
void cw_engine_free (CwEngine *self);

/* The playback is the caller's until the CwLockedPlayback goes out of scope. No sound is made
 * meanwhile, so slow work belongs outside:
 *
 *   g_autoptr (CwLockedPlayback) playback = cw_engine_lock (engine); */
typedef CwPlayback CwLockedPlayback;

CwLockedPlayback *cw_engine_lock (CwEngine *self);
void cw_engine_unlock (CwLockedPlayback *playback);

CwSpeakerStats cw_engine_get_speaker_stats (CwEngine *self);
double cw_engine_get_cpu_seconds (CwEngine *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwLockedPlayback, cw_engine_unlock)

/* Release 1's name */
typedef CwLockedPlayback CwLockedStage;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwLockedStage, cw_engine_unlock)
