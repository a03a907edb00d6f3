/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A disk as a ROM, in the formats of dsk2rom: its 16 KB kernel, which acts as a disk drive, and
 * then the sectors. The kernel cannot be shipped, so the user supplies it. */
#pragma once

#include "core/disk/cw-floppy.h"

#define CW_DISK_KERNEL_SIZE 0x4000

typedef enum
{
  CW_DISK_ROM_NONE,       /* some other ROM, or the kernel with no disk */
  CW_DISK_ROM_KONAMI_SCC, /* dsk2rom's usual kind */
  CW_DISK_ROM_ASCII8,
  CW_DISK_ROM_GUARDED, /* ours: Konami SCC, of whose banks only the one at A000h ever switches */
} CwDiskRomKind;

/* Needs only the first CW_DISK_KERNEL_SIZE bytes to be readable; `size` is the whole ROM's. */
CwDiskRomKind cw_disk_rom_recognise (const guint8 *rom, gsize size);

/* dsk2rom.rom as it was published, from that file or from any disk ROM made with it. */
GBytes *cw_disk_rom_get_kernel (GBytes *rom, GError **error);

/* `kernel` is from cw_disk_rom_get_kernel(). The ROM is not padded. Takes a fraction of a second.
 */
GBytes *cw_disk_rom_pack (GBytes *kernel, const CwFloppy *floppy);

/* The .dsk file again. Padding after the ROM does not matter. */
GBytes *cw_disk_rom_unpack (GBytes *bytes, GError **error);

/* The offsets, as guint32, of the LD (nn),A instructions by which a disk ROM switches banks.
 * Anything like one elsewhere is the disk's data. */
GArray *cw_disk_rom_list_bank_writes (GBytes *rom);
