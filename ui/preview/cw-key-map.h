/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Turns the host's keys into the MSX's, by the character that they type and not by their place,
 * so that any layout works. Shift is pressed or lifted as the MSX needs it for that character. */
#pragma once

#include "core/machine/cw-bios.h"

typedef void (*CwKeyFunc) (CwKey key, gboolean pressed, gpointer user_data);

typedef struct _CwKeyMap CwKeyMap;

CwKeyMap *cw_key_map_new (CwKeyFunc send, gpointer user_data);
void cw_key_map_free (CwKeyMap *self);

/* Whose layout the characters are typed in. With NULL, as at first, it is the international one. */
void cw_key_map_set_bios (CwKeyMap *self, CwBios *bios);

/* Takes GDK's values. FALSE for a key that the MSX does not have. */
gboolean cw_key_map_press (CwKeyMap *self, guint keyval, guint keycode);
void cw_key_map_release (CwKeyMap *self, guint keycode);

/* Forgets the keys that are down, and sends nothing. */
void cw_key_map_reset (CwKeyMap *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwKeyMap, cw_key_map_free)
