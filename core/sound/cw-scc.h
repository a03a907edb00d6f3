/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The registers of Konami's SCC and SCC+, as 256 bytes of memory. The cartridge decides when
 * they show and keeps the mode register at BFFEh; what they sound like is in synth/.
 *
 *                   SCC     SCC+ as an SCC   SCC+
 *   waves 1 to 4    00-7F   00-7F            00-7F
 *   wave 5          wave 4  A0-BF to read    80-9F
 *   controls        80-9F   80-9F            A0-BF
 *   deformation     E0-FF   C0-DF            C0-DF
 */
#pragma once

#include <stdint.h>

#define CW_SCC_N_CHANNELS 5
#define CW_SCC_WAVE_SIZE 32

typedef enum
{
  CW_SCC_LAYOUT_SCC,        /* the chip in Konami's game cartridges, at 9800h */
  CW_SCC_LAYOUT_COMPATIBLE, /* an SCC+ at 9800h */
  CW_SCC_LAYOUT_PLUS,       /* an SCC+ at B800h */
} CwSccLayout;

/* Offsets among the controls, which repeat every 16 bytes. */
enum
{
  CW_SCC_PERIOD = 0, /* low and high byte for each channel */
  CW_SCC_VOLUME = 10,
  CW_SCC_ENABLE = 15,
  CW_SCC_N_CONTROLS = 16,
};

enum
{
  CW_SCC_DEFORM_4_BIT = 0x01, /* only the top 4 bits of a period count */
  CW_SCC_DEFORM_8_BIT = 0x02, /* only the low 8 bits */
  CW_SCC_DEFORM_RESTART = 0x20,
  CW_SCC_DEFORM_ROTATE_ALL = 0x40,
  CW_SCC_DEFORM_ROTATE_SHARED = 0x80,
};

typedef struct
{
  uint64_t deformed_at; /* rotating waves turn from this cycle on */
  int8_t waves[CW_SCC_N_CHANNELS][CW_SCC_WAVE_SIZE];
  uint8_t controls[CW_SCC_N_CONTROLS];
  uint8_t deformation;
} CwScc;

uint8_t cw_scc_peek (const CwScc *self, CwSccLayout layout, uint8_t address, uint64_t now);

/* Cycles for which a channel holds each byte of its wave, less one. */
unsigned cw_scc_get_period (const CwScc *self, unsigned channel);
