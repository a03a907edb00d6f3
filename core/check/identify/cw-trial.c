/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Scores one run. A wrong mapper often survives, so survival is only part of the evidence: the
 * rest is whether writes hit registers, and whether the ROM then reads what it switched in. */
#include "core/check/identify/cw-trial-private.h"
#include "core/rom/cw-rom-private.h"

#include "core/cart/cw-cart-inspect.h"
#include "core/cart/cw-rom-cart.h"
#include "core/rom/cw-scc-access.h"

#include <string.h>

#define QUIET_SECONDS 2

/* No mapper decodes its registers more finely than this. */
#define AREA_SIZE 0x800
#define N_AREAS (0x10000 / AREA_SIZE)
#define FIRST_AREA (0x4000 / AREA_SIZE)
#define END_AREA (0xc000 / AREA_SIZE)

/* More addresses than this in one area are a block copy or a test for RAM, not a register. */
#define MOST_ADDRESSES 3
#define MOST_VALUES 12

enum
{
  YAMANOOTO_CONFIGURATION = 0x7ffd,
  YAMANOOTO_OFFSET = 0x7ffe,
  YAMANOOTO_LOCK = 0x7fff,
};

enum
{
  SCORE_REGISTER = 6,
  SCORE_MIRRORED_REGISTER = 3,
  SCORE_VALUE = 1,
  SCORE_USUAL_WAY = 2,
  SCORE_SCC_PLAYS = 4,
  SCORE_YAMANOOTO = 12,
  SCORE_MISS = -8,
  SCORE_ODD_REGISTER = 1,
  SCORE_STRAY_IGNORED = -1,
  SCORE_STRAY_SWITCH = -3,
  SCORE_LATE_STOP = -4,
  SCORE_LATE_CRASH = -10,
  SCORE_UNREAD_WINDOW = -5,
  SCORE_UNSET_WINDOW = -8,
  SCORE_BANK_PAST_END = -5,
  SCORE_EMPTY_BANK = -4,
  SCORE_IDLE = -20,
};

static const int ending_scores[] = {
  [CW_ENDING_RUNS] = 0,      [CW_ENDING_QUITS] = -10,       [CW_ENDING_FREEZES] = -20,
  [CW_ENDING_RETURNS] = -30, [CW_ENDING_NEEDS_BASIC] = -20, [CW_ENDING_RESTARTS] = -40,
  [CW_ENDING_CRASHES] = -40, [CW_ENDING_PROMPT] = -30,
};

/* Programs aim at a register with the first or the last address of its area. Any other write may
 * as well be a slip, such as a variable left in ROM. */
typedef struct
{
  guint16 addresses[MOST_ADDRESSES];
  guint n_addresses; /* one more than the most stands for any more */
  int n_aimed;       /* less those that were part of a block copy or a test for RAM */
  guint16 aimed_at;
  gboolean switches;
  gboolean ignored;
  gboolean past_end;
  gboolean seen[256];
  guint n_values;
} Area;

/* One of a layout's. */
typedef struct
{
  gboolean written;
  gboolean moved; /* to a bank that is neither its first nor in range only by wrapping */
  gboolean read_after_move;
  gboolean read_unset;
  gboolean past_end;
  guint bank;
} Window;

typedef struct
{
  const CwRom *rom;
  CwCart *cart;
  CwLayout layout;
  Area areas[N_AREAS];
  Window windows[CW_MAX_WINDOWS];
  gboolean read_empty_bank;
  gboolean unlocked;
  gboolean flash_unlock_begun;
  uint16_t last_address;
  uint8_t last_value;
  CwTrial trial;
} Log;

/* A block copy that passes a register also passes the address two further in. */
static int
rate_aim (const Log *log, uint16_t address, uint8_t value)
{
  guint offset = address % AREA_SIZE;

  if (offset == 2 || offset == AREA_SIZE - 3)
    return -1;
  if (offset != 0 && offset != AREA_SIZE - 1)
    return 0;
  return address == log->last_address && (value ^ log->last_value) == 0xff ? -1 : 1;
}

static void
note_in_area (Area *area, uint16_t address, uint8_t value, int aim)
{
  gboolean known = area->n_addresses > MOST_ADDRESSES;

  for (guint i = 0; i < area->n_addresses && !known; i++)
    known = area->addresses[i] == address;
  if (!known && area->n_addresses++ < MOST_ADDRESSES)
    area->addresses[area->n_addresses - 1] = address;

  area->n_values += !area->seen[value];
  area->n_aimed += aim;
  if (aim > 0)
    area->aimed_at = address;
  area->seen[value] = TRUE;
}

static void
note_switch (Log *log, uint16_t address, uint8_t value)
{
  int index = cw_layout_find_switched (&log->layout, address);
  guint n_banks = (cw_rom_get_size (log->rom) - 1) / log->layout.bank_size + 1;
  Window *window = &log->windows[index];

  window->written = TRUE;
  window->bank = value;
  if (value == CW_SCC_KEY && address / AREA_SIZE == CW_SCC_BANK / AREA_SIZE)
    return;

  log->areas[address / AREA_SIZE].past_end |= value >= n_banks;
  window->past_end |= value >= n_banks;
  window->moved |= value != log->layout.windows[index].first_bank;
}

/* Save memory and registers that the plain mappers lack. */
static void
note_extras (Log *log, uint16_t address, uint8_t value, CwRomWriteEffect effect)
{
  gboolean at_unlock_address = (address & 0x7ff) == 0x555 || (address & 0x7ff) == 0x2aa;
  gboolean is_ascii = log->rom->mapper == CW_MAPPER_ASCII8 || log->rom->mapper == CW_MAPPER_ASCII16;

  if (log->flash_unlock_begun && at_unlock_address && value == 0x55)
    log->trial.extras |= CW_ROM_EXTRA_FLASH_SAVES;
  log->flash_unlock_begun = at_unlock_address && value == 0xaa;

  log->trial.used_offset |=
      log->unlocked && (address == YAMANOOTO_OFFSET || address == YAMANOOTO_CONFIGURATION);
  if (address == YAMANOOTO_LOCK)
    log->unlocked = value & 1;

  /* SRAM is chosen by the first bank bit past the ROM, and then written like memory. */
  for (guint i = 0; is_ascii && effect == CW_ROM_WRITE_IGNORED && i < log->layout.n_windows; i++)
    if (log->windows[i].past_end && address >= 0x8000 &&
        (guint16) (address - log->layout.windows[i].address) < log->layout.bank_size &&
        address / 0x1000 != CW_SCC_BANK / 0x1000)
      log->trial.extras |= CW_ROM_EXTRA_SRAM;
}

static void
note_write (
    uint16_t address, uint8_t value, CwRomWriteEffect effect, uint64_t now, gpointer user_data)
{
  Log *log = user_data;
  Area *area = &log->areas[address / AREA_SIZE];

  note_in_area (area, address, value, rate_aim (log, address, value));
  log->last_address = address;
  log->last_value = value;
  note_extras (log, address, value, effect);
  area->ignored |= effect == CW_ROM_WRITE_IGNORED;
  area->switches |= effect == CW_ROM_WRITE_BANK;
  if (effect == CW_ROM_WRITE_BANK)
    note_switch (log, address, value);
}

static gboolean
shows_empty_bank (const Log *log, guint bus_window)
{
  CwCartMapping mapping = cw_cart_get_mapping (log->cart, log->cart->slot, bus_window);
  const guint8 *data = g_bytes_get_region (log->rom->bytes, 1, mapping.offset, CW_CART_WINDOW_SIZE);

  return data != NULL && memcmp (data, data + 1, CW_CART_WINDOW_SIZE - 1) == 0;
}

static void
note_read (guint bus_window, uint64_t now, gpointer user_data)
{
  Log *log = user_data;

  log->trial.windows_read |= 1 << bus_window;
  for (guint i = 0; i < log->layout.n_windows; i++)
    {
      const CwWindow *wiring = &log->layout.windows[i];
      Window *window = &log->windows[i];

      if (bus_window * CW_CART_WINDOW_SIZE - wiring->address >= log->layout.bank_size)
        continue;

      /* ASCII mappers start with the first bank in every window, which is of no use twice. */
      window->read_unset |=
          i > 0 && !window->written && wiring->first_bank == log->layout.windows[0].first_bank;
      if (window->moved && !log->read_empty_bank)
        log->read_empty_bank = shows_empty_bank (log, bus_window);
      window->read_after_move |= window->moved;
    }
}

/* Looking for an SCC in every slot touches these, whatever the ROM's own mapper. */
static gboolean
is_scc_probe (const Log *log, guint number)
{
  const Area *bank = &log->areas[CW_SCC_BANK / AREA_SIZE];
  guint address = number * AREA_SIZE;

  if (!bank->seen[CW_SCC_KEY])
    return FALSE;
  if (address == CW_SCC_BANK)
    return bank->n_values - bank->seen[0] - bank->seen[2] == 1;
  return address == CW_SCC_FIRST || address == CW_SCC_PLUS_FIRST ||
         (address == CW_SCC_PLUS_BANK && log->areas[number].seen[CW_SCC_PLUS_KEY]);
}

static gboolean
is_usual_register (const Log *log, guint number)
{
  int index = cw_layout_find_switched (&log->layout, log->areas[number].aimed_at);

  return index >= 0 && log->layout.windows[index].select / AREA_SIZE == number;
}

static void
list_register (CwTrial *trial, uint16_t address)
{
  gsize length = strlen (trial->registers);

  if (length + sizeof ", 0000h" <= sizeof trial->registers)
    g_snprintf (trial->registers + length, sizeof trial->registers - length, "%s%04Xh",
                length > 0 ? ", " : "", address);
}

/* The right board shrugs a slip off, so only one that reacts to it has something to answer for. */
static void
score_unaimed (const Area *area, CwTrial *trial)
{
  gboolean like_register = area->n_addresses <= MOST_ADDRESSES && !area->past_end;

  trial->untidy |= area->switches || area->ignored;
  if (area->switches && like_register)
    {
      trial->score += SCORE_ODD_REGISTER;
      trial->n_registers += area->n_values > 1;
      list_register (trial, area->addresses[0]);
    }
  else if (area->switches)
    trial->score += SCORE_STRAY_SWITCH;
  else if (area->ignored && like_register && trial->extras == 0)
    trial->score += SCORE_STRAY_IGNORED;
}

static void
score_area (const Log *log, guint number, CwTrial *trial, guint *n_values)
{
  const Area *area = &log->areas[number];

  if (area->n_addresses == 0 || is_scc_probe (log, number))
    return;

  if (area->n_aimed <= 0)
    score_unaimed (area, trial);
  else if (area->switches)
    {
      trial->score += is_usual_register (log, number) ? SCORE_REGISTER : SCORE_MIRRORED_REGISTER;
      trial->untidy |= !is_usual_register (log, number) || area->past_end || area->n_addresses > 1;
      trial->n_registers++;
      *n_values += area->n_addresses <= MOST_ADDRESSES ? area->n_values - 1 : 0;
      list_register (trial, area->aimed_at);
    }
  else if (area->ignored && trial->extras == 0 && !trial->used_offset)
    {
      trial->score += SCORE_MISS;
      trial->n_misses++;
      trial->untidy = TRUE;
      trial->insisted |= area->n_values > 1;
    }
}

static void
score_windows (const Log *log, CwTrial *trial, guint n_values)
{
  gboolean moved = FALSE, read = FALSE;

  trial->in_order = TRUE;
  for (guint i = 0; i < log->layout.n_windows; i++)
    {
      const Window *window = &log->windows[i];
      guint bank = window->written ? window->bank : log->layout.windows[i].first_bank;

      moved |= window->moved;
      read |= window->read_after_move;
      trial->in_order &=
          bank == i || (gsize) i * log->layout.bank_size >= cw_rom_get_size (log->rom);
      trial->score += SCORE_UNSET_WINDOW * (window->read_unset && !window->written);
      trial->score += SCORE_BANK_PAST_END * (window->past_end && trial->extras == 0);
    }

  /* Start-up code sets every window, needed or not; but it would not set only unneeded ones. */
  trial->score += SCORE_UNREAD_WINDOW * (moved && !read);

  /* A ROM that finds what it expects goes on to further banks. */
  trial->score += SCORE_VALUE * MIN (n_values, MOST_VALUES) * read;
}

/* The score leaves out how the run ended. */
static CwTrial
sum_up (const Log *log, const CwPlay *play)
{
  CwTrial trial = log->trial;
  guint n_values = 0;

  trial.ending = play->ending;
  trial.used_scc = (play->chips & CW_PLAYS_SCC) != 0;
  trial.sought_scc = log->areas[CW_SCC_BANK / AREA_SIZE].seen[CW_SCC_KEY];
  trial.lively =
      play->ending <= CW_ENDING_QUITS && (play->drew || play->made_sound || trial.used_scc);
  if (!trial.lively)
    trial.extras = 0;

  for (guint number = FIRST_AREA; number < END_AREA; number++)
    score_area (log, number, &trial, &n_values);
  score_windows (log, &trial, n_values);

  /* Three mappers have a register at 7000h, but only ASCII16 ROMs commonly switch no other, or
   * address it as 77FFh. */
  if (log->rom->mapper == CW_MAPPER_ASCII16 && !trial.untidy && !log->windows[0].moved &&
      log->windows[1].read_after_move)
    trial.score += SCORE_USUAL_WAY * (1 + (log->areas[0x77ff / AREA_SIZE].aimed_at == 0x77ff));

  /* With no banks to go by, a ROM that finds an SCC was made for one. */
  trial.score += SCORE_SCC_PLAYS * (trial.used_scc && trial.n_registers == 0);
  trial.score += SCORE_YAMANOOTO * (trial.used_offset && log->rom->mapper == CW_MAPPER_KONAMI_SCC);
  trial.score += SCORE_EMPTY_BANK * log->read_empty_bank;
  return trial;
}

static void
score_early_ending (CwTrial *self)
{
  self->score +=
      self->ending <= CW_ENDING_QUITS && !self->lively ? SCORE_IDLE : ending_scores[self->ending];

  /* What a crashed program writes is noise, and one crash is no worse than another. */
  if (self->ending >= CW_ENDING_RESTARTS)
    self->score = CLAMP (self->score, ending_scores[self->ending] + SCORE_MISS,
                         ending_scores[self->ending] / 2);
}

/* A ROM that got well under way may hang for reasons of its own, where a wrong mapper would never
 * have let it get so far. `before` is how it stood then. */
static void
score_late_ending (CwTrial *self, const CwTrial *before)
{
  CwEnding ending = self->ending;

  if (ending >= CW_ENDING_RESTARTS || before->n_registers > 0 || self->score < before->score)
    {
      *self = *before;
      self->ending = ending;
      self->lively = ending == CW_ENDING_QUITS;
    }
  self->score += ending >= CW_ENDING_RESTARTS ? SCORE_LATE_CRASH : SCORE_LATE_STOP;
}

void
cw_trial_run (CwTrial *self, const CwMachine *console, const CwRom *rom, guint seconds)
{
  g_autofree Log *log = g_new0 (Log, 1);
  g_autoptr (CwPlay) play = cw_play_new (cw_play_insert (console, rom), QUIET_SECONDS);
  CwTrial under_way = { 0 };

  log->rom = rom;
  log->cart = cw_machine_get_cart (play->machine);
  cw_rom_get_layout (rom, &log->layout);
  cw_rom_cart_observe (log->cart, note_write, log);
  cw_rom_cart_observe_reads (log->cart, note_read, log);

  for (guint second = QUIET_SECONDS; second <= seconds && play->ending == CW_ENDING_RUNS; second++)
    {
      cw_play_until (play, second);
      if (play->ending == CW_ENDING_RUNS)
        under_way = sum_up (log, play);
    }

  *self = sum_up (log, play);
  if (self->ending != CW_ENDING_RUNS && under_way.lively)
    score_late_ending (self, &under_way);
  else
    score_early_ending (self);
}
