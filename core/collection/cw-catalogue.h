/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A list of games as a file: a printable HTML page with title screens, or CSV. */
#pragma once

#include <glib.h>

typedef enum
{
  CW_CATALOGUE_HTML,
  CW_CATALOGUE_CSV,
} CwCatalogueFormat;

/* Texts are valid UTF-8. All but `title` may be NULL. */
typedef struct
{
  guint number;
  const char *title;
  const char *maker;
  const char *year;
  const char *generation;
  const char *sound;
  const char *mapper;
  const char *file;
  gsize size;
  GBytes *screen; /* a PNG file */
} CwCatalogueRow;

/* By the name's ending: .html, .htm or .csv. */
gboolean
cw_catalogue_format_from_path (const char *path, CwCatalogueFormat *format, GError **error);

typedef struct CwCatalogue CwCatalogue;

CwCatalogue *cw_catalogue_new (CwCatalogueFormat format, const char *heading);
void cw_catalogue_free (CwCatalogue *self);

void cw_catalogue_add (CwCatalogue *self, const CwCatalogueRow *row);

/* Atomic. The page is a single file that holds its pictures. */
gboolean cw_catalogue_save (const CwCatalogue *self, const char *path, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwCatalogue, cw_catalogue_free)
