/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/machine/cw-keys.h"

#include <string.h>

/* What the first keys of the matrix type. A space stands for the dead key. */
static const char plain_characters[] = "0123456789-=\\[];'`,./ abcdefghijklmnopqrstuvwxyz";
static const char shifted_characters[] = ")!@#$%^&*(_+|{}:\"~<>? ABCDEFGHIJKLMNOPQRSTUVWXYZ";

G_STATIC_ASSERT (G_N_ELEMENTS (plain_characters) - 1 == CW_KEY_SHIFT);
G_STATIC_ASSERT (G_N_ELEMENTS (shifted_characters) - 1 == CW_KEY_SHIFT);

static const struct
{
  const char *name;
  CwKey key;
} named_keys[] = {
  { "space", CW_KEY_SPACE }, { "return", CW_KEY_RETURN }, { "enter", CW_KEY_RETURN },
  { "esc", CW_KEY_ESC },     { "escape", CW_KEY_ESC },    { "left", CW_KEY_LEFT },
  { "up", CW_KEY_UP },       { "down", CW_KEY_DOWN },     { "right", CW_KEY_RIGHT },
  { "f1", CW_KEY_F1 },       { "f2", CW_KEY_F2 },         { "f3", CW_KEY_F3 },
  { "f4", CW_KEY_F4 },       { "f5", CW_KEY_F5 },         { "tab", CW_KEY_TAB },
  { "stop", CW_KEY_STOP },   { "select", CW_KEY_SELECT }, { "backspace", CW_KEY_BACKSPACE },
  { "home", CW_KEY_HOME },   { "insert", CW_KEY_INSERT }, { "delete", CW_KEY_DELETE },
  { "shift", CW_KEY_SHIFT }, { "ctrl", CW_KEY_CTRL },     { "graph", CW_KEY_GRAPH },
  { "caps", CW_KEY_CAPS },   { "code", CW_KEY_CODE },
};

static CwKey
find_character (const char *characters, gunichar character)
{
  for (CwKey key = 0; characters[key] != 0; key++)
    if ((gunichar) characters[key] == character)
      return key;
  return CW_KEY_NONE;
}

CwKey
cw_key_from_char (gunichar character, gboolean *shifted)
{
  CwKey plain = character == ' ' ? CW_KEY_SPACE : find_character (plain_characters, character);
  CwKey key = plain != CW_KEY_NONE ? plain : find_character (shifted_characters, character);

  if (shifted != NULL)
    *shifted = key != plain;
  return key;
}

CwKey
cw_key_from_name (const char *name)
{
  g_return_val_if_fail (name != NULL, CW_KEY_NONE);

  for (gsize i = 0; i < G_N_ELEMENTS (named_keys); i++)
    if (g_ascii_strcasecmp (name, named_keys[i].name) == 0)
      return named_keys[i].key;
  return strlen (name) == 1 ? cw_key_from_char ((guchar) name[0], NULL) : CW_KEY_NONE;
}
