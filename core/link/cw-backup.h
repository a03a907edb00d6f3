/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Copies of what a cartridge held before it was written. Each is a whole image of its own, named
 * after the cartridge and the time. None is ever replaced or removed. Saving and listing clear
 * away the hidden files that a killed save has left. */
#pragma once

#include "core/link/cw-contents.h"

/* Where backups go unless the user says otherwise. Those of a practice port are kept apart. */
char *cw_backup_get_folder (const char *port);

/* Makes the folder if need be, and returns the new file's path. */
char *cw_backup_save (const CwContents *contents, const char *folder, GError **error);

typedef struct
{
  char *path;
  const CwModel *model;
  GDateTime *time;
} CwBackup;

/* CwBackups, the newest first, freed with the array. */
GPtrArray *cw_backups_list (const char *folder);
