/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The main board against openMSX's, and what a machine promises its callers. */
#include "core/cart/cw-carnivore2.h"
#include "core/cart/cw-rom-cart.h"
#include "core/machine/cw-rtc.h"
#include "tests/support/cw-test-machine.h"
#include "tests/support/cw-test-openmsx.h"
#include "tests/support/cw-test.h"

#include <string.h>

#define STARTED CW_MACHINE_CYCLES (5)
#define VARIABLE 0xc000
#define BOARD_RESULTS_SIZE 0x400

static CwMachine *
start (CwMsx msx, const char *code)
{
  g_autoptr (CwRom) rom = cw_test_program_new_from_code (code);
  CwMachine *machine = cw_test_machine_new (msx, rom);

  cw_machine_run_until (machine, STARTED);
  return machine;
}

static void
run_for (CwMachine *machine, double seconds)
{
  cw_machine_run_until (machine, cw_machine_get_time (machine) + CW_MACHINE_CYCLES (seconds));
}

static void
test_board (gconstpointer data)
{
  static const char script[] = "after time 1 {keymatrixdown 8 16; keymatrixdown 3 2}\n"
                               "after time 7 {\n"
                               "  set file [open results wb]\n"
                               "  puts -nonewline $file [debug read_block memory 0xc000 0x400]\n"
                               "  close $file; exit\n"
                               "}\n";
  CwMsx msx = GPOINTER_TO_INT (data);
  g_autoptr (CwRom) rom = cw_test_program_new ("board", CW_MAPPER_PLAIN);
  g_autoptr (CwMachine) machine = cw_test_machine_new (msx, rom);
  g_autoptr (GBytes) results = NULL;
  const CwTestOpenmsx setup = { .machine = cw_test_openmsx_machine (msx),
                                .rom = rom->bytes,
                                .rom_type = "page12" };
  const uint8_t *theirs;

  cw_test_openmsx_run (&setup, script, cw_test_scratch_path ("openmsx"));
  results = cw_test_read (cw_test_scratch_path ("openmsx/results"));
  theirs = g_bytes_get_data (results, NULL);
  g_assert_cmpuint (theirs[BOARD_RESULTS_SIZE - 1], ==, 1);

  run_for (machine, 1);
  cw_machine_set_key (machine, CW_KEY_LEFT, TRUE);
  cw_machine_set_key (machine, cw_key_from_name ("d"), TRUE);
  run_for (machine, 6);
  for (guint i = 0; i < BOARD_RESULTS_SIZE; i++)
    if (cw_machine_peek (machine, VARIABLE + i) != theirs[i])
      g_test_fail_printf ("Answer %u is %02X, and %02X in openMSX", i,
                          cw_machine_peek (machine, VARIABLE + i), theirs[i]);
}

static void
test_joysticks (void)
{
  g_autoptr (CwMachine) machine = start (CW_MSX1, " ld a,1\n call GTSTCK\n ld ($C000),a\n"
                                                  " ld a,2\n call GTSTCK\n ld ($C001),a\n"
                                                  " ld a,4\n call GTTRIG\n ld ($C002),a\n jr init");

  cw_machine_set_joystick (machine, 0, CW_JOYSTICK_UP | CW_JOYSTICK_RIGHT | CW_JOYSTICK_B);
  cw_machine_set_joystick (machine, 1, CW_JOYSTICK_LEFT);
  run_for (machine, 0.1);
  g_assert_cmpuint (cw_machine_peek (machine, VARIABLE), ==, 2);
  g_assert_cmpuint (cw_machine_peek (machine, VARIABLE + 1), ==, 7);
  g_assert_cmpuint (cw_machine_peek (machine, VARIABLE + 2), ==, 0);

  cw_machine_set_joystick (machine, 1, CW_JOYSTICK_B);
  run_for (machine, 0.1);
  g_assert_cmpuint (cw_machine_peek (machine, VARIABLE + 2), ==, 0xff);
}

/* The BIOS's own tables say whether ours are right. */
static void
test_typing (void)
{
  g_autoptr (CwMachine) machine = start (CW_MSX1, " call CHGET\n ld ($C000),a\n jr init");

  run_for (machine, 1); /* C-BIOS is slow to begin scanning */
  for (gunichar character = ' '; character <= '~'; character++)
    {
      gboolean shifted;
      CwKey key = cw_key_from_char (character, &shifted);

      cw_machine_set_key (machine, CW_KEY_SHIFT, shifted);
      cw_machine_tap_key (machine, key);
      g_assert_cmphex (cw_machine_peek (machine, VARIABLE), ==, character);
    }

  cw_machine_release_keys (machine);
  cw_machine_tap_key (machine, cw_key_from_name ("ESC"));
  g_assert_cmphex (cw_machine_peek (machine, VARIABLE), ==, '\033');
  g_assert_cmpint (cw_key_from_name ("é"), ==, CW_KEY_NONE);
  g_assert_cmpint (cw_key_from_name (""), ==, CW_KEY_NONE);
  g_assert_cmpint (cw_key_from_char (0, NULL), ==, CW_KEY_NONE);
}

static void
test_copy (void)
{
  g_autoptr (CwMachine) machine = start (
      CW_MSX2, " ld hl,0\n ld ($C000),hl\n_loop: ei\n halt\n inc hl\n ld ($C000),hl\n jr _loop");
  g_autoptr (CwMachine) copy = cw_machine_copy (machine);
  uint8_t count = cw_machine_peek (machine, VARIABLE);

  for (guint frame = 0; frame < 10; frame++)
    cw_machine_run_frame (machine);
  g_assert_cmpuint (cw_machine_peek (machine, VARIABLE), !=, count);
  g_assert_cmpuint (cw_machine_peek (copy, VARIABLE), ==, count);

  for (guint frames = 0; frames < 10;)
    frames += cw_machine_run_slice (copy, 1000);
  g_assert_cmpuint (cw_machine_get_time (copy), ==, cw_machine_get_time (machine));
  g_assert_cmpuint (cw_machine_peek (copy, VARIABLE), ==, cw_machine_peek (machine, VARIABLE));

  g_clear_pointer (&machine, cw_machine_free);
  cw_machine_run_frame (copy);
}

static void
test_reset (void)
{
  g_autoptr (CwMachine) machine =
      start (CW_MSX2_PLUS, " ld a,9\n out ($FE),a\n ld hl,$9000\n inc (hl)\n jr $");
  uint8_t starts = cw_machine_peek (machine, 0x9000);

  cw_machine_reset (machine);
  g_assert_cmpuint (cw_machine_get_time (machine), >=, STARTED);
  run_for (machine, 5);
  g_assert_cmpuint (cw_machine_peek (machine, 0x9000), ==, (uint8_t) (starts + 1));
  g_assert_cmpuint (cw_machine_get_stats (machine)->restarts, ==, 2);

  cw_machine_power_cycle (machine);
  g_assert_cmpuint (cw_machine_get_time (machine), ==, 0);
  run_for (machine, 5);
  g_assert_cmpuint (cw_machine_peek (machine, 0x9000), ==, starts);
}

static void
test_swap_cart (void)
{
  g_autoptr (CwBios) bios = cw_test_bios_new (CW_MSX2);
  g_autoptr (CwRom) rom = cw_test_program_new_from_code (" ld a,42\n ld ($C000),a\n jr $");
  g_autoptr (CwMachine) machine = cw_machine_new (bios, NULL);

  g_assert_true (cw_machine_run_to_cart (machine));
  cw_machine_set_cart (machine, cw_rom_cart_new (rom));
  run_for (machine, 0.2);
  g_assert_cmpuint (cw_machine_peek (machine, VARIABLE), ==, 42);
  g_assert_false (cw_machine_run_to_cart (machine));
}

static void
test_mapping (void)
{
  static const char *const expected[] = { "Slot 0: main ROM", "Slot 1: cartridge",
                                          "Slot 3-2: RAM, segment 9", "Slot 3-2: RAM, segment 0" };
  g_autoptr (CwMachine) machine = start (CW_MSX2, " ld a,9\n out ($FE),a\n jr $");

  for (guint page = 0; page < CW_MACHINE_N_PAGES; page++)
    {
      CwPageMapping mapping = cw_machine_get_mapping (machine, page);
      g_autofree char *text = cw_page_mapping_describe (&mapping);

      g_assert_cmpstr (text, ==, expected[page]);
    }
}

static const CwMachineStats *
watch_a_second (CwMachine *machine)
{
  cw_machine_clear_stats (machine);
  for (guint frame = 0; frame < 50; frame++)
    cw_machine_run_frame (machine);
  return cw_machine_get_stats (machine);
}

static void
test_stats (void)
{
  g_autoptr (CwMachine) healthy = start (CW_MSX1, " ei\n halt\n out ($98),a\n xor a\n call WRTPSG\n"
                                                  " call CHSNS\n jr init");
  g_autoptr (CwMachine) dead = start (CW_MSX1, " di\n halt");
  g_autoptr (CwMachine) lost = start (CW_MSX1, " rst $38\n jr init");
  g_autoptr (CwMachine) basic = start (CW_MSX1, " ei\n halt\n call $0159\n jr init");
  const CwMachineStats *stats = watch_a_second (healthy);

  g_assert_cmpuint (stats->interrupts, >=, 49);
  g_assert_cmpuint (stats->vram_writes, >=, 49);
  g_assert_cmpuint (stats->sound_writes, ==, stats->vram_writes);
  g_assert_cmpuint (stats->key_polls, ==, stats->vram_writes);
  g_assert_cmpuint (stats->blank_opcodes + stats->restarts, ==, 0);
  g_assert_false (cw_machine_is_dead (healthy));

  stats = watch_a_second (dead);
  g_assert_cmpuint (stats->interrupts, ==, 0);
  g_assert_cmpuint (stats->frames_in[CW_DEVICE_CARTRIDGE], ==, 50);
  g_assert_true (cw_machine_is_dead (dead));
  g_assert_cmpuint (watch_a_second (lost)->blank_opcodes, >, 100);
  g_assert_nonnull (strstr (cw_machine_get_debug_text (basic), "CALBAS"));
}

/* The program reads the first byte of sector 1 through the Carnivore2's IDE registers. */
static void
test_card (void)
{
  static const char code[] = " ld hl,_read\n ld de,$C100\n ld bc,$100\n ldir\n jp $C100\n"
                             "_read: ld a,%10000101\n ld h,$40\n call ENASLT\n"
                             " ld a,1\n ld ($4104),a\n ld ($7E02),a\n ld ($7E03),a\n"
                             " xor a\n ld ($7E04),a\n ld ($7E05),a\n ld a,$E0\n ld ($7E06),a\n"
                             " ld a,$20\n ld ($7E07),a\n ld a,($7C00)\n ld ($C000),a\n jr $";
  g_autoptr (GError) error = NULL;
  g_autoptr (CwBios) bios = cw_test_bios_new (CW_MSX2);
  g_autoptr (CwRom) rom = cw_test_program_new_from_code (code);
  g_autoptr (CwMachine) machine =
      cw_machine_new (bios, cw_carnivore2_new (CW_CARNIVORE2_ORIGINAL, rom->bytes, NULL));
  gsize size = CW_KIB (1024);
  g_autofree uint8_t *card = g_malloc0 (size);

  g_assert_false (cw_machine_set_card (machine, cw_test_scratch_path ("none.dsk"), FALSE, &error));
  g_assert_nonnull (strstr (error->message, "none.dsk"));

  card[CW_DISK_SECTOR_SIZE] = 42;
  g_assert_true (
      cw_machine_set_card (machine, cw_test_write ("card.dsk", card, size), FALSE, NULL));
  cw_machine_run_until (machine, STARTED);
  g_assert_cmpuint (cw_machine_peek (machine, VARIABLE), ==, 42);
}

static void
test_clock (void)
{
  const uint64_t day = (uint64_t) CW_MACHINE_HZ * 24 * 60 * 60;
  CwRtc rtc;
  char digits[CW_RTC_BLOCK_SIZE + 1] = "";

  /* 1980 was a leap year, and 1 March 1981 a Sunday. */
  cw_rtc_init (&rtc);
  cw_rtc_power_cycle (&rtc, 366 * day);
  for (guint cell = 0; cell < CW_RTC_BLOCK_SIZE; cell++)
    {
      cw_rtc_select (&rtc, CW_RTC_BLOCK_SIZE - 1 - cell);
      digits[cell] = '0' + (cw_rtc_read (&rtc, 59 * day + 3723ull * CW_MACHINE_HZ) & 0x0f);
    }
  g_assert_cmpstr (digits, ==,
                   "01"
                   "03"
                   "01"
                   "0"
                   "01"
                   "02"
                   "03");
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_data_func ("/machine/board/msx1", GINT_TO_POINTER (CW_MSX1), test_board);
  g_test_add_data_func ("/machine/board/msx2", GINT_TO_POINTER (CW_MSX2), test_board);
  g_test_add_data_func ("/machine/board/msx2+", GINT_TO_POINTER (CW_MSX2_PLUS), test_board);
  g_test_add_func ("/machine/joysticks", test_joysticks);
  g_test_add_func ("/machine/typing", test_typing);
  g_test_add_func ("/machine/copy", test_copy);
  g_test_add_func ("/machine/reset", test_reset);
  g_test_add_func ("/machine/swap-cart", test_swap_cart);
  g_test_add_func ("/machine/mapping", test_mapping);
  g_test_add_func ("/machine/stats", test_stats);
  g_test_add_func ("/machine/card", test_card);
  g_test_add_func ("/machine/clock", test_clock);
  return g_test_run ();
}
