/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A trial run: a ROM on a cartridge of one kind, with its reads and writes watched. */
#pragma once

#include "core/check/play/cw-consoles-private.h"
#include "core/check/play/cw-play-private.h"

typedef struct
{
  CwEnding ending;
  gboolean lively;    /* it was still going, and had drawn or played something */
  int score;          /* how well what the ROM did suits this cartridge; 0 says nothing */
  guint n_registers;  /* bank registers that it used as they are meant to be */
  guint n_misses;     /* places that it wrote to as if to a register that is not there */
  gboolean insisted;  /* with several values at one of them */
  gboolean untidy;    /* some write was not a bank of the ROM sent to a register's usual address */
  gboolean in_order;  /* it left the banks as a plain ROM has them */
  char registers[64]; /* the addresses that switched banks, such as "6000h, 7000h" */
  guint windows_read; /* a bit for each 8 KB of the address space */
  gboolean sought_scc;
  gboolean used_scc;
  gboolean used_offset; /* it wrote to the Yamanooto's registers */
  CwRomExtras extras;
} CwTrial;

/* `console` is from cw_play_new_console(). `rom` has a board that cw_rom_cart_new() knows. */
void cw_trial_run (CwTrial *self, const CwMachine *console, const CwRom *rom, guint seconds);

/* A longer run that fills in the ROM's `bank_writes` and `bank_values`. */
void cw_trial_find_bank_writes (const CwMachine *console, CwRom *rom);

typedef enum
{
  CW_FAVOUR_OTHER,
  CW_FAVOUR_NEITHER,
  CW_FAVOUR_THIS, /* beyond doubt */
} CwFavour;

/* Which of two mappers for one ROM the runs speak for. */
CwFavour cw_trial_compare (const CwMachine *console, const CwRom *rom, const CwRom *other);

/* Settles a ROM that static identification left uncertain, or gave a board that no flash cartridge
 * has. `rivals`, which may be NULL, gets a CwCandidate for each mapper that did nearly as well. */
void cw_trial_identify (CwConsoles *consoles, CwRom *rom, GArray *rivals);

/* cw-start-trial.c: watches the ROM start, and corrects `needs_reset`, `needs_own_slot` and
 * `needs_disk_off`. */
void cw_trial_find_set_up (CwConsoles *consoles, CwRom *rom);
