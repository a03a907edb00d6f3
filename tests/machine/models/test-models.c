/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Machine files: what is read from them, finding their ROMs, and refusing damaged ones. */
#include "core/cart/cw-rom-cart.h"
#include "core/machine/cw-msx-model.h"
#include "core/machine/cw-system-roms.h"
#include "tests/support/cw-test-menu.h"
#include "tests/support/cw-test.h"

#define MACHINES "/usr/share/openmsx/machines"
#define HIMEM 0xfc4a

static const char sample[] =
    "<?xml version=\"1.0\" ?>\n"
    "<msxconfig>\n"
    "<info><manufacturer>Tést & Co</manufacturer><code>T-1</code><type>MSX</type></info>\n"
    "<devices>\n"
    "<PPI id=\"ppi\"/><VDP id=\"VDP\"><version>TMS9929A</version></VDP><Toaster id=\"Toast\"/>\n"
    "<primary slot=\"0\"><ROM id=\"BIOS\"><mem base=\"0x0000\" size=\"0x8000\"/>\n"
    "<rom><filename>t1.rom</filename><sha1>HASH</sha1></rom></ROM></primary>\n"
    "<primary external=\"true\" slot=\"1\"/>\n"
    "<primary slot=\"2\"><secondary external=\"true\" slot=\"3\"/></primary>\n"
    "<primary slot=\"3\"><RAM id=\"RAM\"><mem base=\"0x8000\" size=\"0x8000\"/></RAM></primary>\n"
    "</devices>\n"
    "</msxconfig>\n";

static char *
edit_sample (const char *text, const char *replacement)
{
  GString *edited = g_string_new (sample);

  g_assert_cmpuint (g_string_replace (edited, text, replacement, 0), >, 0);
  return g_string_free (edited, FALSE);
}

static CwMsxModel *
parse (const char *data, gsize size, GError **error)
{
  g_autoptr (GBytes) xml = g_bytes_new (data, size);

  return cw_msx_model_new_from_xml (xml, "Sample", error);
}

static CwBios *
load_real (const char *name, const char *const *roms)
{
  g_autofree char *path = g_strdup_printf (MACHINES "/%s.xml", name);
  g_autoptr (GError) error = NULL;
  CwBios *bios = cw_bios_new_for_machine (path, NULL, roms, &error);

  g_assert_no_error (error);
  return bios;
}

static char *
describe_limits (const CwBios *bios)
{
  g_auto (GStrv) limits = cw_bios_describe_limits (bios);

  return g_strjoinv (" ", limits);
}

static void
test_real_models (void)
{
  static const char *const cases[][2] = {
    { "Casio_PV-16", "MSX1, 16 KB, 16 KB, 60 Hz, slots 1" },
    { "Philips_VG_8020-20", "MSX1, 64 KB, 16 KB, 50 Hz, slots 1, 2" },
    { "Canon_V-25", "MSX2, 64 KB, 64 KB, 60 Hz, slots 1, 2" },
    { "Philips_NMS_8250", "MSX2, 128 KB, 128 KB, 50 Hz, slots 1, 2, disk" },
    { "Daewoo_CPC-400S", "MSX2, 128 KB, 128 KB, 60 Hz, slots 1, 3, disk" },
    { "Panasonic_FS-A1WX", "MSX2+, 64 KB, 128 KB, 60 Hz, slots 1, 2, disk, FM" },
    { "Panasonic_FS-A1GT", "MSX turbo R, 512 KB, 128 KB, 60 Hz, slots 1, 2, disk, FM" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (CwBios) bios = load_real (cases[i][0], NULL);
      const CwMsxModel *model = cw_bios_get_model (bios);
      g_autofree char *slots = cw_msx_model_describe_slots (model);
      g_autofree char *facts = g_strdup_printf (
          "%s, %u KB, %u KB, %u Hz, slots %s%s%s", cw_msx_model_get_kind (model),
          (guint) cw_bios_get_ram_size (bios) / 1024, (guint) cw_bios_get_vram_size (bios) / 1024,
          cw_bios_get_hz (bios), slots, cw_bios_has_disk (bios) ? ", disk" : "",
          cw_bios_has_fm (bios) ? ", FM" : "");

      g_assert_cmpstr (facts, ==, cases[i][1]);
    }
}

static void
assert_is_sample (const char *data, gsize size)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CwMsxModel) model = parse (data, size, &error);
  g_autofree char *slots = NULL;

  g_assert_no_error (error);
  slots = cw_msx_model_describe_slots (model);
  g_assert_cmpstr (model->label, ==, "Tést & Co T-1");
  g_assert_cmpstr (slots, ==, "1, 2-3");
  g_assert_cmpuint (cw_msx_model_get_ram_size (model), ==, CW_KIB (32));
  g_assert_true (model->chips.pal);
}

static void
test_as_editors_save_them (void)
{
  static const char *const encodings[] = { "UTF-8", "UTF-16", "ISO-8859-1" };
  static const char *const edits[][2] = {
    { "\n", "\r\n" },
    { "<?xml", "\xef\xbb\xbf<?xml" },
    { "\"", "'" },
    { "<devices>", "<devices><!-- <RAM> & <old> -->" },
    { "<type>MSX<", "<type>\n  MSX\n<" },
    { "<devices>", "<devices><primary external=\"true\" slot=\"3\"/>" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (encodings); i++)
    {
      gsize size;
      g_autofree char *data = g_convert (sample, -1, encodings[i], "UTF-8", NULL, &size, NULL);

      assert_is_sample (data, size);
    }
  for (gsize i = 0; i < G_N_ELEMENTS (edits); i++)
    {
      g_autofree char *text = edit_sample (edits[i][0], edits[i][1]);

      assert_is_sample (text, strlen (text));
    }
}

static void
test_damaged (void)
{
  static const char *const cases[][3] = {
    { "</msxconfig>", "", "its XML breaks off" },
    { "slot=\"3\"><RAM", "slot=\"4\"><RAM", "<primary> in line 10" },
    { "base=\"0x8000\"", "base=\"0xC000\"", "<mem> in line 10" },
    { "base=\"0x8000\"", "base=\"high\"", "<mem> in line 10" },
    { "TMS9929A", "V9999", "<VDP> in line 5" },
    { "RAM", "MemoryMapper", "<MemoryMapper> in line 10" },
    { "RAM", "Other", "not found in it: RAM" },
    { "<type>MSX", "<type>MSX2", "not found in it: sub-ROM" },
    { "<type>MSX", "<type>ColecoVision", "does not describe an MSX" },
    { "devices", "other", "does not describe an MSX" },
    { "external=\"true\"", "", "no cartridge slot" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text = edit_sample (cases[i][0], cases[i][1]);
      g_autoptr (GError) error = NULL;

      g_assert_null (parse (text, strlen (text), &error));
      if (strstr (error->message, "“Sample”") == NULL || !strstr (error->message, cases[i][2]))
        g_test_fail_printf ("“%s” gave: %s", cases[i][1], error->message);
    }

  for (gsize size = 0; size < strlen (sample) - 1; size++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (parse (sample, size, &error));
      g_assert_nonnull (error);
    }
}

static void
test_slots (void)
{
  static const char *const good[] = { "", "1", "1-0", "1-3", "1.2", "2-3" };
  static const char *const bad[] = { "0", "2", "2-0", "3", "1-4", "4", "A", "1-", "-1", "11" };
  g_autoptr (CwMsxModel) model = parse (sample, strlen (sample), NULL);
  CwSlot slot;

  for (gsize i = 0; i < G_N_ELEMENTS (good); i++)
    g_assert_true (cw_msx_model_parse_slot (model, good[i], &slot, NULL));
  for (gsize i = 0; i < G_N_ELEMENTS (bad); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_false (cw_msx_model_parse_slot (model, bad[i], &slot, &error));
      g_assert_nonnull (strstr (error->message, "1, 2-3"));
    }
}

/* The ROM is found by its hash, under any name, in the user's openMSX folder. */
static void
test_system_roms (void)
{
  g_autofree guint8 *rom = g_malloc0 (CW_KIB (32));
  g_autofree char *hash = g_compute_checksum_for_data (G_CHECKSUM_SHA1, rom, CW_KIB (32));
  g_autofree char *text = edit_sample ("HASH", hash);
  g_autoptr (CwBios) without = NULL;
  g_autoptr (CwBios) with = NULL;
  g_autofree char *limits_without = NULL;
  g_autofree char *limits_with = NULL;
  g_autoptr (GError) error = NULL;

  cw_test_write ("share/machines/Test_T-1.xml", text, strlen (text));
  g_setenv ("OPENMSX_USER_DATA", cw_test_scratch_path ("share"), TRUE);
  without = cw_bios_new_for_machine ("test t-1", NULL, NULL, NULL);
  cw_test_write ("share/systemroms/mine/dump.bin", rom, CW_KIB (32));
  with = cw_bios_new_for_machine ("Test_T-1", "2-3", NULL, NULL);
  g_assert_null (cw_bios_new_for_machine ("t1", NULL, NULL, &error));
  g_unsetenv ("OPENMSX_USER_DATA");

  limits_without = describe_limits (without);
  limits_with = describe_limits (with);
  g_assert_true (cw_bios_lacks_own_roms (without));
  g_assert_nonnull (strstr (limits_without, "not found: t1.rom"));
  g_assert_true (cw_bios_has_basic (with));
  g_assert_cmpstr (limits_with, ==, "Not emulated: Toast.");
  g_assert_nonnull (strstr (error->message, "similar: Test_T-1"));
}

static void
test_file_that_is_no_rom (void)
{
  const char *paths[] = { cw_test_write ("notes.txt", "text", 4), NULL };
  g_autoptr (GError) error = NULL;

  g_assert_null (cw_system_roms_new (paths, &error));
  g_assert_nonnull (strstr (error->message, "notes.txt” holds no system ROM"));
}

static guint
measure_himem (CwBios *bios)
{
  g_autoptr (CwRom) rom = cw_test_program_new_from_code (" ret");
  g_autoptr (CwMachine) machine = cw_machine_new (bios, cw_rom_cart_new (rom));

  cw_test_run_for (machine, 15);
  return cw_machine_peek (machine, HIMEM) | cw_machine_peek (machine, HIMEM + 1) << 8;
}

static void
assert_disk_rom_takes_memory (const char *const *roms)
{
  g_autoptr (CwBios) with_disk = load_real ("Philips_NMS_8250", roms);
  g_autoptr (CwBios) without = load_real ("Canon_V-25", roms);

  g_assert_cmphex (measure_himem (without), ==, 0xf380);
  g_assert_cmphex (measure_himem (with_disk), <, 0xe000);
}

static void
test_disk_rom_on_cbios (void)
{
  assert_disk_rom_takes_memory (NULL);
}

static void
test_disk_rom_on_makers_bios (void)
{
  const char *roms[] = { cw_test_outside_path ("system/MSX2_PAL.bios"),
                         cw_test_outside_path ("system/MSX2EXT_PAL.bios"), NULL };

  if (roms[0] != NULL && roms[1] != NULL)
    assert_disk_rom_takes_memory (roms);
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/models/real", test_real_models);
  g_test_add_func ("/models/as-editors-save-them", test_as_editors_save_them);
  g_test_add_func ("/models/damaged", test_damaged);
  g_test_add_func ("/models/slots", test_slots);
  g_test_add_func ("/models/system-roms", test_system_roms);
  g_test_add_func ("/models/file-that-is-no-rom", test_file_that_is_no_rom);
  g_test_add_func ("/models/disk-rom/c-bios", test_disk_rom_on_cbios);
  g_test_add_func ("/models/disk-rom/makers-bios", test_disk_rom_on_makers_bios);
  return g_test_run ();
}
