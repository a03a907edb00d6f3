/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Versions of the adapter's firmware, as numbers: 143 is 1.43. */
#pragma once

#include <glib.h>

enum
{
  CW_ADAPTER_WITH_HASHES = 120,      /* SMTH, and a script's CW_SCRIPT_STORE */
  CW_ADAPTER_WITH_TIMINGS = 121,     /* before it, HSET answers OK and does nothing */
  CW_ADAPTER_WITH_NEW_HVER = 140,    /* and RMSET and RMRD */
  CW_ADAPTER_WITH_QUEUE_LOCK = 143,  /* before it, its two cores race for the reply queue */
  CW_ADAPTER_WITH_STABLE_BULK = 210, /* no bytes lost when the host reads late */

  CW_ADAPTER_LEAST_FOR_READING = CW_ADAPTER_WITH_TIMINGS,
  CW_ADAPTER_LEAST_FOR_WRITING = CW_ADAPTER_WITH_QUEUE_LOCK,
  CW_ADAPTER_RECOMMENDED = CW_ADAPTER_WITH_STABLE_BULK,
};

/* From the last line of the answer to HVER, which names no version but the day of the build:
 * "Apr 18 2026", or from 1.40 on "FIRMWARE VER : 202606141200". A line that cannot be understood
 * gives the oldest version that has its form. */
guint cw_adapter_version_parse (const char *line);

/* The day on which a version was published, as YYYYMMDD; 0 for one that never was. */
guint cw_adapter_version_get_day (guint version);

char *cw_adapter_version_format (guint version);

/* Translated: what is wrong with a version that is not the recommended one, and how to update. */
char *cw_adapter_version_advise (guint version);
