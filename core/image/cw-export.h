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
  CW_EXPORT_UPDATE,    /* a folder for CWUPDATE.COM; core/update makes these, not the model */
} CwExportFormat;

typedef struct
{
  /* A path within the folder. For CW_EXPORT_RAW: "" for the file itself, or the extension, with
   * its dot, of a file beside it. */
  char *name;
  GBytes *contents;
} CwExportFile;

typedef struct
{
  const guint *positions; /* for CW_EXPORT_CARD_ROMS */
  guint count;            /* 0 means every entry */
  gboolean keep_firmware; /* for CW_EXPORT_CARD: the cartridge keeps its menu and BIOSes */
  GHashTable *tools;      /* see cw-tools.h; NULL for none */
} CwExportOptions;

struct CwExport
{
  CwExportFormat format;
  GArray *positions;   /* guint: the entries for CW_EXPORT_CARD_ROMS */
  GPtrArray *files;    /* CwExportFile */
  GPtrArray *warnings; /* translated: what the user must know before using the files */
  GPtrArray *steps;    /* translated: how to use them */

  gboolean keep_firmware;
  GHashTable *tools;
  GPtrArray *plain_warnings; /* the same notes in ASCII, for the MSX's screen */
  GPtrArray *plain_steps;

  /* Static lists that end with NULL, or NULL. */
  const char *const *companions;        /* files that go with the image, even if it has none */
  const char *const *openmsx_arguments; /* if not a Carnivore2's; "%s" stands for the folder */
};

gboolean cw_model_can_export (const CwModel *model, CwExportFormat format);

/* `positions` matter for CW_EXPORT_CARD_ROMS only; a `count` of 0 means every entry. */
CwExport *cw_export_new (const CwImage *image,
                         CwExportFormat format,
                         const guint *positions,
                         guint count,
                         GError **error);
CwExport *cw_export_new_full (const CwImage *image,
                              CwExportFormat format,
                              const CwExportOptions *options,
                              GError **error);
void cw_export_free (CwExport *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwExport, cw_export_free)

/* `path` is the file for CW_EXPORT_RAW, otherwise a folder, which is made if need be. Files of
 * the same names are replaced, and only once all the new ones are safely on disk. */
gboolean cw_export_write (const CwExport *self, const char *path, GError **error);

/* The same, but files that are replaced are kept, as cw-keeping.h describes. Those of an earlier
 * CW_EXPORT_UPDATE are not: they are ours, and hold nothing that the MSX wrote. */
gboolean
cw_export_write_keeping (const CwExport *self, const char *path, GPtrArray *notes, GError **error);

/* The command that runs a Carnivore2's CW_EXPORT_OPENMSX folder, with the variables to add to its
 * environment as NAME=VALUE. NULL when openMSX is not installed. */
GStrv cw_export_get_openmsx_command (const char *folder, GStrv *environment);
/* The same for any cartridge, once `self` has been written to `folder`. */
GStrv cw_export_get_command (const CwExport *self, const char *folder, GStrv *environment);

/* For those that make exports. cw_export_add_text() writes DOS line ends. Mark formats with N_():
 * they are translated here, so that README.TXT can fall back on English. */
CwExport *cw_export_new_empty (CwExportFormat format);
void cw_export_add_file (CwExport *self, const char *name, GBytes *contents);
void cw_export_add_text (CwExport *self, const char *name, const char *text);
void cw_export_add_warning (CwExport *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
void cw_export_add_step (CwExport *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
/* A text file of the notes so far, for the MSX's screen. */
void cw_export_add_readme (CwExport *self, const char *name);
