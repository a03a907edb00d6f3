/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Booting images and working their menus: ours, and each of RBSC's that is at hand. */
#include "core/base/cw-error.h"
#include "core/cart/cw-cart-inspect.h"
#include "core/image/cw-image-file.h"
#include "tests/support/cw-test-machine.h"
#include "tests/support/cw-test-rom.h"
#include "tests/support/cw-test.h"

#include <string.h>

#define N_ENTRIES 35
#define EEPROM_LAST_USED 0x1a

typedef struct
{
  const char *name;
  const char *model;
  const char *rbsc_menu;
  CwMsx msx;
} Menu;

typedef struct
{
  const Menu *menu;
  CwImage *image; /* NULL when the test is skipped */
  CwBoot *boot;
} Fixture;

/* Each entry leaves its position in RAM, and their names are in the reverse order. */
static void
add_entries (CwImage *image)
{
  g_autoptr (CwRom) model = cw_test_program_new_from_code (" ld a,($7FFF)\n ld ($E000),a\n jr $");

  for (guint position = 1; position <= N_ENTRIES; position++)
    {
      gsize size = cw_rom_get_size (model);
      uint8_t *data = g_memdup2 (g_bytes_get_data (model->bytes, NULL), size);
      g_autoptr (GBytes) bytes = NULL;
      g_autoptr (CwRom) rom = NULL;
      g_autofree char *title = g_strdup_printf ("%02u", 99 - position);

      data[size - 1] = position;
      bytes = g_bytes_new_take (data, size);
      rom = cw_rom_new_with_mapper (bytes, title, CW_MAPPER_PLAIN);
      rom->needs_reset = position % 2 == 0;
      g_assert_true (cw_image_add (image, rom, CW_POSITION_END, NULL));
    }
}

static void
set_up (Fixture *f, gconstpointer data)
{
  const Menu *menu = data;
  const char *rbsc_menu = menu->rbsc_menu != NULL ? cw_test_outside_path (menu->rbsc_menu) : NULL;
  g_autoptr (CwBios) bios = cw_test_bios_new (menu->msx);

  f->menu = menu;
  f->boot = cw_boot_new (bios);
  if (menu->rbsc_menu != NULL && rbsc_menu == NULL)
    return;
  f->image = cw_test_image_with_menu (menu->model, rbsc_menu);
  add_entries (f->image);
}

static void
tear_down (Fixture *f, gconstpointer data)
{
  g_clear_pointer (&f->image, cw_image_unref);
  cw_boot_unref (f->boot);
}

static guint
run_and_report (CwMachine *machine, double seconds)
{
  cw_machine_run_until (machine, cw_machine_get_time (machine) + CW_MACHINE_CYCLES (seconds));
  return cw_machine_peek (machine, CW_TEST_ROM_REPORT);
}

static void
assert_entries_start (Fixture *f)
{
  static const guint positions[] = { 1, 2, 15, 16, 17, N_ENTRIES };
  gboolean reached;
  g_autoptr (CwMachine) menu =
      cw_boot_to_menu (f->boot, f->image, CW_BOOT_IGNORE_AUTOSTART, &reached);

  g_assert_true (reached);
  for (gsize i = 0; i < G_N_ELEMENTS (positions); i++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (CwMachine) machine =
          cw_boot_start_entry_from (menu, f->image, positions[i], &error);

      g_assert_no_error (error);
      g_assert_cmpuint (cw_machine_peek (machine, CW_TEST_ROM_REPORT), !=, positions[i]);
      g_assert_cmpuint (run_and_report (machine, 6), ==, positions[i]);
    }
}

static void
test_entries (Fixture *f, gconstpointer data)
{
  if (f->image == NULL)
    return;

  assert_entries_start (f);

  cw_test_image_set (f->image, "key-delay", "0");
  cw_test_image_set (f->image, "frequency", "50");
  assert_entries_start (f);

  cw_test_image_set (f->image, "key-delay", "9");
  if (cw_model_has (cw_image_get_model (f->image), CW_MODEL_EEPROM))
    {
      cw_test_image_set (f->image, "sort", "on");
      cw_test_image_set (f->image, "fades", "on");
      cw_test_image_set (f->image, "double-reset", "on");
    }
  cw_test_image_set (f->image, "autostart", "3");
  assert_entries_start (f);
}

static void
test_autostart (Fixture *f, gconstpointer data)
{
  g_autoptr (CwMachine) obeyed = NULL;
  g_autoptr (CwMachine) ignored = NULL;

  if (f->image == NULL)
    return;

  cw_test_image_set (f->image, "autostart", "7");
  obeyed = cw_boot_to_menu (f->boot, f->image, CW_BOOT_OBEY_AUTOSTART, NULL);
  ignored = cw_boot_to_menu (f->boot, f->image, CW_BOOT_IGNORE_AUTOSTART, NULL);
  g_assert_cmpuint (run_and_report (obeyed, 10), ==, 7);
  g_assert_cmpuint (run_and_report (ignored, 10), !=, 7);
}

static CwFrame *
take_picture (CwMachine *machine)
{
  CwFrame *frame = cw_frame_new ();

  cw_machine_set_frame (machine, frame);
  cw_machine_run_frame (machine);
  cw_machine_run_frame (machine);
  cw_machine_set_frame (machine, NULL);
  return frame;
}

/* A settled screen is no longer being drawn or faded; RBSC's scrolling line may move. */
static CwFrame *
take_settled_picture (CwMachine *machine)
{
  CwFrame *frame = take_picture (machine);
  g_autoptr (CwFrame) later = NULL;

  run_and_report (machine, 2);
  later = take_picture (machine);
  g_assert_false (cw_frame_is_blank (frame));
  g_assert_cmpfloat (cw_frame_difference (frame, later), <, 0.02);
  return frame;
}

static void
test_screens (Fixture *f, gconstpointer data)
{
  g_autoptr (CwMachine) menu = NULL;
  g_autoptr (CwFrame) list = NULL;

  if (f->image == NULL)
    return;

  if (f->menu->rbsc_menu != NULL)
    cw_test_image_set (f->image, "fades", "on");
  menu = cw_boot_to_menu (f->boot, f->image, CW_BOOT_IGNORE_AUTOSTART, NULL);
  for (CwBootScreen screen = CW_BOOT_SCREEN_MAIN; screen <= CW_BOOT_SCREEN_DUAL_SLOT; screen++)
    {
      g_autoptr (CwMachine) machine = cw_machine_copy (menu);
      g_autoptr (CwFrame) frame = NULL;
      gboolean exists = f->menu->rbsc_menu != NULL || screen <= CW_BOOT_SCREEN_HELP;

      g_assert_cmpint (cw_boot_open_screen (machine, f->image, screen), ==, exists);
      frame = take_settled_picture (machine);
      if (screen == CW_BOOT_SCREEN_MAIN)
        list = g_steal_pointer (&frame);
      else
        g_assert_cmpint (cw_frame_difference (frame, list) > 0.03, ==, exists);
    }
}

/* The snapshot was made with other flash, and must leave no trace of that. */
static void
test_snapshot (Fixture *f, gconstpointer data)
{
  g_autoptr (CwMachine) cold = NULL;
  g_autoptr (CwMachine) warm = NULL;

  if (f->image == NULL)
    return;

  cw_machine_free (cw_boot_to_cart (f->boot, f->image));
  g_assert_true (cw_image_remove (f->image, (const guint[]){ 1 }, 1, NULL));
  cold = cw_boot_new_machine (f->boot, f->image);
  warm = cw_boot_to_cart (f->boot, f->image);
  g_assert_cmpuint (cw_machine_get_time (warm), >, CW_MACHINE_CYCLES (2));
  cw_machine_run_until (cold, CW_MACHINE_CYCLES (8));
  cw_machine_run_until (warm, CW_MACHINE_CYCLES (8));
  g_assert_cmpuint (cw_machine_get_time (warm), ==, cw_machine_get_time (cold));
  for (guint address = 0; address <= 0xffff; address++)
    g_assert_cmphex (cw_machine_peek (warm, address), ==, cw_machine_peek (cold, address));
}

static void
test_keep_writes (Fixture *f, gconstpointer data)
{
  g_autoptr (CwImage) before = cw_image_copy (f->image);
  g_autoptr (CwMachine) menu = cw_boot_to_menu (f->boot, f->image, CW_BOOT_OBEY_AUTOSTART, NULL);
  g_autoptr (CwMachine) started = cw_boot_start_entry (f->boot, f->image, 5, NULL);
  g_autoptr (CwImage) kept = cw_boot_keep_writes (started, f->image, NULL);

  g_assert_false (cw_boot_has_writes (menu, f->image));
  g_assert_true (cw_boot_has_writes (started, f->image));
  g_assert_false (cw_boot_has_writes (started, kept));
  g_assert_cmpuint (cw_image_get_eeprom (kept)[EEPROM_LAST_USED], ==, 5);
  g_assert_true (g_bytes_equal (cw_image_get_flash (kept), cw_image_get_flash (before)));
  g_assert_true (cw_image_equal (f->image, before));
}

static void
test_broken_menu (Fixture *f, gconstpointer data)
{
  g_autoptr (GError) error = NULL;
  GByteArray *flash = g_bytes_unref_to_array (g_bytes_ref (cw_image_get_flash (f->image)));
  g_autoptr (GBytes) broken = NULL;
  gboolean reached;

  g_assert_null (cw_boot_start_entry (f->boot, f->image, N_ENTRIES + 1, &error));
  g_assert_error (error, CW_ERROR, CW_ERROR_NOT_FOUND);
  g_clear_error (&error);

  memset (flash->data + 0x40, 0x76, 0x1000);
  broken = g_byte_array_free_to_bytes (flash);
  cw_image_set_flash (f->image, broken);
  cw_machine_free (cw_boot_to_menu (f->boot, f->image, CW_BOOT_OBEY_AUTOSTART, &reached));
  g_assert_false (reached);
  g_assert_null (cw_boot_start_entry (f->boot, f->image, 1, &error));
  g_assert_error (error, CW_ERROR, CW_ERROR_INVALID);
}

/* This image opens with a notice. Each of its entries shows at 4000h. */
static void
test_npackr (void)
{
  const char *path = cw_test_outside_path ("yamanooto/npackr.rom");
  g_autoptr (CwBios) bios = cw_test_bios_new (CW_MSX2);
  g_autoptr (CwBoot) boot = cw_boot_new (bios);
  g_autoptr (CwImage) image = path != NULL ? cw_image_load (path, NULL) : NULL;

  for (guint position = 1; path != NULL && position <= cw_image_get_n_entries (image); position++)
    {
      g_autoptr (CwMachine) machine = cw_boot_start_entry (boot, image, position, NULL);
      const CwCart *cart = cw_machine_get_cart (machine);
      CwRange data = cw_image_get_entry (image, position)->data;

      run_and_report (machine, 0.1);
      g_assert_cmpuint (cw_cart_get_mapping (cart, cart->slot, 2).offset - data.offset, <,
                        data.size);
    }
}

static void
add (const Menu *menu, const char *subject, void (*test) (Fixture *f, gconstpointer data))
{
  g_autofree char *path = g_strdup_printf ("/boot/%s/%s", menu->name, subject);

  g_test_add (path, Fixture, menu, set_up, test, tear_down);
}

int
main (int argc, char **argv)
{
  static const Menu menus[] = {
    { "carnivore2", "carnivore2", NULL, CW_MSX2_PLUS },
    { "carnivore2-msx1", "carnivore2", NULL, CW_MSX1 },
    { "rbsc-2.54", "carnivore2", "rbsc/BootMenu/BOOTCMFC.BIN", CW_MSX2_PLUS },
    { "rbsc-2.54-msx1", "carnivore2", "rbsc/BootMenu/BOOTCMFC.BIN", CW_MSX1 },
    { "rbsc-2.52", "carnivore2", "rbsc/_OldReleases/v2.52/BootMenu/BOOTCMFC.BIN", CW_MSX2 },
    { "rbsc-2.50", "carnivore2", "rbsc/_OldReleases/v2.50/BootMenu/BOOTCMFC.BIN", CW_MSX2 },
    { "rbsc-2.40", "carnivore2", "rbsc/_OldReleases/v2.40/BootMenu/BOOTCMFC.BIN", CW_MSX2 },
    { "rbsc-2.30", "carnivore2", "rbsc/_OldReleases/v2.30/BootMenu/BOOTCMFC.BIN", CW_MSX2 },
    { "rbsc-plus", "carnivore2plus", "rbsc-plus/BootMenu/BOOTCMFC.BIN", CW_MSX2_PLUS },
    { "yamanooto", "yamanooto", NULL, CW_MSX2 },
  };

  cw_test_init (&argc, &argv);
  for (const Menu *menu = menus; menu < menus + G_N_ELEMENTS (menus); menu++)
    {
      add (menu, "entries", test_entries);
      add (menu, "autostart", test_autostart);
      add (menu, "screens", test_screens);
      add (menu, "snapshot", test_snapshot);
    }
  add (menus, "keep-writes", test_keep_writes);
  add (menus, "broken-menu", test_broken_menu);
  g_test_add_func ("/boot/npackr", test_npackr);
  return g_test_run ();
}
