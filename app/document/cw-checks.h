/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Checks a document's entries in the background after each change, and keeps the results.
 * Main thread only. The signal `changed` says that results came or went. */
#pragma once

#include "app/document/cw-document.h"
#include "core/check/cw-check.h"

#define CW_TYPE_CHECKS (cw_checks_get_type ())
G_DECLARE_FINAL_TYPE (CwChecks, cw_checks, CW, CHECKS, GObject)

/* Dispose of it to stop. Its properties `machine`, `machine-slot`, `bios-folder` and `card` say
 * what to check on, as the settings of the same names do. */
CwChecks *cw_checks_new (CwDocument *document);

/* Binds those properties to the settings. */
void cw_checks_follow_settings (CwChecks *self, GSettings *settings);

/* NULL while there is none. An edited entry keeps its result until the new one is ready. */
CwCheckResult *cw_checks_get_result (CwChecks *self, guint position);

/* How many entries of the current image still await their result. */
guint cw_checks_get_n_pending (CwChecks *self);

/* Why nothing can be checked, or NULL. No entry is pending then. */
const GError *cw_checks_get_error (CwChecks *self);

/* A translated line, with name and reason, for each entry that fails. Never NULL. `positions`, an
 * array of guint, names the entries to look at; NULL means all. */
GStrv cw_checks_describe_failing (CwChecks *self, const GArray *positions);
