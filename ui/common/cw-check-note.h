/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the user should know of the check before entries go to a cartridge. */
#pragma once

#include "app/document/cw-checks.h"
#include "ui/common/cw-notes.h"

/* Adds a note on those of `positions`, or with NULL of all entries, that fail the check, or else
 * one that it has not ended. */
void cw_notes_add_checks (CwNotes *notes, CwChecks *checks, const GArray *positions);
