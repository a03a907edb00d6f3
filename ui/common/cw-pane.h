/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The parent class of the pages and the preview: a bin that is given the window's document and
 * player as the construct-only properties `document` and `player`. Both are there from
 * `constructed` on, and never change. */
#pragma once

#include "app/document/cw-document.h"
#include "app/player/cw-player.h"

#include <adwaita.h>

#define CW_TYPE_PANE (cw_pane_get_type ())
G_DECLARE_DERIVABLE_TYPE (CwPane, cw_pane, CW, PANE, AdwBin)

struct _CwPaneClass
{
  AdwBinClass parent_class;

  /* Optional. Called at the end of CwPane's `constructed`, and whenever the document changes. */
  void (*image_changed) (CwPane *self, CwImage *image);
};

CwDocument *cw_pane_get_document (CwPane *self);
CwPlayer *cw_pane_get_player (CwPane *self);
