/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A list of the image's ROMs, each with a tick box. Its signal `changed` follows the ticks. */
#pragma once

#include "app/document/cw-document.h"

#include <adwaita.h>

#define CW_TYPE_ROM_CHOOSER (cw_rom_chooser_get_type ())
G_DECLARE_FINAL_TYPE (CwRomChooser, cw_rom_chooser, CW, ROM_CHOOSER, AdwPreferencesGroup)

/* Ticks the document's selected ROMs, or all if none is. If it already lists the same ROMs, the
 * ticks stay. */
void cw_rom_chooser_list (CwRomChooser *self, CwDocument *document);

/* The ticked entries, as guint. */
GArray *cw_rom_chooser_get_positions (CwRomChooser *self);
