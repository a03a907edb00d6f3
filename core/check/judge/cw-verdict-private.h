/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The check of one entry. Threads and caching are cw-check.c's. */
#pragma once

#include "core/check/cw-boot.h"
#include "core/check/cw-check.h"
#include "core/rom/cw-database.h"

/* What all entries of one image share. */
typedef struct
{
  CwBoot *boot;
  const CwMachine *console; /* from cw_play_new_console() */
  const CwDatabase *database;
  const CwImage *image;
  const CwMachine *menu; /* from cw_boot_to_menu() */
} CwCheckBench;

CwCheckResult *cw_check_result_new (CwVerdict verdict, const char *reason);

CwCheckResult *cw_verdict_reach (const CwCheckBench *bench, guint position);
CwCheckResult *cw_verdict_reach_quickly (const CwCheckBench *bench, const CwNewEntry *entry);

/* cw-check-cache.c: results in the user's cache folder. Any failure is just a miss. */

/* A file's contents. Decoding gives NULL for a damaged one. */
GBytes *cw_check_cache_encode (const CwCheckResult *result);
CwCheckResult *cw_check_cache_decode (GBytes *bytes);

CwCheckResult *cw_check_cache_load (const char *key);
void cw_check_cache_store (const char *key, const CwCheckResult *result);

/* Drops the results that have gone unused for longest, once there are thousands. */
void cw_check_cache_trim (void);
