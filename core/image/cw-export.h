/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Turning an image into the files that a cartridge's tools or openMSX take. An export is prepared
 * in memory, so that its notes can be shown before anything is written. */
#pragma once

#include "core/image/cw-image.h"

typedef enum
{
  CW_EXPORT_RAW,       /* one file of the whole flash, with the EEPROM beside it */
  CW_EXPORT_OPENMSX,   /* a folder that openMSX can use; needs CW_MODEL_OPENMSX */
  CW_EXPORT_CARD,      /* a folder for a memory card: the whole image, with instructions */
  CW_EXPORT_CARD_ROMS, /* the same with single ROMs and presets; needs CW_MODEL_PRESETS */
} CwExportFormat;

typedef struct
{
  /* A path within the folder. For CW_EXPORT_RAW: "" for the file itself, or the extension, with
   * its dot, of a file beside it. */
  char *name;
  GBytes *contents;
} CwExportFile;

struct CwExport
{
  CwExportFormat format;
  GArray *positions;   /* guint: the entries for CW_EXPORT_CARD_ROMS */
  GPtrArray *files;    /* CwExportFile */
  GPtrArray *warnings; /* translated: what the user must know before using the files */
  GPtrArray *steps;    /* translated: how to use them */
};

gboolean cw_model_can_export (const CwModel *model, CwExportFormat format);

/* `positions` matter for CW_EXPORT_CARD_ROMS only; a `count` of 0 means every entry. */
CwExport *cw_export_new (const CwImage *image,
                         CwExportFormat format,
                         const guint *positions,
                         guint count,
                         GError **error);
void cw_export_free (CwExport *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwExport, cw_export_free)

/* `path` is the file for CW_EXPORT_RAW, otherwise a folder, which is made if need be. Files of
 * the same names are replaced, and only once all the new ones are safely on disk. */
gboolean cw_export_write (const CwExport *self, const char *path, GError **error);

/* The command that runs a CW_EXPORT_OPENMSX folder, with the variables to add to its environment
 * as NAME=VALUE. NULL when openMSX is not installed. */
GStrv cw_export_get_openmsx_command (const char *folder, GStrv *environment);

/* For models. cw_export_add_text() writes DOS line ends. */
void cw_export_add_file (CwExport *self, const char *name, GBytes *contents);
void cw_export_add_text (CwExport *self, const char *name, const char *text);
void cw_export_add_warning (CwExport *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
void cw_export_add_step (CwExport *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
