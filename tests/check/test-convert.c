/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Converting a collection between cartridges, through the command that users have for it. */
#include "core/check/cw-convert.h"
#include "core/image/cw-image-file.h"
#include "core/image/cw-palette.h"
#include "core/image/cw-settings.h"
#include "tests/support/cw-test-menu.h"
#include "tests/support/cw-test.h"

#include <json-glib/json-glib.h>

static const CwScreenColours green = { { 0, 7, 0 }, { 0, 1, 0 } };

static const char *
save_collection (void)
{
  const CwTestRom roms[] = {
    { CW_MAPPER_PLAIN, 64, 0, 9 },
    { CW_MAPPER_PLAIN, 16, 0x8000, 1 },
    { CW_MAPPER_ASCII16, 128, .id = 2, .write = CW_TEST_WRITE_COMPUTED },
    { CW_MAPPER_KONAMI_SCC, 64, .id = 3, .wrap = TRUE },
  };
  g_autoptr (CwImage) image = cw_test_image_new ("carnivore2", 0);
  const char *path = cw_test_scratch_path ("old.frb");

  for (guint i = 0; i < G_N_ELEMENTS (roms); i++)
    cw_test_image_add (image, &roms[i]);
  cw_test_image_set (image, "autostart", "3");
  cw_test_image_set (image, "frequency", "60");
  cw_test_image_set (image, "scc-volume", "8");
  cw_image_set_colours (image, 0, green);
  g_assert_true (cw_image_save (image, path, NULL));
  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "config", path, "Devices", "scc"), ==, 0);
  return path;
}

static void
assert_setting (const CwImage *image, const char *key, const char *expected)
{
  g_autofree char *value = cw_image_get_setting_text (
      image, cw_model_find_setting (cw_image_get_model (image), key, NULL));

  g_assert_cmpstr (value, ==, expected);
}

static void
assert_arrived (const char *path, const char *original_path)
{
  g_autoptr (CwImage) image = cw_image_load (path, NULL);
  g_autoptr (CwImage) original = cw_image_load (original_path, NULL);
  g_autoptr (CwBoot) boot = cw_test_boot_new (CW_MSX1, CW_YAMANOOTO_CORE_2024);
  CwScreenColours colours = cw_image_get_colours (image, 0);

  g_assert_cmpuint (cw_image_get_n_entries (image), ==, 3);
  for (guint position = 1; position <= 3; position++)
    {
      g_autoptr (GBytes) now = cw_image_extract (image, position, NULL);
      g_autoptr (GBytes) before = cw_image_extract (original, position + 1, NULL);
      g_autoptr (CwMachine) machine = cw_boot_start_entry (boot, image, position, NULL);

      g_assert_true (g_bytes_equal (now, before));
      g_assert_cmpint (cw_test_await_rom (machine), ==, position);
    }

  assert_setting (image, "autostart", "2");
  assert_setting (image, "frequency", "60");
  g_assert_cmpmem (&colours, sizeof colours, &green, sizeof green);
}

static void
test_there_and_back (void)
{
  const char *original = save_collection ();
  const char *there = cw_test_scratch_path ("there.rom"), *back = cw_test_scratch_path ("back.frb");
  g_autofree char *report = NULL, *json = NULL;
  g_autoptr (JsonNode) root = NULL;
  JsonArray *entries;

  g_assert_cmpint (cw_test_run_cli (&report, NULL, "convert", original, "--cartridge", "yamanooto",
                                    "--flash-size", "2", "-o", there),
                   ==, 0);
  g_assert_nonnull (
      strstr (report, "“plain 64K 9” stays behind: On a Yamanooto it must run from RAM"));
  g_assert_nonnull (strstr (report, "“Devices” stays behind"));
  g_assert_nonnull (strstr (report, "“SCC volume” stays behind"));
  g_assert_nonnull (strstr (report, "Converted 3 of 5 entries"));
  assert_arrived (there, original);

  g_assert_cmpint (cw_test_run_cli (&json, NULL, "convert", there, "--cartridge", "carnivore2plus",
                                    "-o", back, "--json"),
                   ==, 0);
  root = json_from_string (json, NULL);
  entries = json_object_get_array_member (json_node_get_object (root), "entries");
  g_assert_cmpint (
      json_object_get_int_member (json_array_get_object_element (entries, 2), "new_position"), ==,
      3);
  assert_arrived (back, original);
}

static void
test_nothing_is_overwritten (void)
{
  const char *original = save_collection ();
  g_autoptr (GBytes) before = cw_test_read (original), after = NULL;
  g_autofree char *message = NULL, *usage = NULL;

  g_assert_cmpint (cw_test_run_cli (NULL, &message, "convert", original, "--cartridge", "yamanooto",
                                    "-o", original),
                   ==, 1);
  g_assert_nonnull (strstr (message, "old.frb"));
  after = cw_test_read (original);
  g_assert_true (g_bytes_equal (before, after));
  g_assert_cmpint (cw_test_run_cli (NULL, &usage, "convert", original), ==, 2);
}

/* Only a trial run finds this ROM's bank writes, and it starts only if they are all patched. */
static void
test_single_entries (void)
{
  const CwTestRom spec = { CW_MAPPER_ASCII16, 128, .id = 2, .write = CW_TEST_WRITE_COMPUTED };
  const char *path = cw_test_scratch_path ("new.rom");
  g_autoptr (CwBoot) boot = cw_test_boot_new (CW_MSX1, CW_YAMANOOTO_CORE_2024);
  g_autoptr (CwImage) image = NULL;

  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "new", path, "--cartridge", "yamanooto"), ==, 0);
  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "copy", path, save_collection (), "3"), ==, 0);
  g_assert_cmpint (
      cw_test_run_cli (NULL, NULL, "add", path, cw_test_rom_write (&spec), "--mapper", "konami"),
      ==, 0);
  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "entry", path, "2", "--mapper", "ascii16"), ==, 0);

  image = cw_image_load (path, NULL);
  for (guint position = 1; position <= 2; position++)
    {
      g_autoptr (CwMachine) machine = cw_boot_start_entry (boot, image, position, NULL);

      g_assert_cmpint (cw_test_await_rom (machine), ==, spec.id);
    }
}

static void
test_no_room (void)
{
  g_autoptr (CwImage) image = cw_test_image_new ("carnivore2", 0);
  g_autoptr (CwConversion) conversion = NULL;
  const char *note;

  for (guint id = 1; id <= 2; id++)
    cw_test_image_add (image, &(CwTestRom){ CW_MAPPER_KONAMI_SCC, 1024, .id = id });
  conversion = cw_convert (image, cw_model_find ("yamanooto", NULL), CW_KIB (2048), NULL, NULL);
  g_assert_cmpuint (conversion->n_left_behind, ==, 1);

  /* The report puts the entry's name before it. */
  note = g_array_index (conversion->entries, CwConvertedEntry, 1).note;
  g_test_message ("%s", note);
  g_assert_nonnull (strstr (note, "1024 KB"));
  g_assert_null (strstr (note, cw_image_get_entry (image, 2)->name));
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/convert/there-and-back", test_there_and_back);
  g_test_add_func ("/convert/nothing-is-overwritten", test_nothing_is_overwritten);
  g_test_add_func ("/convert/single-entries", test_single_entries);
  g_test_add_func ("/convert/no-room", test_no_room);
  return g_test_run ();
}
