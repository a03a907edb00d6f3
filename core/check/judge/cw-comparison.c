/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/check/judge/cw-comparison-private.h"

#include <string.h>

#define BRIEF_SECONDS 3

#define LONGEST_JUMP 60000 /* cycles from the hand-over to the ROM's first instruction */
#define LONGEST_WAY_TO_RESET CW_MACHINE_CYCLES (0.1)

static gboolean
has_basic (const CwMachine *machine)
{
  return cw_bios_has_basic (cw_machine_get_bios (machine));
}

static CwLoading
expect_loading (const CwMachine *machine, const CwRom *rom)
{
  if (!has_basic (machine) || !rom->needs_reset)
    return CW_LOADING_NONE;
  return cw_rom_holds_disk (rom) ? CW_LOADING_DISK : CW_LOADING_BOOT;
}

static CwPlay *
play (const CwComparison *self, CwMachine *machine)
{
  CwPlay *brief;

  if (!self->brief)
    return cw_play_through (machine, expect_loading (machine, self->identified));

  brief = cw_play_new (machine, BRIEF_SECONDS);
  cw_play_watch (brief);
  cw_play_until (brief, BRIEF_SECONDS);
  return brief;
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

static void
await_rom (CwMachine *machine, gboolean by_reset)
{
  if (run_to_reset (machine) || by_reset)
    {
      cw_machine_run_to_cart (machine);
      cw_play_await_rom (machine, CW_PLAY_LONGEST_BIOS_CALL);
    }
  else
    cw_play_await_rom (machine, LONGEST_JUMP);
}

static CwMachine *
start_entry (
    const CwMachine *menu, const CwImage *image, guint position, gboolean by_reset, GError **error)
{
  CwMachine *machine = cw_boot_start_entry_from (menu, image, position, error);

  /* An image that is one ROM has no menu, and so is still with the BIOS too. */
  if (machine != NULL && cw_machine_get_time (machine) == cw_machine_get_time (menu))
    cw_play_await_rom (machine, CW_PLAY_LONGEST_BIOS_CALL);
  else if (machine != NULL)
    await_rom (machine, by_reset);
  return machine;
}

CwPlay *
cw_comparison_play_after_reset (CwMachine *machine)
{
  await_rom (machine, TRUE);
  return cw_play_through (machine, has_basic (machine) ? CW_LOADING_BOOT : CW_LOADING_NONE);
}

static gboolean
runs_unchanged_from_flash (const CwImage *image, guint position, const CwRom *rom)
{
  const CwEntry *entry = cw_image_get_entry (image, position);
  gsize size = cw_rom_get_size (rom);
  gconstpointer stored =
      g_bytes_get_region (cw_image_get_flash (image), 1, entry->data.offset, size);

  return !entry->copied_to_ram && stored != NULL &&
         memcmp (stored, g_bytes_get_data (rom->bytes, NULL), size) == 0;
}

gboolean
cw_comparison_run (CwComparison *self, const CwMachine *menu, const CwImage *image, guint position)
{
  CwMachine *machine =
      start_entry (menu, image, position, self->stored->needs_reset, &self->menu_error);
  CwMachine *own;

  if (machine == NULL)
    return FALSE;

  own = cw_play_insert (self->console != NULL ? self->console : self->bench->console,
                        self->identified);

  /* A disk may be set up to ignore writes that would upset a cartridge of its own. */
  self->banks_compared = own != NULL && !cw_rom_holds_disk (self->stored) &&
                         runs_unchanged_from_flash (image, position, self->stored);
  if (self->banks_compared)
    cw_bank_comparison_begin (&self->banks, cw_machine_get_cart (machine),
                              cw_image_get_flash (image), cw_machine_get_cart (own),
                              self->identified);
  self->own = own != NULL ? play (self, own) : NULL;
  if (self->banks_compared)
    cw_bank_comparison_end (&self->banks);

  self->entry = play (self, machine);
  return TRUE;
}

void
cw_comparison_clear (CwComparison *self)
{
  g_clear_pointer (&self->stored, cw_rom_unref);
  g_clear_error (&self->menu_error);
  g_clear_pointer (&self->entry, cw_play_free);
  g_clear_pointer (&self->own, cw_play_free);
}
