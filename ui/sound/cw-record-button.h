/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Starts a recording of all that plays, shows how long it has run, and finishes it. */
#pragma once

#include "app/player/cw-player.h"

#include <adwaita.h>

#define CW_TYPE_RECORD_BUTTON (cw_record_button_get_type ())
G_DECLARE_FINAL_TYPE (CwRecordButton, cw_record_button, CW, RECORD_BUTTON, GtkButton)

/* Once, before it is shown. */
void cw_record_button_set_player (CwRecordButton *self, CwPlayer *player);

/* Catches up with the length of the recording. */
void cw_record_button_refresh (CwRecordButton *self);
