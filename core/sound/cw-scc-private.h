/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Changing the SCC's registers. Others go through CwSound, which also tells the output. */
#pragma once

#include "core/sound/cw-scc.h"

#include <stdbool.h>

/* Returns the channel whose period was written, or -1. */
int cw_scc_write (CwScc *self, CwSccLayout layout, uint8_t address, uint8_t value, uint64_t now);

bool cw_scc_is_deformation (CwSccLayout layout, uint8_t address);
