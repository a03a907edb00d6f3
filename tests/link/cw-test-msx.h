/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An MSX that runs JGET again and again, on a pseudo-terminal and a thread of its own. */
#pragma once

#include "core/link/sim/cw-terminal.h"

typedef struct
{
  guint damage_every; /* that many blocks, if not 0 */
  guint8 disk_error;  /* to answer the first block with, if not 0 */
} CwTestMsxFaults;

typedef struct CwTestMsx CwTestMsx;

/* It shows the serial shim when it listens, and aborts the test if it is spoken to otherwise. */
CwTestMsx *cw_test_msx_new (CwTestMsxFaults faults);
void cw_test_msx_free (CwTestMsx *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwTestMsx, cw_test_msx_free)

const char *cw_test_msx_get_port (CwTestMsx *self);

/* For one that is switched off: shows the shim that it does not listen. */
void cw_test_msx_stop_listening (CwTestMsx *self);

/* Switches it off. Returns the files that arrived whole, as GBytes by name, and how many blocks
 * it asked for again. */
GHashTable *cw_test_msx_stop (CwTestMsx *self, guint *n_resent);
