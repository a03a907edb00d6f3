/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Images and ROMs for the tests of core/image. Every call aborts the test on failure. */
#pragma once

#include "core/base/cw-error.h"
#include "core/image/cw-image.h"
#include "tests/support/cw-test-machine.h"
#include "tests/support/cw-test.h"

/* Offsets in a directory record. The tests spell the format out rather than ask the code. */
enum
{
  RECORD_NUMBER = 0x00,
  RECORD_ACTIVE = 0x01,
  RECORD_FIRST_BLOCK = 0x02,
  RECORD_N_BLOCKS = 0x03,
  RECORD_SYMBOL = 0x04,
  RECORD_NAME = 0x05,
  RECORD_BANKS = 0x23,
  RECORD_PLACE = 0x3d,
  RECORD_RESERVED = 0x3f,
  RECORD_SIZE = 0x40,
};

#define RECORD_OFFSET(slot) (0x4000 + (slot) *RECORD_SIZE)

CwImage *cw_test_new_blank (const char *model_id);

/* Seeded noise behind a header whose INIT is 4010h. */
GBytes *cw_test_noise (gsize size, guint32 seed);
CwRom *cw_test_noise_rom (const char *title, CwMapper mapper, gsize size, guint32 seed);

/* Appends such a ROM, seeded by its name. */
const CwEntry *cw_test_add_entry (CwImage *image, const char *name, CwMapper mapper, gsize size);

/* That the entry is still the one that cw_test_add_entry() made, as the cartridge would read it. */
void cw_test_image_assert_intact (const CwImage *image, guint position, gsize size);

/* That the names, joined by spaces, are these. */
void cw_test_image_assert_names (const CwImage *image, const char *names);

const guint8 *cw_test_image_peek (const CwImage *image, gsize offset);
void cw_test_image_write (CwImage *image, gsize offset, gconstpointer data, gsize size);
void cw_test_image_poke (CwImage *image, gsize offset, guint8 value);

void cw_test_image_assert_setting (const CwImage *image, const char *key, const char *value);

/* Both need a `GError *error` in scope, and leave it clear. */
#define assert_done(call)                                                                          \
  G_STMT_START                                                                                     \
  {                                                                                                \
    gboolean done = (call) != 0;                                                                   \
    g_assert_no_error (error);                                                                     \
    g_assert_true (done);                                                                          \
  }                                                                                                \
  G_STMT_END

#define assert_refused(call, code, words)                                                          \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_assert_false (call);                                                                         \
    g_assert_error (error, CW_ERROR, code);                                                        \
    if (strstr (error->message, words) == NULL)                                                    \
      g_error ("“%s” does not mention “%s”", error->message, words);                               \
    g_clear_error (&error);                                                                        \
  }                                                                                                \
  G_STMT_END
