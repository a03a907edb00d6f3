/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The identify and check commands, as a script would use them. */
#include "tests/support/cw-test-rom.h"
#include "tests/support/cw-test.h"

#include <json-glib/json-glib.h>
#include <string.h>

#define RUN_JSON(status, err, ...)                                                                 \
  run_json ((status), (err),                                                                       \
            (const char *const[]){ cw_test_build_path ("app/cartwright-cli"), __VA_ARGS__,         \
                                   "--json", NULL })

static JsonArray *
run_json (int status, char **err, const char *const *argv)
{
  g_autofree char *out = NULL;
  JsonNode *root;

  g_assert_cmpint (cw_test_run (argv, &out, err), ==, status);
  root = json_from_string (out, NULL);
  g_assert_nonnull (root);
  g_test_queue_destroy ((GDestroyNotify) json_node_unref, root);
  return json_node_get_array (root);
}

static const char *
get (JsonArray *array, guint index, const char *member)
{
  return json_object_get_string_member (json_array_get_object_element (array, index), member);
}

static void
test_identify (void)
{
  static const char neo[0x10000] = "AB\x20\x40\0\0\0\0\0\0\0\0\0\0\0\0ROM_NE16";
  const char *path =
      cw_test_rom_write (&(CwTestRom){ CW_MAPPER_ASCII8, 128, .write = CW_TEST_WRITE_COMPUTED });
  g_autofree char *err = NULL;
  JsonArray *list = RUN_JSON (1, &err, "identify", path, cw_test_write ("tape.cas", "\x1f\xa6", 2),
                              cw_test_write ("\"<\xff%s.rom", neo, sizeof neo));

  g_assert_nonnull (strstr (err, "tape.cas” is a tape image"));
  g_assert_cmpuint (json_array_get_length (list), ==, 2);
  g_assert_cmpstr (get (list, 0, "file"), ==, path);
  g_assert_cmpstr (get (list, 0, "mapper"), ==, "ascii8");
  g_assert_cmpstr (get (list, 0, "confidence"), ==, "high");
  g_assert_nonnull (strstr (get (list, 0, "reason"), "trial run"));
  g_assert_null (get (list, 0, "warning"));
  g_assert_cmpstr (get (list, 1, "mapper"), ==, "neo16");
  g_assert_nonnull (strstr (get (list, 1, "warning"), "NEO-16"));
}

static void
test_database_switches (void)
{
  const char *path = cw_test_rom_write (&(CwTestRom){ CW_MAPPER_ASCII8, 64 });
  g_autoptr (GBytes) bytes = cw_test_read (path);
  g_autofree char *hash = g_compute_checksum_for_bytes (G_CHECKSUM_SHA1, bytes);
  g_autofree char *xml = g_strdup_printf ("<softwaredb><software title='Known'><rom sha1='%s' "
                                          "type='ASCII8SRAM8'/></software></softwaredb>",
                                          hash);
  const char *database = cw_test_write ("db.xml", xml, strlen (xml));
  JsonArray *list = RUN_JSON (0, NULL, "identify", path, "--database", database);

  g_assert_cmpstr (get (list, 0, "title"), ==, "Known");
  g_assert_nonnull (strstr (get (list, 0, "warning"), "saved games"));

  list = RUN_JSON (0, NULL, "identify", path, "--database", database, "--no-database");
  g_assert_cmpstr (get (list, 0, "confidence"), ==, "high");

  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "identify", path, "--database", path), ==, 1);
  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "identify", path, "--cartridge", "other"), ==, 2);
}

/* The command succeeds, and warns of the second entry alone unless told not to check. */
static void
assert_warned (
    const char *image, const char *command, const char *flag, const char *option, const char *value)
{
  g_autofree char *checked = NULL;
  g_autofree char *unchecked = NULL;

  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "rename", image, "1", "Sound"), ==, 0);
  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "rename", image, "2", "Broken"), ==, 0);
  g_assert_cmpint (cw_test_run_cli (NULL, &checked, command, image, flag, option, value), ==, 0);
  g_assert_nonnull (strstr (checked, "Warning: “Broken”"));
  g_assert_null (strstr (checked, "“Sound”"));
  g_assert_cmpint (
      cw_test_run_cli (NULL, &unchecked, command, image, flag, option, value, "--no-check"), ==, 0);
  g_assert_null (strstr (unchecked, "“Broken”"));
}

static void
test_check (void)
{
  const char *image = cw_test_scratch_path ("games.frb");
  const char *rom = cw_test_rom_write (&(CwTestRom){ CW_MAPPER_ASCII16, 64 });
  g_autofree char *port = g_strconcat ("sim:", cw_test_scratch_path ("slot.frb"), NULL);
  g_autoptr (GBytes) before = NULL;
  g_autoptr (GBytes) after = NULL;
  g_autofree char *err = NULL;
  JsonArray *list;

  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "new", image), ==, 0);
  g_assert_cmpuint (json_array_get_length (RUN_JSON (0, NULL, "check", image)), ==, 0);
  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "add", image, rom), ==, 0);
  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "add", image, rom, "--mapper", "konami"), ==, 0);
  before = cw_test_read (image);

  list = RUN_JSON (0, NULL, "check", image, "--thumbnails", cw_test_scratch_path ("titles"));
  g_assert_cmpint (json_object_get_int_member (json_array_get_object_element (list, 1), "position"),
                   ==, 2);
  g_assert_cmpstr (get (list, 0, "verdict"), ==, "ok");
  g_assert_cmpstr (get (list, 1, "verdict"), ==, "fails");
  g_assert_cmpstr (get (list, 1, "fix"), ==, "Change to ASCII16");
  g_assert_true (g_file_test (cw_test_scratch_path ("titles/1.png"), G_FILE_TEST_EXISTS));
  RUN_JSON (1, NULL, "check", image, "--strict");
  after = cw_test_read (image);
  g_assert_true (g_bytes_equal (before, after));

  assert_warned (image, "export", "--format=frb", "--output", cw_test_scratch_path ("out.frb"));
  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "new", cw_test_scratch_path ("slot.frb")), ==, 0);
  assert_warned (image, "flash", "--dry-run", "--port", port);

  RUN_JSON (0, &err, "check", image, "--fix", "--strict");
  g_assert_nonnull (strstr (err, "Change to ASCII16"));
  g_assert_cmpstr (
      get (RUN_JSON (0, NULL, "check", image, "--no-cache", "--machine", "msx1"), 1, "verdict"), ==,
      "ok");

  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "check", image, "--machine", "msx3"), ==, 2);
  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "check", cw_test_scratch_path ("none.frb")), ==, 1);
}

static void
assert_plays_scc (JsonArray *list)
{
  JsonObject *needs =
      json_object_get_object_member (json_array_get_object_element (list, 0), "needs");
  JsonArray *sound = json_object_get_array_member (needs, "sound");

  g_assert_cmpstr (json_object_get_string_member (needs, "machine"), ==, "msx1");
  g_assert_false (json_object_get_boolean_member (needs, "basic"));
  g_assert_cmpuint (json_array_get_length (sound), ==, 1);
  g_assert_cmpstr (json_array_get_string_element (sound, 0), ==, "scc");
}

static void
test_needs (void)
{
  const char *image = cw_test_scratch_path ("games.frb");
  const char *rom = cw_test_rom_write (&(CwTestRom){ CW_MAPPER_KONAMI_SCC, 64 });
  g_autofree char *out = NULL;
  g_autoptr (JsonNode) listing = NULL;

  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "new", image), ==, 0);
  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "add", image, rom), ==, 0);
  g_assert_cmpint (cw_test_run_cli (&out, NULL, "list", image, "--json"), ==, 0);
  listing = json_from_string (out, NULL);

  assert_plays_scc (json_object_get_array_member (json_node_get_object (listing), "entries"));
  assert_plays_scc (RUN_JSON (0, NULL, "identify", rom));
  assert_plays_scc (RUN_JSON (0, NULL, "check", image));
}

static void
test_check_options (void)
{
  const char *image = cw_test_scratch_path ("games.frb");
  const char *first = cw_test_rom_write (&(CwTestRom){ CW_MAPPER_ASCII8, 64 });
  const char *second = cw_test_rom_write (&(CwTestRom){ CW_MAPPER_KONAMI, 64 });
  g_autofree char *card = g_path_get_dirname (cw_test_write ("card/NOTE.TXT", "text", 4));
  JsonArray *list;

  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "new", image), ==, 0);
  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "add", image, first, second), ==, 0);

  list = RUN_JSON (0, NULL, "check", image, "--machine", "Philips_NMS_8250", "--slot", "2",
                   "--card", card);
  g_assert_cmpstr (get (list, 0, "verdict"), ==, "ok");

  list = RUN_JSON (0, NULL, "check", image, "--pair", "1,2");
  g_assert_cmpuint (json_array_get_length (list), ==, 1);
  g_assert_cmpstr (get (list, 0, "reason"), ==, "It runs with both cartridges in");

  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "check", image, "--pair", "2,1"), ==, 1);
  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "check", image, "--slot", "9"), ==, 2);
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/cli/identify", test_identify);
  g_test_add_func ("/cli/identify-database", test_database_switches);
  g_test_add_func ("/cli/check", test_check);
  g_test_add_func ("/cli/needs", test_needs);
  g_test_add_func ("/cli/check-options", test_check_options);
  return g_test_run ();
}
