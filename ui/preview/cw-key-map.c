/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/preview/cw-key-map.h"

#include "core/base/cw-system.h"

#include <gdk/gdk.h>

typedef enum
{
  SHIFT_AS_HELD,
  SHIFT_UP,
  SHIFT_DOWN,
} ShiftNeed;

typedef struct
{
  guint keycode;
  CwKey key;
  ShiftNeed shift;
} HeldKey;

struct _CwKeyMap
{
  CwKeyFunc send;
  gpointer user_data;
  CwBios *bios;
  GArray *held; /* of HeldKey, the latest last */
  gboolean shifted;
};

static const struct
{
  guint keyval;
  CwKey key;
} named_keys[] = {
  { GDK_KEY_Shift_L, CW_KEY_SHIFT },
  { GDK_KEY_Shift_R, CW_KEY_SHIFT },
  { GDK_KEY_Control_L, CW_KEY_CTRL },
  { GDK_KEY_Control_R, CW_KEY_CTRL },
  { GDK_KEY_Caps_Lock, CW_KEY_CAPS },
  { GDK_KEY_F1, CW_KEY_F1 },
  { GDK_KEY_F2, CW_KEY_F2 },
  { GDK_KEY_F3, CW_KEY_F3 },
  { GDK_KEY_F4, CW_KEY_F4 },
  { GDK_KEY_F5, CW_KEY_F5 },
  { GDK_KEY_F6, CW_KEY_GRAPH },
  { GDK_KEY_F7, CW_KEY_SELECT },
  { GDK_KEY_F8, CW_KEY_STOP },
  { GDK_KEY_Alt_R, CW_KEY_CODE },
  { GDK_KEY_Escape, CW_KEY_ESC },
  { GDK_KEY_BackSpace, CW_KEY_BACKSPACE },
  { GDK_KEY_Return, CW_KEY_RETURN },
  { GDK_KEY_KP_Enter, CW_KEY_RETURN },
  { GDK_KEY_space, CW_KEY_SPACE },
  { GDK_KEY_Home, CW_KEY_HOME },
  { GDK_KEY_Insert, CW_KEY_INSERT },
  { GDK_KEY_Delete, CW_KEY_DELETE },
  { GDK_KEY_Left, CW_KEY_LEFT },
  { GDK_KEY_Up, CW_KEY_UP },
  { GDK_KEY_Down, CW_KEY_DOWN },
  { GDK_KEY_Right, CW_KEY_RIGHT },
  { GDK_KEY_KP_Left, CW_KEY_LEFT },
  { GDK_KEY_KP_Up, CW_KEY_UP },
  { GDK_KEY_KP_Down, CW_KEY_DOWN },
  { GDK_KEY_KP_Right, CW_KEY_RIGHT },
  { GDK_KEY_KP_Multiply, CW_KEY_PAD_MULTIPLY },
  { GDK_KEY_KP_Add, CW_KEY_PAD_PLUS },
  { GDK_KEY_KP_Divide, CW_KEY_PAD_DIVIDE },
  { GDK_KEY_KP_Subtract, CW_KEY_PAD_MINUS },
  { GDK_KEY_KP_Separator, CW_KEY_PAD_COMMA },
  { GDK_KEY_KP_Decimal, CW_KEY_PAD_PERIOD },
};

/* The rows of a US keyboard, by the XKB code of their first key. */
static const struct
{
  guint keycode;
  const char *characters;
} us_rows[] = {
  { 10, "1234567890-=" },
  { 24, "qwertyuiop[]" },
  { 38, "asdfghjkl;'`" },
  { 51, "\\zxcvbnm,./" },
};

static CwKey
find_named_key (guint keyval)
{
  if (keyval >= GDK_KEY_KP_0 && keyval <= GDK_KEY_KP_9)
    return CW_KEY_PAD_0 + (keyval - GDK_KEY_KP_0);

  for (guint i = 0; i < G_N_ELEMENTS (named_keys); i++)
    if (named_keys[i].keyval == keyval)
      return named_keys[i].key;

  return CW_KEY_NONE;
}

static CwKey
find_key_by_place (guint keycode)
{
  for (guint i = 0; i < G_N_ELEMENTS (us_rows); i++)
    if (keycode - us_rows[i].keycode < strlen (us_rows[i].characters))
      return cw_key_from_char (us_rows[i].characters[keycode - us_rows[i].keycode], NULL);

  return CW_KEY_NONE;
}

static HeldKey
translate (const CwKeyMap *self, guint keyval, guint keycode)
{
  gunichar character = gdk_keyval_to_unicode (keyval);
  HeldKey held = { keycode, find_named_key (keyval), SHIFT_AS_HELD };
  gboolean shifted;

  if (held.key != CW_KEY_NONE || g_unichar_iscntrl (character))
    return held;

  held.key = self->bios != NULL ? cw_bios_find_key (self->bios, character, &shifted)
                                : cw_key_from_char (character, &shifted);
  if (held.key == CW_KEY_NONE)
    /* Cyrillic, kana, accented letters */
    held.key = find_key_by_place (cw_system_get_key_place (keycode));
  else if (!g_unichar_isalpha (character))
    held.shift = shifted ? SHIFT_DOWN : SHIFT_UP;

  return held;
}

static gboolean
find_held (const CwKeyMap *self, guint keycode, guint *index)
{
  for (*index = 0; *index < self->held->len; (*index)++)
    if (g_array_index (self->held, HeldKey, *index).keycode == keycode)
      return TRUE;

  return FALSE;
}

static void
update_shift (CwKeyMap *self)
{
  ShiftNeed need = SHIFT_AS_HELD;
  gboolean shifted = FALSE;

  for (guint i = 0; i < self->held->len; i++)
    {
      const HeldKey *held = &g_array_index (self->held, HeldKey, i);

      if (held->key == CW_KEY_SHIFT)
        shifted = TRUE;
      else
        need = held->shift;
    }

  if (need != SHIFT_AS_HELD)
    shifted = need == SHIFT_DOWN;
  if (shifted != self->shifted)
    self->send (CW_KEY_SHIFT, shifted, self->user_data);
  self->shifted = shifted;
}

CwKeyMap *
cw_key_map_new (CwKeyFunc send, gpointer user_data)
{
  CwKeyMap *self = g_new0 (CwKeyMap, 1);

  self->send = send;
  self->user_data = user_data;
  self->held = g_array_new (FALSE, FALSE, sizeof (HeldKey));
  return self;
}

void
cw_key_map_free (CwKeyMap *self)
{
  g_clear_pointer (&self->bios, cw_bios_unref);
  g_array_unref (self->held);
  g_free (self);
}

void
cw_key_map_set_bios (CwKeyMap *self, CwBios *bios)
{
  G_GNUC_UNUSED g_autoptr (CwBios) previous = self->bios;

  self->bios = bios != NULL ? cw_bios_ref (bios) : NULL;
}

gboolean
cw_key_map_press (CwKeyMap *self, guint keyval, guint keycode)
{
  HeldKey held = translate (self, keyval, keycode);
  guint index;

  /* The MSX repeats keys by itself. */
  if (find_held (self, keycode, &index))
    return TRUE;
  if (held.key == CW_KEY_NONE)
    return FALSE;

  g_array_append_val (self->held, held);
  update_shift (self);
  if (held.key != CW_KEY_SHIFT)
    self->send (held.key, TRUE, self->user_data);
  return TRUE;
}

void
cw_key_map_release (CwKeyMap *self, guint keycode)
{
  guint index;
  CwKey key;

  if (!find_held (self, keycode, &index))
    return;

  key = g_array_index (self->held, HeldKey, index).key;
  g_array_remove_index (self->held, index);
  if (key != CW_KEY_SHIFT)
    self->send (key, FALSE, self->user_data);
  update_shift (self);
}

void
cw_key_map_reset (CwKeyMap *self)
{
  g_array_set_size (self->held, 0);
  self->shifted = FALSE;
}
