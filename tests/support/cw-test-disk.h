/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Floppy disks, and a stand-in for dsk2rom's kernel, for tests that have no outside files. */
#pragma once

#include "core/disk/cw-disk-rom.h"
#include "tests/support/cw-test-rom.h"

/* The stand-in leaves CW_TEST_ROM_PASSED after CW_TEST_ROM_REPORT when it has read this many
 * sectors, and the 16-bit sum of their stored bytes here. */
#define CW_TEST_DISK_SECTORS_READ 48
#define CW_TEST_DISK_SUM (CW_TEST_ROM_REPORT + 2)

/* If it `searches`, it writes all over its own slot before it reads. */
GBytes *cw_test_disk_kernel_new (gboolean searches);

/* A 360 or 720 KB MSX disk that boots the usual way. `files` are names as in a directory, such as
 * "AUTOEXECBAS", and end with NULL. Some sectors hold text, some noise by `seed`, and most nothing.
 */
GByteArray *cw_test_disk_new (guint kib, guint seed, const char *const *files);

/* Such a disk that starts a program, as a file. */
GBytes *cw_test_disk_file_new (guint kib, guint seed);

/* The ROM of a good `disk`. */
GBytes *cw_test_disk_rom_new (GBytes *kernel, GBytes *disk);
