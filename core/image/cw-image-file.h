/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An image on disk: the flash file with its EEPROM and FMPAC saves beside it.
 *
 * The files are saved as a set. After a kill at any point or a full disk, loading gives the old
 * set or the new one. One CwImageFile is for one thread at a time. */
#pragma once

#include "core/image/cw-image.h"

typedef struct CwImageFile CwImageFile;

typedef enum
{
  CW_SAVE_CHECKED,   /* only over what was last loaded or saved here, or over nothing */
  CW_SAVE_OVERWRITE, /* over whatever is there */
} CwSaveMode;

/* Touches nothing on disk. */
CwImageFile *cw_image_file_new (const char *path);
void cw_image_file_free (CwImageFile *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwImageFile, cw_image_file_free)

/* Keeps other Cartwright programs waiting until `self` is freed, for a load, edit and save in one
 * go. Until then, use no other CwImageFile in the same folder. */
void cw_image_file_lock (CwImageFile *self);

CwImage *cw_image_file_load (CwImageFile *self, GError **error);

/* A checked save fails with CW_ERROR_CHANGED when another program changed the files, and with
 * G_FILE_ERROR_EXIST when `self` was never loaded or saved and one of them exists. */
gboolean
cw_image_file_save (CwImageFile *self, const CwImage *image, CwSaveMode mode, GError **error);

/* Whether the contents on disk differ from what was last loaded or saved. */
gboolean cw_image_file_has_changed (CwImageFile *self);

/* One load, or one overwriting save. */
CwImage *cw_image_load (const char *path, GError **error);
gboolean cw_image_save (const CwImage *image, const char *path, GError **error);

/* A save that keeps the image that it replaces, as cw-keeping.h describes. */
gboolean
cw_image_save_keeping (const CwImage *image, const char *path, GPtrArray *notes, GError **error);

/* Finishes or drops every save in `folder` that was killed, so that no hidden file remains. Loading
 * an image does the same for that one. */
void cw_image_folder_sweep (const char *folder);

/* Whether a file starts like an image rather than a ROM for one. */
gboolean cw_image_probe (const char *path);

/* The file beside `path` that has its base name and `extension` (lower case, with the dot): an
 * existing one in any letter case, or else one in the case of `path`'s own extension. For
 * ".cbk" it may be openMSX's file, and for a link with none of its own it is the target's. */
char *cw_image_get_companion_path (const char *path, const char *extension);

/* Refuses `contents`, which were read from such a file, unless they have `size` bytes. */
gboolean
cw_image_check_companion_size (const char *companion, GBytes *contents, gsize size, GError **error);
