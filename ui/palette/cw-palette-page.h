/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The colours of the boot menu's screens. While it shows, the preview is on the chosen screen. */
#pragma once

#include "ui/common/cw-pane.h"

#define CW_TYPE_PALETTE_PAGE (cw_palette_page_get_type ())
G_DECLARE_FINAL_TYPE (CwPalettePage, cw_palette_page, CW, PALETTE_PAGE, CwPane)

gboolean cw_palette_page_suits (const CwModel *model);
