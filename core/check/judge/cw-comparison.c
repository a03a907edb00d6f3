/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/check/judge/cw-comparison-private.h"

#include <string.h>

#define QUIET_SECONDS 4
#define SECONDS 10
#define SECONDS_FOR_SLOW_STARTERS 30

#define LONGEST_JUMP 60000 /* cycles from the hand-over to the ROM's first instruction */
#define LONGEST_WAY_TO_RESET CW_MACHINE_CYCLES (0.1)

static CwPlay *
play (CwMachine *machine)
{
  CwPlay *self = cw_play_new (machine, QUIET_SECONDS);

  cw_play_watch (self);
  cw_play_until (self, SECONDS);
  if (self->title == NULL)
    cw_play_until (self, SECONDS_FOR_SLOW_STARTERS);
  return self;
}

/* A menu may also hand over by a reset of its own accord, which is not the ROM's doing. */
static gboolean
run_to_reset (CwMachine *machine)
{
  g_autoptr (CwMachine) scout = cw_machine_copy (machine);

  cw_machine_run_until (scout, cw_machine_get_time (scout) + LONGEST_WAY_TO_RESET);
  if (cw_machine_get_stats (scout)->restarts == 0)
    return FALSE;

  cw_machine_run_until (machine, cw_machine_get_time (scout));
  return TRUE;
}

static CwMachine *
start_entry (const CwMachine *menu, const CwImage *image, guint position, gboolean by_reset)
{
  CwMachine *machine = cw_boot_start_entry_from (menu, image, position, NULL);

  if (machine == NULL)
    return NULL;

  /* An image that is one ROM has no menu, and so is still with the BIOS too. */
  if (cw_machine_get_time (machine) == cw_machine_get_time (menu))
    cw_play_await_rom (machine, CW_PLAY_LONGEST_BIOS_CALL);
  else if (run_to_reset (machine) || by_reset)
    {
      cw_machine_run_to_cart (machine);
      cw_play_await_rom (machine, CW_PLAY_LONGEST_BIOS_CALL);
    }
  else
    cw_play_await_rom (machine, LONGEST_JUMP);
  return machine;
}

static gboolean
is_stored_unchanged (const CwImage *image, guint position, const CwRom *rom)
{
  gsize size = cw_rom_get_size (rom);
  gconstpointer stored = g_bytes_get_region (
      cw_image_get_flash (image), 1, cw_image_get_entry (image, position)->data.offset, size);

  return stored != NULL && memcmp (stored, g_bytes_get_data (rom->bytes, NULL), size) == 0;
}

gboolean
cw_comparison_run (CwComparison *self, const CwMachine *menu, const CwImage *image, guint position)
{
  CwMachine *machine = start_entry (menu, image, position, self->stored->needs_reset);
  CwMachine *own;

  if (machine == NULL)
    return FALSE;

  own = cw_play_insert (self->bench->console, self->identified);
  self->banks_compared = own != NULL && is_stored_unchanged (image, position, self->stored);
  if (self->banks_compared)
    cw_bank_comparison_begin (&self->banks, cw_machine_get_cart (machine),
                              cw_image_get_flash (image), cw_machine_get_cart (own),
                              self->identified);
  self->own = own != NULL ? play (own) : NULL;
  if (self->banks_compared)
    cw_bank_comparison_end (&self->banks);

  self->entry = play (machine);
  return TRUE;
}

void
cw_comparison_clear (CwComparison *self)
{
  g_clear_pointer (&self->stored, cw_rom_unref);
  g_clear_pointer (&self->entry, cw_play_free);
  g_clear_pointer (&self->own, cw_play_free);
}
