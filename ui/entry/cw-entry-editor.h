/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The selected entry's registers, for a model with CW_MODEL_PRESETS. It takes the Library's place
 * rather than covering the window, so that the preview stays in view; each change is an edit. */
#pragma once

#include "ui/common/cw-pane.h"

#define CW_TYPE_ENTRY_EDITOR (cw_entry_editor_get_type ())
G_DECLARE_FINAL_TYPE (CwEntryEditor, cw_entry_editor, CW, ENTRY_EDITOR, CwPane)

/* Whether the document has an entry selected that the editor can show. */
gboolean cw_entry_editor_suits (CwDocument *document);
