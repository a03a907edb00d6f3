/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Real Nextor in openMSX, on a maker's MSX2 with a Carnivore2. It needs outside files. */
#pragma once

#include "core/image/cw-image.h"

typedef struct
{
  GBytes *carnivore2;    /* its flash, with Nextor; replaced by what it holds afterwards */
  GBytes *yamanooto;     /* the same for a second cartridge, in current openMSX; or NULL */
  const char *card_path; /* a card image, which is written to */
  char *screen;          /* the last one */
  double seconds;        /* emulated, from typing the command until the next prompt */
} CwTestNextor;

void cw_test_nextor_clear (CwTestNextor *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CwTestNextor, cw_test_nextor_clear)

/* A Carnivore2 with RBSC's menu and BIOSes. Without the outside files, marks the test as skipped
 * and returns NULL. */
CwImage *cw_test_nextor_image_new (void);

/* Formats a card with DOS, RBSC's tools and the files in `folder`. */
void cw_test_nextor_make_card (CwTestNextor *self, const char *folder);

/* Switches on, types `command`, and switches off at the next prompt or after `limit` seconds. */
void cw_test_nextor_run (CwTestNextor *self, const char *command, double limit);
