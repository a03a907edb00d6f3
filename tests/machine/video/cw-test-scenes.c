/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/machine/video/cw-test-scenes.h"

#include "core/cart/cw-rom-cart.h"
#include "tests/support/cw-test-machine.h"
#include "tests/support/cw-test-openmsx.h"
#include "tests/support/cw-test.h"

#include <png.h>

#define ROM_SIZE 0x4000
#define SCENE_NUMBER 0xe000
#define LOG_SIZE 0xe001
#define LOG_BYTES 0xe002
#define LIMIT_SECONDS 120

#define SHOT_WIDTH 640
#define SHOT_MARGIN ((SHOT_WIDTH - CW_FRAME_MAX_WIDTH) / 2)

/* openMSX rounds levels differently, and has its own idea of the TMS9918A's analogue colours. */
#define LEVEL_TOLERANCE 8
#define TMS_LEVEL_TOLERANCE 48

static const char script_format[] = CW_TEST_OPENMSX_PICTURE_SETTINGS
    "proc keep {name data} {\n"
    "  set file [open $name wb]; puts -nonewline $file $data; close $file\n"
    "}\n"
    "set pictures {%s}\n"
    "set next 1\n"
    "proc checkpoint {} {\n"
    "  if {$::wp_last_value != $::next || [reg PC] < 0x4000} return\n"
    "  keep $::next.vram [debug read_block VRAM 0 %d]\n"
    "  keep $::next.log [debug read_block memory 0xe002 [peek 0xe001]]\n"
    "  if {[lindex $::pictures $::next-1]} {screenshot -raw -doublesize ./$::next.png}\n"
    "  if {[incr ::next] > [llength $::pictures]} exit\n"
    "  set ::throttle off\n"
    "}\n"
    "debug set_watchpoint write_mem 0xe114 {} {set throttle [lindex $pictures $next-1]}\n"
    "debug set_watchpoint write_mem 0xe000 {} checkpoint\n"
    "after time " G_STRINGIFY (LIMIT_SECONDS) " {puts stderr \"stuck in scene $::next\"; exit 1}\n";

CwMachine *
cw_test_scene_machine_new (CwMsx msx, GBytes *rom, CwMapper mapper)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CwBios) bios = cw_bios_new (msx, &error);
  g_autoptr (CwRom) described = cw_rom_new_with_mapper (rom, "Test", mapper);

  g_assert_no_error (error);
  return cw_machine_new (bios, cw_rom_cart_new (described));
}

static uint32_t *
load_screenshot (const char *path)
{
  png_image image = { .version = PNG_IMAGE_VERSION };
  uint32_t *pixels = g_new (uint32_t, SHOT_WIDTH * CW_FRAME_MAX_HEIGHT);

  g_assert_true (png_image_begin_read_from_file (&image, path));
  g_assert_cmpuint (image.width, ==, SHOT_WIDTH);
  g_assert_cmpuint (image.height, ==, CW_FRAME_MAX_HEIGHT);
  image.format = G_BYTE_ORDER == G_LITTLE_ENDIAN ? PNG_FORMAT_BGRA : PNG_FORMAT_ARGB;
  g_assert_true (png_image_finish_read (&image, NULL, pixels, 0, NULL));
  return pixels;
}

static gboolean
colours_are_close (uint32_t a, uint32_t b, int tolerance)
{
  for (int shift = 0; shift < 24; shift += 8)
    if (ABS ((int) (a >> shift & 0xff) - (int) (b >> shift & 0xff)) > tolerance)
      return FALSE;
  return TRUE;
}

static void
keep_pictures (const CwFrame *frame, const char *path, const char *name)
{
  const char *folder = g_getenv ("CARTWRIGHT_TEST_PICTURES");
  g_autoptr (GBytes) screenshot = NULL;
  g_autofree char *ours = NULL;
  g_autofree char *theirs = NULL;

  if (folder == NULL)
    return;

  screenshot = cw_test_read (path);
  ours = g_strdup_printf ("%s/%s-ours.png", folder, name);
  theirs = g_strdup_printf ("%s/%s-openmsx.png", folder, name);
  g_assert_true (cw_frame_save_png (frame, ours, NULL));
  g_assert_true (g_file_set_contents (theirs, g_bytes_get_data (screenshot, NULL),
                                      g_bytes_get_size (screenshot), NULL));
}

/* Each of our colours must also stand for the same one of theirs throughout. */
double
cw_test_compare_picture (const CwFrame *frame, CwMsx msx, const char *path, const char *name)
{
  g_autofree uint32_t *screenshot = load_screenshot (path);
  g_autoptr (GHashTable) pairs = g_hash_table_new (NULL, NULL);
  int different = 0;

  for (int y = 0; y < CW_FRAME_MAX_HEIGHT; y++)
    for (int x = 0; x < CW_FRAME_MAX_WIDTH; x++)
      {
        uint32_t ours = frame->pixels[y * frame->height / CW_FRAME_MAX_HEIGHT]
                                     [x * frame->width / CW_FRAME_MAX_WIDTH];
        uint32_t theirs = screenshot[y * SHOT_WIDTH + SHOT_MARGIN + x];
        gboolean same = colours_are_close (ours, theirs,
                                           msx == CW_MSX1 ? TMS_LEVEL_TOLERANCE : LEVEL_TOLERANCE);

        if (same && msx == CW_MSX1)
          {
            gpointer earlier = g_hash_table_lookup (pairs, GUINT_TO_POINTER (ours));

            if (earlier == NULL)
              g_hash_table_insert (pairs, GUINT_TO_POINTER (ours), GUINT_TO_POINTER (theirs));
            same = earlier == NULL || GPOINTER_TO_UINT (earlier) == theirs;
          }
        if (!same && different++ == 0)
          g_test_message ("%s: first at %d,%d, %06x for %06x", name, x, y, ours & 0xffffff,
                          theirs & 0xffffff);
      }

  keep_pictures (frame, path, name);
  return (double) different / (CW_FRAME_MAX_WIDTH * CW_FRAME_MAX_HEIGHT);
}

/* An empty scene comes first, during which openMSX need not draw. */
static GBytes *
assemble_scenes (CwMsx msx, const CwScene *scenes, gsize n_scenes)
{
  g_autoptr (GString) source = g_string_new (NULL);

  g_string_printf (source, "MSX2 equ %d\n include \"tests/machine/video/scenes.asm\"\n",
                   msx != CW_MSX1);
  g_string_append (source, " call checkpoint\n");
  for (gsize i = 0; i < n_scenes; i++)
    g_string_append_printf (source, " %s\n call checkpoint\n", scenes[i].code);
  g_string_append_printf (source, " jr $\n ds %d - $\n", 2 * ROM_SIZE);
  g_string_replace (source, "|", "\n ", 0);
  return cw_test_assemble (source->str);
}

static void
run_openmsx (CwMsx msx, GBytes *rom, const CwScene *scenes, gsize n_scenes)
{
  CwTestOpenmsx setup = {
    .machine = cw_test_openmsx_machine (msx),
    .rom = rom,
    .rom_type = "page12",
    .picture = TRUE,
    .edit = CW_TEST_OPENMSX_PICTURE_EDIT,
  };
  g_autoptr (GString) pictures = g_string_new ("0");
  g_autofree char *script = NULL;

  for (gsize i = 0; i < n_scenes; i++)
    g_string_append (pictures, scenes[i].flags & CW_SCENE_NO_PICTURE ? " 0" : " 1");
  script = g_strdup_printf (script_format, pictures->str, msx == CW_MSX1 ? 0x4000 : 0x20000);
  cw_test_openmsx_run (&setup, script, cw_test_scratch_path ("openmsx"));
}

static const char *
result_path (guint number, const char *extension)
{
  g_autofree char *name = g_strdup_printf ("openmsx/%u.%s", number, extension);

  return cw_test_scratch_path (name);
}

static void
compare_bytes (const char *name, const char *what, GBytes *our_bytes, GBytes *their_bytes)
{
  gsize size = g_bytes_get_size (our_bytes);
  const uint8_t *ours = g_bytes_get_data (our_bytes, NULL);
  const uint8_t *theirs = g_bytes_get_data (their_bytes, NULL);

  g_assert_cmpuint (size, ==, g_bytes_get_size (their_bytes));
  for (gsize i = 0; i < size; i++)
    if (ours[i] != theirs[i])
      {
        g_test_message ("%s: %s at %zx is %02x, in openMSX %02x", name, what, i, ours[i],
                        theirs[i]);
        g_test_fail ();
        return;
      }
}

static void
compare_times (const CwScene *scene, GBytes *our_log, GBytes *their_log)
{
  gsize size = g_bytes_get_size (our_log);
  const uint8_t *our_bytes = g_bytes_get_data (our_log, NULL);
  const uint8_t *their_bytes = g_bytes_get_data (their_log, NULL);

  g_assert_cmpuint (size, >, 0);
  g_assert_cmpuint (size, ==, g_bytes_get_size (their_log));
  for (gsize i = 0; i + 1 < size; i += 2)
    {
      int ours = our_bytes[i] | our_bytes[i + 1] << 8;
      int theirs = their_bytes[i] | their_bytes[i + 1] << 8;

      g_test_message ("%s: wait %zu took %d turns, in openMSX %d", scene->name, i / 2, ours,
                      theirs);
      if (ABS (ours - theirs) > 1 + (scene->flags & CW_SCENE_ROUGH_TIMES ? theirs / 40 : 0))
        g_test_fail ();
    }
}

static GBytes *
read_log (const CwMachine *machine)
{
  guint size = cw_machine_peek (machine, LOG_SIZE);
  uint8_t *bytes = g_malloc (size);

  for (guint i = 0; i < size; i++)
    bytes[i] = cw_machine_peek (machine, LOG_BYTES + i);
  return g_bytes_new_take (bytes, size);
}

static void
compare_state (const CwMachine *machine, const CwScene *scene, guint number)
{
  g_autoptr (GBytes) our_vram = cw_vdp_dump_vram (cw_machine_get_vdp (machine));
  g_autoptr (GBytes) their_vram = cw_test_read (result_path (number, "vram"));
  g_autoptr (GBytes) our_log = read_log (machine);
  g_autoptr (GBytes) their_log = cw_test_read (result_path (number, "log"));

  compare_bytes (scene->name, "video memory", our_vram, their_vram);
  if (scene->flags & (CW_SCENE_TIMES | CW_SCENE_ROUGH_TIMES))
    compare_times (scene, our_log, their_log);
  else
    compare_bytes (scene->name, "log", our_log, their_log);
}

static void
run_to_checkpoint (CwMachine *machine, guint number)
{
  while (cw_machine_peek (machine, SCENE_NUMBER) != number)
    {
      g_assert_cmpuint (cw_machine_get_time (machine), <, CW_MACHINE_CYCLES (LIMIT_SECONDS));
      cw_machine_run_frame (machine);
    }
}

void
cw_test_compare_scenes (CwMsx msx, const CwScene *scenes, gsize n_scenes)
{
  g_autoptr (GBytes) rom = assemble_scenes (msx, scenes, n_scenes);
  g_autoptr (CwMachine) machine = cw_test_scene_machine_new (msx, rom, CW_MAPPER_PLAIN);
  g_autoptr (CwFrame) frame = cw_frame_new ();

  g_assert_cmpuint (g_bytes_get_size (rom), ==, ROM_SIZE);
  run_openmsx (msx, rom, scenes, n_scenes);
  run_to_checkpoint (machine, 1);
  cw_machine_set_frame (machine, frame);

  for (gsize i = 0; i < n_scenes; i++)
    {
      const CwScene *scene = &scenes[i];
      g_autofree char *name = g_strdup_printf ("%s-%s", cw_msx_get_name (msx), scene->name);
      guint number = i + 2;
      double difference;

      run_to_checkpoint (machine, number);
      compare_state (machine, scene, number);
      if (scene->flags & CW_SCENE_NO_PICTURE)
        continue;

      difference = cw_test_compare_picture (frame, msx, result_path (number, "png"), name);
      if (difference > 0)
        {
          g_test_message ("%s: %.3f%% of the picture differs", name, 100 * difference);
          g_test_fail ();
        }
    }
}
