/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A Z80 has about 24 cycles a byte if it is to compare 8 MB in a minute. A CRC takes twice that,
 * and Fletcher's sums miss bytes swapped at certain distances. So each word goes into a Fibonacci
 * recurrence, and a fifth byte carries its high bits back down to the low ones. The order of the
 * steps decides how often a second changed byte cancels a first.
 *
 * Every step can be reversed, so a change to one word always shows. It is no defence against
 * changes that are made to collide. The names are the registers of data/z80/update/checksum.asm. */
#include "core/update/cw-update-checksum-private.h"

#define ROUND_SIZE 8

typedef struct
{
  guint16 hl, de;
  guint8 a;
} State;

static inline void
add_word (State *state, const guint8 *bytes)
{
  guint16 sum = state->hl + (bytes[0] | bytes[1] << 8);

  state->hl = state->de + sum;
  state->de = sum;
}

static inline void
exchange (State *state)
{
  guint8 l = state->hl;

  state->hl = (state->hl & 0xff00) | state->a;
  state->a = l;
}

CwUpdateChecksum
cw_update_checksum (gconstpointer data, gsize size)
{
  const guint8 *bytes = data;
  State state = { 0x5743, 0x5055, 0 };

  for (gsize i = 0; i < size; i += ROUND_SIZE)
    {
      add_word (&state, bytes + i);
      exchange (&state);
      state.a += state.hl >> 8;
      add_word (&state, bytes + i + 2);
      state.a = state.a >> 1 | state.a << 7;
      add_word (&state, bytes + i + 4);
      add_word (&state, bytes + i + 6);
      state.a += state.hl >> 8;
    }

  return (CwUpdateChecksum){ { state.hl, state.hl >> 8, state.de, state.de >> 8, state.a } };
}
