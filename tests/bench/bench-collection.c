/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Collection with 3,000 files of mixed size, in the real window while the preview plays. It
 * runs itself once for each start, so that each has its own peak of memory. */
#include "core/collection/cw-index.h"
#include "tests/collection/cw-test-collection.h"
#include "tests/rom/cw-test-archive.h"
#include "tests/support/cw-test-timing.h"
#include "tests/ui/cw-test-ui.h"
#include "ui/collection/cw-collection-pane.h"
#include "ui/collection/cw-collection-sources.h"
#include "ui/collection/cw-game-filters.h"
#include "ui/collection/cw-game-tile.h"
#include "ui/common/cw-preferences.h"

#include <sys/resource.h>

#define N_FILES 3000
#define VERSIONS_PER_GAME 2
#define FOLDER_VARIABLE "CARTWRIGHT_BENCH_FOLDER"
#define TASK_VARIABLE "CARTWRIGHT_BENCH_TASK"
#define MEANWHILE_SECONDS 5
#define HEARTBEAT_MS 5

typedef struct
{
  gint64 clock;
  double processor;
} Moment;

typedef struct
{
  gint64 last;
  gint64 longest;
} Heartbeat;

/* Roughly as in openMSX's database: one file in four has a mapper. */
static const struct
{
  guint percent;
  CwTestRom rom;
} mix[] = {
  { 10, { CW_MAPPER_PLAIN, 8, 0x4000 } },  { 25, { CW_MAPPER_PLAIN, 16, 0x4000 } },
  { 40, { CW_MAPPER_PLAIN, 32, 0x4000 } }, { 5, { CW_MAPPER_ASCII8, 64 } },
  { 10, { CW_MAPPER_KONAMI, 128 } },       { 6, { CW_MAPPER_KONAMI_SCC, 256 } },
  { 3, { CW_MAPPER_ASCII16, 512 } },       { 1, { CW_MAPPER_ASCII8, 2048 } },
};

/* Noise in a part of each bank makes it scan and compress like a real game. */
static GBytes *
new_rom (GBytes *pattern, GRand *random)
{
  const gsize bank = CW_KIB (8), from = CW_KIB (3), to = CW_KIB (7);
  gsize size;
  guint8 *data = g_bytes_unref_to_data (g_bytes_ref (pattern), &size);

  for (gsize at = 0; at < size; at += sizeof (guint32))
    if (at % bank >= from && at % bank < to)
      memcpy (data + at, &(guint32){ g_rand_int (random) }, sizeof (guint32));

  return g_bytes_new_take (data, size);
}

static char *
name_file (guint number)
{
  static const char *const words[] = { "Space",  "Knight",  "Dragon", "Road",   "Magic",
                                       "Valley", "Penguin", "Star",   "Castle", "Ninja" };
  guint game = number / VERSIONS_PER_GAME;

  return g_strdup_printf ("%s %s %u (%u)(Maker%03u)%s.rom", words[game % 10], words[game / 10 % 10],
                          game / 100 + 1, 1983 + game % 10, game % 300,
                          number % VERSIONS_PER_GAME ? "[a]" : "");
}

/* One file in four is a zip. With `small`, no ROM has more than 32 KB. */
static const char *
make_folder (const char *folder, guint count, gboolean small)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (count);
  g_autoptr (GPtrArray) patterns = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);

  for (guint i = 0; i < G_N_ELEMENTS (mix) && (!small || mix[i].rom.mapper == CW_MAPPER_PLAIN); i++)
    {
      g_autoptr (GBytes) pattern = cw_test_rom_build (&mix[i].rom);

      for (guint j = 0; j < mix[i].percent; j++)
        g_ptr_array_add (patterns, g_bytes_ref (pattern));
    }

  for (guint i = 0; i < count; i++)
    {
      gboolean zipped = g_rand_int_range (random, 0, 4) == 0;
      g_autofree char *name = name_file (i);
      g_autofree char *path =
          g_strdup_printf ("%s/%u/%s%s", folder, i / 100, name, zipped ? ".zip" : "");
      g_autoptr (GBytes) rom = new_rom (patterns->pdata[i * 37 % patterns->len], random);
      g_autoptr (GBytes) zip =
          zipped ? cw_test_zip ((CwTestMember[]){ { name, rom }, { NULL } }) : NULL;

      cw_test_put (path, zipped ? zip : rom);
    }

  return cw_test_scratch_path (folder);
}

static Moment
now (void)
{
  return (Moment){ g_get_monotonic_time (), cw_test_cpu_seconds () };
}

static double
seconds_since (Moment start)
{
  return (double) (g_get_monotonic_time () - start.clock) / G_USEC_PER_SEC;
}

static void
report (const char *work, Moment start, double target)
{
  g_print ("  %-28s %5.2f s, %.2f s of processor time (target: %g s)\n", work,
           seconds_since (start), cw_test_cpu_seconds () - start.processor, target);
}

static gboolean
beat (gpointer data)
{
  Heartbeat *heartbeat = data;

  heartbeat->longest = MAX (heartbeat->longest, g_get_monotonic_time () - heartbeat->last);
  heartbeat->last = g_get_monotonic_time ();
  return G_SOURCE_CONTINUE;
}

static void
note_painted (gboolean *painted)
{
  *painted = TRUE;
}

static void
wait_for_paint (CwMainWindow *window)
{
  GdkFrameClock *clock = gtk_widget_get_frame_clock (GTK_WIDGET (window));
  gboolean painted = FALSE;
  gulong handler =
      g_signal_connect_swapped (clock, "after-paint", G_CALLBACK (note_painted), &painted);

  gdk_frame_clock_request_phase (clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
  cw_test_wait_until (painted);
  g_signal_handler_disconnect (clock, handler);
}

static double
get_thread_seconds (void)
{
  struct timespec time;

  clock_gettime (CLOCK_THREAD_CPUTIME_ID, &time);
  return (double) time.tv_sec + (double) time.tv_nsec / 1e9;
}

/* From the key or click to the painted list. */
static void
time_searches (CwMainWindow *window)
{
  static const char *const texts[] = { "k", "kn", "knight", "knight st", "knight st 7", "zz", "" };
  enum
  {
    N_STEPS = G_N_ELEMENTS (texts) + 4
  };
  GtkWidget *pane = cw_test_find_type (window, CW_TYPE_COLLECTION_PANE);
  GtkEditable *search = cw_test_find_type (pane, GTK_TYPE_SEARCH_ENTRY);
  GtkWidget *filters = cw_test_find_type (pane, CW_TYPE_GAME_FILTERS);
  double clock[N_STEPS], processor[N_STEPS];
  double median, median_processor;

  for (guint i = 0; i < N_STEPS; i++)
    {
      guint filter = i - G_N_ELEMENTS (texts);
      double before = get_thread_seconds ();
      Moment start = now ();

      if (i < G_N_ELEMENTS (texts))
        gtk_editable_set_text (search, texts[i]);
      else
        g_object_set (gtk_widget_get_template_child (filters, CW_TYPE_GAME_FILTERS,
                                                     filter < 2 ? "sound" : "generation"),
                      "selected", filter % 2 ? 0 : 1, NULL);

      wait_for_paint (window);
      clock[i] = seconds_since (start) * 1000;
      processor[i] = (get_thread_seconds () - before) * 1000;
      cw_test_settle (window);
    }

  median = cw_test_median (clock, N_STEPS);
  median_processor = cw_test_median (processor, N_STEPS);
  g_print (
      "  %-28s %5.0f ms, at worst %.0f; of the main thread's time %.0f and %.0f (target: 50 ms)\n",
      "A search or filter", median, clock[N_STEPS - 1], median_processor, processor[N_STEPS - 1]);
}

static void
time_listing (CwMainWindow *window, const char *folder, gboolean first)
{
  g_autoptr (GSettings) preferences = cw_preferences_new ();
  g_autoptr (CwCollection) collection = cw_collection_dup_shared ();
  Moment start = now ();

  cw_collection_sources_add (preferences, (const char *[]){ folder, NULL });
  cw_test_activate (window, "win.collection");
  cw_test_wait_until (cw_collection_get_games (collection)->games->len > 0);
  while (cw_test_find_type (window, CW_TYPE_GAME_TILE) == NULL)
    wait_for_paint (window);
  report ("First rows on screen", start, 0.5);

  cw_test_wait_until (!cw_collection_is_scanning (collection));
  wait_for_paint (window);
  g_assert_cmpuint (cw_collection_get_games (collection)->games->len, ==,
                    N_FILES / VERSIONS_PER_GAME);
  report ("All listed", start, first ? 5 : 0.5);

  time_searches (window);
  start = now ();
  cw_test_wait_until (seconds_since (start) > MEANWHILE_SECONDS);
}

static void
time_refusal (CwMainWindow *window, const char *folder)
{
  GAction *collection = g_action_map_lookup_action (G_ACTION_MAP (window), "collection");
  Moment start = now ();
  gboolean shown = FALSE;

  cw_main_window_open_files (window, (const char *[]){ folder, NULL });
  while (!shown)
    {
      g_autoptr (GVariant) state = g_action_get_state (collection);

      shown = g_variant_get_boolean (state);
      cw_test_iterate (start.clock, "the Collection");
    }

  wait_for_paint (window);
  report ("Refusing it", start, 3);
}

static void
run_window (void)
{
  const char *task = g_getenv (TASK_VARIABLE);
  CwMainWindow *window = cw_test_window_new (NULL);
  CwPlayer *player = cw_main_window_get_player (window);
  g_autofree char *cache = g_build_filename (g_getenv (FOLDER_VARIABLE), "..", "cache", NULL);
  Heartbeat heartbeat;
  struct rusage usage;
  guint underruns;

  /* Each test has a cache folder of its own, but the later start needs that of the first. */
  g_mkdir_with_parents (cache, 0700);
  g_mkdir_with_parents (g_get_user_cache_dir (), 0700);
  g_assert_cmpint (symlink (cache, cw_test_scratch_path ("../cache/cartwright")), ==, 0);

  cw_test_activate (window, "win.sample");
  cw_test_wait_until (cw_player_get_picture (player) != NULL && !cw_player_get_booting (player) &&
                      cw_checks_get_n_pending (cw_main_window_get_checks (window)) == 0);
  underruns = cw_player_get_stats (player).underruns;
  heartbeat = (Heartbeat){ g_get_monotonic_time () };
  g_timeout_add (HEARTBEAT_MS, beat, &heartbeat);

  if (g_str_equal (task, "drop"))
    time_refusal (window, g_getenv (FOLDER_VARIABLE));
  else
    time_listing (window, g_getenv (FOLDER_VARIABLE), g_str_equal (task, "first"));

  getrusage (RUSAGE_SELF, &usage);
  g_print ("  %-28s %5ld MB for the whole program (target: 150 MB)\n", "Memory",
           usage.ru_maxrss / 1024);
  g_print ("  %-28s %5.0f ms, with %u gaps in the sound\n", "Longest wait for the window",
           (double) heartbeat.longest / 1000, cw_player_get_stats (player).underruns - underruns);
  g_source_remove_by_user_data (&heartbeat);
  g_unlink (cw_test_scratch_path ("../cache/cartwright"));
}

static void
start_window (const char *heading, const char *task)
{
  g_autofree char *out = NULL;
  g_auto (GStrv) lines = NULL;

  g_setenv (TASK_VARIABLE, task, TRUE);
  g_assert_cmpint (cw_test_run ((const char *[]){ "/proc/self/exe", NULL }, &out, NULL), ==, 0);
  g_print ("%s\n", heading);

  /* The figures are indented; the rest is the test framework's. */
  lines = g_strsplit (out, "\n", -1);
  for (char **line = lines; *line != NULL; line++)
    if (**line == ' ')
      g_print ("%s\n", *line);
}

static void
bench_window (void)
{
  const char *folder = make_folder ("roms", N_FILES, FALSE);
  const char *image = cw_test_scratch_path ("new.frb");
  g_autofree char *refusal = NULL;
  Moment start;

  /* Or each start would clear this folder away as its own. */
  g_unsetenv ("G_TEST_TMPDIR");
  g_setenv (FOLDER_VARIABLE, folder, TRUE);
  start_window ("3,000 files, the first time", "first");
  start_window ("3,000 files, later", "later");
  start_window ("A drop that cannot fit", "drop");

  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "new", image), ==, 0);
  start = now ();
  g_assert_cmpint (cw_test_run_cli (NULL, &refusal, "add", image, folder), ==, 1);
  g_print ("  %-28s %5.2f s (target: 3 s)\n", "On the command line", seconds_since (start));
}

static double
time_scan (const char *folder)
{
  double start = cw_test_cpu_seconds ();
  g_autoptr (CwGames) games = cw_test_scan (folder);
  g_autoptr (CwFindings) findings = cw_findings_new ();
  g_autoptr (GArray) matches = cw_query_run (&(CwQuery){ "knight" }, games, findings);

  g_assert_cmpuint (matches->len, >, 0);
  return cw_test_cpu_seconds () - start;
}

/* Small files, in which the cost of each file weighs most. */
static void
bench_scaling (void)
{
  make_folder ("few", N_FILES, TRUE);
  make_folder ("many", 10 * N_FILES, TRUE);
  g_print ("Listing and searching 3,000 and 30,000 small files, in processor time\n");
  for (guint round = 0; round < 2; round++)
    {
      double few = time_scan ("few"), many = time_scan ("many");

      g_print ("  %-28s %5.2f s and %.2f s: %.1f times (target: 10)\n",
               round == 0 ? "The first time" : "Later", few, many, many / few);
    }
}

int
main (int argc, char **argv)
{
  if (g_getenv (TASK_VARIABLE) != NULL)
    {
      cw_test_ui_init (&argc, &argv);
      g_test_add_func ("/window", run_window);
      return g_test_run ();
    }

  cw_test_init (&argc, &argv);
  g_test_add_func ("/window", bench_window);
  g_test_add_func ("/scaling", bench_scaling);
  return g_test_run ();
}
