/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Our emulator beside openMSX: the same Carnivore2 images, in processor time on one core. */
#include "core/base/cw-builtin.h"
#include "core/sound/cw-sound-output.h"
#include "tests/support/cw-test-machine.h"
#include "tests/support/cw-test-openmsx.h"
#include "tests/support/cw-test-timing.h"
#include "tests/support/cw-test.h"

#include <unistd.h>

#define WARM_UP_SECONDS 15
#define ROUND_SECONDS 30
#define N_ROUNDS 5

typedef struct
{
  const char *name;
  CwMsx msx;
  CwMapper mapper;
  const char *builtin; /* one of these three is the ROM */
  const char *program;
  const char *outside;
  const char *rbsc_menu; /* or else it is this menu */
} Workload;

static const Workload workloads[] = {
  { "RBSC's menu with music", CW_MSX2_PLUS, .rbsc_menu = "rbsc/BootMenu/BOOTCMFC.BIN" },
  { "MSX1 game", CW_MSX1, CW_MAPPER_PLAIN, .builtin = "bricks.rom" },
  { "Screen 5 game", CW_MSX2, CW_MAPPER_PLAIN, .program = "screen5" },
  { "SCC, FM and PSG tune", CW_MSX2, CW_MAPPER_KONAMI_SCC, .program = "tune" },
  { "Corridor Runner", CW_MSX1, CW_MAPPER_PLAIN, .outside = "roms/aburi_c-runner.rom" },
  { "MSXgl sprite sample", CW_MSX2, CW_MAPPER_PLAIN, .outside = "roms/msxgl_sprite.rom" },
};

static CwRom *
load_rom (const Workload *workload, const char *outside_path)
{
  g_autoptr (GBytes) bytes = NULL;

  if (workload->program != NULL)
    return cw_test_program_new (workload->program, workload->mapper);
  bytes = outside_path != NULL ? cw_test_read (outside_path) : cw_builtin_load (workload->builtin);
  return cw_rom_new_with_mapper (bytes, workload->name, workload->mapper);
}

/* NULL when it needs a file that is not at hand. */
static CwImage *
build_image (const Workload *workload)
{
  const char *outside = workload->rbsc_menu != NULL ? workload->rbsc_menu : workload->outside;
  const char *path = outside != NULL ? cw_test_outside_path (outside) : NULL;
  g_autoptr (CwRom) rom = NULL;
  CwImage *image;

  if (outside != NULL && path == NULL)
    return NULL;
  if (workload->rbsc_menu != NULL)
    return cw_test_image_with_menu ("carnivore2", path);

  image = cw_test_image_with_menu ("carnivore2", NULL);
  rom = load_rom (workload, path);
  g_assert_true (cw_image_add (image, rom, CW_POSITION_END, NULL));
  cw_test_image_set (image, "autostart", "1");
  cw_test_image_set (image, "autostart-delay", "0");
  return image;
}

/* Both return times real time. We make picture and sound, and openMSX sound alone. */

static double
measure_ours (const Workload *workload, const CwImage *image)
{
  g_autoptr (CwBios) bios = cw_test_bios_new (workload->msx);
  g_autoptr (CwFrame) frame = cw_frame_new ();
  g_autoptr (CwSoundOutput) sound = cw_sound_output_new (CW_SOUND_DEFAULT_RATE);
  g_autoptr (CwMachine) machine = cw_machine_new (bios, cw_boot_new_cart (image));
  double speeds[N_ROUNDS];
  gsize n_frames;

  cw_machine_run_until (machine, CW_MACHINE_CYCLES (WARM_UP_SECONDS));
  cw_machine_clear_stats (machine);
  cw_machine_set_frame (machine, frame);
  cw_machine_set_sound_output (machine, sound);
  for (guint round = 0; round < N_ROUNDS; round++)
    {
      uint64_t end = cw_machine_get_time (machine) + CW_MACHINE_CYCLES (ROUND_SECONDS);
      double start = cw_test_cpu_seconds ();

      while (cw_machine_get_time (machine) < end)
        {
          cw_machine_run_frame (machine);
          cw_sound_output_take (sound, cw_machine_get_time (machine), &n_frames);
        }
      speeds[round] = ROUND_SECONDS / (cw_test_cpu_seconds () - start);
    }

  g_assert_cmpuint (cw_machine_get_stats (machine)->frames_in[CW_DEVICE_CARTRIDGE], >, 0);
  return cw_test_median (speeds, N_ROUNDS);
}

static double
measure_openmsx (const Workload *workload, const CwImage *image, const char *fm_core)
{
  /* Fields 14 and 15 of /proc/self/stat are user and system time. */
  static const char script_format[] =
      "proc note_time {} {\n"
      "  set stat [open /proc/self/stat]; set fields [split [read $stat]]; close $stat\n"
      "  puts $::times [expr {[lindex $fields 13] + [lindex $fields 14]}]\n"
      "}\n"
      "set times [open times w]\n"
      "after time 1 {record start -audioonly ./sound.wav}\n"
      "for {set n 0} {$n <= %d} {incr n} {after time [expr {%d + $n * %d}] note_time}\n"
      "after time %d {close $::times; record stop; exit}\n";
  g_autofree char *script =
      g_strdup_printf (script_format, N_ROUNDS, WARM_UP_SECONDS, ROUND_SECONDS,
                       WARM_UP_SECONDS + N_ROUNDS * ROUND_SECONDS + 1);
  g_autoptr (GBytes) eeprom = g_bytes_new (cw_image_get_eeprom (image), CW_EEPROM_SIZE);
  g_autofree char *built_in_fm =
      g_strdup_printf ("<ym2413-core>%s</ym2413-core></MSX-MUSIC>", fm_core);
  const CwTestOpenmsx setup = { cw_test_openmsx_machine (workload->msx), cw_image_get_flash (image),
                                eeprom, .edit = { "</MSX-MUSIC>", built_in_fm },
                                .fm_core = fm_core };
  const char *folder = cw_test_scratch_path (fm_core);
  g_autofree char *path = g_build_filename (folder, "times", NULL);
  g_autofree char *text = NULL;
  g_auto (GStrv) ticks = NULL;
  double speeds[N_ROUNDS];

  cw_test_openmsx_run (&setup, script, folder);
  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  ticks = g_strsplit (text, "\n", -1);
  for (guint round = 0; round < N_ROUNDS; round++)
    speeds[round] = (double) ROUND_SECONDS * sysconf (_SC_CLK_TCK) /
                    (g_ascii_strtod (ticks[round + 1], NULL) - g_ascii_strtod (ticks[round], NULL));
  return cw_test_median (speeds, N_ROUNDS);
}

static void
run_workload (gconstpointer data)
{
  static const char *const fm_cores[] = { "NukeYKT", "Okazaki" };
  const Workload *workload = data;
  g_autoptr (CwImage) image = build_image (workload);
  double ours;

  if (image == NULL)
    return;

  ours = measure_ours (workload, image);
  g_print ("%-24s ours %4.0fx\n", workload->name, ours);
  for (guint i = 0; i < G_N_ELEMENTS (fm_cores); i++)
    {
      double theirs = measure_openmsx (workload, image, fm_cores[i]);

      g_print ("%-24s openMSX with %s %4.0fx, ratio %.1f\n", "", fm_cores[i], theirs,
               ours / theirs);
    }
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  for (gsize i = 0; i < G_N_ELEMENTS (workloads); i++)
    {
      g_autofree char *path = g_strdup_printf ("/workload/%zu", i + 1);

      g_test_add_data_func (path, &workloads[i], run_workload);
    }
  return g_test_run ();
}
