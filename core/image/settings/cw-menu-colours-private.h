/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A screen's colours as the boot menus read them: text, then background, each as 00000GGG and
 * 0RRR0BBB, which is the reverse of the order that the V9938 takes. */
#pragma once

#include "core/image/cw-image-types.h"

#define CW_STORED_COLOURS_SIZE 4

static inline CwScreenColours
cw_screen_colours_load (const guint8 *bytes)
{
  return (CwScreenColours){
    { bytes[1] >> 4 & CW_COLOUR_MAX, bytes[0] & CW_COLOUR_MAX, bytes[1] & CW_COLOUR_MAX },
    { bytes[3] >> 4 & CW_COLOUR_MAX, bytes[2] & CW_COLOUR_MAX, bytes[3] & CW_COLOUR_MAX },
  };
}

static inline void
cw_screen_colours_store (CwScreenColours self, guint8 *bytes)
{
  bytes[0] = self.text.green;
  bytes[1] = self.text.red << 4 | self.text.blue;
  bytes[2] = self.background.green;
  bytes[3] = self.background.red << 4 | self.background.blue;
}
