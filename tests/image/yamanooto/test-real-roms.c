/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The ROMs of tests/tables, started from our menu on current openMSX's Yamanooto. Each must fill
 * video memory as it does on a cartridge of its own there. */
#include "core/check/cw-identify.h"
#include "tests/support/cw-test-menu.h"
#include "tests/support/cw-test-openmsx.h"
#include "tests/support/cw-test-table.h"
#include "tests/support/cw-test.h"

/* The menu delays a game by an amount that varies, so it is looked at several times. */
#define SECONDS 13
#define N_LOOKS 16
#define LEAST_ALIKE 0.9

static const char *const tables[] = { "tests/tables/public-roms.tsv",
                                      "tests/tables/hard-roms.tsv" };

/* The other mappers of the tables cannot join a collection. */
static const struct
{
  const char *mapper, *type;
} types[] = {
  { "plain", "Mirrored" }, { "ascii8", "ASCII8" },        { "ascii16", "ASCII16" },
  { "konami", "Konami" },  { "konami-scc", "KonamiSCC" },
};

typedef struct
{
  char *file;
  const char *type;
  gboolean on_makers_bios;
} Case;

/* `count` dumps of video memory, one after the other. */
static GBytes *
look (CwTestOpenmsx setup, GBytes *rom, const char *type, guint count)
{
  g_autofree char *name = g_strconcat (type != NULL ? type : "empty", "/vram.bin", NULL);
  const char *path = cw_test_scratch_path (name);
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *script =
      g_strdup_printf ("set dump [open vram.bin wb]\n"
                       "proc look {left} {\n"
                       "  puts -nonewline $::dump [debug read_block VRAM 0 [debug size VRAM]]\n"
                       "  if {$left == 1} {close $::dump; exit}\n"
                       "  after time 0.05 [list look [expr {$left - 1}]]\n"
                       "}\n"
                       "after time %d {look %u}",
                       SECONDS, count);

  setup.rom = rom;
  setup.rom_type = type;
  cw_test_openmsx_run (&setup, script, folder);
  return cw_test_read (path);
}

/* The share of the bytes that the game changed which `seen` has too. */
static double
compare (const guint8 *empty, const guint8 *own, const guint8 *seen, gsize size)
{
  guint changed = 0, alike = 0;

  for (gsize i = 0; i < size; i++)
    {
      changed += own[i] != empty[i];
      alike += own[i] != empty[i] && seen[i] == own[i];
    }
  return changed > 0 ? (double) alike / changed : 0;
}

static CwImage *
make_image (const char *path)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CwIntake) intake =
      cw_identify_paths ((const char *const[]){ path, NULL },
                         &(CwIdentifyOptions){ .find_bank_writes = TRUE }, NULL, &error);
  CwImage *image = cw_test_image_new ("yamanooto", 0);

  g_assert_no_error (error);
  cw_test_image_fill (image, NULL, 1);
  cw_image_add (image, intake->roms->pdata[0], CW_POSITION_END, &error);
  g_assert_no_error (error);
  cw_test_image_set (image, "autostart", "2");
  cw_test_image_set (image, "autostart-delay", "0");
  return image;
}

static void
test_rom (gconstpointer data)
{
  const Case *spec = data;
  const char *path = cw_test_outside_path (spec->file);
  CwTestOpenmsx setup = { .program = cw_test_openmsx_current (),
                          .system = spec->on_makers_bios ? cw_test_outside_path ("system") : NULL };
  g_autoptr (CwImage) image = NULL;
  g_autoptr (GBytes) rom = NULL, empty = NULL, own = NULL, seen = NULL;
  double best = 0;
  gsize size;

  if (g_test_failed ())
    return;

  image = make_image (path);
  rom = cw_image_extract (image, 2, NULL); /* openMSX cannot place an overdump */
  empty = look (setup, NULL, NULL, 1);
  own = look (setup, rom, spec->type, 1);
  seen = look (setup, cw_image_get_flash (image), "Yamanooto", N_LOOKS);

  size = g_bytes_get_size (own);
  for (guint i = 0; i < N_LOOKS; i++)
    best = MAX (best, compare (g_bytes_get_data (empty, NULL), g_bytes_get_data (own, NULL),
                               g_bytes_get_region (seen, 1, i * size, size), size));
  g_test_message ("%.3f alike", best);
  g_assert_cmpfloat (best, >=, LEAST_ALIKE);
}

static void
case_free (gpointer data)
{
  g_free (((Case *) data)->file);
  g_free (data);
}

static void
add_case (const char *file, const char *type, gboolean on_makers_bios)
{
  g_autofree char *path =
      g_strdup_printf ("/yamanooto/real/%s/%s", on_makers_bios ? "makers" : "c-bios", file);
  Case *spec = g_new (Case, 1);

  *spec = (Case){ g_build_filename ("roms", file, NULL), type, on_makers_bios };
  g_test_add_data_func_full (path, spec, test_rom, case_free);
}

static void
add_row (GPtrArray *table, guint row)
{
  const char *file = cw_test_table_get (table, row, "file");

  for (guint i = 0; i < G_N_ELEMENTS (types); i++)
    if (g_str_equal (cw_test_table_get (table, row, "mapper"), types[i].mapper))
      {
        if (!g_str_equal (cw_test_table_get (table, row, "cbios"), "needs-basic"))
          add_case (file, types[i].type, FALSE);
        add_case (file, types[i].type, TRUE);
      }
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  for (guint i = 0; i < G_N_ELEMENTS (tables); i++)
    {
      g_autoptr (GPtrArray) table = cw_test_table_load (cw_test_source_path (tables[i]));

      for (guint row = 0; row < table->len; row++)
        add_row (table, row);
    }
  return g_test_run ();
}
