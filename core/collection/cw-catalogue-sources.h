/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Fills a catalogue with the games of a cartridge or of the Collection. */
#pragma once

#include "core/collection/cw-catalogue.h"
#include "core/collection/cw-query.h"

/* Every entry that holds a ROM, in the menu's order. Title screens, generation and sound come from
 * `checker`, and are left out if that is NULL. Blocks, and fails only when cancelled. */
gboolean cw_catalogue_add_image (CwCatalogue *self,
                                 const CwImage *image,
                                 CwChecker *checker,
                                 GCancellable *cancellable,
                                 GError **error);

/* `matches` is from cw_query_run(). Nothing is run: see cw_findings_try_all(). */
void cw_catalogue_add_matches (CwCatalogue *self, GArray *matches, CwFindings *findings);
