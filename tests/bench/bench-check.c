/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Identifying, adding and checking. The test programs keep the Z80, video and sound busy. */
#include "core/check/cw-check.h"
#include "core/check/cw-identify.h"
#include "core/image/cw-image-file.h"
#include "core/rom/cw-database.h"
#include "tests/support/cw-test-machine.h"
#include "tests/support/cw-test-rom.h"
#include "tests/support/cw-test-timing.h"
#include "tests/support/cw-test.h"

#include <string.h>

#define N_ROUNDS 5
#define N_ROMS 200
#define DATABASE "/usr/share/openmsx/softwaredb.xml"

typedef void (*Work) (gpointer data);

static void
measure (const char *label, const char *target, guint n_rounds, Work work, gpointer data)
{
  double cpu[N_ROUNDS], wall[N_ROUNDS];

  for (guint round = 0; round < n_rounds; round++)
    {
      double cpu_start = cw_test_cpu_seconds ();
      gint64 wall_start = g_get_monotonic_time ();

      work (data);
      cpu[round] = cw_test_cpu_seconds () - cpu_start;
      wall[round] = (g_get_monotonic_time () - wall_start) / (double) G_USEC_PER_SEC;
    }
  g_print ("%-52s %7.3f s CPU %7.3f s elapsed  %s\n", label, cw_test_median (cpu, n_rounds),
           cw_test_median (wall, n_rounds), target);
}

/* `program` followed by noise, so that no two are alike and none is cut as an overdump. */
static GBytes *
new_unique (const CwRom *program, gsize size, guint seed)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
  guint8 *data = g_malloc (size);

  for (gsize i = 0; i < size; i++)
    data[i] = g_rand_int (rand);
  memcpy (data, g_bytes_get_data (program->bytes, NULL),
          MIN (size - sizeof seed, cw_rom_get_size (program)));
  return g_bytes_new_take (data, size);
}

static char *
save (GBytes *bytes, guint number)
{
  g_autofree char *name = g_strdup_printf ("game %u.rom", number);

  return g_strdup (cw_test_write (name, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes)));
}

static void
load_database (gpointer data)
{
  g_autoptr (CwDatabase) database = cw_database_new ();

  g_assert_true (cw_database_add_file (database, DATABASE, NULL));
}

static void
identify (gpointer paths)
{
  cw_intake_free (
      cw_identify_paths (paths, &(CwIdentifyOptions){ .database = DATABASE }, NULL, NULL));
}

static void
bench_identify (void)
{
  g_autoptr (CwRom) program = cw_test_program_new ("screen5", CW_MAPPER_PLAIN);
  g_autoptr (GBytes) large = new_unique (program, CW_KIB (512), 0);
  g_autoptr (GPtrArray) paths = g_ptr_array_new_null_terminated (0, g_free, TRUE);

  measure ("Load openMSX's database", "", N_ROUNDS, load_database, NULL);
  g_ptr_array_add (paths, save (large, 0));
  measure ("Identify an unknown 512 KB ROM, from a cold start", "(target under 0.3)", N_ROUNDS,
           identify, paths->pdata);

  g_ptr_array_set_size (paths, 0);
  for (guint count = 1; count <= 1000; count++)
    {
      g_autoptr (GBytes) bytes = new_unique (program, CW_KIB (32), count);

      g_ptr_array_add (paths, save (bytes, count));
      if (count == 100)
        measure ("Identify 100 unknown 32 KB ROMs", "", 3, identify, paths->pdata);
    }
  measure ("Identify 1,000 of them", "(target at most ten times as long)", 3, identify,
           paths->pdata);
}

static void
add_and_save (gpointer paths)
{
  CwIdentifyOptions options = { .database = cw_test_scratch_path ("known.xml") };
  g_autoptr (CwIntake) intake = cw_identify_paths (paths, &options, NULL, NULL);
  g_autoptr (CwImage) image = cw_test_image_with_menu ("carnivore2", NULL);

  for (guint i = 0; i < intake->roms->len; i++)
    g_assert_true (cw_image_add (image, intake->roms->pdata[i], CW_POSITION_END, NULL));
  g_assert_cmpstr (cw_image_get_entry (image, N_ROMS)->name, ==, "Known");
  g_assert_true (cw_image_save (image, cw_test_scratch_path ("known.frb"), NULL));
}

/* The installed database, with our ROMs added to it. */
static void
bench_known (void)
{
  g_autoptr (CwRom) program = cw_test_program_new ("screen5", CW_MAPPER_PLAIN);
  g_autoptr (GBytes) installed = cw_test_read (DATABASE);
  g_autoptr (GString) xml =
      g_string_new_len (g_bytes_get_data (installed, NULL), g_bytes_get_size (installed));
  g_autoptr (GPtrArray) paths = g_ptr_array_new_null_terminated (0, g_free, TRUE);

  g_string_replace (xml, "</softwaredb>", "<software title='Known'>", 1);
  for (guint i = 0; i < N_ROMS; i++)
    {
      g_autoptr (GBytes) bytes = new_unique (program, CW_KIB (32), i);
      g_autofree char *hash = g_compute_checksum_for_bytes (G_CHECKSUM_SHA1, bytes);

      g_string_append_printf (xml, "<rom sha1='%s'/>", hash);
      g_ptr_array_add (paths, save (bytes, i));
    }
  g_string_append (xml, "</software></softwaredb>");
  cw_test_write ("known.xml", xml->str, xml->len);
  measure ("Find the set-up of 200 known ROMs, add and save", "", N_ROUNDS, add_and_save,
           paths->pdata);
}

static void
check (gpointer image)
{
  g_autoptr (CwBios) bios = cw_test_bios_new (CW_MSX2_PLUS);
  g_autoptr (CwChecker) checker = cw_checker_new (bios, CW_CHECKER_NO_DISK_CACHE);
  g_autoptr (GPtrArray) results = cw_checker_run (checker, image, NULL, NULL, NULL, NULL);

  for (guint i = 0; i < results->len; i++)
    if (((CwCheckResult *) results->pdata[i])->verdict != CW_VERDICT_OK)
      g_test_fail_printf ("Entry %u: %s", i + 1, ((CwCheckResult *) results->pdata[i])->reason);
}

/* As on a real cartridge, which 200 of these nearly fill: mostly small games, and every tenth a
 * large one. Each reads all its banks, or keeps the video chip busy. */
static GBytes *
new_game (const CwRom *busy, guint number)
{
  static const CwTestRom large[] = {
    { CW_MAPPER_PLAIN, 48 },   { CW_MAPPER_ASCII8, 128 },     { CW_MAPPER_ASCII16, 256 },
    { CW_MAPPER_KONAMI, 128 }, { CW_MAPPER_KONAMI_SCC, 256 },
  };
  static const CwTestRom small[] = {
    { CW_MAPPER_PLAIN, 8, 0x4000 },
    { CW_MAPPER_PLAIN, 16, 0x4000 },
    { CW_MAPPER_PLAIN, 16, 0x8000 },
    { CW_MAPPER_PLAIN, 32, 0x4000 },
  };
  CwTestRom spec = number % 10 == 0 ? large[number / 10 % G_N_ELEMENTS (large)]
                                    : small[number / 2 % G_N_ELEMENTS (small)];

  if (number % 2 == 1)
    return new_unique (busy, CW_KIB (MAX (spec.kib, 16)), number);

  spec.id = number;
  return cw_test_rom_build (&spec);
}

static GPtrArray *
new_collection (void)
{
  g_autoptr (CwRom) busy = cw_test_program_new ("screen5", CW_MAPPER_PLAIN);
  GPtrArray *roms = g_ptr_array_new_with_free_func ((GDestroyNotify) cw_rom_unref);

  for (guint i = 0; i < N_ROMS; i++)
    {
      g_autoptr (GBytes) bytes = new_game (busy, i);

      g_ptr_array_add (roms, cw_rom_new (bytes, "game", NULL));
    }
  return roms;
}

typedef struct
{
  GPtrArray *roms;
  CwImage *image;
} Filling;

static void
add_and_try (gpointer data)
{
  Filling *filling = data;
  g_autoptr (CwBios) bios = cw_test_bios_new (CW_MSX2_PLUS);
  g_autoptr (CwChecker) checker =
      cw_checker_new (bios, CW_CHECKER_NO_DISK_CACHE | CW_CHECKER_NO_DATABASE);
  CwNewEntry entries[N_ROMS];

  g_assert_true (cw_identify_roms (filling->roms, NULL, NULL, NULL));
  for (guint i = 0; i < N_ROMS; i++)
    {
      entries[i] = (CwNewEntry){ i + 1, filling->roms->pdata[i] };
      g_assert_true (cw_image_add (filling->image, entries[i].rom, CW_POSITION_END, NULL));
    }
  g_ptr_array_unref (cw_checker_try_new_entries (checker, filling->image, entries, N_ROMS, NULL,
                                                 NULL, NULL, NULL));
}

static void
bench_check (gconstpointer outside)
{
  const char *rbsc_menu = outside != NULL ? cw_test_outside_path (outside) : NULL;
  g_autoptr (GPtrArray) roms = NULL;
  g_autoptr (CwImage) image = NULL;

  if (outside != NULL && rbsc_menu == NULL)
    return;

  roms = new_collection ();
  image = cw_test_image_with_menu ("carnivore2", rbsc_menu);
  g_print ("200 unknown ROMs of mixed mappers and sizes, under %s menu\n",
           outside != NULL ? "RBSC's" : "our");
  measure ("  Identify, add and try them", "(target under 10 on two cores)", 1, add_and_try,
           &(Filling){ roms, image });
  measure ("  Check them", "(target under 60 on two cores)", 1, check, image);
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/bench/identify", bench_identify);
  g_test_add_func ("/bench/known", bench_known);
  g_test_add_data_func ("/bench/check/ours", NULL, bench_check);
  g_test_add_data_func ("/bench/check/rbsc", "rbsc/BootMenu/BOOTCMFC.BIN", bench_check);
  return g_test_run ();
}
