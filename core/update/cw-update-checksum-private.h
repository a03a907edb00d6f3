/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The checksum by which CWUPDATE.COM compares flash and finds damaged files. */
#pragma once

#include <glib.h>

#define CW_UPDATE_CHECKSUM_STRIDE 256

typedef struct
{
  guint8 bytes[5];
} CwUpdateChecksum;

/* `size` is a multiple of CW_UPDATE_CHECKSUM_STRIDE. */
CwUpdateChecksum cw_update_checksum (gconstpointer data, gsize size);
