/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One stretch of work with the slot powered. */
#pragma once

#include "core/link/cw-contents.h"
#include "core/link/cw-nor-private.h"

typedef struct
{
  CwLink *link;
  CwAdapter adapter;
  CwHardware hardware;
  CwNor nor;
} CwSession;

/* Powers and identifies the cartridge, and returns whether its flash can be read. */
gboolean cw_session_begin (CwSession *self, CwLink *link);

/* Powers off. If the link has failed, sets `error` to that with the translated `state` of the
 * cartridge, or NULL for "unchanged", and returns FALSE. */
gboolean cw_session_end (CwSession *self, const char *state, GError **error);

/* Fails the link unless `wanted` is for this cartridge. */
gboolean cw_session_check_target (CwSession *self, const CwContents *wanted);

/* Erased for a cartridge that has none. */
void cw_session_read_eeprom (CwSession *self, guint8 *eeprom);
