/* SPDX-License-Identifier: GPL-3.0-or-later */
/* RBSC's MSX-DOS tools, which a card export runs. We may not ship them, so they come from the
 * user's own copy of RBSC's release. */
#pragma once

#include "core/image/cw-model.h"

/* The tools in a file, folder or archive that are safe to run on `model`, as a table from names
 * such as "C2BACKUP.COM" to GBytes. It may be empty. */
GHashTable *cw_tools_find (const CwModel *model, const char *path, GError **error);

/* Copies the tools among `paths`, which ends with NULL, to the user's data folder, unless newer
 * ones are there. Failing is no matter: an export then names the tools that it lacks. */
void cw_tools_remember (const CwModel *model, const char *const *paths);

/* As cw_tools_find(), from what was remembered. */
GHashTable *cw_tools_recall (const CwModel *model);
