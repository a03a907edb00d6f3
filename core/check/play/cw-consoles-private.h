/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The generic machines on which ROMs are tried, each with C-BIOS about to look at an empty slot.
 * They are made when first asked for. Any number of threads may share them. */
#pragma once

#include "core/machine/cw-machine.h"

typedef struct _CwConsoles CwConsoles;

CwConsoles *cw_consoles_new (void);
void cw_consoles_free (CwConsoles *self);

/* All these are borrowed, and NULL without C-BIOS. The usual one is an MSX2+ with ample RAM. */
const CwMachine *cw_consoles_get_usual (CwConsoles *self);
const CwMachine *cw_consoles_get (CwConsoles *self, CwMsx msx, guint ram_kb);

/* The usual one, with the cartridge in a subslot that no program chooses by chance. */
const CwMachine *cw_consoles_get_expanded (CwConsoles *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwConsoles, cw_consoles_free)
