/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The addresses and bits by which Konami's cartridges, and their imitators, open the SCC. */
#pragma once

enum
{
  CW_SCC_BANK = 0x9000,
  CW_SCC_FIRST = 0x9800,
  CW_SCC_LAST = 0x9fff,
  CW_SCC_KEY = 0x3f,

  CW_SCC_PLUS_BANK = 0xb000,
  CW_SCC_PLUS_FIRST = 0xb800,
  CW_SCC_PLUS_LAST = 0xbfff,
  CW_SCC_PLUS_KEY = 0x80,

  CW_SCC_AREA_MASK = 0xf800,
  CW_SCC_MODE_REGISTER = 0xbffe, /* and the next */
  CW_SCC_MODE_ALL_RAM = 0x10,
  CW_SCC_MODE_PLUS = 0x20,
};
