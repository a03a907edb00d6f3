/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The keys of the international MSX keyboard, and the joystick's switches. */
#pragma once

#include <glib.h>

#define CW_KEY_ROWS 11

/* A key is its place in the matrix. Letters, digits and signs come from cw_key_from_char(). */
#define CW_KEY_AT(row, column) ((row) *8 + (column))

typedef enum
{
  CW_KEY_NONE = -1,
  CW_KEY_0 = CW_KEY_AT (0, 0), /* the other digits follow */
  CW_KEY_DEAD = CW_KEY_AT (2, 5),
  CW_KEY_A = CW_KEY_AT (2, 6), /* the other letters follow */
  CW_KEY_SHIFT = CW_KEY_AT (6, 0),
  CW_KEY_CTRL,
  CW_KEY_GRAPH,
  CW_KEY_CAPS,
  CW_KEY_CODE,
  CW_KEY_F1,
  CW_KEY_F2,
  CW_KEY_F3,
  CW_KEY_F4,
  CW_KEY_F5,
  CW_KEY_ESC,
  CW_KEY_TAB,
  CW_KEY_STOP,
  CW_KEY_BACKSPACE,
  CW_KEY_SELECT,
  CW_KEY_RETURN,
  CW_KEY_SPACE,
  CW_KEY_HOME,
  CW_KEY_INSERT,
  CW_KEY_DELETE,
  CW_KEY_LEFT,
  CW_KEY_UP,
  CW_KEY_DOWN,
  CW_KEY_RIGHT,
  CW_KEY_PAD_MULTIPLY,
  CW_KEY_PAD_PLUS,
  CW_KEY_PAD_DIVIDE,
  CW_KEY_PAD_0, /* the keypad's other digits follow */
  CW_KEY_PAD_MINUS = CW_KEY_AT (10, 5),
  CW_KEY_PAD_COMMA,
  CW_KEY_PAD_PERIOD,
  CW_N_KEYS,
} CwKey;

typedef enum
{
  CW_JOYSTICK_UP = 1 << 0,
  CW_JOYSTICK_DOWN = 1 << 1,
  CW_JOYSTICK_LEFT = 1 << 2,
  CW_JOYSTICK_RIGHT = 1 << 3,
  CW_JOYSTICK_A = 1 << 4,
  CW_JOYSTICK_B = 1 << 5,
} CwJoystick;

#define CW_N_JOYSTICKS 2

/* The key that types `character`, or CW_KEY_NONE. `shifted` may be NULL. */
CwKey cw_key_from_char (gunichar character, gboolean *shifted);

/* A name in any letter case ("space", "esc", "return", "f1", "left"), or the character on a key.
 * CW_KEY_NONE for anything else. */
CwKey cw_key_from_name (const char *name);
