/* SPDX-License-Identifier: GPL-3.0-or-later */
/* `cartwright-cli add` for many ROMs, from the command to the saved image or the refusal. */
#include "tests/support/cw-test-rom.h"
#include "tests/support/cw-test-timing.h"
#include "tests/support/cw-test.h"

#include <glib/gstdio.h>
#include <sys/resource.h>

#define N_ROUNDS 5
#define N_COLLECTED 3000

static double
get_children_seconds (void)
{
  struct rusage usage;

  getrusage (RUSAGE_CHILDREN, &usage);
  return usage.ru_utime.tv_sec + usage.ru_stime.tv_sec +
         (double) (usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / G_USEC_PER_SEC;
}

/* One in eight has one of the four mappers and 128 KB; the others are plain. Returns their folder.
 */
static char *
write_roms (guint count, GString *database)
{
  static const char *const types[] = { "ASCII8", "ASCII16", "Konami", "KonamiSCC" };
  g_autofree char *name = g_strdup_printf ("roms-%u", count);
  char *folder = g_strdup (cw_test_scratch_path (name));

  for (guint i = 0; i < count; i++)
    {
      gboolean large = i % 8 == 0;
      guint type = i / 8 % G_N_ELEMENTS (types);
      CwTestRom spec = { large ? CW_MAPPER_ASCII8 + type : CW_MAPPER_PLAIN,
                         large ? 128 : 8 << i % 3, 0x4000, i };
      g_autoptr (GBytes) rom = cw_test_rom_build (&spec);
      g_autofree char *sha1 = g_compute_checksum_for_bytes (G_CHECKSUM_SHA1, rom);
      g_autofree char *file = g_strdup_printf ("%s/%u.rom", name, i);

      cw_test_write (file, g_bytes_get_data (rom, NULL), g_bytes_get_size (rom));
      g_string_append_printf (database,
                              "<software title=\"Known %u\" system=\"MSX\">"
                              "<rom sha1=\"%s\" type=\"%s\"/></software>",
                              i, sha1, large ? types[type] : "Mirrored");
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

/* `option` may be NULL. Prints the median times, and returns that of the processor. */
static double
time_adding (
    const char *label, const char *cartridge, const char *folder, const char *option, int status)
{
  const char *image = cw_test_scratch_path ("a.frb");
  double processor[N_ROUNDS], clock[N_ROUNDS];

  for (guint round = 0; round < N_ROUNDS; round++)
    {
      g_autofree char *out = NULL, *err = NULL;
      double processor_start;
      gint64 clock_start;

      g_remove (image);
      g_remove (cw_test_scratch_path ("a.cbk"));
      g_assert_cmpint (cw_test_run_cli (NULL, NULL, "new", image, "--cartridge", cartridge), ==, 0);

      processor_start = get_children_seconds ();
      clock_start = g_get_monotonic_time ();
      g_assert_cmpint (cw_test_run_cli (&out, &err, "add", image, folder, option), ==, status);
      clock[round] = (double) (g_get_monotonic_time () - clock_start) / G_USEC_PER_SEC;
      processor[round] = get_children_seconds () - processor_start;
      g_assert_nonnull (status == 0 ? strstr (out, " 20  ") : strstr (err, "--fit"));
    }

  g_print ("%-46s %-10s %5.2f s, of processor time %5.2f s\n", label, cartridge,
           cw_test_median (clock, N_ROUNDS), cw_test_median (processor, N_ROUNDS));
  return cw_test_median (processor, N_ROUNDS);
}

static void
bench_adding (void)
{
  static const char *const cartridges[] = { "carnivore2", "yamanooto" };
  g_autoptr (GString) database = g_string_new (NULL);
  g_autofree char *few = write_roms (20, database);
  g_autofree char *many = write_roms (200, database);
  double ratio;

  install_database (database);
  ratio =
      time_adding ("200 known ROMs, not tried (target 1 s)", cartridges[0], many, "--no-check", 0);
  ratio /= time_adding ("20 known ROMs, not tried", cartridges[0], few, "--no-check", 0);
  g_print ("Ten times the files take %.1f times as long  (target at most 10)\n", ratio);

  for (guint i = 0; i < G_N_ELEMENTS (cartridges); i++)
    {
      time_adding ("200 known ROMs, tried (target 10 s)", cartridges[i], many, NULL, 0);
      time_adding ("200 unknown ROMs, tried (target 10 s)", cartridges[i], many, "--no-database",
                   0);
    }
}

/* 8 to 512 KB each, and 330 MB in all. */
static void
bench_refusing (void)
{
  static const guint sizes[] = { 8, 16, 32, 32, 32, 128, 128, 512 };
  struct rusage usage;

  for (guint kind = 0; kind < G_N_ELEMENTS (sizes); kind++)
    {
      CwTestRom spec = { sizes[kind] > 32 ? CW_MAPPER_KONAMI_SCC : CW_MAPPER_PLAIN, sizes[kind],
                         0x4000, kind };
      g_autoptr (GBytes) rom = cw_test_rom_build (&spec);

      for (guint i = kind; i < N_COLLECTED; i += G_N_ELEMENTS (sizes))
        {
          g_autofree char *file = g_strdup_printf ("collection/%u.rom", i);

          cw_test_write (file, g_bytes_get_data (rom, NULL), g_bytes_get_size (rom));
        }
    }

  time_adding ("Refusing 3,000 ROMs (target 3 s)", "carnivore2",
               cw_test_scratch_path ("collection"), NULL, 1);
  getrusage (RUSAGE_CHILDREN, &usage);
  g_print ("Its peak memory is %ld MB  (target 150)\n", usage.ru_maxrss / 1024);
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/add/refusing", bench_refusing);
  g_test_add_func ("/add/adding", bench_adding);
  return g_test_run ();
}
