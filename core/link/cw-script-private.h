/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Writes the scripts that the adapter runs by itself. Sending them is in cw-adapter-private.h. */
#pragma once

#include "core/link/cw-protocol-private.h"

/* The adapter runs a script only as far as 10000h minus its start, so this is what lets two lie
 * side by side. */
#define CW_SCRIPT_MAX_SIZE 0x5500

typedef struct
{
  guint16 address;
  guint8 value;
} CwPoke;

/* Start with `size` at 0. */
typedef struct
{
  gsize size;
  guint8 bytes[CW_SCRIPT_MAX_SIZE];
} CwScript;

static inline void
cw_script_add (CwScript *self, CwScriptOp op, guint16 address, guint8 data)
{
  const guint8 record[CW_RECORD_SIZE] = { op, address >> 8, address, data };

  g_assert (self->size + sizeof record <= sizeof self->bytes);
  memcpy (self->bytes + self->size, record, sizeof record);
  self->size += sizeof record;
}

static inline void
cw_script_write (CwScript *self, guint16 address, guint8 value)
{
  cw_script_add (self, CW_SCRIPT_WRITE, address, value);
}

/* Reads until `value` shows, with a pause before each try. The script fails if it never does. */
static inline void
cw_script_poll (CwScript *self, guint16 address, guint8 value, guint16 pause_us)
{
  gsize loop = self->size;

  if (pause_us > 0)
    cw_script_add (self, CW_SCRIPT_PAUSE, pause_us, 0);
  cw_script_add (self, CW_SCRIPT_READ, address, 0);
  cw_script_add (self, CW_SCRIPT_SKIP_IF_EQUAL, 0, value);
  cw_script_add (self, CW_SCRIPT_JUMP, 0, -((self->size - loop) / CW_RECORD_SIZE));
}

/* Whether there is room for that many records and the one that ends the script. */
static inline gboolean
cw_script_has_room (const CwScript *self, guint n_records)
{
  return self->size + (n_records + 1) * CW_RECORD_SIZE <= sizeof self->bytes;
}
