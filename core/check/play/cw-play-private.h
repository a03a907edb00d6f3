/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Plays a ROM for some seconds as an impatient person would, and notes how that goes.
 * It judges nothing: cw-trial.c and cw-verdict.c do. */
#pragma once

#include "core/check/cw-needs.h"
#include "core/check/play/cw-screen-fingerprint-private.h"
#include "core/machine/cw-machine.h"
#include "core/rom/cw-rom.h"

#define CW_PLAY_STEPS_PER_SECOND 4

/* From the first look that a BIOS takes at a cartridge to its call. */
#define CW_PLAY_LONGEST_BIOS_CALL CW_MACHINE_CYCLES (0.5)

typedef enum
{
  CW_ENDING_RUNS,        /* it was still going */
  CW_ENDING_QUITS,       /* it restarted the MSX, but only after keys were pressed */
  CW_ENDING_FREEZES,     /* nothing but a reset would move it on */
  CW_ENDING_RETURNS,     /* to a BIOS with nothing else to run */
  CW_ENDING_PROMPT,      /* BASIC or DOS waits for a command */
  CW_ENDING_NEEDS_BASIC, /* which this BIOS lacks */
  CW_ENDING_RESTARTS,
  CW_ENDING_CRASHES, /* it ran into empty memory */
} CwEnding;

/* What comes before a program's own start. */
typedef enum
{
  CW_LOADING_NONE,
  CW_LOADING_BOOT, /* BASIC or DOS starts up */
  CW_LOADING_DISK, /* and then reads it from a disk, file by file */
} CwLoading;

typedef struct
{
  CwMachine *machine;
  CwLoading loading;
  uint64_t began_at;
  guint quiet_steps; /* before the first key */
  guint steps;
  CwEnding ending;
  guint still_steps;     /* in a row, in which it seemed frozen */
  guint prompt_steps;    /* in a row, in which a prompt showed */
  CwMachine *at_start;   /* without BASIC, for as long as a call to it is looked for */
  CwEnding slide;        /* what its way into the missing BASIC amounts to, if it got there */
  gboolean hooked_start; /* it set the hook H.STKE, however briefly */

  gboolean drew;
  gboolean made_sound;
  CwPlayedChips chips;
  CwMsx video;          /* the oldest MSX whose video chip does all that it was asked to */
  gboolean used_yjk;    /* the MSX2+'s colours, as opposed to its scrolling */
  gboolean used_128_kb; /* of video memory, by its screen mode */

  /* Only after cw_play_watch() */
  CwFrame *frame;
  CwFingerprint leftover; /* what the menu or the BIOS left on the screen */
  GArray *fingerprints;   /* a CwFingerprint for each step */
  CwFrame *title;         /* the best picture of the ROM's own, or NULL */
  guint title_merit;
  guint n_changes; /* of the picture */
} CwPlay;

/* A machine with an empty slot whose BIOS is about to look there; NULL if it never does. */
CwMachine *cw_play_new_console (CwBios *bios);

/* Runs up to the ROM's first instruction, or for `cycles` if that comes first. */
void cw_play_await_rom (CwMachine *machine, uint64_t cycles);

/* A copy of `console` at the first instruction of `rom`, on a cartridge of its own.
 * NULL if no such board is known. */
CwMachine *cw_play_insert (const CwMachine *console, const CwRom *rom);

/* Takes over `machine`, in which the ROM is just beginning. */
CwPlay *cw_play_new (CwMachine *machine, guint quiet_seconds);
void cw_play_free (CwPlay *self);

/* Makes it look at the screen after each step. */
void cw_play_watch (CwPlay *self);

/* Goes on until so long after the ROM began, or until it ends. */
void cw_play_until (CwPlay *self, guint seconds);

/* Watches the ROM for as long as a verdict takes, which is longer if it is slow to show anything.
 * After any `loading`, its time counts from its first picture. Takes `machine`. */
CwPlay *cw_play_through (CwMachine *machine, CwLoading loading);

/* Whether it showed a picture of its own and kept running, or stopped on it as a demo does. */
gboolean cw_play_works (const CwPlay *self);

/* Whether it made a sound or kept changing its picture. */
gboolean cw_play_is_lively (const CwPlay *self);

/* What it says instead of running, such as "MSX2 required"; or NULL. */
char *cw_play_find_complaint (const CwPlay *self);

/* From 0 for two watched runs that look the same, to 1. */
double cw_play_measure_distance (const CwPlay *self, const CwPlay *other);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwPlay, cw_play_free)
