/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A menu button that chooses the MSX, its BIOS and what is in the cartridge's card slot, and
 * hands the choice to the player. The property `problem` says why no MSX can run, or is empty. */
#pragma once

#include "app/player/cw-player.h"

#include <adwaita.h>

#define CW_TYPE_MACHINE_BUTTON (cw_machine_button_get_type ())
G_DECLARE_FINAL_TYPE (CwMachineButton, cw_machine_button, CW, MACHINE_BUTTON, AdwBin)

void cw_machine_button_set_player (CwMachineButton *self, CwPlayer *player);

/* What the model lacks is hidden. */
void cw_machine_button_set_model (CwMachineButton *self, const CwModel *model);
