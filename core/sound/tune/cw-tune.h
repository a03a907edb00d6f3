/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A piece of music as timed register writes: a VGM or VGZ file, or an audition tune of our own.
 * It never changes, so any thread may use it. CwTunePlayer plays it. */
#pragma once

#include "core/sound/cw-channel.h"

/* Of the file, and again of its contents once unpacked. */
#define CW_TUNE_MAX_SIZE (32 * 1024 * 1024)
#define CW_TUNE_MAX_HOURS 2

typedef struct _CwTune CwTune;

typedef enum
{
  CW_AUDITION_ALL,
  CW_AUDITION_FM,
  CW_AUDITION_SCC,
  CW_AUDITION_PSG,
  CW_AUDITION_CLICK,
  CW_N_AUDITIONS,
} CwAudition;

/* The whole file is checked here, so playing cannot fail. `name` is for messages. */
CwTune *cw_tune_load (const char *path, GError **error);
CwTune *cw_tune_new_from_bytes (GBytes *bytes, const char *name, GError **error);

CwTune *cw_tune_new_audition (CwAudition audition);

/* Translated. */
const char *cw_audition_get_title (CwAudition audition);

CwTune *cw_tune_ref (CwTune *self);
void cw_tune_unref (CwTune *self);

/* Whether a file name ends in .vgm, .vgz or .vgm.gz, in any letter case. */
gboolean cw_tune_is_file_name (const char *name);

/* Valid UTF-8. The title falls back on the file's name; the others may be empty. */
const char *cw_tune_get_title (const CwTune *self);
const char *cw_tune_get_game (const CwTune *self);
const char *cw_tune_get_author (const CwTune *self);

/* Seconds of one pass, and of the part at its end that repeats (0 if the tune names none). */
double cw_tune_get_length (const CwTune *self);
double cw_tune_get_loop_length (const CwTune *self);

gboolean cw_tune_uses_chip (const CwTune *self, CwChip chip);

/* Translated sentences on what will not sound as written, such as skipped chips; or NULL. */
const char *cw_tune_get_note (const CwTune *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwTune, cw_tune_unref)
