/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Proves that a loop keeps to its path although some of its data changes from turn to turn: a
 * register that counts the turns, or bits of a port that it reads and throws away. It knows only
 * the instructions that waiting loops are made of, and refuses the rest. */
#pragma once

#include "core/machine/z80/cw-z80.h"

#define CW_Z80_MAX_TURN_STEPS 96

/* A turn's scratch space: it may leave different bytes this far below the stack pointer. */
#define CW_Z80_TURN_STACK_SIZE 32

static inline bool
cw_z80_turn_is_scratch (uint16_t sp, uint16_t address)
{
  return (uint16_t) (sp - 1 - address) < CW_Z80_TURN_STACK_SIZE;
}

typedef struct
{
  uint8_t code[3];
  uint8_t unsteady_input; /* for IN: the bits that other turns may read differently */
  int8_t stack_change;
} CwZ80Step;

/* One turn, as it ran. */
typedef struct
{
  CwZ80Registers before;
  CwZ80Registers after;
  CwZ80Step steps[CW_Z80_MAX_TURN_STEPS];
  unsigned n_steps;
} CwZ80Turn;

/* Whether every further turn takes the same path and makes the same output, given the same steady
 * input, and nothing but the counters is carried from one turn to the next. */
bool cw_z80_turn_repeats (const CwZ80Turn *self);

/* Advances the counters by `turns`. The other changing data takes real turns to come right: one for
 * the registers, and another for their copies on the stack. */
#define CW_Z80_TURNS_TO_SETTLE 2
void cw_z80_turn_count (const CwZ80Turn *self, CwZ80Registers *registers, uint64_t turns);
