/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A finished frame on its way from the emulator thread to a window. */
#pragma once

#include <glib.h>

typedef struct
{
  GBytes *pixels; /* as cw_frame_to_bytes() makes them */
  int width;
  int height;
} CwPicture;
