/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What running each dump showed, kept by content in the user's cache folder. Any number of threads
 * may share one CwFindings. */
#pragma once

#include "core/check/cw-check.h"
#include "core/collection/cw-dump.h"

#define CW_SCREEN_WIDTH 192
#define CW_SCREEN_HEIGHT 144

typedef struct
{
  gboolean tried; /* otherwise the rest is only what the dump itself tells */
  CwNeeds needs;
  CwMapper mapper;
  guint32 size;      /* as a ROM: a disk is packed */
  guint32 refused;   /* bit i: cw_model_get (i) cannot run it */
  CwVerdict verdict; /* whether it starts */
  guint32 bios;      /* a hash of the BIOS with BASIC that it was checked on, or 0 */
  gboolean has_screen;
} CwFinding;

typedef struct CwFindings CwFindings;

/* Empty until loaded. */
CwFindings *cw_findings_new (void);
CwFindings *cw_findings_ref (CwFindings *self);
void cw_findings_unref (CwFindings *self);

void cw_findings_load (CwFindings *self);
/* Does nothing if there is nothing new. */
void cw_findings_save (CwFindings *self);

CwFinding cw_findings_get (CwFindings *self, const CwDump *dump);

/* The title screen as a PNG file, or NULL. If the file has gone, the dump is due again. */
GBytes *cw_findings_read_screen (CwFindings *self, const CwDump *dump);

/* Whether trying the dump could tell more. `bios`, here and below, is the user's MSX or NULL: if it
 * has BASIC, what does not start on C-BIOS is checked on it. */
gboolean cw_findings_is_due (CwFindings *self, const CwDump *dump, const CwBios *bios);

/* Called after each dump, whether or not it could be run. Return FALSE to stop. Optional. */
typedef gboolean (*CwTriedFunc) (const CwDump *dump, gpointer user_data);

/* Tries dumps that all have one `source.path`, in a single pass over that file. */
void cw_findings_try (
    CwFindings *self, GPtrArray *dumps, CwBios *bios, CwTriedFunc tried, gpointer user_data);

/* Tries any dumps that are due, on all cores, and saves. `tried` is called from any thread. */
void cw_findings_try_all (
    CwFindings *self, GPtrArray *dumps, CwBios *bios, CwTriedFunc tried, gpointer user_data);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwFindings, cw_findings_unref)
