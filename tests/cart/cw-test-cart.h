/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the cartridge tests share: images that show where they are mapped, probes, and the bus. */
#pragma once

#include "core/cart/cw-cart.h"
#include "tests/support/cw-test.h"

#define MEGABYTES(n) ((gsize) (n) << 20)
#define SECONDS(n) ((uint64_t) ((n) * (double) CW_SOUND_CLOCK))

/* Each 8 KB block of a marked image holds its own number at this offset, as a word. */
#define MARK 0x1ff0

/* Blank but for the marks and, unless NULL, `program` at the start. */
GBytes *cw_test_marked_image (gsize size, GBytes *program);

/* The block that shows at `address` in the default slot; FFFFh for none. */
guint cw_test_block_at (const CwCart *cart, uint16_t address);

/* A cartridge with sound chips and a clock, but no machine. */
typedef struct
{
  CwCart *cart;
  CwSound sound;
  uint64_t now;
} CwTestBench;

/* Takes over `cart`. */
CwTestBench *cw_test_bench_new (CwCart *cart);
void cw_test_bench_free (CwTestBench *self);

/* In the default slot. They take no time. */
uint8_t cw_test_get (CwTestBench *self, uint16_t address);
void cw_test_put (CwTestBench *self, uint16_t address, uint8_t value);
void cw_test_out (CwTestBench *self, uint8_t port, uint8_t value);

guint cw_test_get_register (const CwCart *cart, const char *name);

/* Probes are described in probes/probe.inc. A dump is the 16 KB of RAM that one ran in. */
#define PROBE_SECONDS 6
#define PROBE_DUMP_SIZE 0x4000

typedef enum
{
  CW_PROBE_SEEN,
  CW_PROBE_HARDWARE,
  CW_PROBE_OPENMSX,
} CwProbeColumn;

GBytes *cw_test_probe_assemble (const char *name);

/* Runs an MSX1 that takes over `cart`, and returns the dump. */
GBytes *cw_test_probe_run (CwCart *cart);

/* Fails the test, naming each case, unless what `dump` saw equals that column of `reference`.
 * Returns the number of records. */
guint cw_test_probe_check (GBytes *dump, GBytes *reference, CwProbeColumn column);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwTestBench, cw_test_bench_free)
