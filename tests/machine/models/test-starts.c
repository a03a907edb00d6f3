/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The menus start their entries in real models' layouts, and on makers' BIOSes. */
#include "tests/machine/models/cw-test-starts.h"
#include "tests/support/cw-test.h"

#define MACHINES "/usr/share/openmsx/machines"
#define RBSC_MENU "rbsc/BootMenu/BOOTCMFC.BIN"
#define N_ENTRIES 35

typedef struct
{
  const char *name;
  const char *machine;
  const char *slot;
  const char *roms[2]; /* outside files; none for C-BIOS */
} Setup;

/* NULL if the test is skipped. */
static CwBios *
load (const Setup *setup)
{
  g_autofree char *file = g_strdup_printf (MACHINES "/%s.xml", setup->machine);
  gboolean is_generic = cw_msx_from_name (setup->machine, &(CwMsx){ 0 }, NULL);
  const char *paths[G_N_ELEMENTS (setup->roms) + 1] = { NULL };
  g_autoptr (GError) error = NULL;
  CwBios *bios;

  for (gsize i = 0; i < G_N_ELEMENTS (setup->roms) && setup->roms[i] != NULL; i++)
    {
      g_autofree char *relative = g_strdup_printf ("system/%s.bios", setup->roms[i]);

      paths[i] = cw_test_outside_path (relative);
      if (paths[i] == NULL)
        return NULL;
    }

  bios = cw_bios_new_for_machine (is_generic ? setup->machine : file, setup->slot, paths, &error);
  g_assert_no_error (error);
  g_assert_cmpint (cw_bios_has_basic (bios), ==, paths[0] != NULL);
  return bios;
}

static void
test_mappers (gconstpointer setup)
{
  static const char *const cartridges[] = { "carnivore2", "yamanooto" };
  g_autoptr (CwBios) bios = load (setup);

  for (gsize i = 0; bios != NULL && i < G_N_ELEMENTS (cartridges); i++)
    {
      g_autoptr (CwImage) image = cw_test_starts_image_new (cartridges[i], NULL);
      g_autofree char *failures =
          cw_test_starts_list_failures (bios, image, 1, CW_TEST_N_START_ROMS);

      g_assert_cmpstr (failures, ==, NULL);
    }
}

/* A key that is lost, or taken twice, starts a neighbour. */
static void
assert_rows_start (CwBios *bios, const char *cartridge, const char *rbsc_menu)
{
  static const char *const key_delays[] = { "0", "2", "9" };
  g_autoptr (CwImage) image = cw_test_image_with_menu (cartridge, rbsc_menu);

  cw_test_image_fill (image, NULL, N_ENTRIES);
  for (gsize i = 0; i < (g_test_slow () ? G_N_ELEMENTS (key_delays) : 1); i++)
    {
      g_autofree char *failures = NULL;

      cw_test_image_set (image, "key-delay", key_delays[i]);
      failures = cw_test_starts_list_failures (bios, image, g_test_slow () ? 1 : 31,
                                               g_test_slow () ? N_ENTRIES : 32);
      g_assert_cmpstr (failures, ==, NULL);
    }
}

static void
test_rows (gconstpointer setup)
{
  g_autoptr (CwBios) bios = load (setup);
  const char *rbsc_menu = bios != NULL ? cw_test_outside_path (RBSC_MENU) : NULL;

  if (rbsc_menu == NULL)
    return;

  assert_rows_start (bios, "carnivore2", NULL);
  assert_rows_start (bios, "yamanooto", NULL);
  assert_rows_start (bios, "carnivore2", rbsc_menu);
}

static void
test_too_little_ram (void)
{
  g_autoptr (CwBios) bios = load (&(Setup){ .machine = "Casio_PV-7" });
  g_autoptr (CwBoot) boot = cw_boot_new (bios);
  g_autoptr (CwImage) image = cw_test_starts_image_new ("yamanooto", NULL);
  g_autoptr (GError) error = NULL;

  g_assert_null (cw_boot_start_entry (boot, image, 1, &error));
  g_assert_nonnull (strstr (error->message, "16 KB of RAM"));
}

int
main (int argc, char **argv)
{
  static const Setup setups[] = {
    { "16-kb", "Casio_PV-16" },
    { "expanded-slot-0", "National_FS-5500F2", "2" },
    { "expander", "Philips_NMS_8250", "2-3" },
    { "expanded-cartridge-slot", "CIEL_Expert-Turbo", "1-2" },
    { "turbo-r", "Panasonic_FS-A1GT" },
    { "msx1-european", "msx1", "1", { "MSX1_PAL" } },
    { "msx1-japanese", "Casio_PV-16", "1", { "MSX1_JAP" } },
    { "msx2-european", "Philips_NMS_8250", "2", { "MSX2_PAL", "MSX2EXT_PAL" } },
    { "msx2-japanese", "National_FS-5500F2", "1-1", { "MSX2_JAP", "MSX2EXT_JAP" } },
    { "msx2+-european", "msx2+", "2", { "MSX2P_PAL", "MSX2PEXT_JAP" } },
    { "msx2+-japanese", "msx2+", "1", { "MSX2P_JAP", "MSX2PEXT_JAP" } },
    { "turbo-r-european", "Panasonic_FS-A1ST", "2", { "MSXTR_PAL", "MSXTREXT_PAL" } },
    { "turbo-r-japanese", "Panasonic_FS-A1GT", "1", { "MSXTR_JAP", "MSXTREXT_JAP" } },
  };

  cw_test_init (&argc, &argv);
  for (gsize i = 0; i < G_N_ELEMENTS (setups); i++)
    {
      g_autofree char *mappers = g_strdup_printf ("/starts/%s/mappers", setups[i].name);
      g_autofree char *rows = g_strdup_printf ("/starts/%s/rows", setups[i].name);

      g_test_add_data_func (mappers, &setups[i], test_mappers);
      g_test_add_data_func (rows, &setups[i], test_rows);
    }
  g_test_add_func ("/starts/too-little-ram", test_too_little_ram);
  return g_test_run ();
}
