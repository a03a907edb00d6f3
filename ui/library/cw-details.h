/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What is known of the selected entry, and what can be done to it, under the preview.
 * Its buttons activate the "library" actions. */
#pragma once

#include "app/document/cw-checks.h"

#include <adwaita.h>

#define CW_TYPE_DETAILS (cw_details_get_type ())
G_DECLARE_FINAL_TYPE (CwDetails, cw_details, CW, DETAILS, AdwBin)

GtkWidget *cw_details_new (CwDocument *document, CwChecks *checks);
