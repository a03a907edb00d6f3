/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Spreads independent pieces of work over all cores. */
#pragma once

#include <gio/gio.h>

typedef void (*CwParallelFunc) (guint index, gpointer user_data);

/* Calls `func` for each index below `count`, and blocks. Once cancelled it starts no more. */
gboolean cw_parallel_for (guint count,
                          CwParallelFunc func,
                          gpointer user_data,
                          GCancellable *cancellable,
                          GError **error);
