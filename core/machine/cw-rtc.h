/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The RP5C01 clock chip of the MSX2, with its battery-backed settings. It starts at a fixed date,
 * so that runs repeat. Not emulated: the alarm, the test register and the 12-hour mode. */
#pragma once

#include <stdint.h>

#define CW_RTC_N_BLOCKS 4
#define CW_RTC_BLOCK_SIZE 13

/* No pointers: assigning the struct copies the chip. Each cell holds four bits. */
typedef struct
{
  uint64_t second_began; /* in Z80 cycles */
  uint8_t cells[CW_RTC_N_BLOCKS][CW_RTC_BLOCK_SIZE];
  uint8_t selected;
  uint8_t mode;
} CwRtc;

void cw_rtc_init (CwRtc *self);

/* The battery keeps the chip going while the machine's time goes back from `now` to 0. */
void cw_rtc_power_cycle (CwRtc *self, uint64_t now);

void cw_rtc_select (CwRtc *self, uint8_t value);
uint8_t cw_rtc_read (CwRtc *self, uint64_t now);
void cw_rtc_write (CwRtc *self, uint8_t value, uint64_t now);
