/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Runs an MSX-DOS program on our machine. It has the console and the FCB calls of MSX-DOS 1 that
 * RBSC's tools and CWUPDATE.COM use; any other call aborts the test. Calls take no time. */
#pragma once

#include "core/cart/cw-cart.h"

typedef struct
{
  GBytes *program;
  const char *arguments; /* with a space before each */
  const char *keys;      /* all that is typed */
  const char *drive;     /* a folder of files with upper-case 8.3 names */
  GBytes *flash;
  GBytes *eeprom;
} CwTestDos;

/* With a Carnivore2, which it returns as the program left it. What the program printed goes to
 * the test's log. */
CwCart *cw_test_dos_run (const CwTestDos *setup);

/* A drive in memory: GBytes by upper-case 8.3 name. A copy shares only the contents. */
GHashTable *cw_test_drive_new (void);
GHashTable *cw_test_drive_copy (GHashTable *drive);
void cw_test_drive_put (GHashTable *drive, const char *name, GBytes *contents);
GHashTable *cw_test_drive_load (const char *folder);
void cw_test_drive_save (GHashTable *drive, const char *folder);

typedef struct
{
  GBytes *program;
  const char *arguments;
  const char *keys;
  GHashTable *drive; /* gets what is written to a file when that is closed */
  gsize capacity;    /* of the drive; 0 for no limit */
  const char *slot;  /* such as "2-1"; NULL for the first */
  gboolean expands;  /* the cartridge expands its slot */
  gboolean has_dos;  /* each call then needs the Carnivore2's disk BIOS as it was at the start */
} CwTestDosJob;

typedef struct CwTestDosSession CwTestDosSession;

/* Loads the program, with a copy of `cart` in the slot. */
CwTestDosSession *cw_test_dos_start (const CwTestDosJob *job, const CwCart *cart);
void cw_test_dos_free (CwTestDosSession *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwTestDosSession, cw_test_dos_free)

/* Runs until `time`, in cycles since the program started. FALSE if it has ended by then. */
gboolean cw_test_dos_run_until (CwTestDosSession *self, uint64_t time);
void cw_test_dos_finish (CwTestDosSession *self);

uint64_t cw_test_dos_get_time (const CwTestDosSession *self);
const CwCart *cw_test_dos_get_cart (CwTestDosSession *self);
const char *cw_test_dos_get_console (const CwTestDosSession *self);
/* What the program gave as its exit status. */
int cw_test_dos_get_status (const CwTestDosSession *self);
