/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Plays a ROM for some seconds as an impatient person would, and notes how that goes.
 * It judges nothing: cw-trial.c and cw-verdict.c do. */
#pragma once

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
  CW_ENDING_NEEDS_BASIC, /* which this BIOS lacks */
  CW_ENDING_RESTARTS,
  CW_ENDING_CRASHES, /* it ran into empty memory */
} CwEnding;

typedef struct
{
  CwMachine *machine;
  uint64_t began_at;
  guint quiet_steps; /* before the first key */
  guint steps;
  CwEnding ending;
  guint still_steps; /* in a row, in which it seemed frozen */
  gboolean stuck;    /* in a loop that nothing ends, though the BIOS still takes interrupts */
  gboolean missed_basic;
  gboolean drew;
  gboolean made_sound;
  gboolean used_scc;

  /* Only after cw_play_watch() */
  CwFrame *frame;
  CwFingerprint leftover; /* what the menu or the BIOS left on the screen */
  GArray *fingerprints;   /* a CwFingerprint for each step */
  CwFrame *title;         /* the best picture of the ROM's own, or NULL */
  guint title_merit;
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

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwPlay, cw_play_free)
