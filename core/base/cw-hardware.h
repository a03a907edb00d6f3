/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which circuit runs an image. The emulator and the adapter each have a table row for every one. */
#pragma once

typedef enum
{
  CW_HARDWARE_CARNIVORE2,
  CW_HARDWARE_CARNIVORE2_PLUS,
  CW_HARDWARE_YAMANOOTO,
  CW_N_HARDWARE,
} CwHardware;
