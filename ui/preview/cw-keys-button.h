/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A button whose popover has the boot menu's keys, and the MSX keys that a PC lacks. */
#pragma once

#include "app/player/cw-player.h"

#include <adwaita.h>

#define CW_TYPE_KEYS_BUTTON (cw_keys_button_get_type ())
G_DECLARE_FINAL_TYPE (CwKeysButton, cw_keys_button, CW, KEYS_BUTTON, AdwBin)

void cw_keys_button_set_player (CwKeysButton *self, CwPlayer *player);

/* The image's menu decides which keys are offered. */
void cw_keys_button_set_image (CwKeysButton *self, const CwImage *image);
