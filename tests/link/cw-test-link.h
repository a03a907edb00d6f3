/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Cartridges, adapters and an MSX for the tests of serial links. These abort on failure. */
#pragma once

#include "core/link/cw-cartridge.h"
#include "core/link/sim/cw-terminal.h"
#include "tests/support/cw-test-menu.h"
#include "tests/support/cw-test.h"

#define CW_TEST_NEW_ROM 9

/* A few test ROMs, and the same after an edit of every kind, with CW_TEST_NEW_ROM added last. */
CwImage *cw_test_collection_new (const char *model_id, gsize flash_size);
CwImage *cw_test_collection_edit (const CwImage *collection);

/* A copy with `size` bytes at `offset` that start with `text` and go on at random. */
CwImage *cw_test_image_patch (const CwImage *image, gsize offset, const char *text, gsize size);

/* A copy with the start of an FMPAC or SFG BIOS in its place. */
CwImage *cw_test_image_with_music_bios (const CwImage *image, CwMusicModule module);

CwSimulator *cw_test_simulator_new (CwImage *image);
void cw_test_assert_holds (CwSimulator *simulator, const CwImage *image);

/* Compares, plans and writes, with no backup. Returns the plan, or NULL with the error. */
CwPlan *cw_test_flash (CwSimulator *simulator, CwImage *image, CwPlanMode mode, GError **error);

/* The same where it must succeed, and where it must fail with both texts in its message. */
CwPlan *cw_test_must_flash (CwSimulator *simulator, CwImage *image, CwPlanMode mode);
void cw_test_assert_refused (CwSimulator *simulator,
                             CwImage *image,
                             const char *cause,
                             const char *state);

CwContents *cw_test_dump (CwSimulator *simulator);
gboolean cw_test_plan_warns (const CwPlan *plan, const char *text);

/* Starts an entry from the simulated cartridge's menu, and returns the test ROM's id. */
int cw_test_boot_simulated (CwSimulator *simulator, guint position);

/* Lets the serial shim list a port. `usb_id` is like "0b49:26d2". */
void cw_test_add_tty (const char *name, const char *usb_id);

#define cw_test_assert_contains(text, part)                                                        \
  G_STMT_START                                                                                     \
  {                                                                                                \
    if (strstr (text, part) == NULL)                                                               \
      g_assert_cmpstr (text, ==, part);                                                            \
  }                                                                                                \
  G_STMT_END
