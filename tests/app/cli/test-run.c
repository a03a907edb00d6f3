/* SPDX-License-Identifier: GPL-3.0-or-later */
/* cartwright-cli run, as a user types it. */
#include "core/image/cw-image-file.h"
#include "core/image/cw-settings.h"
#include "tests/support/cw-test-menu.h"
#include "tests/support/cw-test.h"

#include <json-glib/json-glib.h>
#include <sndfile.h>
#include <string.h>

#define VRAM_MARK 0x3f00
#define OPENMSX_DATA "/usr/share/openmsx"

/* The entry hums, and copies each character that is typed to video memory. */
static const char *
write_image (void)
{
  g_autoptr (CwImage) image = cw_test_image_with_menu ("carnivore2", NULL);
  g_autoptr (CwRom) rom = cw_test_program_new_from_code (
      " call INITXT\n xor a\n ld e,254\n call WRTPSG\n ld a,8\n ld e,15\n call WRTPSG\n"
      " ld hl,$3F00\n ld a,'>'\n"
      "store: call $004D\n inc hl\n call CHGET\n jr store");
  const char *path = cw_test_scratch_path ("image.frb");

  g_assert_true (cw_image_add (image, rom, CW_POSITION_END, NULL));
  g_assert_true (cw_image_save (image, path, NULL));
  return path;
}

static void
assert_vram (const char *path, gsize size, const char *mark)
{
  g_autoptr (GBytes) vram = cw_test_read (path);

  g_assert_cmpuint (g_bytes_get_size (vram), ==, size);
  g_assert_cmpmem (g_bytes_get_region (vram, 1, VRAM_MARK, strlen (mark)), strlen (mark), mark,
                   strlen (mark));
}

static void
test_entry_and_keys (void)
{
  const char *image = write_image ();
  const char *vram = cw_test_scratch_path ("vram");
  const char *png = cw_test_scratch_path ("shot.png");
  const char *msx1_vram = cw_test_scratch_path ("msx1-vram");
  g_autoptr (GBytes) picture = NULL;

  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "run", image, "--entry", "1", "--press", "19:b",
                                    "--press", "18.5:a", "--vram", vram, "--screenshot", png),
                   ==, 0);
  assert_vram (vram, CW_KIB (128), ">ab");
  picture = cw_test_read (png);
  g_assert_cmpmem (g_bytes_get_region (picture, 1, 1, 3), 3, "PNG", 3);

  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "run", image, "--machine", "msx1", "--seconds",
                                    "16", "--press", "5:down", "--press", "6:space", "--press",
                                    "15:z", "--vram", msx1_vram),
                   ==, 0);
  assert_vram (msx1_vram, CW_KIB (16), ">z");
}

static void
test_recording (void)
{
  const char *wav = cw_test_scratch_path ("sound.wav");
  SF_INFO info = { 0 };
  SNDFILE *file;
  short samples[2 * 441];
  int lowest = G_MAXINT16, highest = G_MININT16;

  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "run", write_image (), "--entry", "1", "--seconds",
                                    "14", "--wav", wav),
                   ==, 0);
  file = sf_open (wav, SFM_READ, &info);
  g_assert_nonnull (file);
  g_assert_cmpfloat_with_epsilon ((double) info.frames / info.samplerate, 14, 0.01);
  sf_seek (file, -441, SEEK_END);
  g_assert_cmpint (sf_readf_short (file, samples, 441), ==, 441);
  for (gsize i = 0; i < G_N_ELEMENTS (samples); i++)
    {
      lowest = MIN (lowest, samples[i]);
      highest = MAX (highest, samples[i]);
    }
  g_assert_cmpint (highest - lowest, >, 1000);
  sf_close (file);
}

static void
test_save (void)
{
  const char *path = write_image ();
  const char *saved_path = cw_test_scratch_path ("saved.frb");
  g_autoptr (CwImage) before = cw_image_load (path, NULL);
  const CwSetting *last_used =
      cw_model_find_setting (cw_image_get_model (before), "last-used", NULL);
  g_autoptr (CwImage) after = NULL;
  g_autoptr (CwImage) saved = NULL;
  g_autofree char *message = NULL;

  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "run", path, "--entry", "1", "--save", saved_path),
                   ==, 0);
  g_assert_cmpint (cw_test_run_cli (NULL, &message, "run", path, "--vram", path), ==, 1);
  g_assert_nonnull (strstr (message, "image itself"));
  after = cw_image_load (path, NULL);
  saved = cw_image_load (saved_path, NULL);
  g_assert_true (cw_image_equal (before, after));
  g_assert_cmpint (cw_image_get_setting (saved, last_used), ==, 1);

  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "run", path, "--entry", "1", "--save", path), ==,
                   0);
  g_clear_pointer (&after, cw_image_unref);
  after = cw_image_load (path, NULL);
  g_assert_true (cw_image_equal (saved, after));
}

static void
test_replaced_files_are_kept (void)
{
  static const char *const cases[][3] = {
    { "--screenshot", "a.png", "a-old1.png" },
    { "--vram", "b.bin", "b-old1.bin" },
    { "--wav", "c.wav", "c-old1.wav" },
    { "--save", "d.frb", "d-old1.frb" },
  };
  const char *image = write_image ();

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      const char *path = cw_test_write (cases[i][1], "mine", 4);
      g_autofree char *first = NULL;
      g_autofree char *second = NULL;
      g_autoptr (GBytes) kept = NULL;
      g_autoptr (GBytes) written = NULL;

      g_assert_cmpint (
          cw_test_run_cli (NULL, &first, "run", image, "--seconds=1", cases[i][0], path), ==, 0);
      g_assert_nonnull (strstr (first, cases[i][2]));
      kept = cw_test_read (cw_test_scratch_path (cases[i][2]));
      written = cw_test_read (path);
      g_assert_cmpmem (g_bytes_get_data (kept, NULL), g_bytes_get_size (kept), "mine", 4);
      g_assert_cmpuint (g_bytes_get_size (written), >, 1000);

      /* The same result again replaces nothing worth keeping. */
      g_assert_cmpint (
          cw_test_run_cli (NULL, &second, "run", image, "--seconds=1", cases[i][0], path), ==, 0);
      g_assert_cmpstr (second, ==, "");
    }
}

static void
test_my_msx (void)
{
  const char *vram = cw_test_scratch_path ("vram");
  g_autofree char *remarks = NULL;

  g_assert_cmpint (cw_test_run_cli (NULL, &remarks, "run", write_image (), "--machine",
                                    "Canon_V-25", "--slot", "2", "--entry", "1", "--press", "19:a",
                                    "--vram", vram),
                   ==, 0);
  assert_vram (vram, CW_KIB (128), ">a");
  g_assert_nonnull (strstr (remarks, "C-BIOS runs in the layout of the Canon V-25"));
}

static void
test_machines (void)
{
  g_autofree char *out = NULL;
  g_autoptr (JsonNode) root = NULL;
  JsonArray *machines;

  g_assert_cmpint (cw_test_run_cli (&out, NULL, "machines", "--json"), ==, 0);
  root = json_from_string (out, NULL);
  machines = json_node_get_array (root);
  g_assert_cmpuint (json_array_get_length (machines), >, 200);
  for (CwMsx msx = 0; msx < CW_N_MSX; msx++)
    g_assert_cmpstr (
        json_object_get_string_member (json_array_get_object_element (machines, msx), "type"), ==,
        cw_msx_get_label (msx));

  g_clear_pointer (&out, g_free);
  g_assert_cmpint (cw_test_run_cli (&out, NULL, "machines", "casio", "pv16"), ==, 0);
  g_assert_true (g_regex_match_simple ("^Casio_PV-16 +MSX1 +16 KB +60 Hz +C-BIOS +1$", out, 0, 0));
}

/* The first entry prints a byte of the cartridge in slot 2. */
static void
test_pair (void)
{
  g_autoptr (CwImage) image = cw_test_image_with_menu ("carnivore2", NULL);
  g_autoptr (CwRom) first = cw_test_program_new_from_code (
      " call INITXT\n ld a,2\n ld hl,$7FF0\n call $000C\n call $00A2\n jr $");
  g_autoptr (CwRom) second = cw_test_program_new_from_code (" ret\n ds $7FF0-$\n db '%'");
  const char *path = cw_test_scratch_path ("image.frb");
  g_autofree char *alone = NULL;
  g_autofree char *paired = NULL;

  g_assert_true (cw_image_add (image, first, CW_POSITION_END, NULL));
  g_assert_true (cw_image_add (image, second, CW_POSITION_END, NULL));
  g_assert_true (cw_image_save (image, path, NULL));
  g_assert_cmpint (cw_test_run_cli (&alone, NULL, "run", path, "--entry=1", "--text"), ==, 0);
  g_assert_cmpint (cw_test_run_cli (&paired, NULL, "run", path, "--pair=1,2", "--text"), ==, 0);
  g_assert_null (strchr (alone, '%'));
  g_assert_nonnull (strchr (paired, '%'));
}

static void
test_compare (void)
{
  const char *path = write_image ();
  const char *other_path = cw_test_scratch_path ("other.frb");
  g_autoptr (CwImage) other = cw_image_load (path, NULL);
  g_autofree char *out = NULL;
  g_autofree char *message = NULL;

  cw_test_image_fill (other, (const char *const[]){ "Newcomer" }, 1);
  g_assert_true (cw_image_save (other, other_path, NULL));
  g_assert_cmpint (cw_test_run_cli (&out, NULL, "run", path, "--entry=1", "--compare", path), ==,
                   0);
  g_clear_pointer (&out, g_free);
  g_assert_cmpint (cw_test_run_cli (&out, &message, "run", path, "--compare", other_path), ==, 1);
  g_assert_nonnull (strstr (out, "“Newcomer” differs"));
}

static void
test_refusals (void)
{
  static const struct
  {
    const char *option, *value;
    int status;
    const char *message;
  } cases[] = {
    { "--machine", "Amiga", 2, "Amiga" },
    { "--machine", "missing/machine.xml", 1, "missing/machine.xml" },
    { "--slot", "3", 2, "1, 2" },
    { "--pair", "1", 2, "3,7" },
    { "--pair", "1,1", 1, "two different" },
    { "--dos", "--entry=1", 2, "only one" },
    { "--dos", "--slot=2", 1, "C-BIOS" },
    { "--core", "1983", 2, "1983" },
    { "--press", "space", 2, "2.5:space" },
    { "--press", "1:any", 2, "no key" },
    { "--press", "soon:a", 2, "soon" },
    { "--seconds", "-1", 2, "-1" },
    { "--seconds", "1e30", 2, "1e30" },
    { "--seconds", "nan", 2, "nan" },
    { "--write-card", "--entry=1", 2, "--card" },
    { "--entry", "2", 1, "2" },
    { "--entry=1", "--seconds=1", 1, "longer" },
    { "--bios", "missing.rom", 1, "missing.rom" },
    { "--card", "missing.dsk", 1, "missing.dsk" },
    { "--wav", "missing/sound.wav", 1, "missing/sound.wav" },
    { "--screenshot", "missing/shot.png", 1, "missing/shot.png" },
  };
  const char *image = write_image ();

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *message = NULL;
      int status = cw_test_run_cli (NULL, &message, "run", image, cases[i].option, cases[i].value);

      if (status != cases[i].status || strstr (message, cases[i].message) == NULL)
        g_test_fail_printf ("%s %s gave %d: %s", cases[i].option, cases[i].value, status, message);
    }
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_setenv ("OPENMSX_SYSTEM_DATA", OPENMSX_DATA, TRUE);
  g_test_add_func ("/run/entry-and-keys", test_entry_and_keys);
  g_test_add_func ("/run/recording", test_recording);
  g_test_add_func ("/run/save", test_save);
  g_test_add_func ("/run/replaced-files-are-kept", test_replaced_files_are_kept);
  g_test_add_func ("/run/my-msx", test_my_msx);
  g_test_add_func ("/run/machines", test_machines);
  g_test_add_func ("/run/pair", test_pair);
  g_test_add_func ("/run/compare", test_compare);
  g_test_add_func ("/run/refusals", test_refusals);
  return g_test_run ();
}
