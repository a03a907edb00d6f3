/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Sound page: tunes, recording, the cartridge's volumes, and a scope for each channel. */
#pragma once

#include "ui/common/cw-pane.h"

#define CW_TYPE_SOUND_PAGE (cw_sound_page_get_type ())
G_DECLARE_FINAL_TYPE (CwSoundPage, cw_sound_page, CW, SOUND_PAGE, CwPane)

/* Loads a VGM or VGZ file on another thread and plays it, or says why not. */
void cw_sound_page_open_tune (CwSoundPage *self, const char *path);
