/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Reads the first two game pads as MSX joysticks. Pads may come and go. Main thread only. */
#pragma once

#include "core/machine/cw-keys.h"

typedef struct _CwGamepads CwGamepads;

/* NULL when SDL cannot watch for pads. */
CwGamepads *cw_gamepads_new (void);
void cw_gamepads_free (CwGamepads *self);

void cw_gamepads_read (CwGamepads *self, CwJoystick joysticks[CW_N_JOYSTICKS]);
