/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The places that dsk2rom's kernel can come from. Each result is for cw_disk_rom_pack(). */
#pragma once

#include "core/image/cw-image.h"

#define CW_DISK_KERNEL_URL "https://github.com/joyrex2001/dsk2rom"

/* From dsk2rom.rom, a ROM made with it, or a folder or archive that holds dsk2rom.rom. */
GBytes *cw_disk_kernel_load (const char *path, GError **error);

/* From a disk in `image`, which may be NULL, or else the remembered one. The error is
 * CW_ERROR_NOT_FOUND, and says what to get and where. */
GBytes *cw_disk_kernel_find (const CwImage *image, GError **error);

/* Keeps a copy in the user's data folder, so that they need to point at it only once. */
gboolean cw_disk_kernel_remember (GBytes *kernel, GError **error);
