/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a text screen says of how a program is doing. */
#pragma once

#include "core/machine/cw-machine.h"

typedef enum
{
  CW_SYSTEM_SCREEN_NONE,
  CW_SYSTEM_SCREEN_BANNER, /* BASIC or DOS has announced itself, and may be loading a program */
  CW_SYSTEM_SCREEN_PROMPT,
} CwSystemScreen;

gboolean cw_screen_is_in_text_mode (const CwMachine *machine);

CwSystemScreen cw_screen_find_system (const CwMachine *machine);

/* A line such as "This game requires an MSX2" on a screen that holds little else, or NULL. */
char *cw_screen_find_complaint (const CwMachine *machine);
