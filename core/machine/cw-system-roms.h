/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The user's system ROMs, whatever their names, by SHA-1. Immutable once made. */
#pragma once

#include <glib.h>

typedef struct _CwSystemRoms CwSystemRoms;

/* Reads `paths`, a NULL-terminated list of files, archives and folders that may itself be NULL,
 * and then the "systemroms" and "machines" folders of openMSX. Fails only if a path is missing. */
CwSystemRoms *cw_system_roms_new (const char *const *paths, GError **error);
void cw_system_roms_free (CwSystemRoms *self);

/* `hash` is in lower case. NULL if no file has it. */
GBytes *cw_system_roms_find (const CwSystemRoms *self, const char *hash);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwSystemRoms, cw_system_roms_free)
