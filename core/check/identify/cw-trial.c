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

/* The BIOS's hooks. */
#define FIRST_HOOK 0xfd9a
#define END_OF_HOOKS 0xffca
#define HOOK_SIZE 5
#define OP_JP 0xc3
#define OP_RST_30 0xf7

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
  SCORE_STRAY_WRITE = -2,
  SCORE_UNREAD_WINDOW = -5,
  SCORE_UNSET_WINDOW = -8,
  SCORE_BANK_PAST_END = -5,
  SCORE_EMPTY_BANK = -4,
  SCORE_IDLE = -20,
};

static const int ending_scores[] = {
  [CW_ENDING_RUNS] = 0,      [CW_ENDING_QUITS] = -10,       [CW_ENDING_FREEZES] = -20,
  [CW_ENDING_RETURNS] = -30, [CW_ENDING_NEEDS_BASIC] = -20, [CW_ENDING_RESTARTS] = -40,
  [CW_ENDING_CRASHES] = -40,
};

typedef struct
{
  guint16 addresses[MOST_ADDRESSES];
  guint n_addresses; /* one more than the most stands for any more */
  gboolean switches;
  gboolean ignored;
  gboolean complemented; /* as a test for RAM does */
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
  CwTrial *trial;
} Log;

static void
note_in_area (Area *area, uint16_t address, uint8_t value)
{
  gboolean known = area->n_addresses > MOST_ADDRESSES;

  for (guint i = 0; i < area->n_addresses && !known; i++)
    known = area->addresses[i] == address;
  if (!known && area->n_addresses++ < MOST_ADDRESSES)
    area->addresses[area->n_addresses - 1] = address;

  area->n_values += !area->seen[value];
  area->complemented |= area->seen[(uint8_t) ~value];
  area->seen[value] = TRUE;
}

static void
note_switch (Log *log, uint16_t address, uint8_t value)
{
  int index = cw_layout_find_switched (&log->layout, address);
  guint n_banks = (cw_rom_get_size (log->rom) - 1) / log->layout.bank_size + 1;
  Window *window = &log->windows[index];

  window->written = TRUE;
  if (value == CW_SCC_KEY && address / AREA_SIZE == CW_SCC_BANK / AREA_SIZE)
    return;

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
    log->trial->extras |= CW_ROM_EXTRA_FLASH_SAVES;
  log->flash_unlock_begun = at_unlock_address && value == 0xaa;

  log->trial->used_offset |=
      log->unlocked && (address == YAMANOOTO_OFFSET || address == YAMANOOTO_CONFIGURATION);
  if (address == YAMANOOTO_LOCK)
    log->unlocked = value & 1;

  /* SRAM is chosen by the first bank bit past the ROM, and then written like memory. */
  for (guint i = 0; is_ascii && effect == CW_ROM_WRITE_IGNORED && i < log->layout.n_windows; i++)
    if (log->windows[i].past_end && address >= 0x8000 &&
        (guint16) (address - log->layout.windows[i].address) < log->layout.bank_size &&
        address / 0x1000 != CW_SCC_BANK / 0x1000)
      log->trial->extras |= CW_ROM_EXTRA_SRAM;
}

static void
note_write (
    uint16_t address, uint8_t value, CwRomWriteEffect effect, uint64_t now, gpointer user_data)
{
  Log *log = user_data;
  Area *area = &log->areas[address / AREA_SIZE];

  note_in_area (area, address, value);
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

/* One value at an odd address is as likely a slip, or a test for RAM, as a bank switch. */
static gboolean
is_deliberate (const Area *area)
{
  guint offset = area->addresses[0] % AREA_SIZE;

  return offset == 0 || offset == AREA_SIZE - 1 || area->n_values > 1u + area->complemented;
}

static gboolean
is_usual_register (const Log *log, guint number)
{
  int index = cw_layout_find_switched (&log->layout, log->areas[number].addresses[0]);

  return index >= 0 && log->layout.windows[index].select / AREA_SIZE == number;
}

static void
score_area (const Log *log, guint number, guint *n_values)
{
  const Area *area = &log->areas[number];
  CwTrial *trial = log->trial;
  gsize length = strlen (trial->registers);

  if (area->n_addresses == 0 || is_scc_probe (log, number))
    return;

  if (area->n_addresses > MOST_ADDRESSES && (area->ignored || log->trial->ending != CW_ENDING_RUNS))
    trial->score += SCORE_STRAY_WRITE;
  else if (area->ignored && trial->extras == 0 && !trial->used_offset)
    {
      trial->score += is_deliberate (area) ? SCORE_MISS : SCORE_STRAY_WRITE;
      trial->n_misses++;
      trial->insisted |= is_deliberate (area) && area->n_values > 1;
    }
  else if (area->switches)
    {
      int worth = is_usual_register (log, number) ? SCORE_REGISTER : SCORE_MIRRORED_REGISTER;

      trial->score += is_deliberate (area) ? worth : 0;
      trial->n_registers += is_deliberate (area);
      *n_values += area->n_values - 1;
      if (length + sizeof ", 0000h" <= sizeof trial->registers)
        g_snprintf (trial->registers + length, sizeof trial->registers - length, "%s%04Xh",
                    length > 0 ? ", " : "", area->addresses[0]);
    }
}

static void
score (const Log *log)
{
  CwTrial *trial = log->trial;
  guint n_values = 0;
  gboolean moved = FALSE, read = FALSE;

  for (guint number = FIRST_AREA; number < END_AREA; number++)
    score_area (log, number, &n_values);

  /* Three mappers have a register at 7000h, but using it alone is common only with ASCII16. */
  if (log->rom->mapper == CW_MAPPER_ASCII16 && trial->n_registers == 1 &&
      log->windows[1].read_after_move)
    trial->score += SCORE_USUAL_WAY;

  trial->score +=
      SCORE_YAMANOOTO * (trial->used_offset && log->rom->mapper == CW_MAPPER_KONAMI_SCC);
  trial->score += SCORE_EMPTY_BANK * log->read_empty_bank;
  trial->score += trial->ending <= CW_ENDING_QUITS && !trial->lively ? SCORE_IDLE
                                                                     : ending_scores[trial->ending];

  for (const Window *window = log->windows; window < log->windows + log->layout.n_windows; window++)
    {
      moved |= window->moved;
      read |= window->read_after_move;
      trial->score += SCORE_UNSET_WINDOW * (window->read_unset && !window->written);
      trial->score += SCORE_BANK_PAST_END * (window->past_end && trial->extras == 0);
    }

  /* Start-up code sets every window, needed or not; but it would not set only unneeded ones. */
  trial->score += SCORE_UNREAD_WINDOW * (moved && !read);

  /* A ROM that finds what it expects goes on to further banks. */
  trial->score += SCORE_VALUE * MIN (n_values, MOST_VALUES) * read;

  /* What a crashed program writes is noise, and one crash is no worse than another. */
  if (trial->ending >= CW_ENDING_RESTARTS)
    trial->score = MAX (trial->score, ending_scores[trial->ending] + SCORE_MISS);
}

static gboolean
is_hooked (const CwMachine *machine, const CwMachine *console, uint16_t hook)
{
  uint8_t op = cw_machine_peek (machine, hook);

  return (op == OP_JP || op == OP_RST_30) && op != cw_machine_peek (console, hook);
}

/* Games that keep running hook the interrupt too, so other hooks count only if it returned. */
static gboolean
awaits_call_back (const CwPlay *play, const CwMachine *console)
{
  for (guint hook = FIRST_HOOK; play->ending == CW_ENDING_RETURNS && hook < END_OF_HOOKS;
       hook += HOOK_SIZE)
    if (is_hooked (play->machine, console, hook))
      return TRUE;

  return is_hooked (play->machine, console, CW_H_STKE);
}

void
cw_trial_run (CwTrial *self, const CwMachine *console, const CwRom *rom, guint seconds)
{
  g_autofree Log *log = g_new0 (Log, 1);
  g_autoptr (CwPlay) play = cw_play_new (cw_play_insert (console, rom), QUIET_SECONDS);

  *self = (CwTrial){ 0 };
  log->trial = self;
  log->rom = rom;
  log->cart = cw_machine_get_cart (play->machine);
  cw_rom_get_layout (rom, &log->layout);
  cw_rom_cart_observe (log->cart, note_write, log);
  cw_rom_cart_observe_reads (log->cart, note_read, log);

  cw_play_until (play, 1);
  self->set_hook = awaits_call_back (play, console);
  cw_play_until (play, seconds);

  self->ending = play->ending;
  self->lively =
      play->ending <= CW_ENDING_QUITS && (play->drew || play->made_sound || play->used_scc);
  if (!self->lively)
    self->extras = 0;
  score (log);

  /* With no banks to go by, a ROM padded to a mapper's size that finds an SCC was made for one. */
  self->used_scc = play->used_scc;
  if (self->used_scc && self->n_registers == 0)
    self->score += SCORE_SCC_PLAYS;
}
