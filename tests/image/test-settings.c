/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The EEPROM: settings, the entries that they point at, and colours. */
#include "core/image/cw-palette.h"
#include "core/image/cw-settings.h"
#include "tests/image/cw-test-image.h"
#include "tests/image/test-suites.h"

static void
test_blank_chip (void)
{
  static const char *const defaults[][2] = {
    { "autostart", "none" },   { "autostart-delay", "3" }, { "last-used", "none" },
    { "double-reset", "off" }, { "sort", "off" },          { "key-delay", "1" },
    { "fades", "off" },        { "music", "on" },          { "scroller", "on" },
    { "fm-volume", "4" },      { "fm-mono", "off" },       { "scc-volume", "4" },
    { "psg", "on" },           { "psg-volume", "8" },      { "clicker", "on" },
    { "clicker-volume", "8" }, { "frequency", "auto" },    { "psg-ports", "a0" },
    { "slot-3", "on" },        { "id-port", "auto" },      { "sn76489", "on" },
    { "sn76489-volume", "4" },
  };
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2plus");
  g_autoptr (CwImage) before = cw_image_copy (image);

  g_assert_cmpuint (cw_image_get_model (image)->n_settings, ==, G_N_ELEMENTS (defaults));
  for (guint i = 0; i < G_N_ELEMENTS (defaults); i++)
    {
      cw_test_image_assert_setting (image, defaults[i][0], defaults[i][1]);
      cw_test_image_set (image, defaults[i][0], defaults[i][1]);
    }

  cw_image_reset_colours (image);
  g_assert_true (cw_image_equal (image, before));
}

static void
test_bytes (void)
{
  static const struct
  {
    const char *key, *value;
    guint8 address, byte;
  } cases[] = {
    { "fm-volume", "8", 0x01, 0xbb },       { "scc-volume", "1", 0x01, 0xb8 },
    { "frequency", "50", 0x02, 0x02 },      { "frequency", "60", 0x02, 0x00 },
    { "frequency", "auto", 0x02, 0xff },    { "psg", "off", 0x03, 0x7f },
    { "clicker", "off", 0x03, 0x3f },       { "psg-volume", "3", 0x03, 0x17 },
    { "clicker-volume", "2", 0x03, 0x11 },  { "double-reset", "on", 0x18, 0x01 },
    { "fm-mono", "on", 0x19, 0x01 },        { "music", "off", 0x1b, 0x00 },
    { "autostart", "default", 0x1c, 0x00 }, { "scroller", "off", 0x1d, 0x00 },
    { "psg-ports", "10", 0x1e, 0x01 },      { "autostart-delay", "9", 0x1f, 0x09 },
    { "slot-3", "off", 0x20, 0x00 },        { "id-port", "f1", 0x21, 0xf1 },
    { "sn76489", "off", 0x22, 0xdf },       { "sn76489-volume", "6", 0x22, 0x95 },
  };
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2plus");
  guint8 expected[CW_EEPROM_SIZE];

  memset (expected, 0xff, sizeof expected);
  expected[0x00] = expected[0x7f] = 0x5a;
  cw_image_set_eeprom (image, expected);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      cw_test_image_set (image, cases[i].key, cases[i].value);
      cw_test_image_assert_setting (image, cases[i].key, cases[i].value);
      expected[cases[i].address] = cases[i].byte;
      g_assert_cmpmem (cw_image_get_eeprom (image), CW_EEPROM_SIZE, expected, sizeof expected);
    }

  cw_image_reset_settings (image);
  cw_test_image_assert_setting (image, "psg-volume", "8");
  g_assert_cmphex (cw_image_get_eeprom (image)[0x7f], ==, 0x5a);
}

static void
test_bad_values (void)
{
  static const char *const cases[][2] = {
    { "fm-volume", "0" }, { "fm-volume", "9" },  { "key-delay", "x" },
    { "sort", "maybe" },  { "frequency", "55" },
  };
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2");
  const CwModel *model = cw_image_get_model (image);
  GError *error = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    assert_refused (cw_image_set_setting_text (image,
                                               cw_model_find_setting (model, cases[i][0], NULL),
                                               cases[i][1], &error),
                    CW_ERROR_INVALID, cases[i][1]);

  assert_refused (
      cw_image_set_setting (image, cw_model_find_setting (model, "autostart", NULL), 1, &error),
      CW_ERROR_NOT_FOUND, "1");
  assert_refused (cw_model_find_setting (model, "sn76489", &error), CW_ERROR_NOT_FOUND, "sn76489");
}

static void
assert_pointers (const CwImage *image, guint8 autostart, guint8 last_used)
{
  g_assert_cmphex (cw_image_get_eeprom (image)[0x1c], ==, autostart);
  g_assert_cmphex (cw_image_get_eeprom (image)[0x1a], ==, last_used);
}

static void
test_pointers_follow (void)
{
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2");
  GError *error = NULL;

  for (const char *const *name = (const char *[]){ "D", "B", "Same 2", "Same 1", NULL }; *name;
       name++)
    cw_test_add_entry (image, *name, CW_MAPPER_PLAIN, 8192);
  cw_test_image_set (image, "autostart", "1");
  cw_test_image_set (image, "last-used", "3");
  assert_pointers (image, 1, 3);

  assert_done (cw_image_move (image, (guint[]){ 1 }, 1, 4, &error));
  assert_pointers (image, 4, 2);

  /* The menu sorts by five characters only, and counts autostart in its sorted list. */
  cw_test_image_set (image, "sort", "on");
  assert_pointers (image, 2, 2);
  g_assert_cmpuint (cw_image_get_menu_row (image, 2), ==, 3);
  g_assert_cmpuint (cw_image_get_menu_row (image, 3), ==, 4);

  cw_test_add_entry (image, "A", CW_MAPPER_PLAIN, 8192);
  assert_pointers (image, 3, 2);
  assert_done (cw_image_rename (image, 4, "Z", &error));
  assert_pointers (image, 5, 2);
  assert_done (cw_image_remove (image, (guint[]){ 2 }, 1, &error));
  assert_pointers (image, 4, 0xff);
  cw_test_image_assert_setting (image, "autostart", "3");
  assert_done (cw_image_remove (image, (guint[]){ 3 }, 1, &error));
  assert_pointers (image, 0xff, 0xff);
}

/* c2man leaves autostart pointing at a slot that the next ROM may take. */
static void
test_stale_pointer (void)
{
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2");
  guint8 eeprom[CW_EEPROM_SIZE];

  memset (eeprom, 0xff, sizeof eeprom);
  eeprom[0x1c] = 1;
  cw_image_set_eeprom (image, eeprom);
  cw_test_add_entry (image, "A", CW_MAPPER_PLAIN, 8192);
  cw_test_image_assert_setting (image, "autostart", "none");
}

static void
test_old_autostart_table (void)
{
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2");
  GError *error = NULL;

  cw_test_add_entry (image, "A", CW_MAPPER_PLAIN, 8192);
  cw_test_add_entry (image, "B", CW_MAPPER_PLAIN, 8192);
  cw_test_image_write (image, 0x19, "v2.30", 5);
  cw_test_image_write (image, 0x8000, "\x00\x01\xff\x02", 4);
  cw_test_image_assert_setting (image, "autostart", "2");

  assert_done (cw_image_remove (image, (guint[]){ 1 }, 1, &error));
  g_assert_cmpmem (cw_test_image_peek (image, 0x8000), 4, "\xff\x01\xff\xff", 4);
  assert_pointers (image, 0xff, 0xff);
}

static void
test_colours (void)
{
  static const guint8 expected[] = {
    0x00, 0x00, 0x01,                               /* sorting, fades, key delay */
    0x07, 0x77, 0x01, 0x43, 0x02, 0x13, 0x05, 0x46, /* list, help */
    0x07, 0x77, 0x04, 0x13, 0x07, 0x77, 0x01, 0x41, /* volume, PSG */
    0x42,
  };
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2");
  g_autoptr (CwImage) plus = cw_test_new_blank ("carnivore2plus");
  CwScreenColours colours = { { 1, 2, 3 }, { 4, 5, 6 } }, found;

  cw_image_set_colours (image, 1, colours);
  g_assert_cmpmem (cw_image_get_eeprom (image) + 4, sizeof expected, expected, sizeof expected);
  found = cw_image_get_colours (image, 1);
  g_assert_cmpmem (&found, sizeof found, &colours, sizeof colours);

  cw_test_image_set (plus, "fades", "on");
  g_assert_cmpmem (cw_image_get_eeprom (plus) + 7, 16,
                   "\x07\x77\x03\x15\x07\x77\x03\x12\x07\x77\x01\x33\x07\x77\x02\x52", 16);
}

static void
test_contrast (void)
{
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2");
  const CwTheme *theme;
  CwColour colour;
  GError *error = NULL;

  g_assert_cmpfloat_with_epsilon (
      cw_screen_colours_get_contrast ((CwScreenColours){ { 0, 0, 0 }, { 7, 7, 7 } }), 21, 0.001);
  g_assert_false (cw_screen_colours_are_readable ((CwScreenColours){ { 7, 7, 0 }, { 7, 7, 7 } }));

  for (guint screen = 0; screen < 4; screen++)
    g_assert_true (cw_screen_colours_are_readable (cw_image_get_colours (image, screen)));
  for (guint i = 0; (theme = cw_theme_get (i)) != NULL; i++)
    {
      cw_image_apply_theme (image, theme);
      g_assert_cmpuint (cw_image_get_colours (image, 3).text.blue, ==, theme->others.text.blue);
      g_assert_true (cw_screen_colours_are_readable (theme->list));
      g_assert_true (cw_screen_colours_are_readable (theme->others));
    }

  assert_done (cw_colour_parse ("#ff8000", &colour, &error));
  g_assert_cmphex (cw_colour_to_rgb (colour), ==, 0xff9200);
  assert_refused (cw_colour_parse ("780", &colour, &error), CW_ERROR_INVALID, "780");
}

static void
test_files (void)
{
  g_autoptr (CwImage) image = cw_test_new_blank ("carnivore2");
  g_autoptr (CwImage) other = cw_image_copy (image);
  g_autoptr (GBytes) saved = NULL;
  const char *settings = cw_test_scratch_path ("a.cbk");
  const char *saves = cw_test_scratch_path ("a.srm");
  char pac[16 + 8190] = "PAC2 BACKUP DATAhero";
  GError *error = NULL;

  assert_refused (cw_image_export_sram (image, saves, &error), CW_ERROR_NOT_FOUND, "saves");
  assert_done (cw_image_import_sram (image, cw_test_write ("a.pac", pac, sizeof pac), &error));
  assert_done (cw_image_export_sram (image, saves, &error));
  saved = cw_test_read (saves);
  g_assert_cmpuint (g_bytes_get_size (saved), ==, 8192);
  g_assert_cmpstr (g_bytes_get_data (saved, NULL), ==, "hero");

  cw_test_image_set (image, "fades", "on");
  assert_done (cw_image_export_eeprom (image, settings, &error));
  assert_refused (cw_image_import_eeprom (other, saves, &error), CW_ERROR_INVALID, "a.srm");
  assert_refused (cw_image_import_sram (other, settings, &error), CW_ERROR_INVALID, "a.cbk");
  assert_done (cw_image_import_eeprom (other, settings, &error));
  assert_done (cw_image_import_sram (other, saves, &error));
  g_assert_true (cw_image_equal (image, other));
}

void
add_settings_tests (void)
{
  g_test_add_func ("/settings/blank-chip", test_blank_chip);
  g_test_add_func ("/settings/bytes", test_bytes);
  g_test_add_func ("/settings/bad-values", test_bad_values);
  g_test_add_func ("/settings/pointers-follow", test_pointers_follow);
  g_test_add_func ("/settings/stale-pointer", test_stale_pointer);
  g_test_add_func ("/settings/old-autostart-table", test_old_autostart_table);
  g_test_add_func ("/settings/colours", test_colours);
  g_test_add_func ("/settings/contrast", test_contrast);
  g_test_add_func ("/settings/files", test_files);
}
