/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What CWUPDATE.COM leaves on a memory card: its log and its backups. Names on the card may be in
 * either letter case. */
#pragma once

#include "core/image/cw-fpga.h"

#define CW_UPDATE_LOG_NAME "CWUPDATE.LOG"

typedef enum
{
  CW_UPDATE_INTERRUPTED, /* the log breaks off; running the program again finishes */
  CW_UPDATE_UPDATED,
  CW_UPDATE_UP_TO_DATE,
  CW_UPDATE_UNDONE,
  CW_UPDATE_SAVED,        /* by /B */
  CW_UPDATE_WRITE_FAILED, /* the cartridge is partly written */

  /* These leave the cartridge as it was. */
  CW_UPDATE_CANCELLED,
  CW_UPDATE_NO_CARTRIDGE,
  CW_UPDATE_WRONG_CARTRIDGE, /* another model or flash size */
  CW_UPDATE_UNKNOWN_CHIP,
  CW_UPDATE_MENU_IN_THE_WAY, /* the image can only be written with its own menu */
  CW_UPDATE_DAMAGED_FILE,
  CW_UPDATE_CARD_FULL,
  CW_UPDATE_CANNOT_UNDO,
  CW_UPDATE_SEVERAL_CARTRIDGES, /* with /Y */
  CW_UPDATE_RAM_FAILED,
} CwUpdateOutcome;

/* The last run in the log. Strings are printable ASCII, or NULL where the log has none. */
typedef struct
{
  CwUpdateOutcome outcome;
  const CwModel *model; /* of the cartridge; NULL if none was found */
  char *slot;           /* such as "1" or "2-0" */
  char *fpga_version;   /* such as "2.50" */
  CwFpga fpga;
  char *chip; /* its identification, such as "20 7E 10 00" */
  gsize flash_size;
  char *image_id;    /* stands for the image that was on the card */
  char *backup_name; /* CW_UPDATE_SAVED: the file, without its folder */
  char *text;        /* the whole log with every run, to attach to a report */
  char *folder;      /* NULL if it was not loaded from one */
} CwUpdateLog;

/* Fails with CW_ERROR_NOT_FOUND if the folder has no log. */
CwUpdateLog *cw_update_log_load (const char *folder, GError **error);
CwUpdateLog *cw_update_log_parse (GBytes *contents, GError **error);
void cw_update_log_free (CwUpdateLog *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwUpdateLog, cw_update_log_free)

/* Translated lines on the cartridge, such as "Flash chip: 20 7E 10 00"; perhaps none. */
GStrv cw_update_log_list_facts (const CwUpdateLog *self);

/* Translated sentences: what happened, and what to do next. */
const char *cw_update_outcome_describe (CwUpdateOutcome outcome);
/* As in the log, and for JSON: "updated", "card-full". */
const char *cw_update_outcome_get_key (CwUpdateOutcome outcome);

typedef enum
{
  CW_UPDATE_MATCH_UNKNOWN,
  CW_UPDATE_MATCHES, /* but for the menu, BIOSes and settings that the cartridge was to keep */
  CW_UPDATE_DIFFERS,
} CwUpdateMatch;

/* Whether the cartridge held `image` when the run ended. After /B this reads the backup. */
CwUpdateMatch cw_update_log_match (const CwUpdateLog *self, const CwImage *image);
/* A translated sentence. */
const char *cw_update_match_describe (CwUpdateMatch match);

/* The paths of the flash files that /B saved in `folder`, the newest last; perhaps none. Each opens
 * with cw_image_load(), with its settings and saves, or if it is no image with cw_contents_load().
 */
GStrv cw_update_list_backups (const char *folder);
