/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/check/play/cw-play-private.h"

#include "core/cart/cw-rom-cart.h"
#include "core/check/play/cw-missing-basic-private.h"
#include "core/check/play/cw-screen-text-private.h"
#include "core/rom/cw-rom-private.h"

#define STEP_CYCLES (CW_MACHINE_HZ / CW_PLAY_STEPS_PER_SECOND)
#define FRAME_CYCLES (CW_MACHINE_HZ / 50)
#define PAGE_SIZE 0x4000
#define BIOS_SUBSLOT_TABLE 0xfcc5

/* Looking often is slow, so it is done only while a program sets itself up. No key is down yet. */
#define STEPS_OF_SET_UP (2 * CW_PLAY_STEPS_PER_SECOND)

#define QUIET_SECONDS 4
#define SECONDS 10
#define SECONDS_FOR_SLOW_STARTERS 30
#define QUIET_SECONDS_OF_BOOT 15
#define SECONDS_FOR_BOOT 60
#define SECONDS_AFTER_BOOT 20
#define SECONDS_OF_DISK 60

/* Steps by which two runs may be out of step. Loading goes at the pace of the machine's devices. */
#define SLACK 2
#define SLACK_AFTER_LOADING (10 * CW_PLAY_STEPS_PER_SECOND)

#define STEPS_AT_PROMPT 4
#define CHANGES_OF_A_STILL_PICTURE 3

/* A program may use RST 38h on purpose, but not in a long row. */
#define MOST_BLANK_OPCODES 32
#define STEPS_TO_FREEZE 2

/* Less than this is a cursor blinking on what the BIOS left. */
#define LEAST_CHANGE 0.005

enum
{
  OP_JR = 0x18,
  OP_JP = 0xc3,
  OP_CALL = 0xcd,
  OP_RST_30 = 0xf7,
  BACK_TWO = 0xfe,
};

typedef struct
{
  CwKey key;
  CwJoystick joystick;
} Press;

/* One each second: what gets past most title screens, and then moves a player about. */
static const Press presses[] = {
  { CW_KEY_SPACE },
  { CW_KEY_SPACE, CW_JOYSTICK_A },
  { CW_KEY_RETURN },
  { CW_KEY_0 + 1 },
  { CW_KEY_SPACE },
  { CW_KEY_RIGHT, CW_JOYSTICK_RIGHT },
  { CW_KEY_SPACE, CW_JOYSTICK_A },
  { CW_KEY_DOWN, CW_JOYSTICK_DOWN },
};

CwMachine *
cw_play_new_console (CwBios *bios)
{
  g_autoptr (CwMachine) console = cw_machine_new (bios, NULL);

  return cw_machine_run_to_cart (console) ? g_steal_pointer (&console) : NULL;
}

static CwDevice
get_running_device (const CwMachine *machine)
{
  return cw_machine_get_mapping (machine, cw_machine_get_pc (machine) / PAGE_SIZE).device;
}

/* C-BIOS calls INIT without noting the subslot where programs look it up, as a maker's BIOS does.
 */
static void
correct_subslot_table (CwMachine *machine)
{
  guint page = cw_machine_get_pc (machine) / PAGE_SIZE;
  CwPageMapping mapping = cw_machine_get_mapping (machine, page);
  uint16_t address = BIOS_SUBSLOT_TABLE + mapping.slot;

  if (mapping.device == CW_DEVICE_CARTRIDGE && mapping.subslot > 0)
    cw_machine_poke (machine, address,
                     (cw_machine_peek (machine, address) & ~(3 << 2 * page)) | mapping.subslot
                                                                                   << 2 * page);
}

void
cw_play_await_rom (CwMachine *machine, uint64_t cycles)
{
  uint64_t limit = cw_machine_get_time (machine) + cycles;

  /* A cartridge may also supply the RAM in page 3. */
  while ((get_running_device (machine) != CW_DEVICE_CARTRIDGE ||
          cw_machine_get_pc (machine) >= 3 * PAGE_SIZE) &&
         cw_machine_get_time (machine) < limit)
    cw_machine_run_slice (machine, 1);

  if (!cw_bios_has_basic (cw_machine_get_bios (machine)))
    correct_subslot_table (machine);
}

CwMachine *
cw_play_insert (const CwMachine *console, const CwRom *rom)
{
  CwCart *cart = cw_rom_cart_new (rom);
  CwMachine *machine;

  if (cart == NULL)
    return NULL;

  machine = cw_machine_copy (console);
  cw_machine_set_cart (machine, cart);
  cw_play_await_rom (machine, CW_PLAY_LONGEST_BIOS_CALL);
  return machine;
}

CwPlay *
cw_play_new (CwMachine *machine, guint quiet_seconds)
{
  CwPlay *self = g_new0 (CwPlay, 1);

  self->machine = machine;
  self->began_at = cw_machine_get_time (machine);
  self->quiet_steps = quiet_seconds * CW_PLAY_STEPS_PER_SECOND;
  if (!cw_bios_has_basic (cw_machine_get_bios (machine)))
    self->at_start = cw_machine_copy (machine);
  return self;
}

void
cw_play_free (CwPlay *self)
{
  cw_machine_free (self->machine);
  g_clear_pointer (&self->at_start, cw_machine_free);
  g_clear_pointer (&self->frame, cw_frame_free);
  g_clear_pointer (&self->title, cw_frame_free);
  g_clear_pointer (&self->fingerprints, g_array_unref);
  g_free (self);
}

void
cw_play_watch (CwPlay *self)
{
  g_autofree CwVdp *vdp = g_memdup2 (cw_machine_get_vdp (self->machine), sizeof (CwVdp));

  self->frame = cw_frame_new ();
  self->fingerprints = g_array_new (FALSE, FALSE, sizeof (CwFingerprint));

  /* A copy of the chip draws the screen as it stands, while the ROM has yet to touch it. */
  cw_vdp_run (vdp, NULL, cw_vdp_frame_end (vdp));
  cw_vdp_run (vdp, self->frame, cw_vdp_frame_end (vdp));
  cw_fingerprint_take (&self->leftover, self->frame);
}

static void
look_closely (CwPlay *self)
{
  uint8_t hook = cw_machine_peek (self->machine, CW_H_STKE);

  self->hooked_start |= hook == OP_RST_30 || hook == OP_JP || hook == OP_CALL;
  if (!cw_missing_basic_is_entered (self->machine))
    return;

  self->slide = cw_missing_basic_was_called (self->at_start, cw_machine_get_time (self->machine))
                    ? CW_ENDING_NEEDS_BASIC
                    : CW_ENDING_CRASHES;
  g_clear_pointer (&self->at_start, cw_machine_free);
}

static void
run_until (CwPlay *self, uint64_t end)
{
  if (self->steps > STEPS_OF_SET_UP)
    g_clear_pointer (&self->at_start, cw_machine_free);

  for (uint64_t now; self->at_start != NULL && (now = cw_machine_get_time (self->machine)) < end;)
    {
      cw_machine_run_slice (self->machine, MIN (end - now, CW_MISSING_BASIC_SLIDE_CYCLES));
      look_closely (self);
    }
  cw_machine_run_until (self->machine, end);
}

static void
press_keys (CwPlay *self)
{
  guint step = self->steps - self->quiet_steps;
  const Press *press = &presses[step / CW_PLAY_STEPS_PER_SECOND % G_N_ELEMENTS (presses)];
  gboolean down = self->steps >= self->quiet_steps && step % CW_PLAY_STEPS_PER_SECOND == 0;

  cw_machine_release_keys (self->machine);
  cw_machine_set_joystick (self->machine, 0, down ? press->joystick : 0);
  if (down && press->key != CW_KEY_NONE)
    cw_machine_set_key (self->machine, press->key, TRUE);
}

/* A title screen is rich, stays for a while, and comes before the game itself. */
static void
consider_title (CwPlay *self, const CwFingerprint *fingerprint)
{
  const CwFingerprint *previous =
      self->fingerprints->len > 0
          ? &g_array_index (self->fingerprints, CwFingerprint, self->fingerprints->len - 1)
          : fingerprint;
  gboolean steady = cw_fingerprint_distance (fingerprint, previous) < 0.1;
  guint merit = fingerprint->detail * (steady ? 3 : 1) * (self->steps <= self->quiet_steps ? 3 : 1);

  if (merit <= self->title_merit + self->title_merit / 16 ||
      cw_fingerprint_distance (fingerprint, &self->leftover) < LEAST_CHANGE)
    return;

  g_clear_pointer (&self->title, cw_frame_free);
  self->title = cw_frame_copy (self->frame);
  self->title_merit = merit;
}

static CwSystemScreen
find_system_screen (const CwPlay *self)
{
  return cw_bios_has_basic (cw_machine_get_bios (self->machine))
             ? cw_screen_find_system (self->machine)
             : CW_SYSTEM_SCREEN_NONE;
}

static const CwFingerprint *
get_last_fingerprint (const CwPlay *self)
{
  return &g_array_index (self->fingerprints, CwFingerprint, self->fingerprints->len - 1);
}

static void
look (CwPlay *self)
{
  uint64_t revision = self->frame->revision;
  CwFingerprint fingerprint;

  cw_machine_run_frame (self->machine);
  cw_machine_set_frame (self->machine, self->frame);
  cw_machine_run_frame (self->machine);
  cw_machine_set_frame (self->machine, NULL);

  if (self->fingerprints->len > 0 && self->frame->revision == revision)
    fingerprint = *get_last_fingerprint (self);
  else
    cw_fingerprint_take (&fingerprint, self->frame);
  if (self->fingerprints->len > 0)
    self->n_changes += cw_fingerprint_distance (&fingerprint, get_last_fingerprint (self)) > 0;
  if (cw_machine_get_stats (self->machine)->restarts == 0 &&
      find_system_screen (self) == CW_SYSTEM_SCREEN_NONE)
    consider_title (self, &fingerprint);
  g_array_append_val (self->fingerprints, fingerprint);
}

static gboolean
is_jumping_to_itself (const CwMachine *machine)
{
  uint16_t pc = cw_machine_get_pc (machine);
  uint8_t op = cw_machine_peek (machine, pc);
  uint16_t operand = cw_machine_peek (machine, pc + 1) | cw_machine_peek (machine, pc + 2) << 8;

  return (op == OP_JR && (operand & 0xff) == BACK_TWO) || (op == OP_JP && operand == pc);
}

static CwEnding
find_ending (CwPlay *self)
{
  const CwMachineStats *stats = cw_machine_get_stats (self->machine);
  gboolean spinning = is_jumping_to_itself (self->machine);
  gboolean still = cw_machine_is_dead (self->machine) || (spinning && stats->interrupts == 0);

  self->still_steps = still ? self->still_steps + 1 : 0;
  self->prompt_steps =
      find_system_screen (self) == CW_SYSTEM_SCREEN_PROMPT ? self->prompt_steps + 1 : 0;

  if (self->slide == CW_ENDING_CRASHES && stats->restarts == 0)
    return CW_ENDING_CRASHES;
  if (self->slide == CW_ENDING_NEEDS_BASIC ||
      (self->slide == CW_ENDING_RUNS && cw_missing_basic_was_asked_for (self->machine)))
    return CW_ENDING_NEEDS_BASIC;
  if (self->prompt_steps == STEPS_AT_PROMPT)
    return CW_ENDING_PROMPT;
  if (stats->restarts > 0 && self->steps <= self->quiet_steps)
    return CW_ENDING_RESTARTS;
  if (stats->blank_opcodes > MOST_BLANK_OPCODES)
    return CW_ENDING_CRASHES;
  if (stats->restarts > 0)
    return CW_ENDING_QUITS;

  /* That is how C-BIOS ends when no cartridge has taken over. */
  if (spinning && get_running_device (self->machine) == CW_DEVICE_MAIN_ROM)
    return CW_ENDING_RETURNS;
  return self->still_steps == STEPS_TO_FREEZE ? CW_ENDING_FREEZES : CW_ENDING_RUNS;
}

static CwPlayedChips
find_sounding_chips (const CwSound *sound)
{
  const uint8_t *psg = sound->psg[CW_SOUND_MSX].registers, *fm = sound->opll.registers;
  const uint8_t *scc = sound->scc.controls;
  CwPlayedChips chips = 0;

  for (guint channel = 0; channel < CW_PSG_N_CHANNELS; channel++)
    if (psg[CW_PSG_VOLUME + channel] != 0)
      chips |= CW_PLAYS_PSG;
  for (guint channel = 0; channel < CW_SCC_N_CHANNELS; channel++)
    if ((scc[CW_SCC_ENABLE] >> channel & 1) && scc[CW_SCC_VOLUME + channel] != 0)
      chips |= CW_PLAYS_SCC;
  for (guint channel = 0; channel < CW_OPLL_N_CHANNELS; channel++)
    if (fm[CW_OPLL_CONTROL + channel] & CW_OPLL_CONTROL_KEY)
      chips |= CW_PLAYS_FM;
  return chips;
}

static void
note_video (CwPlay *self)
{
  enum
  {
    SCREENS_7_AND_8 = 0x0a, /* in register 0 */
    YJK = 0x08,             /* in register 25 */
  };
  const CwVdp *vdp = cw_machine_get_vdp (self->machine);

  self->used_128_kb |= (cw_vdp_get_register (vdp, 0) & SCREENS_7_AND_8) == SCREENS_7_AND_8;
  self->used_yjk |= (cw_vdp_get_register (vdp, 25) & YJK) != 0;
  if (self->used_yjk || cw_vdp_get_register (vdp, 26) != 0 || cw_vdp_get_register (vdp, 27) != 0)
    self->video = CW_MSX2_PLUS;
  else if (cw_machine_get_stats (self->machine)->v9938_modes > 0)
    self->video = MAX (self->video, CW_MSX2);
}

static void
step (CwPlay *self)
{
  uint64_t end;

  cw_machine_clear_stats (self->machine);
  press_keys (self);
  self->steps++;

  end = self->began_at + (uint64_t) self->steps * STEP_CYCLES;
  if (self->frame != NULL)
    {
      run_until (self, end - 2 * FRAME_CYCLES);
      look (self);
    }
  run_until (self, end);

  self->drew |= cw_machine_get_stats (self->machine)->vram_writes > 0;
  self->made_sound |= cw_machine_get_stats (self->machine)->sound_writes > 0;
  self->chips |= find_sounding_chips (cw_machine_get_sound (self->machine));
  note_video (self);
  self->ending = find_ending (self);
}

void
cw_play_until (CwPlay *self, guint seconds)
{
  while (self->ending == CW_ENDING_RUNS && self->steps < seconds * CW_PLAY_STEPS_PER_SECOND)
    step (self);
}

/* Two boots take different times, so each run's clock is set by what the program itself shows. */
static void
play_from_first_picture (CwPlay *self)
{
  guint seconds = self->loading == CW_LOADING_DISK ? SECONDS_OF_DISK : SECONDS_AFTER_BOOT;

  while (self->ending == CW_ENDING_RUNS && self->title == NULL &&
         self->steps < SECONDS_FOR_BOOT * CW_PLAY_STEPS_PER_SECOND)
    step (self);
  if (self->title == NULL)
    return;

  g_array_remove_range (self->fingerprints, 0, self->fingerprints->len - 1);
  self->began_at = cw_machine_get_time (self->machine);
  self->steps = self->n_changes = self->title_merit = 0;
  self->quiet_steps = seconds / 2 * CW_PLAY_STEPS_PER_SECOND;
  cw_play_until (self, seconds);
}

CwPlay *
cw_play_through (CwMachine *machine, CwLoading loading)
{
  gboolean boots = loading != CW_LOADING_NONE;
  CwPlay *self = cw_play_new (machine, boots ? QUIET_SECONDS_OF_BOOT : QUIET_SECONDS);

  self->loading = loading;
  cw_play_watch (self);
  if (boots)
    play_from_first_picture (self);
  else
    {
      cw_play_until (self, SECONDS);
      if (self->title == NULL)
        cw_play_until (self, SECONDS_FOR_SLOW_STARTERS);
    }
  return self;
}

gboolean
cw_play_works (const CwPlay *self)
{
  if (self == NULL || self->title == NULL)
    return FALSE;

  /* Text before a dead stop is more often a last word than a show. */
  return self->ending <= CW_ENDING_QUITS ||
         (self->ending == CW_ENDING_FREEZES && self->steps <= self->quiet_steps &&
          get_last_fingerprint (self)->detail > 0 && !cw_screen_is_in_text_mode (self->machine));
}

gboolean
cw_play_is_lively (const CwPlay *self)
{
  return self->chips != 0 || self->n_changes > CHANGES_OF_A_STILL_PICTURE;
}

char *
cw_play_find_complaint (const CwPlay *self)
{
  return cw_play_is_lively (self) && self->ending == CW_ENDING_RUNS
             ? NULL
             : cw_screen_find_complaint (self->machine);
}

double
cw_play_measure_distance (const CwPlay *self, const CwPlay *other)
{
  return cw_fingerprint_distance_of_runs (self->fingerprints, other->fingerprints,
                                          self->loading == CW_LOADING_NONE ? SLACK
                                                                           : SLACK_AFTER_LOADING);
}
