/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Working DOS, BASIC and their programs from outside: waiting, typing and reading the screen. */
#pragma once

#include "core/machine/cw-machine.h"

typedef struct
{
  uint64_t time;
  CwKey key;
  gboolean pressed;
} CwKeyEvent;

/* Starts as all zeros. */
typedef struct
{
  CwMachineStats stats;
  uint64_t stretch_end;
  guint n_silent;
  guint n_waiting;
} CwPromptWatch;

/* To be called at least once in each emulated second. TRUE once the program waits for a key with
 * its screen standing still, has halted, or has shown nothing new for minutes. */
gboolean cw_prompt_watch_is_over (CwPromptWatch *self, const CwMachine *machine);

/* Appends the CwKeyEvents that type `line` and Return from now on, in this BIOS's layout. FALSE if
 * it has no key for a character. */
gboolean cw_prompt_plan_line (const CwMachine *machine, const char *line, GArray *events);

/* The lines of a text screen, in ASCII. Empty for a graphic screen. */
char *cw_prompt_read_screen (const CwMachine *machine);
