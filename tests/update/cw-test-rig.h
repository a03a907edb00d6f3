/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A cartridge and a memory card, on which CWUPDATE.COM runs behind the stand-in for DOS. */
#pragma once

#include "core/update/cw-update-log.h"
#include "core/update/cw-update.h"
#include "tests/cart/cw-test-dos.h"
#include "tests/support/cw-test-menu.h"
#include "tests/support/cw-test.h"

#define SMALL_FLASH CW_KIB (2048)
#define UNDO_NAME "CWUNDO.DAT"

typedef struct
{
  CwHardware hardware;
  CwCart *cart;
  GHashTable *card;
  gsize capacity;   /* of the card; 0 for no limit */
  const char *slot; /* NULL for the first */

  /* Of the last run. */
  char *console;
  int status;
} CwTestRig;

/* With a cartridge that holds `image`, and an empty card. */
CwTestRig *cw_test_rig_new (const CwImage *image);
void cw_test_rig_free (CwTestRig *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwTestRig, cw_test_rig_free)

void cw_test_rig_put_export (CwTestRig *self, const CwExport *export);
void cw_test_rig_export (CwTestRig *self, const CwImage *image, CwPlanMode mode);

/* The session changes the rig's card, but a cartridge of its own. */
CwTestDosSession *cw_test_rig_start (CwTestRig *self, const char *arguments, const char *keys);

/* Runs `session` until the screen has shown `text`. */
void cw_test_await_text (CwTestDosSession *session, const char *text);

/* What would be left if the power went now. The session may go on. */
CwTestRig *cw_test_rig_cut (const CwTestRig *self, CwTestDosSession *session);

/* Runs the program to its end, switches off and on, and returns the outcome in the log. */
CwUpdateOutcome cw_test_rig_run (CwTestRig *self, const char *arguments, const char *keys);

/* NULL if there is none. */
CwUpdateLog *cw_test_rig_read_log (const CwTestRig *self);

void cw_test_rig_assert_said (const CwTestRig *self, const char *text);
void cw_test_rig_assert_flash (const CwTestRig *self, const CwImage *image);
/* Its settings too. */
void cw_test_rig_assert_holds (const CwTestRig *self, const CwImage *image);

/* Images */

/* An empty one, with stand-ins made from `seed` for the BIOSes that the model has. A Yamanooto has
 * the 2 MB chip, which is quicker to compare. */
CwImage *cw_test_owners_image (const char *model_id, guint seed);

/* A game of noise, which has no blank page to skip. */
void cw_test_add_game (CwImage *image, const char *name, guint kib, guint seed);

void cw_test_patch_flash (CwImage *image, gsize offset, gconstpointer data, gsize size);
