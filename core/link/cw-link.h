/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An open serial port or practice port, with the transcript, progress and cancelling of the work
 * done through it. What is spoken on it is in cw-cartridge.h and cw-joysertrans.h.
 * Every call blocks. A link is for one thread at a time. */
#pragma once

#include <gio/gio.h>

/* Before an image's path, names a simulated adapter with that image in its slot. */
#define CW_PRACTICE_PREFIX "sim:"

typedef struct
{
  char *name;          /* for cw_link_open() */
  char *description;   /* valid UTF-8 */
  char *usb_id;        /* such as "0b49:26d2", or NULL */
  gboolean is_adapter; /* an MSXPLAYer Game Cartridge Adapter, going by that id */
} CwPortInfo;

/* CwPortInfos, adapters first, freed with the array. Sends nothing to any port. */
GPtrArray *cw_ports_list (GError **error);

gboolean cw_port_is_practice (const char *name);

typedef struct
{
  const char *stage; /* translated */
  double fraction;
  double seconds_left;
} CwProgress;

typedef void (*CwLinkProgressFunc) (const CwProgress *progress, gpointer user_data);

/* The name in release 1, which cw-intake.h has too. The header that is included first gets it. */
#ifndef CW_HAS_PROGRESS_FUNC
#define CW_HAS_PROGRESS_FUNC
typedef CwLinkProgressFunc CwProgressFunc;
#endif

/* Any of these may be 0. */
typedef struct
{
  guint baud;             /* for JoySerTrans; the adapter ignores it */
  double timeout;         /* seconds of silence after which the other end counts as gone */
  const char *transcript; /* a file for all that is said, replaced if it exists */
  double practice_speed;  /* how many times faster than a real adapter; 0 is flat out */
  GCancellable *cancellable;
  CwLinkProgressFunc progress;
  gpointer user_data;
} CwLinkOptions;

typedef struct CwLink CwLink;

/* Neither sends anything yet. cw_link_open() also takes a practice port, and so is defined with
 * the simulator, in sim/; nothing else in this folder needs that. */
CwLink *cw_link_open (const char *name, const CwLinkOptions *options, GError **error);
CwLink *cw_link_open_serial (const char *name, const CwLinkOptions *options, GError **error);

/* Fails if the transcript or a practice port's image could not be saved. */
gboolean cw_link_close (CwLink *self, GError **error);
/* Closes without telling of those failures. */
void cw_link_free (CwLink *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwLink, cw_link_free)

/* "about 40 seconds" or "about 4 minutes", no more exact than an estimate deserves. */
char *cw_format_estimate (double seconds);
