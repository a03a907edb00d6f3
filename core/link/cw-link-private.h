/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the protocols use of a link, and what carries its bytes.
 *
 * A link keeps its first failure, after which sending and receiving do nothing. A run of commands
 * therefore needs only one check, at its end. */
#pragma once

#include "core/link/cw-link.h"

#define CW_TRANSPORT_GONE (-1)

typedef struct
{
  /* Both return how many bytes moved before the time ran out, or CW_TRANSPORT_GONE.
   * Reading returns as soon as there are any. */
  gssize (*write) (gpointer handle, const guint8 *data, gsize size, guint timeout_ms);
  gssize (*read) (gpointer handle, guint8 *data, gsize size, guint timeout_ms);
  /* Optional: whether CTS is asserted, or CW_TRANSPORT_GONE. */
  int (*get_cts) (gpointer handle);
  /* Optional. */
  gboolean (*close) (gpointer handle, GError **error);
} CwLinkTransportOps;

typedef struct
{
  const CwLinkTransportOps *ops;
  gpointer handle;
} CwLinkTransport;

typedef gboolean (*CwLinkOpenFunc) (CwLinkTransport *self,
                                    const char *name,
                                    const CwLinkOptions *options,
                                    GError **error);

/* cw_link_open() for one kind of port. */
CwLink *cw_link_open_with (CwLinkOpenFunc open_transport,
                           const char *name,
                           const CwLinkOptions *options,
                           GError **error);

/* `options` may be NULL. Its transcript is not made. */
CwLink *cw_link_new (CwLinkTransport transport, const char *name, const CwLinkOptions *options);

/* Valid UTF-8, for messages. */
const char *cw_link_get_name (const CwLink *self);
guint cw_link_get_baud (const CwLink *self);
guint cw_link_get_timeout_ms (const CwLink *self);

/* Adds a line to the transcript. */
void cw_link_log (CwLink *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* A message is whole sentences: what happened, then what to do. */
void cw_link_fail (CwLink *self, int code, const char *format, ...) G_GNUC_PRINTF (3, 4);
void cw_link_fail_timeout (CwLink *self);
void cw_link_set_error (CwLink *self, GError *error);
gboolean cw_link_ok (const CwLink *self);
/* The failure or NULL. The link can then be tried again. */
GError *cw_link_take_error (CwLink *self);
/* Turns a request to cancel into the link's failure, and returns cw_link_ok(). */
gboolean cw_link_can_continue (CwLink *self);

void cw_link_send (CwLink *self, gconstpointer data, gsize size);
/* How many bytes came before a silence of `timeout_ms`, which is not by itself a failure. */
gsize cw_link_receive (CwLink *self, gpointer data, gsize size, guint timeout_ms);
/* Drops what arrives until a silence of `quiet_ms`, or until there has been absurdly much. */
void cw_link_drain (CwLink *self, guint quiet_ms);
gboolean cw_link_get_cts (CwLink *self);

/* Progress is counted in estimated seconds; the time left is corrected by the pace so far. */
void cw_link_begin_work (CwLink *self, double seconds);
void cw_link_add_work (CwLink *self, double seconds);
void cw_link_set_stage (CwLink *self, const char *stage);
void cw_link_advance (CwLink *self, double seconds);
/* Leaves out of the pace a time spent waiting for the user. */
void cw_link_exclude_wait (CwLink *self, gint64 microseconds);
