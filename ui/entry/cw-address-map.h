/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A picture of the Z80's 64 KB as an entry starts: what each bank shows where, and beneath that
 * the addresses at which a write switches it. Tooltips and the accessible description say the
 * same in words. */
#pragma once

#include "core/image/cw-preset.h"

#include <gtk/gtk.h>

#define CW_TYPE_ADDRESS_MAP (cw_address_map_get_type ())
G_DECLARE_FINAL_TYPE (CwAddressMap, cw_address_map, CW, ADDRESS_MAP, GtkWidget)

void cw_address_map_set_preset (CwAddressMap *self, const CwPreset *preset, gsize rom_size);

/* The picture in words, a line for each part. */
char *cw_address_map_describe (CwAddressMap *self);
