/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One piece of work on a port, on a thread of its own. No GTK: the dialog asks how it is going. */
#pragma once

#include "core/link/cw-cartridge.h"
#include "core/link/cw-joysertrans.h"

typedef enum
{
  CW_FLASH_READ,
  CW_FLASH_COMPARE,
  CW_FLASH_WRITE,
  CW_FLASH_SEND,
} CwFlashKind;

/* What it points to must outlive the job. */
typedef struct
{
  CwFlashKind kind;

  const CwContents *wanted; /* comparing */
  CwCompareMode comparison;
  const CwPlan *plan;    /* writing */
  const CwExport *files; /* sending */
  guint baud;
} CwFlashRequest;

typedef struct
{
  CwFlashKind kind;
  GError *error;        /* NULL on success */
  CwContents *contents; /* what was read or compared */
  char *backup;         /* the path, once writing has saved one */
} CwFlashOutcome;

typedef struct CwFlashJob CwFlashJob;

CwFlashJob *cw_flash_job_start (const char *port, const CwFlashRequest *request);
void cw_flash_job_cancel (CwFlashJob *self);

/* Cancels and waits, so that the slot is powered off even when the program is ending. */
void cw_flash_job_free (CwFlashJob *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwFlashJob, cw_flash_job_free)

/* Returns the stage, which is NULL before the first. */
char *cw_flash_job_get_progress (CwFlashJob *self, double *fraction, double *seconds_left);

/* NULL until it has ended. */
const CwFlashOutcome *cw_flash_job_get_outcome (CwFlashJob *self);

/* The file that holds the transcript of the latest job. */
char *cw_flash_get_transcript_path (void);
