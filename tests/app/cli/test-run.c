/* SPDX-License-Identifier: GPL-3.0-or-later */
/* cartwright-cli run, as a user types it. */
#include "core/image/cw-image-file.h"
#include "core/image/cw-settings.h"
#include "tests/support/cw-test-machine.h"
#include "tests/support/cw-test.h"

#include <sndfile.h>
#include <string.h>

#define VRAM_MARK 0x3f00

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
  g_autoptr (GBytes) picture = NULL;

  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "run", image, "--entry", "1", "--press", "19:b",
                                    "--press", "18.5:a", "--vram", vram, "--screenshot", png),
                   ==, 0);
  assert_vram (vram, CW_KIB (128), ">ab");
  picture = cw_test_read (png);
  g_assert_cmpmem (g_bytes_get_region (picture, 1, 1, 3), 3, "PNG", 3);

  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "run", image, "--machine", "msx1", "--seconds",
                                    "16", "--press", "5:down", "--press", "6:space", "--press",
                                    "15:z", "--vram", vram),
                   ==, 0);
  assert_vram (vram, CW_KIB (16), ">z");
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
test_refusals (void)
{
  static const struct
  {
    const char *option, *value;
    int status;
    const char *message;
  } cases[] = {
    { "--machine", "turbor", 2, "turbor" },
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
  g_test_add_func ("/run/entry-and-keys", test_entry_and_keys);
  g_test_add_func ("/run/recording", test_recording);
  g_test_add_func ("/run/save", test_save);
  g_test_add_func ("/run/refusals", test_refusals);
  return g_test_run ();
}
