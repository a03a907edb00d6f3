/* SPDX-License-Identifier: GPL-3.0-or-later */
/* RBSC's own menus and tools on our Carnivore2, beside openMSX. They cannot be shipped. */
#include <string.h>

#include "core/cart/cw-carnivore2.h"
#include "core/machine/cw-machine.h"
#include "tests/cart/cw-test-cart.h"
#include "tests/cart/cw-test-dos.h"
#include "tests/support/cw-test-openmsx.h"

#define FLASH_SIZE MEGABYTES (8)
#define EEPROM_SIZE 128
#define DIRECTORY 0x4000
#define RECORD_SIZE 64
#define SCREEN_WIDTH 40
#define SCREEN_SIZE (22 * SCREEN_WIDTH) /* without the scroller */
#define MENU_READY 14                   /* seconds */
#define KEY_PAUSE 3
#define CHSNS 0x009c
#define KEY_BUFFER 0xfbf0
#define KEY_POINTERS 0xf3f8 /* PUTPNT, then GETPNT */

#define ESCAPE "\033"
#define RIGHT "\034"
#define UP "\036"
#define DOWN "\037"

#define assert_same(a, b) g_assert_true (g_bytes_equal (a, b))

static GBytes *
read_outside (const char *relative)
{
  const char *path = cw_test_outside_path (relative);

  return path != NULL ? cw_test_read (path) : NULL;
}

/* The menu's code is at the start of the first block and its data at the end. */
static GBytes *
make_flash (GBytes *menu)
{
  static const uint8_t default_entry[RECORD_SIZE] =
      "\x00\xff\x00\x00"
      "CDefConfig: RAM+IDE+FMPAC+SCC  "
      "\xf8\x50\x00\x85\x3f\x40\xf8\x70\x01\x8c\x3f\x60\xf8\x90\x02\x8c\x3f\x80"
      "\xf8\xb0\x03\x8c\x3f\xa0\xff\x38\x00\x01\xff";
  uint8_t *flash = memset (g_malloc (FLASH_SIZE), 0xff, FLASH_SIZE);
  gsize size;
  const uint8_t *data = g_bytes_get_data (menu, &size);

  memcpy (flash, data, DIRECTORY);
  memcpy (flash + DIRECTORY, default_entry, sizeof default_entry);
  memcpy (flash + 0xc000, data + DIRECTORY, size - DIRECTORY);
  return g_bytes_new_take (flash, FLASH_SIZE);
}

static GBytes *
make_noise (gsize size, gsize noisy_size)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (size);
  uint8_t *data = memset (g_malloc (size), 0xff, size);

  for (gsize i = 0; i < noisy_size; i++)
    data[i] = g_rand_int (random);
  return g_bytes_new_take (data, size);
}

static const char *
write_bytes (const char *name, GBytes *bytes)
{
  return cw_test_write (name, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

/* Tools */

typedef struct
{
  GBytes *flash;
  GBytes *eeprom;
} Stores;

static void
stores_clear (Stores *stores)
{
  g_clear_pointer (&stores->flash, g_bytes_unref);
  g_clear_pointer (&stores->eeprom, g_bytes_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Stores, stores_clear)

static gboolean
stores_init (Stores *stores, const char *menu_path)
{
  g_autoptr (GBytes) menu = read_outside (menu_path);

  if (menu == NULL)
    return FALSE;
  stores->flash = make_flash (menu);
  stores->eeprom = make_noise (EEPROM_SIZE, 0);
  return TRUE;
}

static const char *
get_tool_path (const char *tool)
{
  g_autofree char *relative = g_strdup_printf ("rbsc/Util/%s.com", tool);

  return cw_test_outside_path (relative);
}

/* Runs on the folder "ours". */
static void
run_tool (Stores *stores, const char *tool, const char *arguments, const char *keys)
{
  g_autoptr (GBytes) program = cw_test_read (get_tool_path (tool));
  g_autofree char *spaced = g_strconcat (" ", arguments, NULL);
  g_autoptr (CwCart) cart = cw_test_dos_run (&(CwTestDos){
      program, spaced, keys, cw_test_scratch_path ("ours"), stores->flash, stores->eeprom });

  stores_clear (stores);
  stores->flash = cw_cart_dup_store (cart, CW_CART_FLASH);
  stores->eeprom = cw_cart_dup_store (cart, CW_CART_EEPROM);
}

/* Also runs it in openMSX, on the folder "theirs", and expects the same flash and EEPROM. */
/* "openmsx-dos" is a program of your own. It runs the tool in openMSX, and writes the flash and the
 * EEPROM back to their files. */
static void
run_tool_in_both (Stores *stores, const char *tool, const char *arguments, const char *keys)
{
  const char *flash = write_bytes ("flash", stores->flash);
  const char *eeprom = write_bytes ("eeprom", stores->eeprom);
  const char *argv[] = { cw_test_outside_path ("tools/openmsx-dos"),
                         "dos",
                         flash,
                         get_tool_path (tool),
                         arguments,
                         "--eeprom",
                         eeprom,
                         "--keys",
                         keys,
                         "--drive",
                         cw_test_scratch_path ("theirs"),
                         NULL };
  g_auto (Stores) theirs = { NULL };
  g_autofree char *output = NULL;

  run_tool (stores, tool, arguments, keys);
  if (argv[0] == NULL)
    return;

  g_assert_cmpint (cw_test_run (argv, &output, NULL), ==, 0);
  theirs = (Stores){ cw_test_read (flash), cw_test_read (eeprom) };
  assert_same (stores->flash, theirs.flash);
  assert_same (stores->eeprom, theirs.eeprom);
}

static void
put_on_drives (const char *name, GBytes *contents)
{
  g_autofree char *ours = g_build_filename ("ours", name, NULL);
  g_autofree char *theirs = g_build_filename ("theirs", name, NULL);

  write_bytes (ours, contents);
  write_bytes (theirs, contents);
}

static void
test_c2man (void)
{
  static const char *const roms[] = { "roms/msxgl_target_8k_p2.rom", "roms/msxgl_target_8k_p2.rom",
                                      "roms/msxgl_target_48k_isr.rom", "roms/msxgl_trilo.rom" };
  g_auto (Stores) stores = { NULL };

  if (!stores_init (&stores, "rbsc/BootMenu/BOOTCMFC.BIN"))
    return;

  for (gsize i = 0; i < G_N_ELEMENTS (roms); i++)
    {
      g_autoptr (GBytes) rom = read_outside (roms[i]);
      const uint8_t *flash;

      if (rom == NULL)
        return;
      put_on_drives ("GAME.ROM", rom);
      run_tool_in_both (&stores, "c2man", "GAME.ROM /a", "");
      flash = g_bytes_get_data (stores.flash, NULL);
      g_assert_cmpmem (flash + DIRECTORY + (i + 1) * RECORD_SIZE + 5, 4, "GAME", 4);
      g_assert_nonnull (
          memmem (flash, FLASH_SIZE, g_bytes_get_data (rom, NULL), g_bytes_get_size (rom)));
    }
}

static void
test_c2cfgbck (void)
{
  g_autoptr (GBytes) settings = make_noise (EEPROM_SIZE, EEPROM_SIZE);
  g_autoptr (GBytes) saved = NULL;
  g_auto (Stores) stores = { NULL };

  if (!stores_init (&stores, "rbsc/BootMenu/BOOTCMFC.BIN"))
    return;

  put_on_drives ("IN.CBK", settings);
  run_tool_in_both (&stores, "c2cfgbck", "IN.CBK /u", "yy");
  assert_same (stores.eeprom, settings);
  run_tool_in_both (&stores, "c2cfgbck", "OUT.CBK /d", "yy");
  saved = cw_test_read (cw_test_scratch_path ("ours/OUT.CBK"));
  assert_same (saved, settings);
}

static void
test_c2backup (void)
{
  g_autoptr (GBytes) noise = make_noise (FLASH_SIZE, FLASH_SIZE);
  g_autoptr (GBytes) saved = NULL;
  g_auto (Stores) stores = { NULL };

  if (!stores_init (&stores, "rbsc/BootMenu/BOOTCMFC.BIN"))
    return;

  put_on_drives ("IN.FRB", noise);
  run_tool_in_both (&stores, "c2backup", "IN.FRB /u /p", "yyy");
  run_tool_in_both (&stores, "c2backup", "OUT.FRB /d", "yyy");
  saved = cw_test_read (cw_test_scratch_path ("ours/OUT.FRB"));
  assert_same (saved, stores.flash);
  run_tool_in_both (&stores, "c2backup", "IN.FRB /u", "yyy");
  assert_same (stores.flash, noise);
}

/* Menus */

/* Each game leaves a letter in RAM. C-BIOS starts no second cartridge, so the master calls the
 * slave, which pages its letter in. The writes that never run make c2man see a Konami SCC. */
static void
add_games (Stores *stores)
{
  g_autoptr (GBytes) small = cw_test_assemble (" org 4000h\n db \"AB\"\n dw 4010h\n ds 12\n"
                                               " ld a,'M'\n ld (0E000h),a\n"
                                               " ld iy,2 * 100h\n ld ix,4010h\n call 1Ch\n"
                                               " di\n halt\n ds 8000h - $\n");
  g_autoptr (GBytes) large = cw_test_assemble (" org 4000h\n db \"AB\"\n dw 4010h\n ds 12\n"
                                               " ld a,5\n ld (7000h),a\n"
                                               " ld a,(6000h)\n ld (0E001h),a\n ret\n"
                                               " ld (9000h),a\n ld (0B000h),a\n"
                                               " ds 4000h + 5 * 2000h - $\n ds 2000h,'S'\n");

  put_on_drives ("MASTER.ROM", small);
  put_on_drives ("SLAVE.ROM", large);
  run_tool (stores, "c2man", "MASTER.ROM /a", "");
  run_tool (stores, "c2man", "SLAVE.ROM /a", "");
}

static CwMachine *
start_menu (const Stores *stores, CwCarnivore2Model model, CwMsx msx)
{
  g_autoptr (CwBios) bios = cw_bios_new (msx, NULL);
  CwMachine *machine =
      cw_machine_new (bios, cw_carnivore2_new (model, stores->flash, stores->eeprom));

  cw_machine_run_until (machine, SECONDS (MENU_READY));
  return machine;
}

/* The menu samples held keys on its own beat, so whether a press counts once or twice would differ
 * between emulators. A character put in the BIOS's buffer just as the menu asks counts once. */
static void
type (CwMachine *machine, char character)
{
  const uint8_t pointers[] = { (KEY_BUFFER + 1) & 0xff, KEY_BUFFER >> 8, KEY_BUFFER & 0xff,
                               KEY_BUFFER >> 8 };
  uint64_t end = cw_machine_get_time (machine) + SECONDS (KEY_PAUSE);

  while (cw_machine_get_pc (machine) != CHSNS)
    {
      g_assert_cmpuint (cw_machine_get_time (machine), <, end);
      cw_machine_run_until (machine, cw_machine_get_time (machine) + 1);
    }

  cw_machine_poke (machine, KEY_BUFFER, character);
  for (guint i = 0; i < sizeof pointers; i++)
    cw_machine_poke (machine, KEY_POINTERS + i, pointers[i]);
  cw_machine_run_until (machine, end);
}

/* Types each key, and saves the video memory that follows under the key's index. */
static void
type_in_openmsx (GBytes *flash, const char *keys)
{
  g_autoptr (GString) script = g_string_new (NULL);
  guint when = MENU_READY;

  for (guint i = 0; keys[i] != '\0'; i++, when += KEY_PAUSE)
    g_string_append_printf (script,
                            "after time %u {debug set_bp -once %d {} {\n"
                            "  poke %d %d; poke16 %d %d; poke16 %d %d}}\n"
                            "after time %u {save_debuggable VRAM %u}\n",
                            when, CHSNS, KEY_BUFFER, keys[i], KEY_POINTERS, KEY_BUFFER + 1,
                            KEY_POINTERS + 2, KEY_BUFFER, when + KEY_PAUSE, i);
  g_string_append_printf (script, "after time %u.1 exit", when);
  cw_test_openmsx_run (&(CwTestOpenmsx){ .flash = flash }, script->str, cw_test_scratch_path ("."));
}

static char *
format_screen (const uint8_t *names)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < SCREEN_SIZE; i++)
    g_string_append_printf (text, "%c%s", g_ascii_isprint (names[i]) ? names[i] : '#',
                            (i + 1) % SCREEN_WIDTH == 0 ? "\n" : "");
  return g_string_free (text, FALSE);
}

static void
test_screens (gconstpointer menu_path)
{
  static const char keys[] =
      "hxx"
      "v" RIGHT UP ESCAPE "p" RIGHT " " ESCAPE "c" DOWN " " ESCAPE DOWN "ad1" DOWN "2o" DOWN ESCAPE;
  static const char *const headings[] = { "Help Page 2", "Volume", "PSG", "Config",
                                          "Dual-Slot Setup" };
  g_autoptr (GString) seen = g_string_new (NULL);
  g_autoptr (CwMachine) machine = NULL;
  g_autoptr (GBytes) our_eeprom = NULL;
  g_auto (Stores) stores = { NULL };

  if (!stores_init (&stores, menu_path))
    return;
  add_games (&stores);

  type_in_openmsx (stores.flash, keys);
  machine = start_menu (&stores, CW_CARNIVORE2_ORIGINAL, CW_MSX2_PLUS);
  for (guint i = 0; keys[i] != '\0'; i++)
    {
      g_autofree char *name = g_strdup_printf ("%u", i);
      g_autoptr (GBytes) vram = cw_test_read (cw_test_scratch_path (name));
      const uint8_t *ours = cw_machine_get_vdp (machine)->vram;
      g_autofree char *text = NULL;

      type (machine, keys[i]);
      text = format_screen (ours);
      g_test_message ("after key %u:\n%s", i, text);
      g_assert_cmpmem (ours, SCREEN_SIZE, g_bytes_get_data (vram, NULL), SCREEN_SIZE);
      g_string_append (seen, text);
    }
  for (guint i = 0; i < G_N_ELEMENTS (headings); i++)
    g_assert_nonnull (strstr (seen->str, headings[i]));

  our_eeprom = cw_cart_dup_store (cw_machine_get_cart (machine), CW_CART_EEPROM);
  g_bytes_unref (stores.eeprom);
  stores.eeprom = cw_test_read (cw_test_scratch_path ("persistent/c2/untitled1/carnivore2.eeprom"));
  g_assert_cmphex (cw_cart_get_changed_stores (cw_machine_get_cart (machine)), ==, CW_CART_EEPROM);
  assert_same (our_eeprom, stores.eeprom);
}

static void
test_dual_slot (gconstpointer menu_path)
{
  static const char keys[] = DOWN "1" DOWN "2o\r";
  g_auto (Stores) stores = { NULL };

  if (!stores_init (&stores, menu_path))
    return;
  add_games (&stores);

  for (CwMsx msx = CW_MSX1; msx < CW_N_MSX; msx++)
    {
      g_autoptr (CwMachine) machine = start_menu (&stores, CW_CARNIVORE2_ORIGINAL, msx);

      for (guint i = 0; keys[i] != '\0'; i++)
        type (machine, keys[i]);
      cw_machine_run_until (machine, cw_machine_get_time (machine) + SECONDS (10));
      g_assert_cmphex (cw_machine_peek (machine, 0xe000), ==, 'M');
      g_assert_cmphex (cw_machine_peek (machine, 0xe001), ==, 'S');
    }
}

static gboolean
shows_text (const CwMachine *machine, const char *text)
{
  return memmem (cw_machine_get_vdp (machine)->vram, CW_VDP_VRAM_SIZE, text, strlen (text)) != NULL;
}

static void
test_plus_menu (void)
{
  g_autoptr (GBytes) flash = read_outside ("rbsc-plus/DisklessSetup/cfimage.bin");
  g_autoptr (CwMachine) machine = NULL;

  if (flash == NULL)
    return;

  machine = start_menu (&(Stores){ flash }, CW_CARNIVORE2_PLUS, CW_MSX2_PLUS);
  g_assert_true (shows_text (machine, "DefConfig: RAM+DISK+MUSIC+SCC"));
  type (machine, 'h');
  g_assert_true (shows_text (machine, "Help Page 1"));
}

int
main (int argc, char **argv)
{
  static const char *const menus[][2] = {
    { "2.40", "rbsc/_OldReleases/v2.40/BootMenu.old/BOOTCMFC.BIN" },
    { "2.50", "rbsc/_OldReleases/v2.50/BootMenu/BOOTCMFC.BIN" },
    { "2.54", "rbsc/BootMenu/BOOTCMFC.BIN" },
  };

  cw_test_init (&argc, &argv);
  g_test_add_func ("/rbsc/c2man", test_c2man);
  g_test_add_func ("/rbsc/c2cfgbck", test_c2cfgbck);
  g_test_add_func ("/rbsc/plus-menu", test_plus_menu);
  if (g_test_slow ())
    g_test_add_func ("/rbsc/c2backup", test_c2backup);
  for (guint i = 0; i < G_N_ELEMENTS (menus); i++)
    {
      g_autofree char *screens = g_strdup_printf ("/rbsc/menu-%s/screens", menus[i][0]);
      g_autofree char *dual_slot = g_strdup_printf ("/rbsc/menu-%s/dual-slot", menus[i][0]);

      g_test_add_data_func (screens, menus[i][1], test_screens);
      g_test_add_data_func (dual_slot, menus[i][1], test_dual_slot);
    }
  return g_test_run ();
}
