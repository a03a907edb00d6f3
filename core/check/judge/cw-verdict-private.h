/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The check of one entry. Threads and caching are cw-check.c's. */
#pragma once

#include "core/check/cw-boot.h"
#include "core/check/cw-check.h"
#include "core/check/play/cw-consoles-private.h"
#include "core/rom/cw-database.h"

/* What all entries of one image share. */
typedef struct
{
  CwBoot *boot;
  const CwMachine *console; /* the same MSX with an empty slot, from cw_play_new_console() */
  CwConsoles *consoles;
  const CwDatabase *database;
  const CwImage *image;
  const CwMachine *menu; /* from cw_boot_to_menu() */
} CwCheckBench;

CwCheckResult *cw_check_result_new (CwVerdict verdict, const char *reason);
CwCheckResult *cw_check_result_new_printf (CwVerdict verdict, const char *format, ...)
    G_GNUC_PRINTF (2, 3);

/* cw-entry-check.c */

/* NULL for NULL. */
GBytes *cw_check_make_thumbnail (const CwFrame *title);

CwCheckResult *cw_check_entry (const CwCheckBench *bench, guint position);
CwCheckResult *cw_check_new_entry (const CwCheckBench *bench, const CwNewEntry *entry);

/* A result with nothing but the needs. The bench's `menu` and `console` are not used. */
CwCheckResult *cw_check_entry_needs (const CwCheckBench *bench, guint position);

/* cw-pair-check.c */

CwCheckResult *
cw_check_pair (const CwCheckBench *bench, guint master, guint second, GError **error);

/* cw-check-cache.c: results in the user's cache folder. Any failure is just a miss. */

/* A file's contents. Decoding gives NULL for a damaged one. */
GBytes *cw_check_cache_encode (const CwCheckResult *result);
CwCheckResult *cw_check_cache_decode (GBytes *bytes);

CwCheckResult *cw_check_cache_load (const char *key);
void cw_check_cache_store (const char *key, const CwCheckResult *result);

/* Drops the results that have gone unused for longest, once there are thousands. */
void cw_check_cache_trim (void);
