/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A .dsk file: the sectors of an MSX floppy disk, one after another. */
#pragma once

#include <glib.h>

#define CW_FLOPPY_SECTOR_SIZE 512

/* A 720 KB disk has 1,440, and some images hold a few more tracks. The limit is that of the disk
 * ROM's index. */
#define CW_FLOPPY_MAX_SECTORS 1638

/* What may keep this disk from working on a cartridge. */
typedef enum
{
  CW_FLOPPY_ONE_OF_SEVERAL = 1 << 0, /* by its name */
  CW_FLOPPY_ENDS_AT_PROMPT = 1 << 1,
  CW_FLOPPY_NEEDS_DOS2 = 1 << 2,
  CW_FLOPPY_FORMATTED_ON_PC = 1 << 3,
  CW_FLOPPY_STRAY_BYTES = 1 << 4, /* less than a sector at the file's end, which is left out */
} CwFloppyFlaws;

typedef struct
{
  GBytes *sectors;
  CwFloppyFlaws flaws;
} CwFloppy;

/* How many sectors the first one says that the disk has, or 0. */
guint cw_floppy_count_declared_sectors (const guint8 *data, gsize size);

/* Refuses a truncated disk, or one for another computer, with the cause. `name` is the file's, in
 * UTF-8. The messages do not repeat it. */
CwFloppy *cw_floppy_new (GBytes *file, const char *name, GError **error);
void cw_floppy_free (CwFloppy *self);

/* A sentence for each flaw. Free only the array. */
const char **cw_floppy_list_warnings (const CwFloppy *self);

/* The sentence that holds for every disk, to be said once before any is added. */
const char *cw_floppy_get_common_warning (void);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwFloppy, cw_floppy_free)
