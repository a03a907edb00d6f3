/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/check/play/cw-play-private.h"

#include "core/cart/cw-rom-cart.h"

#include <string.h>

#define STEP_CYCLES (CW_MACHINE_HZ / CW_PLAY_STEPS_PER_SECOND)
#define FRAME_CYCLES (CW_MACHINE_HZ / 50)
#define PAGE_SIZE 0x4000

/* Where an MSX has BASIC, C-BIOS has NOPs. A call there slides on for thousands of cycles.
 * Looking that often is slow, so it is done only while a program sets itself up. */
#define BASIC_START 0x2680
#define SLIDE_CYCLES 4096
#define STEPS_FOR_BASIC (2 * CW_PLAY_STEPS_PER_SECOND)

/* A program may use RST 38h on purpose, but not in a long row. */
#define MOST_BLANK_OPCODES 32
#define STEPS_TO_FREEZE 2

/* Less than this is a cursor blinking on what the BIOS left. */
#define LEAST_CHANGE 0.005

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

void
cw_play_await_rom (CwMachine *machine, uint64_t cycles)
{
  uint64_t limit = cw_machine_get_time (machine) + cycles;

  /* A cartridge may also supply the RAM in page 3. */
  while ((get_running_device (machine) != CW_DEVICE_CARTRIDGE ||
          cw_machine_get_pc (machine) >= 3 * PAGE_SIZE) &&
         cw_machine_get_time (machine) < limit)
    cw_machine_run_slice (machine, 1);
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
  return self;
}

void
cw_play_free (CwPlay *self)
{
  cw_machine_free (self->machine);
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

static gboolean
is_in_missing_basic (const CwMachine *machine)
{
  uint16_t pc = cw_machine_get_pc (machine);

  return pc >= BASIC_START && pc < 2 * PAGE_SIZE && cw_machine_peek (machine, pc) == 0 &&
         cw_machine_peek (machine, pc + 1) == 0 &&
         get_running_device (machine) == CW_DEVICE_MAIN_ROM &&
         !cw_bios_has_basic (cw_machine_get_bios (machine));
}

static void
run_until (CwPlay *self, uint64_t end)
{
  if (self->steps > STEPS_FOR_BASIC)
    cw_machine_run_until (self->machine, end);

  for (uint64_t now; (now = cw_machine_get_time (self->machine)) < end;)
    {
      cw_machine_run_slice (self->machine, MIN (end - now, SLIDE_CYCLES));
      self->missed_basic |= is_in_missing_basic (self->machine);
    }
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
    fingerprint = g_array_index (self->fingerprints, CwFingerprint, self->fingerprints->len - 1);
  else
    cw_fingerprint_take (&fingerprint, self->frame);
  if (self->ending == CW_ENDING_RUNS && cw_machine_get_stats (self->machine)->restarts == 0)
    consider_title (self, &fingerprint);
  g_array_append_val (self->fingerprints, fingerprint);
}

static gboolean
is_jumping_to_itself (const CwMachine *machine)
{
  enum
  {
    OP_JR = 0x18,
    OP_JP = 0xc3,
    BACK_TWO = 0xfe
  };
  uint16_t pc = cw_machine_get_pc (machine);
  uint8_t op = cw_machine_peek (machine, pc);
  uint16_t operand = cw_machine_peek (machine, pc + 1) | cw_machine_peek (machine, pc + 2) << 8;

  return (op == OP_JR && (operand & 0xff) == BACK_TWO) || (op == OP_JP && operand == pc);
}

static gboolean
called_for_basic (const CwMachine *machine)
{
  static const char *const complaints[] = { "CALBAS", "ROMBAS", "BASIC", "unknown@" };

  for (guint i = 0; i < G_N_ELEMENTS (complaints); i++)
    if (strstr (cw_machine_get_debug_text (machine), complaints[i]) != NULL)
      return TRUE;
  return FALSE;
}

/* Many games do all their work in the interrupt, so this holds only if it leads to none. */
static gboolean
is_stuck (const CwMachine *machine)
{
  enum
  {
    H_KEYI = 0xfd9a,
    H_TIMI = 0xfd9f,
    OP_RET = 0xc9
  };
  const CwMachineStats *stats = cw_machine_get_stats (machine);

  return is_jumping_to_itself (machine) && stats->vram_writes + stats->sound_writes == 0 &&
         cw_machine_get_mapping (machine, 0).device == CW_DEVICE_MAIN_ROM &&
         cw_machine_peek (machine, H_KEYI) == OP_RET && cw_machine_peek (machine, H_TIMI) == OP_RET;
}

static CwEnding
find_ending (CwPlay *self)
{
  const CwMachineStats *stats = cw_machine_get_stats (self->machine);
  gboolean spinning = is_jumping_to_itself (self->machine);
  gboolean still = cw_machine_is_dead (self->machine) || (spinning && stats->interrupts == 0);

  self->still_steps = still ? self->still_steps + 1 : 0;

  if (self->missed_basic || called_for_basic (self->machine))
    return CW_ENDING_NEEDS_BASIC;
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

static void
step (CwPlay *self)
{
  const CwScc *scc = &cw_machine_get_sound (self->machine)->scc;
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
  for (guint channel = 0; channel < CW_SCC_N_CHANNELS; channel++)
    self->used_scc |= (scc->controls[CW_SCC_ENABLE] >> channel & 1) &&
                      scc->controls[CW_SCC_VOLUME + channel] != 0;
  self->stuck |= is_stuck (self->machine);
  self->ending = find_ending (self);
}

void
cw_play_until (CwPlay *self, guint seconds)
{
  while (self->ending == CW_ENDING_RUNS && self->steps < seconds * CW_PLAY_STEPS_PER_SECOND)
    step (self);
}
