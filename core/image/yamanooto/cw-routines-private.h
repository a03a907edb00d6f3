/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Z80 code that a converted ROM calls in place of its bank writes, built for one address. */
#pragma once

#include "core/rom/cw-mapper.h"

#define CW_ROUTINES_MAX_SIZE 384

/* Larger ROMs need bank numbers from 80h on, which open the SCC+. Their routines move the offset
 * register instead. */
#define CW_ROUTINES_NEAR_SIZE CW_KIB (1024)

typedef struct
{
  GByteArray *code;
  guint16 address;
  CwLayout layout;
  gsize rom_size;
  GHashTable *added; /* GBytes of code -> its address */
  guint16 switcher;  /* these two are 0 until they are needed */
  guint16 storer;
} CwRoutines;

void cw_routines_init (CwRoutines *self, guint16 address, const CwLayout *layout, gsize rom_size);
void cw_routines_clear (CwRoutines *self);

/* Each of these returns the address of a subroutine, which it adds unless that is there already. */

/* Shows bank A in a window of the layout, and changes no register. */
guint16 cw_routines_add_switch (CwRoutines *self, guint window);

/* Runs the `length` bytes of `code`, with the store at offset `store` acting as it would on the
 * original cartridge. It must be one that cw_opcode_is_store() knows. */
guint16 cw_routines_add_stub (CwRoutines *self, const guint8 *code, gsize length, gsize store);

/* Runs the `length` bytes of `code` with each store in it acting so, and jumps to `next`. */
guint16 cw_routines_add_copy (CwRoutines *self, const guint8 *code, gsize length, guint16 next);

/* The Konami SCC register of the 8 KB at `address`. */
guint16 cw_routines_find_register (guint16 address);
