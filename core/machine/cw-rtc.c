/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/machine/cw-rtc.h"

#include "core/machine/cw-machine.h"

#define NIBBLE 0x0f
#define UNDRIVEN_BITS 0xf0

enum
{
  BLOCK_TIME,
  BLOCK_ALARM,
};

/* All but the weekday are two decimal digits, units first. */
enum
{
  TIME_SECOND = 0,
  TIME_MINUTE = 2,
  TIME_HOUR = 4,
  TIME_WEEKDAY = 6,
  TIME_DAY = 7,
  TIME_MONTH = 9,
  TIME_YEAR = 11, /* since 1980 */
};

enum
{
  ALARM_24_HOURS = 10,
  ALARM_YEARS_SINCE_LEAP = 11,
};

enum
{
  REGISTER_MODE = CW_RTC_BLOCK_SIZE,
  REGISTER_TEST,
  REGISTER_RESET,
};

#define MODE_BLOCK 0x03
#define MODE_RUNNING 0x08
#define RESET_FRACTION 0x02

/* The bits that each cell really has. */
static const uint8_t cell_masks[CW_RTC_N_BLOCKS][CW_RTC_BLOCK_SIZE] = {
  { 15, 7, 15, 7, 15, 3, 7, 15, 3, 15, 1, 15, 15 },
  { 0, 0, 15, 7, 15, 3, 7, 15, 3, 0, 1, 3, 0 },
  { 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15 },
  { 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15 },
};

void
cw_rtc_init (CwRtc *self)
{
  /* Tuesday 1 January 1980 */
  *self = (CwRtc){
    .cells[BLOCK_TIME] = { [TIME_WEEKDAY] = 2, [TIME_DAY] = 1, [TIME_MONTH] = 1 },
    .cells[BLOCK_ALARM] = { [ALARM_24_HOURS] = 1 },
    .mode = MODE_RUNNING,
  };
}

static unsigned
get_counter (const CwRtc *self, unsigned counter)
{
  return self->cells[BLOCK_TIME][counter + 1] * 10 + self->cells[BLOCK_TIME][counter];
}

/* Returns whether the counter wrapped round. */
static gboolean
count (CwRtc *self, unsigned counter, unsigned first, unsigned last)
{
  gboolean wraps = get_counter (self, counter) >= last;
  unsigned value = wraps ? first : get_counter (self, counter) + 1;

  self->cells[BLOCK_TIME][counter] = value % 10;
  self->cells[BLOCK_TIME][counter + 1] = value / 10;
  return wraps;
}

static void
count_day (CwRtc *self)
{
  const GDateYear a_leap_year = 1980;
  uint8_t *weekday = &self->cells[BLOCK_TIME][TIME_WEEKDAY];
  uint8_t *since_leap = &self->cells[BLOCK_ALARM][ALARM_YEARS_SINCE_LEAP];
  unsigned month = CLAMP (get_counter (self, TIME_MONTH), G_DATE_JANUARY, G_DATE_DECEMBER);

  *weekday = (*weekday + 1) % 7;
  if (count (self, TIME_DAY, 1, g_date_get_days_in_month (month, a_leap_year + *since_leap)) &&
      count (self, TIME_MONTH, G_DATE_JANUARY, G_DATE_DECEMBER))
    {
      count (self, TIME_YEAR, 0, 99);
      *since_leap = (*since_leap + 1) % 4;
    }
}

static void
catch_up (CwRtc *self, uint64_t now)
{
  for (; now - self->second_began >= CW_MACHINE_HZ; self->second_began += CW_MACHINE_HZ)
    if ((self->mode & MODE_RUNNING) && count (self, TIME_SECOND, 0, 59) &&
        count (self, TIME_MINUTE, 0, 59) && count (self, TIME_HOUR, 0, 23))
      count_day (self);
}

void
cw_rtc_power_cycle (CwRtc *self, uint64_t now)
{
  catch_up (self, now);
  self->second_began = 0;
  self->mode = MODE_RUNNING;
}

void
cw_rtc_select (CwRtc *self, uint8_t value)
{
  self->selected = value & NIBBLE;
}

uint8_t
cw_rtc_read (CwRtc *self, uint64_t now)
{
  catch_up (self, now);
  if (self->selected < CW_RTC_BLOCK_SIZE)
    return UNDRIVEN_BITS | self->cells[self->mode & MODE_BLOCK][self->selected];
  return UNDRIVEN_BITS | (self->selected == REGISTER_MODE ? self->mode : NIBBLE);
}

void
cw_rtc_write (CwRtc *self, uint8_t value, uint64_t now)
{
  unsigned block = self->mode & MODE_BLOCK;

  catch_up (self, now);
  if (self->selected < CW_RTC_BLOCK_SIZE)
    self->cells[block][self->selected] = value & cell_masks[block][self->selected];
  else if (self->selected == REGISTER_MODE)
    self->mode = value & NIBBLE;
  else if (self->selected == REGISTER_RESET && (value & RESET_FRACTION))
    self->second_began = now;
}
