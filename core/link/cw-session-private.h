/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One stretch of work with the slot powered. */
#pragma once

#include "core/link/cw-contents.h"
#include "core/link/cw-nor-private.h"

typedef enum
{
  CW_SESSION_READING,
  CW_SESSION_WRITING, /* or reading in order to write */
} CwSessionPurpose;

typedef struct
{
  CwLink *link;
  CwAdapter adapter;
  CwNor nor;
  CwCartridgeInfo info;
} CwSession;

/* Powers and identifies the cartridge, and returns whether it and the adapter serve the purpose. */
gboolean cw_session_begin (CwSession *self, CwLink *link, CwSessionPurpose purpose);

/* Powers off. If the link has failed, sets `error` to that with the translated `state` of the
 * cartridge, or NULL for "unchanged", and returns FALSE. */
gboolean cw_session_end (CwSession *self, const char *state, GError **error);

/* Fails the link unless `wanted` is for this cartridge. */
gboolean cw_session_check_target (CwSession *self, const CwContents *wanted);

/* Returns whether the cartridge has one. If not, `eeprom` is left erased. */
gboolean cw_session_read_eeprom (CwSession *self, guint8 *eeprom);

/* cw-cartridge-read.c */

/* Adds to the link's work. Blocks that have the hashes of those in `likely`, which may be NULL, are
 * not read. NULL if the link fails. */
CwContents *cw_session_read_contents (CwSession *session, GBytes *likely);
