/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The few edits that a running MSX can take without booting again. */
#pragma once

#include "core/check/cw-boot.h"

typedef enum
{
  CW_EDIT_SOUND,   /* at most the sound settings differ */
  CW_EDIT_COLOURS, /* the menu's colours differ, and at most the sound settings besides */
  CW_EDIT_OTHER,
} CwEditKind;

CwEditKind cw_edit_classify (const CwImage *before, const CwImage *after);

/* Writes the bytes that differ into the machine's EEPROM, and keeps what its program wrote. */
void cw_live_edit_store (CwMachine *machine, const CwImage *before, const CwImage *after);

/* Loads the palette as the menu would for `screen`, so that a colour shows in the next frame. */
void cw_live_edit_colours (CwMachine *machine, const CwImage *image, CwBootScreen screen);
