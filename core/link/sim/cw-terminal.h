/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A new pseudo-terminal with a simulated adapter at its far end. */
#pragma once

#include "core/link/sim/cw-simulator.h"

typedef struct CwTerminal CwTerminal;

CwTerminal *cw_terminal_new (GError **error);
/* To a host that has it open, this is the adapter being unplugged. */
void cw_terminal_free (CwTerminal *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwTerminal, cw_terminal_free)

/* The port for the host to open. */
const char *cw_terminal_get_path (const CwTerminal *self);
/* The far end, which never blocks, for something other than an adapter to use. */
int cw_terminal_get_fd (const CwTerminal *self);

/* Serves one host, until it closes the port or the simulator is unplugged. FALSE if it was
 * cancelled first. */
gboolean cw_terminal_serve (CwTerminal *self, CwSimulator *simulator, GCancellable *cancellable);
