/* SPDX-License-Identifier: GPL-3.0-or-later */
/* VGM files for tests. */
#pragma once

#include <glib.h>

#define CW_TEST_VGM_HEADER_SIZE 0x100

/* Commands, for use in array initialisers. A PSG period of 254 is 440.4 Hz. */
#define CW_VGM_PSG_TONE(period) 0xa0, 7, 0xbe, 0xa0, 0, (period), 0xa0, 8, 15
#define CW_VGM_FM_ORGAN 0x51, 0x30, 0x80, 0x51, 0x10, 0x22, 0x51, 0x20, 0x19
#define CW_VGM_WAIT_1S 0x61, 0x44, 0xac
#define CW_VGM_END 0x66

/* A version 1.71 header and the commands. */
GByteArray *cw_test_vgm_new (const guint8 *commands, gsize size);

#define CW_TEST_VGM(...)                                                                           \
  cw_test_vgm_new ((const guint8[]){ __VA_ARGS__ }, sizeof ((const guint8[]){ __VA_ARGS__ }))

void cw_test_vgm_set_field (GByteArray *vgm, gsize offset, guint32 value);

/* `command` is an offset into the commands. */
void cw_test_vgm_set_loop (GByteArray *vgm, gsize command);

/* `tags` ends with NULL, and is in the order of the format: title, Japanese title, game... */
void cw_test_vgm_add_tags (GByteArray *vgm, const char *const *tags);

/* Writes it to the scratch folder and returns the path. */
const char *cw_test_vgm_write (const GByteArray *vgm, const char *name);
