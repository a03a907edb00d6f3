/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/machine/cw-machine-private.h"

#include <string.h>

#define TAP_CYCLES CW_MACHINE_CYCLES (0.1)
#define LONGEST_BIOS_START CW_MACHINE_CYCLES (15)
#define LONGEST_INSTRUCTION 32

/* Power */

static void
follow_vdp (CwMachine *self)
{
  self->frame_end = cw_vdp_frame_end (&self->vdp);
  self->bus.irq_at = cw_vdp_irq_at (&self->vdp);
}

static void
restart (CwMachine *self, uint8_t reset_status)
{
  cw_z80_reset (&self->cpu);
  self->latches = (CwLatches){ .reset_status = reset_status };
  self->fdc = (CwFdc){ 0 };
  self->turbo_r =
      (CwTurboR){ self->cpu.registers, self->cpu.time, .mode = CW_TURBO_R_Z80 | CW_TURBO_R_ROM };
  cw_slots_connect (self);
  follow_vdp (self);
}

static void
power_on (CwMachine *self)
{
  const CwMsxChips *chips = &self->board->chips;

  self->cpu = (CwZ80){ 0 };
  cw_vdp_init (&self->vdp, chips->vdp, chips->pal);
  cw_vdp_set_vram_size (&self->vdp, chips->vram_size);
  cw_machine_set_shortcuts (self, self->shortcuts);
  cw_machine_clear_stats (self);
  restart (self, chips->reset_port == CW_RESET_PORT_INVERTED ? 0xff : 0);
}

static void
free_ram (CwMachine *self)
{
  for (gsize i = 0; i < self->board->n_segments; i++)
    g_clear_pointer (&self->segments[i], g_free);
}

CwMachine *
cw_machine_new (CwBios *bios, CwCart *cart)
{
  CwMachine *self;

  g_return_val_if_fail (bios != NULL, NULL);

  self = g_new0 (CwMachine, 1);
  self->bios = cw_bios_ref (bios);
  self->board = &bios->board;
  self->segments = g_new0 (uint8_t *, self->board->n_segments);

  cw_sound_init (&self->sound);
  cw_rtc_init (&self->rtc);
  self->shortcuts = CW_SHORTCUT_ALL;
  cw_machine_set_cart (self, cart);
  power_on (self);
  return self;
}

CwMachine *
cw_machine_copy (const CwMachine *self)
{
  CwMachine *copy = g_memdup2 (self, sizeof *self);

  cw_bios_ref (copy->bios);
  copy->segments = g_new (uint8_t *, self->board->n_segments);
  for (gsize i = 0; i < self->board->n_segments; i++)
    copy->segments[i] = g_memdup2 (self->segments[i], CW_SLOT_PAGE_SIZE);
  copy->frame = NULL;
  cw_sound_copy (&copy->sound, &self->sound);
  if (self->cart != NULL)
    copy->cart = cw_cart_copy (self->cart, &copy->sound);
  cw_slots_connect (copy);
  return copy;
}

void
cw_machine_free (CwMachine *self)
{
  if (self == NULL)
    return;

  g_clear_pointer (&self->cart, cw_cart_free);
  free_ram (self);
  g_free (self->segments);
  cw_bios_unref (self->bios);
  g_free (self);
}

void
cw_machine_reset (CwMachine *self)
{
  uint64_t now = self->cpu.time;

  cw_vdp_reset (&self->vdp, now);
  cw_sound_reset (&self->sound, now);
  if (self->cart != NULL)
    cw_cart_reset (self->cart, now);
  restart (self, self->latches.reset_status);
}

void
cw_machine_power_cycle (CwMachine *self)
{
  CwSoundOutput *output = self->sound.output;
  CwMixer mixer = self->sound.mixer;

  cw_rtc_power_cycle (&self->rtc, self->cpu.time);
  cw_sound_init (&self->sound);
  cw_sound_set_mixer (&self->sound, mixer, 0);
  if (self->cart != NULL)
    cw_cart_power_cycle (self->cart, 0);
  cw_sound_attach (&self->sound, output, 0);
  free_ram (self);
  power_on (self);
}

/* Attachments */

void
cw_machine_set_cart (CwMachine *self, CwCart *cart)
{
  g_clear_pointer (&self->cart, cw_cart_free);
  self->cart = cart;
  if (cart != NULL)
    cw_cart_plug (cart, self->board->cart_slot.primary, &self->sound);
  cw_slots_connect (self);
}

void
cw_machine_set_frame (CwMachine *self, CwFrame *frame)
{
  self->frame = frame;
}

void
cw_machine_set_sound_output (CwMachine *self, CwSoundOutput *output)
{
  cw_sound_attach (&self->sound, output, self->cpu.time);
}

gboolean
cw_machine_set_card (CwMachine *self, const char *path, gboolean writable, GError **error)
{
  g_autoptr (CwDisk) disk = NULL;

  g_return_val_if_fail (self->cart != NULL, FALSE);

  if (path != NULL)
    {
      disk = cw_disk_open (path, writable ? CW_DISK_WRITABLE : CW_DISK_READ_ONLY, error);
      if (disk == NULL)
        return FALSE;
    }
  cw_cart_insert_card (self->cart, disk);
  return TRUE;
}

void
cw_machine_set_shortcuts (CwMachine *self, CwShortcuts shortcuts)
{
  self->shortcuts = shortcuts;
  self->bus.skip_halts = (shortcuts & CW_SHORTCUT_HALT) != 0;
  cw_vdp_set_shortcuts (&self->vdp, (shortcuts & CW_SHORTCUT_VIDEO) != 0);
  cw_idle_loop_init (self);
}

/* Running */

static void
finish_frame (CwMachine *self)
{
  uint16_t pc = self->cpu.registers.pc;

  cw_vdp_run (&self->vdp, self->frame, self->cpu.time);
  follow_vdp (self);

  self->stats.frames_in[cw_machine_get_mapping (self, pc / CW_SLOT_PAGE_SIZE).device]++;
}

static void
switch_processors (CwMachine *self)
{
  CwZ80Registers stopped = self->cpu.registers;

  self->cpu.registers = self->turbo_r.resting;
  self->turbo_r.resting = stopped;
  self->turbo_r.switches = false;
}

/* Returns TRUE if it stopped because the frame ended. */
static gboolean
run_within_frame (CwMachine *self, uint64_t goal)
{
  uint64_t until = MIN (goal, self->frame_end);

  if (self->cart != NULL)
    cw_slots_follow_cart (self);

  while (self->cpu.time < until)
    if (cw_z80_run (&self->cpu, &self->bus, until))
      {
        if (!self->turbo_r.switches && (self->shortcuts & CW_SHORTCUT_LOOPS))
          cw_idle_loop_skip (self, until);
        if (self->turbo_r.switches)
          switch_processors (self);
      }

  self->stats.interrupts = self->cpu.interrupts;
  self->stats.blank_opcodes = self->cpu.blank_opcodes;
  if (self->cpu.time < self->frame_end)
    return FALSE;

  finish_frame (self);
  return TRUE;
}

void
cw_machine_run_until (CwMachine *self, uint64_t time)
{
  while (self->cpu.time < time)
    run_within_frame (self, time);
  cw_vdp_run (&self->vdp, self->frame, self->cpu.time);
}

void
cw_machine_run_frame (CwMachine *self)
{
  run_within_frame (self, CW_Z80_NEVER);
}

gboolean
cw_machine_run_slice (CwMachine *self, guint cycles)
{
  return run_within_frame (self, self->cpu.time + cycles);
}

/* A run cannot stop in the middle of an instruction, so a copy goes ahead to find the moment. */
gboolean
cw_machine_run_to_cart (CwMachine *self)
{
  g_autoptr (CwMachine) scout = cw_machine_copy (self);
  uint64_t limit = self->cpu.time + LONGEST_BIOS_START;

  scout->awaits_header_read = true;
  scout->header_read_at = CW_Z80_NEVER;
  cw_slots_connect (scout);
  while (scout->header_read_at == CW_Z80_NEVER)
    {
      if (scout->cpu.time >= limit)
        return FALSE;
      cw_machine_run_frame (scout);
    }

  cw_machine_run_until (self,
                        MAX (scout->header_read_at, LONGEST_INSTRUCTION) - LONGEST_INSTRUCTION);
  return TRUE;
}

uint64_t
cw_machine_get_time (const CwMachine *self)
{
  return self->cpu.time;
}

/* Input */

void
cw_machine_set_key (CwMachine *self, CwKey key, gboolean pressed)
{
  g_return_if_fail (key >= 0 && key < CW_N_KEYS);

  if (pressed)
    self->keys[key / 8] |= 1 << key % 8;
  else
    self->keys[key / 8] &= ~(1 << key % 8);
}

void
cw_machine_release_keys (CwMachine *self)
{
  memset (self->keys, 0, sizeof self->keys);
}

void
cw_machine_set_joystick (CwMachine *self, guint port, CwJoystick pressed)
{
  g_return_if_fail (port < CW_N_JOYSTICKS);

  self->joysticks[port] = pressed;
}

void
cw_machine_tap_key (CwMachine *self, CwKey key)
{
  cw_machine_set_key (self, key, TRUE);
  cw_machine_run_until (self, self->cpu.time + TAP_CYCLES);
  cw_machine_set_key (self, key, FALSE);
  cw_machine_run_until (self, self->cpu.time + TAP_CYCLES);
}
