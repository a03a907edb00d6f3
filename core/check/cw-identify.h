/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Identifies ROMs by all the evidence: the database, signatures, a scan of the code, and trial
 * runs in the emulator. Everything here blocks, so a window calls it from a thread. */
#pragma once

#include "core/rom/cw-intake.h"

/* All zeros, or a NULL pointer to it, gives the defaults. */
typedef struct
{
  gboolean no_database;
  const char *database; /* a softwaredb.xml to use in place of the installed ones */

  /* The user's choice for every ROM, which no evidence overrules. */
  gboolean has_mapper;
  CwMapper mapper;
  CwVariant variant;

  /* Fill in `bank_writes` and `bank_values` for every ROM with a mapper, by a longer run.
   * Set it when the ROMs may be patched for a cartridge that lacks their mapper. */
  gboolean find_bank_writes;

  CwIntakeProgressFunc progress;
  gpointer user_data;

  /* For cw_identify_roms(): they come from files, so look up even those that a signature made
   * certain. */
  gboolean from_files;
} CwIdentifyOptions;

/* The database and the emulator, set up once for any number of ROMs and threads. */
typedef struct _CwIdentifier CwIdentifier;

/* Fails if the `database` of `options` cannot be read. Their `progress` is not used. */
CwIdentifier *cw_identifier_new (const CwIdentifyOptions *options, GError **error);
void cw_identifier_free (CwIdentifier *self);

/* Identifies a ROM fresh from cw_rom_new(), in the calling thread. */
void cw_identifier_run (CwIdentifier *self, CwRom *rom);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwIdentifier, cw_identifier_free)

/* cw_intake_read(), then each ROM identified, on all cores. Without C-BIOS there are no trial
 * runs, and without an installed database no look-ups; neither is an error. */
CwIntake *cw_identify_paths (const char *const *paths,
                             const CwIdentifyOptions *options,
                             GCancellable *cancellable,
                             GError **error);

/* The same for CwRoms that nobody else holds yet. Those that are already certain keep their
 * mapper, so this also finds the `bank_writes` of ROMs taken out of an image. */
gboolean cw_identify_roms (GPtrArray *roms,
                           const CwIdentifyOptions *options,
                           GCancellable *cancellable,
                           GError **error);
