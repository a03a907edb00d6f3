/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A window with the live slot and bank mapping and the cartridge's registers. It only looks. */
#pragma once

#include "app/player/cw-player.h"

#include <adwaita.h>

#define CW_TYPE_INSPECTOR (cw_inspector_get_type ())
G_DECLARE_FINAL_TYPE (CwInspector, cw_inspector, CW, INSPECTOR, AdwWindow)

GtkWindow *cw_inspector_new (CwPlayer *player);
