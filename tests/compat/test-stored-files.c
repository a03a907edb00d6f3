/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What release 1 stored still opens whole. release-1.tar.xz was written by that release, from our
 * own ROMs, and must never change:
 *
 *   IMAGE            with its .cbk and .srm; its first entries are roms/NAME.rom
 *   IMAGE.said/      what that release's commands printed about it
 *   state/           a draft: carnivore2.frb, with its second entry renamed
 *   preferences.ini  every settings key, none at its default
 */
#include "app/document/cw-draft.h"
#include "core/image/cw-image-file.h"
#include "tests/support/cw-test-machine.h"
#include "tests/support/cw-test-rom.h"
#include "tests/support/cw-test.h"

#include "config.h"

#define G_SETTINGS_ENABLE_BACKEND
#include <gio/gsettingsbackend.h>
#include <glib/gstdio.h>
#include <json-glib/json-glib.h>

#define N_ROMS 7
#define N_BANK_TEST_ROMS 5 /* these come first, each with its position for an id */
#define BANK_TEST_SECONDS 6
#define PREFERENCES_GROUP "org/cartwright/Cartwright"

static void
unpack (void)
{
  const char *argv[] = { "tar",
                         "-xf",
                         cw_test_source_path ("tests/compat/release-1.tar.xz"),
                         "-C",
                         cw_test_scratch_path ("."),
                         NULL };

  g_assert_cmpint (cw_test_run (argv, NULL, NULL), ==, 0);
}

static CwImage *
load (const char *name)
{
  g_autoptr (GError) error = NULL;
  CwImage *image = cw_image_load (cw_test_scratch_path (name), &error);

  g_assert_no_error (error);
  return image;
}

/* Objects may have gained members. */
static void
assert_still_holds (JsonNode *now, JsonNode *then)
{
  g_assert_nonnull (now);
  if (JSON_NODE_HOLDS_OBJECT (then))
    {
      g_autoptr (GList) names = json_object_get_members (json_node_get_object (then));

      for (GList *name = names; name != NULL; name = name->next)
        assert_still_holds (json_object_get_member (json_node_get_object (now), name->data),
                            json_object_get_member (json_node_get_object (then), name->data));
    }
  else if (JSON_NODE_HOLDS_ARRAY (then))
    {
      guint length = json_array_get_length (json_node_get_array (then));

      g_assert_cmpuint (json_array_get_length (json_node_get_array (now)), ==, length);
      for (guint i = 0; i < length; i++)
        assert_still_holds (json_array_get_element (json_node_get_array (now), i),
                            json_array_get_element (json_node_get_array (then), i));
    }
  else
    {
      g_autofree char *now_text = json_to_string (now, FALSE);
      g_autofree char *then_text = json_to_string (then, FALSE);

      g_assert_cmpstr (now_text, ==, then_text);
    }
}

/* `argument` may be NULL. */
static void
assert_says_the_same (const char *name, const char *command, const char *argument)
{
  g_autofree char *words = g_strjoin ("-", command, argument, NULL);
  g_autofree char *record = g_strdup_printf ("%s.said/%s.json", name, words);
  g_autofree char *then_text = NULL;
  g_autofree char *now_text = NULL;
  g_autoptr (JsonNode) then = NULL;
  g_autoptr (JsonNode) now = NULL;

  g_assert_true (g_file_get_contents (cw_test_scratch_path (record), &then_text, NULL, NULL));
  g_assert_cmpint (
      cw_test_run_cli (&now_text, NULL, command, "--json", cw_test_scratch_path (name), argument),
      ==, 0);
  then = json_from_string (then_text, NULL);
  now = json_from_string (now_text, NULL);
  assert_still_holds (now, then);
}

static void
assert_holds_its_roms (const CwImage *image)
{
  g_autoptr (CwBios) bios = cw_test_bios_new (CW_MSX2);
  g_autoptr (CwBoot) boot = cw_boot_new (bios);

  for (guint position = 1; position <= N_ROMS; position++)
    {
      g_autofree char *name =
          g_strdup_printf ("roms/%s.rom", cw_image_get_entry (image, position)->name);
      g_autoptr (GBytes) added = cw_test_read (cw_test_scratch_path (name));
      g_autoptr (GBytes) extracted = cw_image_extract (image, position, NULL);

      g_assert_true (g_bytes_equal (extracted, added));
    }

  for (guint position = 1; position <= N_BANK_TEST_ROMS; position++)
    {
      g_autoptr (CwMachine) machine = cw_boot_start_entry (boot, image, position, NULL);

      cw_machine_run_until (machine,
                            cw_machine_get_time (machine) + CW_MACHINE_CYCLES (BANK_TEST_SECONDS));
      g_assert_cmpuint (cw_machine_peek (machine, CW_TEST_ROM_REPORT), ==, position);
      g_assert_cmphex (cw_machine_peek (machine, CW_TEST_ROM_REPORT + 1), ==, CW_TEST_ROM_PASSED);
    }
}

static void
test_image (gconstpointer name)
{
  g_autoptr (CwRom) another = cw_test_rom_new (&(CwTestRom){ CW_MAPPER_ASCII8, 64, 0, 9 });
  g_autoptr (CwImage) image = NULL;
  g_autoptr (CwImage) edited = NULL;

  unpack ();
  assert_says_the_same (name, "list", NULL);
  for (char position[] = "1"; position[0] < '1' + N_ROMS; position[0]++)
    assert_says_the_same (name, "entry", position);

  image = load (name);
  assert_holds_its_roms (image);

  /* An edit may bring the format up to date. */
  g_assert_true (cw_image_add (image, another, CW_POSITION_END, NULL));
  g_assert_true (cw_image_save (image, cw_test_scratch_path (name), NULL));
  edited = load (name);
  assert_holds_its_roms (edited);
  assert_says_the_same (name, "settings", NULL);
  assert_says_the_same (name, "palette", NULL);
}

static void
test_draft (void)
{
  g_autoptr (GPtrArray) drafts = NULL;
  g_autoptr (CwImage) saved = NULL;
  g_autoptr (CwImage) unsaved = NULL;

  unpack ();
  g_assert_no_errno (g_mkdir_with_parents (g_get_user_state_dir (), 0700));
  g_assert_cmpint (
      cw_test_run ((const char *[]){ "cp", "-r", cw_test_scratch_path ("state/cartwright"),
                                     g_get_user_state_dir (), NULL },
                   NULL, NULL),
      ==, 0);

  saved = load ("carnivore2.frb");
  drafts = cw_draft_list_abandoned ();
  g_assert_cmpuint (drafts->len, ==, 1);
  g_assert_cmpstr (cw_draft_get_title (drafts->pdata[0]), ==, "carnivore2.frb");
  g_assert_cmpstr (cw_draft_get_path (drafts->pdata[0]), ==, "/home/owner/carnivore2.frb");
  g_assert_true (cw_draft_is_based_on (drafts->pdata[0], saved));

  unsaved = cw_draft_read (drafts->pdata[0], NULL);
  g_assert_true (cw_image_rename (saved, 2, "Not yet saved", NULL));
  g_assert_true (g_bytes_equal (cw_image_get_flash (unsaved), cw_image_get_flash (saved)));
  g_assert_cmpmem (cw_image_get_eeprom (unsaved), CW_EEPROM_SIZE, cw_image_get_eeprom (saved),
                   CW_EEPROM_SIZE);
  g_assert_true (g_bytes_equal (cw_image_get_sram (unsaved), cw_image_get_sram (saved)));
}

static void
test_preferences (void)
{
  g_autoptr (GSettingsSchemaSource) source =
      g_settings_schema_source_new_from_directory (cw_test_build_path ("data"), NULL, FALSE, NULL);
  g_autoptr (GSettingsSchema) schema = g_settings_schema_source_lookup (source, CW_APP_ID, FALSE);
  const char *path = cw_test_scratch_path ("preferences.ini");
  g_autoptr (GKeyFile) stored = g_key_file_new ();
  g_autoptr (GSettingsBackend) backend = NULL;
  g_autoptr (GSettings) preferences = NULL;
  g_auto (GStrv) keys = NULL;

  unpack ();
  backend = g_keyfile_settings_backend_new (path, "/", NULL);
  preferences = g_settings_new_full (schema, backend, NULL);
  g_assert_true (g_key_file_load_from_file (stored, path, G_KEY_FILE_NONE, NULL));
  keys = g_key_file_get_keys (stored, PREFERENCES_GROUP, NULL, NULL);
  g_assert_cmpuint (g_strv_length (keys), ==, 9);
  for (char **key = keys; *key != NULL; key++)
    {
      g_autofree char *then = g_key_file_get_value (stored, PREFERENCES_GROUP, *key, NULL);
      g_autoptr (GVariant) value = g_settings_get_value (preferences, *key);
      g_autofree char *now = g_variant_print (value, FALSE);

      g_assert_cmpstr (now, ==, then);
    }
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_data_func ("/release-1/carnivore2", "carnivore2.frb", test_image);
  g_test_add_data_func ("/release-1/carnivore2plus", "carnivore2plus.frb", test_image);
  g_test_add_data_func ("/release-1/yamanooto", "yamanooto.rom", test_image);
  g_test_add_data_func ("/release-1/yamanooto-2mb", "yamanooto-2mb.rom", test_image);
  g_test_add_func ("/release-1/draft", test_draft);
  g_test_add_func ("/release-1/preferences", test_preferences);
  return g_test_run ();
}
