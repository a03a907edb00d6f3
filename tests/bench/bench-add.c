/* SPDX-License-Identifier: GPL-3.0-or-later */
/* `cartwright-cli add` for many ROMs that the database knows, from the command to the saved image.
 */
#include "tests/support/cw-test-rom.h"
#include "tests/support/cw-test-timing.h"
#include "tests/support/cw-test.h"

#include <glib/gstdio.h>
#include <sys/resource.h>

#define N_ROUNDS 7

static double
get_children_seconds (void)
{
  struct rusage usage;

  getrusage (RUSAGE_CHILDREN, &usage);
  return usage.ru_utime.tv_sec + usage.ru_stime.tv_sec +
         (double) (usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / G_USEC_PER_SEC;
}

/* One in eight has a mapper and 128 KB; the others are plain. Returns their folder. */
static char *
write_roms (guint count, GString *database)
{
  g_autofree char *name = g_strdup_printf ("roms-%u", count);
  char *folder = g_strdup (cw_test_scratch_path (name));

  for (guint i = 0; i < count; i++)
    {
      gboolean large = i % 8 == 0;
      CwTestRom spec = { large ? CW_MAPPER_KONAMI : CW_MAPPER_PLAIN, large ? 128 : 8 << i % 3,
                         0x4000, i };
      g_autoptr (GBytes) rom = cw_test_rom_build (&spec);
      g_autofree char *sha1 = g_compute_checksum_for_bytes (G_CHECKSUM_SHA1, rom);
      g_autofree char *file = g_strdup_printf ("%s/%u.rom", name, i);

      cw_test_write (file, g_bytes_get_data (rom, NULL), g_bytes_get_size (rom));
      g_string_append_printf (database,
                              "<software title=\"Known %u\" system=\"MSX\">"
                              "<rom sha1=\"%s\" type=\"%s\"/></software>",
                              i, sha1, large ? "Konami" : "Mirrored");
    }

  return folder;
}

/* As the user's own database, so that the system's is read too. */
static void
install_database (const GString *entries)
{
  g_autofree char *xml = g_strconcat ("<softwaredb>", entries->str, "</softwaredb>", NULL);

  cw_test_write (".openMSX/share/softwaredb.xml", xml, strlen (xml));
}

static double
time_adding (guint count)
{
  g_autoptr (GString) database = g_string_new (NULL);
  g_autofree char *folder = write_roms (count, database);
  const char *image = cw_test_scratch_path ("a.frb");
  double processor[N_ROUNDS], clock[N_ROUNDS];

  install_database (database);
  for (guint round = 0; round < N_ROUNDS; round++)
    {
      g_autofree char *out = NULL;
      double processor_start;
      gint64 clock_start;

      g_remove (image);
      g_assert_cmpint (cw_test_run_cli (NULL, NULL, "new", image), ==, 0);

      processor_start = get_children_seconds ();
      clock_start = g_get_monotonic_time ();
      g_assert_cmpint (cw_test_run_cli (&out, NULL, "add", image, folder), ==, 0);
      clock[round] = (double) (g_get_monotonic_time () - clock_start) / G_USEC_PER_SEC;
      processor[round] = get_children_seconds () - processor_start;
      g_assert_nonnull (strstr (out, "Known 19"));
    }

  g_print ("Adding %3u known ROMs and saving: %.2f s, of processor time %.2f s  (target under 1)\n",
           count, cw_test_median (clock, N_ROUNDS), cw_test_median (processor, N_ROUNDS));
  return cw_test_median (processor, N_ROUNDS);
}

static void
bench_add (void)
{
  double few = time_adding (20);

  g_print ("Ten times the files take %.1f times as long  (target at most 10)\n",
           time_adding (200) / few);
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/add/known-roms", bench_add);
  return g_test_run ();
}
