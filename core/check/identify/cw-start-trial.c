/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Watches how a ROM starts: whether it hands back to the BIOS or to BASIC, and whether it still
 * finds the rest of itself when its slot is expanded. */
#include "core/cart/cw-rom-cart.h"
#include "core/check/identify/cw-trial-private.h"
#include "core/rom/cw-rom-private.h"

#define QUIET_SECONDS 2
#define MOST_SECONDS 6
#define WINDOWS_PER_PAGE (CW_PAGE_SIZE / CW_CART_WINDOW_SIZE)

static void
note_read (guint window, uint64_t now, gpointer pages_read)
{
  *(guint *) pages_read |= 1 << window / WINDOWS_PER_PAGE;
}

/* `pages_read` gets a bit for each 16 KB page in which the cartridge is read. */
static CwPlay *
start (const CwMachine *console, const CwRom *rom, guint *pages_read)
{
  CwPlay *play = cw_play_new (cw_play_insert (console, rom), QUIET_SECONDS);

  cw_rom_cart_observe_reads (cw_machine_get_cart (play->machine), note_read, pages_read);
  return play;
}

/* A bit for each page that shows part of the ROM. */
static guint
list_pages (const CwRom *rom)
{
  CwLayout layout;
  guint pages = 0;

  if (cw_rom_get_layout (rom, &layout))
    for (guint i = 0; i < layout.n_windows; i++)
      pages |= 1 << layout.windows[i].address / CW_PAGE_SIZE;
  else
    for (gsize offset = 0; offset < MIN (cw_rom_get_size (rom), CW_ROM_MAX_PLAIN_SIZE);
         offset += CW_PAGE_SIZE)
      pages |= 1 << (rom->start + offset) / CW_PAGE_SIZE;
  return pages & 0x0f;
}

/* A ROM that only adds statements to BASIC leaves the start to whoever wants it. */
static gboolean
only_extends_basic (const CwRom *rom)
{
  CwRomHeader header;

  return cw_set_up_names_basic (rom) && cw_rom_get_header (rom, &header) && header.text == 0;
}

/* A hook, keys to be typed or a program in BASIC's memory. */
static gboolean
has_left_work (const CwMachine *machine, const CwMachine *before)
{
  static const struct
  {
    guint first, end;
  } areas[] = {
    { 0xfd9a, 0xffca }, /* the hooks */
    { 0xf3f8, 0xf3fc }, /* the ends of the keyboard buffer */
    { 0xf676, 0xf678 }, /* the start of BASIC's program */
  };

  for (guint i = 0; i < G_N_ELEMENTS (areas); i++)
    for (guint address = areas[i].first; address < areas[i].end; address++)
      if (cw_machine_peek (machine, address) != cw_machine_peek (before, address))
        return TRUE;
  return FALSE;
}

static void
judge_hand_back (CwRom *rom, const CwPlay *play, const CwMachine *console)
{
  gboolean hands_back =
      play->ending == CW_ENDING_NEEDS_BASIC ||
      (play->ending == CW_ENDING_RETURNS && has_left_work (play->machine, console));

  if (play->hooked_start || (hands_back && !only_extends_basic (rom)))
    cw_set_up_for_late_start (rom);
}

void
cw_trial_find_set_up (CwConsoles *consoles, CwRom *rom)
{
  const CwMachine *console = cw_consoles_get_usual (consoles);
  guint pages = list_pages (rom), read_alone = 0, read_in_subslot = 0, seconds = 1;
  g_autoptr (CwPlay) alone = NULL;
  g_autoptr (CwPlay) in_subslot = NULL;
  CwLayout layout;

  if (console == NULL || cw_rom_holds_disk (rom) ||
      (rom->mapper != CW_MAPPER_PLAIN && !cw_rom_get_layout (rom, &layout)))
    return;

  alone = start (console, rom, &read_alone);
  cw_play_until (alone, seconds);
  while ((pages & ~read_alone) != 0 && seconds < MOST_SECONDS)
    cw_play_until (alone, ++seconds);
  judge_hand_back (rom, alone, console);

  /* A ROM that was seen in one page only has yet to show how it pages. */
  read_alone &= pages;
  if ((read_alone & (read_alone - 1)) == 0 || cw_consoles_get_expanded (consoles) == NULL)
    return;

  in_subslot = start (cw_consoles_get_expanded (consoles), rom, &read_in_subslot);
  for (guint second = 1; (read_alone & ~read_in_subslot) != 0 && second <= seconds + 1; second++)
    cw_play_until (in_subslot, second);

  if ((read_alone & ~read_in_subslot) != 0)
    rom->needs_own_slot = TRUE;
  else if (read_alone == pages && in_subslot->ending == alone->ending)
    rom->needs_own_slot = FALSE;
}
