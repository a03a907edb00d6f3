/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The kernel of dsk2rom 0.80. It runs at 4000h and ends with these, by offset:
 *
 *   3F00h  its settings, below
 *   3FA0h  address and size of the entry points that safe mode repeats at the start of every bank
 *   3FB0h  two lists, each ended by 0, of the addresses of the operands of its bank writes:
 *          those to the bank at 4000h, and those to the bank at 6000h
 *   3FE0h  "DSK2ROM 0.80"
 */
#pragma once

#include "core/disk/cw-disk-rom.h"

#define CW_DISK_KERNEL_ADDRESS 0x4000
#define CW_DISK_BANK_SIZE 0x2000

enum
{
  CW_DISK_KERNEL_STORAGE = 0x3f00,
  CW_DISK_KERNEL_WORK_SIZE = 0x3f01,
  CW_DISK_KERNEL_ONLY_DISK = 0x3f05,
  CW_DISK_KERNEL_BANK_START = 0x3f08, /* the address of the first byte of data in each bank */
  CW_DISK_KERNEL_SECTOR_COUNT = 0x3f0a,
  CW_DISK_KERNEL_SETTINGS_END = 0x3f0c,
};

typedef enum
{
  CW_DISK_STORAGE_PLAIN,
  CW_DISK_STORAGE_INDEXED,
  CW_DISK_STORAGE_PACKED,
} CwDiskStorage;

/* Other versions keep their settings and lists elsewhere, if they have any. */
gboolean cw_disk_kernel_is_known_version (const guint8 *kernel);

/* The bytes at the start of each bank that safe mode takes; 0 without it. */
guint cw_disk_kernel_count_skipped (const guint8 *kernel);

/* Makes the kernel fetch sectors through data/z80/disk-guard.asm, unless it is a build that has no
 * place for that. */
void cw_disk_kernel_add_guard (guint8 *kernel);
