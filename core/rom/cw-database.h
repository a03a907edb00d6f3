/* SPDX-License-Identifier: GPL-3.0-or-later */
/* openMSX's database of known ROMs, softwaredb.xml, in its old form (elements) and its new one
 * (attributes). */
#pragma once

#include "core/rom/cw-rom.h"

/* Any number of threads may look things up at once. */
typedef struct _CwDatabase CwDatabase;

CwDatabase *cw_database_new (void);
void cw_database_free (CwDatabase *self);

/* Entries already there win. After an error the database holds what came before the damage. */
gboolean cw_database_add_xml (CwDatabase *self, GBytes *xml, GError **error);
gboolean cw_database_add_file (CwDatabase *self, const char *path, GError **error);

/* Adds the user's own, the system's and the one installed with Cartwright, where they exist. */
void cw_database_add_installed (CwDatabase *self);

guint cw_database_get_size (const CwDatabase *self);

/* Gives a known ROM its title, maker and year and, where the database has it, its mapper
 * with certainty.
 * A patched ROM that is not there itself is taken for its original. */
gboolean cw_database_identify (const CwDatabase *self, CwRom *rom);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwDatabase, cw_database_free)
