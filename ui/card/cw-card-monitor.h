/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The memory cards that are mounted, and what an MSX has left on them. No widgets. All windows
 * share one monitor. It looks again when a disk comes or goes, on a worker thread.
 *
 * Signals:
 *   changed            the list of cards is another one
 *   returned (CwCard)  follows `changed` for a card whose log has not been seen before */
#pragma once

#include "core/update/cw-update-log.h"

#include <gio/gio.h>

/* Read-only, but for `claimed`. */
typedef struct
{
  char *path;
  char *name;    /* valid UTF-8 */
  GMount *mount; /* NULL for a folder that the user chose */
  gboolean has_dos;
  gboolean is_foreign; /* certainly neither FAT12 nor FAT16 */
  CwUpdateLog *log;    /* or NULL */
  GStrv backups;
  gboolean claimed; /* a window has acted on its return */
} CwCard;

CwCard *cw_card_ref (CwCard *self);
void cw_card_unref (CwCard *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwCard, cw_card_unref)

#define CW_TYPE_CARD_MONITOR (cw_card_monitor_get_type ())
G_DECLARE_FINAL_TYPE (CwCardMonitor, cw_card_monitor, CW, CARD_MONITOR, GObject)

CwCardMonitor *cw_card_monitor_dup (void);

/* CwCards, valid until the next `changed`. */
const GPtrArray *cw_card_monitor_get_cards (CwCardMonitor *self);
/* NULL if there is none at `path`. */
CwCard *cw_card_monitor_find (CwCardMonitor *self, const char *path);

/* Treats a folder as a card from now on, whenever it exists. */
void cw_card_monitor_add_folder (CwCardMonitor *self, const char *path);

/* For changes that the desktop does not announce. */
void cw_card_monitor_rescan (CwCardMonitor *self);
