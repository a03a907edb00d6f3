/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The commands of the MSXPLAYer Game Cartridge Adapter. Knows nothing of cartridges.
 * Failures are kept by the link; what these calls return after one means nothing. */
#pragma once

#include "core/link/cw-adapter-version-private.h"
#include "core/link/cw-link-private.h"
#include "core/link/cw-script-private.h"

/* How often a script's poll reads before it gives up. */
#define CW_ADAPTER_POLL_LIMIT 4000

/* Where in the buffer a script may store what it reads, up to the buffer's end. */
#define CW_ADAPTER_RESULTS 0xc000

/* Start with only `link` set. */
typedef struct
{
  CwLink *link;
  gboolean recognised; /* the other end has said that it is the adapter */
  guint version;       /* of its firmware */
  guint n_unanswered;  /* commands */
  guint n_running;     /* scripts */
  guint next_place;
  gboolean script_failed;
} CwAdapter;

/* Recognises the adapter, sets the bus timings, and powers and resets the cartridge. An adapter
 * whose firmware is older than `least_version` is refused with its slot still off. */
void cw_adapter_start (CwAdapter *self, guint least_version);
/* Powers the slot off, if at all possible, and returns whether it is known to be off. The link
 * must have no failure at the start, and has none at the end. */
gboolean cw_adapter_stop (CwAdapter *self);

guint8 cw_adapter_peek (CwAdapter *self, guint16 address);
void cw_adapter_poke (CwAdapter *self, const CwPoke *pokes, guint count);
/* Writes to an I/O port and reads it. */
guint8 cw_adapter_query_port (CwAdapter *self, guint8 port, guint8 value);

/* A stretch of the slot, and the writes that bring it into view. */
#define CW_VIEW_MAX_POKES 4

typedef struct
{
  CwPoke pokes[CW_VIEW_MAX_POKES];
  guint n_pokes;
  guint16 address;
} CwView;

/* Reads `size` bytes of each view, all in one round trip. `hashes` gets one for each view, and
 * `data` the bytes of one after the other. Either may be NULL. */
void cw_adapter_read (
    CwAdapter *self, const CwView *views, guint count, gsize size, guint32 *hashes, guint8 *data);

/* Ends and sends a script, and empties it. Returns while it runs, so that the next can be sent
 * meanwhile; FALSE means that an earlier one failed. Until cw_adapter_finish(), only submit. */
gboolean cw_adapter_submit (CwAdapter *self, CwScript *script);
/* Waits for the scripts, and returns whether each reached its end. */
gboolean cw_adapter_finish (CwAdapter *self);
/* Submits and finishes a script that does not poll, and so can fail only with the power. */
void cw_adapter_run (CwAdapter *self, CwScript *script);

/* What scripts have stored from CW_ADAPTER_RESULTS on. */
void cw_adapter_get_results (CwAdapter *self, guint8 *data, gsize size);
