/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Files to add. Each function writes one to the scratch folder, and returns its path. */
#pragma once

#include "tests/support/cw-test.h"

/* A ROM that only idles, for tests that run none. Each `id` gives other bytes. */
const char *cw_test_write_filler (const char *name, guint kib, guint id);

/* A ROM that hangs if it finds RAM in its own slot, which only trying it on a Carnivore2 shows. */
const char *cw_test_write_fussy_rom (const char *name);

const char *cw_test_write_disk (const char *name, guint seed);
const char *cw_test_write_disk_kernel (const char *name);
