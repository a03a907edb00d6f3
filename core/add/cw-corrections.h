/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The last steps of adding: the new entries are started from the image's menu, and those that fail
 * are set up in a way that was seen to work. A preset, or a mapper that the user chose, stays. */
#pragma once

#include "core/check/cw-check.h"

typedef struct CwCorrections CwCorrections;

CwCorrections *cw_corrections_new (const CwImage *image);
void cw_corrections_free (CwCorrections *self);

/* `rom` is what the entry was made from. */
void cw_corrections_add_entry (CwCorrections *self, guint position, CwRom *rom);

/* Tries the entries on all cores, and blocks. Fails when cancelled, and without C-BIOS. */
gboolean cw_corrections_find (CwCorrections *self, GCancellable *cancellable, GError **error);

/* Whether there is anything to apply. */
gboolean cw_corrections_found_any (const CwCorrections *self);

/* `image` may have been edited since. An entry is found wherever it has moved and whatever it is
 * called, and is left alone if it has been set up otherwise. Returns whether any was corrected. */
gboolean cw_corrections_apply (CwCorrections *self, CwImage *image);

/* A translated line on the entry that was added at `position`, if it was corrected or does not
 * start; otherwise NULL. */
char *cw_corrections_describe_entry (const CwCorrections *self, guint position);

/* A line, with its name, for each entry that was corrected. Never NULL. */
GStrv cw_corrections_describe (const CwCorrections *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwCorrections, cw_corrections_free)
