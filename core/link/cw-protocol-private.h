/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the client and the simulator both know of the MSXPLAYer Game Cartridge Adapter. */
#pragma once

#include <glib.h>

#define CW_ADAPTER_VENDOR 0x0b49
#define CW_ADAPTER_PRODUCT 0x26d2

/* Every firmware has this in its answer to HVER. */
#define CW_ADAPTER_NAME "ILF ROM Cassette Reader"
#define CW_ADAPTER_BUFFER_SIZE 0x10000

/* A script's record is an operation, a big-endian address and a byte of data. */
#define CW_RECORD_SIZE 4

typedef enum
{
  CW_SCRIPT_NOTHING = 0x00,
  CW_SCRIPT_READ = 0x01,
  CW_SCRIPT_WRITE = 0x02,
  CW_SCRIPT_IN = 0x03,
  CW_SCRIPT_OUT = 0x04,
  CW_SCRIPT_PAUSE = 0x05, /* for `address` microseconds */
  CW_SCRIPT_SKIP_IF_EQUAL = 0x06,
  CW_SCRIPT_SKIP_IF_AND_ZERO = 0x07,
  CW_SCRIPT_SKIP_IF_OR_ZERO = 0x08,
  CW_SCRIPT_SKIP_IF_XOR_ZERO = 0x09,
  CW_SCRIPT_JUMP = 0x0a,  /* by `data` records, which is signed */
  CW_SCRIPT_STORE = 0x0b, /* the last byte read or written, at `address` in the buffer */
  CW_SCRIPT_FAIL = 0xfe,
  CW_SCRIPT_END = 0xff,
} CwScriptOp;

/* The first argument of HSET. */
typedef enum
{
  CW_TIMING_GAP,
  CW_TIMING_READ,
  CW_TIMING_WRITE,
  CW_TIMING_PC6001,
  CW_N_TIMINGS,
} CwTiming;

/* The slower ends of what owners of the adapter have measured, in seconds. */
#define CW_ROUND_TRIP_TIME 1e-3
#define CW_WIRE_BYTE_TIME (1 / 440e3)
#define CW_RECORD_TIME 4e-6
#define CW_TRANSFER_BYTE_TIME 1.8e-6 /* between the slot and the buffer */

#define CW_HASH_START 0x5381
#define CW_HASH_FACTOR 33

/* As SMTH works it out. A change of two neighbouring bytes can leave it the same. */
static inline guint32
cw_adapter_hash (const guint8 *data, gsize size)
{
  guint32 hash = CW_HASH_START;

  for (gsize i = 0; i < size; i++)
    hash = (hash * CW_HASH_FACTOR) ^ data[i];
  return hash;
}
