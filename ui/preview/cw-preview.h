/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The running MSX with its controls. It keeps the player on the document's image, and passes the
 * focus on to the MSX. Its actions are in the groups "preview" and "machine". */
#pragma once

#include "ui/common/cw-pane.h"

#define CW_TYPE_PREVIEW (cw_preview_get_type ())
G_DECLARE_FINAL_TYPE (CwPreview, cw_preview, CW, PREVIEW, CwPane)

/* A preview in the background runs on, silently. */
void cw_preview_set_in_background (CwPreview *self, gboolean in_background);
