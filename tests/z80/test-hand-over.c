/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What our menus leave for a game, and what they do when they cannot start one: on any machine, in
 * any slot, and on makers' BIOSes. */
#include "core/cart/cw-rom-cart.h"
#include "tests/support/cw-test-menu.h"
#include "tests/support/cw-test.h"

#define SLOT_1 ((CwSlot){ 1, -1 })
#define SLOT_2 ((CwSlot){ 2, -1 })
#define TURBO_R "/usr/share/openmsx/machines/Panasonic_FS-A1ST.xml"
#define MAIN_ROM_SIZE 0x8000
#define KBUF 0xf41f
#define KBUF_END 0xf55d
#define HOOKS 0xfd9a
#define HOOKS_END 0xffca

static const char *const models[] = { "carnivore2", "yamanooto" };

/* A folder's ROMs would be chosen among, so each is named. */
static const struct
{
  const char *machine, *main, *sub;
} makers[] = {
  { "msx1", "MSX1_PAL.bios" },
  { "msx1", "MSX1_JAP.bios" },
  { "msx2", "MSX2_PAL.bios", "MSX2EXT_PAL.bios" },
  { "msx2", "MSX2_JAP.bios", "MSX2EXT_JAP.bios" },
  { "msx2+", "MSX2P_PAL.bios", "MSX2PEXT_JAP.bios" },
  { "msx2+", "MSX2P_JAP.bios", "MSX2PEXT_JAP.bios" },
  { TURBO_R, "MSXTR_PAL.bios", "MSXTREXT_PAL.bios" },
  { TURBO_R, "MSXTR_JAP.bios", "MSXTREXT_JAP.bios" },
};

static CwBios *
new_makers_bios (const char *folder, guint index, const char *slot)
{
  g_autofree char *main_rom = g_build_filename (folder, makers[index].main, NULL);
  g_autofree char *sub_rom =
      makers[index].sub != NULL ? g_build_filename (folder, makers[index].sub, NULL) : NULL;
  g_autoptr (GError) error = NULL;
  CwBios *bios = cw_bios_new_for_machine (makers[index].machine, slot,
                                          (const char *const[]){ main_rom, sub_rom, NULL }, &error);

  g_assert_no_error (error);
  return bios;
}

static CwMachine *
open_menu (CwBios *bios, const CwImage *image)
{
  g_autoptr (CwBoot) boot = cw_boot_new (bios);
  gboolean reached;
  CwMachine *machine = cw_boot_to_menu (boot, image, CW_BOOT_IGNORE_AUTOSTART, &reached);

  g_assert_true (reached);
  return machine;
}

static void
tap (CwMachine *machine, CwKey key)
{
  cw_machine_tap_key (machine, key);
  cw_test_run_for (machine, 0.2);
}

/* In the machine's own layout. */
static void
type (CwMachine *machine, const char *text)
{
  for (; *text != '\0'; text++)
    {
      gboolean shifted;
      CwKey key = cw_bios_find_key (cw_machine_get_bios (machine), *text, &shifted);

      cw_machine_set_key (machine, CW_KEY_SHIFT, shifted);
      tap (machine, key);
      cw_machine_set_key (machine, CW_KEY_SHIFT, FALSE);
    }
}

static uint64_t
hash_picture (CwMachine *machine)
{
  g_autoptr (CwFrame) frame = cw_frame_new ();

  cw_machine_set_frame (machine, frame);
  cw_machine_run_frame (machine);
  cw_machine_run_frame (machine);
  cw_machine_set_frame (machine, NULL);
  g_assert_false (cw_frame_is_blank (frame));
  return cw_frame_hash (frame);
}

static void
assert_same_memory (const CwMachine *machine, const CwMachine *expected, guint start, guint end)
{
  for (guint address = start; address < end; address++)
    if (cw_machine_peek (machine, address) != cw_machine_peek (expected, address))
      g_error ("The menu changed %04Xh", address);
}

/* The test ROM uses nothing below its report. */
static void
start_with_pattern (CwMachine *machine, int id)
{
  for (guint address = 0xc000; address < CW_TEST_ROM_REPORT; address++)
    cw_machine_poke (machine, address, address % 253);
  g_assert_cmpint (cw_test_await_rom (machine), ==, id);
}

/* As on a cartridge of its own, whether or not the menu was shown. */
static void
assert_leaves_ram (CwBios *bios, const char *model_id)
{
  g_autoptr (CwImage) image = cw_test_image_new (model_id, 0);
  g_autoptr (CwBoot) boot = cw_boot_new (bios);
  g_autoptr (CwRom) rom = NULL;
  g_autoptr (CwMachine) own = NULL;

  cw_test_image_fill (image, NULL, 2);
  rom = cw_image_get_rom (image, 2, NULL);
  own = cw_machine_new (bios, cw_rom_cart_new (rom));
  cw_machine_run_to_cart (own);
  start_with_pattern (own, 2);

  cw_test_image_set (image, "autostart", "2");
  for (guint shown = 0; shown <= 1; shown++)
    {
      g_autoptr (CwMachine) machine = NULL;

      cw_test_image_set (image, "autostart-delay", shown ? "1" : "0");
      machine = cw_boot_to_cart (boot, image);
      start_with_pattern (machine, 2);
      assert_same_memory (machine, own, 0xc000, CW_TEST_ROM_REPORT);
      assert_same_memory (machine, own, KBUF, KBUF_END);
      assert_same_memory (machine, own, HOOKS, HOOKS_END);
    }
}

static void
test_ram (gconstpointer model_id)
{
  for (CwMsx msx = CW_MSX1; msx <= CW_MSX2; msx++)
    {
      g_autoptr (CwBios) bios = cw_test_bios_new (msx);

      assert_leaves_ram (bios, model_id);
    }
}

/* One that runs from RAM on a Yamanooto, one that is converted, and one that starts by reset. */
static CwImage *
new_varied_image (const char *model_id)
{
  const CwTestRom roms[] = { { CW_MAPPER_PLAIN, 48, 0, 1 },
                             { CW_MAPPER_ASCII16, 64, .id = 2 },
                             { CW_MAPPER_KONAMI_SCC, 64, .id = 3, .hook = TRUE } };
  const char *const names[] = { "Quiz 1", "Quiz 2", "Qwaz" };
  CwImage *image = cw_test_image_new (model_id, 0);

  for (guint i = 0; i < G_N_ELEMENTS (roms); i++)
    {
      cw_test_image_add (image, &roms[i]);
      g_assert_true (cw_image_rename (image, i + 1, names[i], NULL));
    }
  return image;
}

static void
assert_typed_titles_start (CwBios *bios, const CwImage *image)
{
  const char *const titles[] = { "quiz1", "quiz2", "qw" };
  g_autoptr (CwMachine) menu = open_menu (bios, image);

  for (guint i = 0; i < G_N_ELEMENTS (titles); i++)
    {
      g_autoptr (CwMachine) machine = cw_machine_copy (menu);

      type (machine, titles[i]);
      tap (machine, CW_KEY_RETURN);
      g_assert_cmpint (cw_test_await_rom (machine), ==, i + 1);
    }
}

static void
test_slots (gconstpointer model_id)
{
  const CwSlot slots[] = { SLOT_2, { 1, 0 }, { 2, 3 } };
  g_autoptr (CwImage) image = new_varied_image (model_id);

  for (guint i = 0; i < G_N_ELEMENTS (slots); i++)
    {
      g_autoptr (CwBios) bios = cw_bios_new_generic (i % CW_N_MSX, 0, slots[i], NULL);

      g_test_message ("Slot %d, subslot %d", slots[i].primary, slots[i].secondary);
      assert_typed_titles_start (bios, image);
    }
}

static void
replace_in_rom (guint8 *rom, const char *text, const char *replacement)
{
  gsize at = 0;

  while (memcmp (rom + at, text, strlen (text)) != 0)
    g_assert_cmpuint (++at + strlen (text), <=, MAIN_ROM_SIZE);
  memcpy (rom + at, replacement, strlen (text));
}

/* C-BIOS with the letters of a French keyboard, and its digits, which need Shift. */
static CwBios *
new_azerty_bios (void)
{
  g_autoptr (CwBios) usual = cw_test_bios_new (CW_MSX1);
  g_autoptr (CwMachine) machine = cw_machine_new (usual, NULL);
  guint8 rom[MAIN_ROM_SIZE];

  for (guint address = 0; address < sizeof rom; address++)
    rom[address] = cw_machine_peek (machine, address);
  replace_in_rom (rom, "0123456789-", "@&e\"'(-e_c)");
  replace_in_rom (rom, "abcdefghijklmnopqrstuvwxyz)!@#$%^&*(",
                  "qbcdefghijkl,noparstuvzxyw0123456789");
  return cw_bios_new_from_paths (
      CW_MSX1, (const char *const[]){ cw_test_write ("azerty.rom", rom, sizeof rom), NULL }, NULL);
}

/* "quiz2" and "qw", by what those keys are called on an international keyboard. */
static void
test_other_keyboard (gconstpointer model_id)
{
  const char *const keys[] = { "auiw@", "az" };
  g_autoptr (CwImage) image = new_varied_image (model_id);
  g_autoptr (CwBios) bios = new_azerty_bios ();
  g_autoptr (CwMachine) menu = open_menu (bios, image);

  for (guint i = 0; i < G_N_ELEMENTS (keys); i++)
    {
      g_autoptr (CwMachine) machine = cw_machine_copy (menu);

      type (machine, keys[i]);
      tap (machine, CW_KEY_RETURN);
      g_assert_cmpint (cw_test_await_rom (machine), ==, i + 2);
    }
}

static void
test_makers (gconstpointer model_id)
{
  const char *folder = cw_test_outside_path ("system");
  const char *const slots[] = { "1", "2", "2-1" };
  g_autoptr (CwImage) image = new_varied_image (model_id);

  for (guint i = 0; folder != NULL && i < G_N_ELEMENTS (makers); i++)
    for (guint j = 0; j < G_N_ELEMENTS (slots); j++)
      {
        g_autoptr (CwBios) bios = new_makers_bios (folder, i, slots[j]);

        g_test_message ("%s in slot %s", makers[i].main, slots[j]);
        assert_typed_titles_start (bios, image);
        assert_leaves_ram (bios, model_id);
      }
}

static void
assert_chooses_processor (CwBios *bios, const char *model_id)
{
  g_autoptr (CwImage) image = new_varied_image (model_id);
  g_autoptr (CwMachine) menu = open_menu (bios, image);

  type (menu, "quiz2");
  for (gboolean graph = FALSE; graph <= TRUE; graph++)
    {
      g_autoptr (CwMachine) machine = cw_machine_copy (menu);

      cw_machine_set_key (machine, CW_KEY_GRAPH, graph);
      tap (machine, CW_KEY_SPACE);
      g_assert_cmpint (cw_test_await_rom (machine), ==, 2);
      g_assert_cmpint (cw_machine_wants_r800 (machine), ==, graph);
    }
}

static void
test_turbo_r (gconstpointer model_id)
{
  const char *folder = cw_test_outside_path ("system");
  g_autoptr (CwBios) bios =
      folder != NULL ? new_makers_bios (folder, G_N_ELEMENTS (makers) - 1, NULL) : NULL;

  if (bios != NULL)
    assert_chooses_processor (bios, model_id);
}

/* The first entry cannot start: the status line says why, and the second still can. */
static void
assert_refuses_first (CwMachine *machine)
{
  uint64_t before = hash_picture (machine);

  tap (machine, CW_KEY_SPACE);
  g_assert_cmphex (hash_picture (machine), !=, before);
  tap (machine, CW_KEY_DOWN);
  tap (machine, CW_KEY_UP);
  g_assert_cmphex (hash_picture (machine), ==, before);
  tap (machine, CW_KEY_DOWN);
  tap (machine, CW_KEY_SPACE);
  g_assert_cmpint (cw_test_await_rom (machine), ==, 2);
}

static void
test_too_little_ram (void)
{
  g_autoptr (CwImage) image = new_varied_image ("yamanooto");

  for (guint kib = 16; kib <= 32; kib *= 2)
    {
      g_autoptr (CwBios) bios = cw_bios_new_generic (CW_MSX1, kib, SLOT_1, NULL);
      g_autoptr (CwMachine) machine = open_menu (bios, image);

      assert_refuses_first (machine);
    }
}

static void
test_old_core (void)
{
  g_autoptr (CwImage) image = cw_test_image_new ("yamanooto", 0);
  g_autoptr (CwBios) bios = cw_test_bios_new (CW_MSX1);
  g_autoptr (CwMachine) machine = NULL;

  cw_test_image_set (image, "ascii-modes", "on");
  cw_test_image_add (image, &(CwTestRom){ CW_MAPPER_ASCII8, 64, .id = 1 });
  cw_test_image_fill (image, NULL, 1);
  machine =
      cw_machine_new (bios, cw_yamanooto_new (CW_YAMANOOTO_CORE_2024, cw_image_get_flash (image)));
  cw_test_run_for (machine, 6);
  assert_refuses_first (machine);
}

/* Whatever the mapper, it is the same notice, and not the list. */
static void
test_other_cartridge (void)
{
  const CwVariant variants[] = { CW_VARIANT_GENERIC8, CW_VARIANT_GENERIC16 };
  g_autoptr (CwImage) image = cw_test_image_new ("yamanooto", CW_KIB (2048));
  g_autoptr (CwRom) rom = NULL;
  uint64_t pictures[CW_MAPPER_KONAMI_SCC + G_N_ELEMENTS (variants) + 1];

  cw_test_image_fill (image, NULL, 1);
  rom = cw_rom_new_with_mapper (cw_image_get_flash (image), "Image", CW_MAPPER_YAMANOOTO);
  for (guint i = 0; i < G_N_ELEMENTS (pictures); i++)
    {
      g_autoptr (CwMachine) machine = NULL;

      if (i > 0)
        rom->mapper = i <= CW_MAPPER_KONAMI_SCC ? i : CW_MAPPER_CUSTOM;
      if (i > CW_MAPPER_KONAMI_SCC)
        rom->variant = variants[i - CW_MAPPER_KONAMI_SCC - 1];
      machine = cw_test_machine_new (CW_MSX1, rom);
      cw_test_run_for (machine, 6);
      pictures[i] = hash_picture (machine);
      g_assert_cmphex (pictures[i], ==, pictures[MIN (i, 1)]);
    }
  g_assert_cmphex (pictures[0], !=, pictures[1]);
}

/* The marks at 4F80h and 6F80h that tell the test ROMs and their banks apart. */
static void
assert_shows_rom (CwMachine *machine, guint slot, guint subslot, guint id)
{
  CwCart *cart = cw_machine_get_cart (machine);

  cw_cart_write (cart, slot, 0xffff, subslot * 0x55, 0);
  g_assert_cmphex (cw_cart_peek (cart, slot, 0x4f80, 0), ==, id);
  g_assert_cmphex (cw_cart_peek (cart, slot, 0x6f80, 0), ==, id ^ 1);
}

/* The second is in the other slot if it then comes later, and otherwise in a subslot. */
static void
test_pair (void)
{
  const CwTestRom roms[] = {
    { CW_MAPPER_KONAMI, 64, .id = 1, .hook = TRUE },
    { CW_MAPPER_PLAIN, 16, 0x4000, 2 },
    { CW_MAPPER_PLAIN, 16, 0x4000, 3 },
    { CW_MAPPER_KONAMI_SCC, 128, .id = 4 },
    { CW_MAPPER_ASCII8, 64, .id = 5 },
  };
  g_autoptr (CwImage) image = cw_test_image_new ("carnivore2", 0);

  for (guint i = 0; i < G_N_ELEMENTS (roms); i++)
    cw_test_image_add (image, &roms[i]);

  for (guint slot = 1; slot <= 2; slot++)
    for (guint second = 3; second <= G_N_ELEMENTS (roms); second++)
      {
        g_autoptr (CwBios) bios = cw_bios_new_generic (CW_MSX1, 0, (CwSlot){ slot, -1 }, NULL);
        g_autoptr (CwMachine) machine = open_menu (bios, image);

        for (guint i = 0; i < second; i++)
          tap (machine, CW_KEY_DOWN);
        tap (machine, CW_KEY_F4);
        type (machine, "pl");
        tap (machine, CW_KEY_RETURN);
        g_assert_cmpint (cw_test_await_rom (machine), ==, 2);

        if (roms[second - 1].mapper == CW_MAPPER_ASCII8)
          g_assert_cmphex (cw_test_get_cart_register (machine, "SCART_cfg"), ==, 0);
        else
          assert_shows_rom (machine, 2, slot == 2, second);
      }
}

int
main (int argc, char **argv)
{
  const struct
  {
    const char *name;
    GTestDataFunc test;
  } for_both[] = {
    { "ram", test_ram },
    { "slots", test_slots },
    { "other-keyboard", test_other_keyboard },
    { "makers", test_makers },
    { "turbo-r", test_turbo_r },
  };

  cw_test_init (&argc, &argv);
  for (guint i = 0; i < G_N_ELEMENTS (models); i++)
    for (guint j = 0; j < G_N_ELEMENTS (for_both); j++)
      {
        g_autofree char *path = g_strdup_printf ("/hand-over/%s/%s", models[i], for_both[j].name);

        g_test_add_data_func (path, models[i], for_both[j].test);
      }
  g_test_add_func ("/hand-over/yamanooto/too-little-ram", test_too_little_ram);
  g_test_add_func ("/hand-over/yamanooto/old-core", test_old_core);
  g_test_add_func ("/hand-over/yamanooto/other-cartridge", test_other_cartridge);
  g_test_add_func ("/hand-over/carnivore2/pair", test_pair);
  return g_test_run ();
}
