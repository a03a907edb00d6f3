/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The folders and archives of the Collection, which the preferences remember. */
#pragma once

#include "core/collection/cw-collection.h"

/* The one that every window shares, and that follows the preferences. Returns a reference. */
CwCollection *cw_collection_dup_shared (void);

GStrv cw_collection_sources_get (GSettings *preferences);
gboolean cw_collection_sources_exist (GSettings *preferences);

/* What is already inside a source is left out. Many files of one folder stand for that folder. */
void cw_collection_sources_add (GSettings *preferences, const char *const *paths);
void cw_collection_sources_remove (GSettings *preferences, const char *path);

#define CW_COLLECTION_SOURCES_KEY "collection-sources"
