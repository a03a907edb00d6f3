/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The user's MSX, as the preferences have it. */
#pragma once

#include "core/machine/cw-msx-model.h"

#include <gio/gio.h>

/* Chooses `model`, and keeps the slot if it has one like it. */
void cw_msx_choice_set_model (GSettings *preferences, const CwMsxModel *model);

/* Whether it is a generic machine, which is quick to load. */
gboolean cw_msx_choice_is_generic (GSettings *preferences);

CwBios *cw_msx_choice_load (GSettings *preferences, GError **error);

/* `folder` of system ROMs takes the place of the one in the preferences unless it is NULL. */
void cw_msx_choice_load_async (gpointer source,
                               GSettings *preferences,
                               const char *folder,
                               GCancellable *cancellable,
                               GAsyncReadyCallback callback,
                               gpointer user_data);
CwBios *cw_msx_choice_load_finish (GAsyncResult *result, GError **error);
