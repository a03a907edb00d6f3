/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What running tells, and playing without adding. */
#include "core/add/cw-disk-kernel-source.h"
#include "core/collection/cw-trial-queue-private.h"
#include "core/collection/cw-try-out.h"
#include "tests/collection/cw-test-collection.h"
#include "tests/rom/cw-test-archive.h"
#include "tests/support/cw-test-disk.h"

static GPtrArray *
list_best (const CwGames *games)
{
  GPtrArray *dumps = g_ptr_array_new ();

  for (guint i = 0; i < games->games->len; i++)
    g_ptr_array_add (dumps, ((CwGame *) games->games->pdata[i])->versions->pdata[0]);
  return dumps;
}

static guint
count (const CwGames *games, CwFindings *findings, CwQuery query)
{
  g_autoptr (GArray) matches = cw_query_run (&query, games, findings);

  return matches->len;
}

static void
test_findings (void)
{
  static const guint8 hang[CW_KIB (8)] =
      "AB\x10\x40\0\0\0\0\0\0\0\0\0\0\0\0\xf3\x76"; /* di, halt */
  g_autoptr (GBytes) scc = cw_test_rom_build (&(CwTestRom){ CW_MAPPER_KONAMI_SCC, 128 });
  g_autoptr (GBytes) inner = cw_test_zip ((CwTestMember[]){ { "Tune.rom", scc }, { NULL } });
  g_autoptr (GBytes) zip = cw_test_zip ((CwTestMember[]){ { "inner.zip", inner }, { NULL } });
  g_autoptr (CwFindings) findings = cw_findings_new ();
  g_autoptr (CwFindings) later = cw_findings_new ();
  g_autoptr (GPtrArray) dumps = NULL;
  g_autoptr (CwGames) games = NULL;
  g_autoptr (GBytes) screen = NULL;

  cw_test_put_game ("roms/Plain.rom", 1);
  cw_test_put ("roms/set.zip", zip);
  cw_test_write ("roms/Hang.rom", hang, sizeof hang);
  games = cw_test_scan ("roms");
  dumps = list_best (games);
  g_assert_cmpuint (count (games, findings, (CwQuery){ .runs = TRUE }), ==, 3);

  cw_findings_try_all (findings, dumps, NULL, NULL, NULL);
  cw_findings_load (later);
  g_assert_cmpuint (count (games, later, (CwQuery){ .runs = TRUE }), ==, 2);
  g_assert_cmpuint (count (games, later, (CwQuery){ "tune", .chip = CW_PLAYS_SCC }), ==, 1);
  g_assert_cmpuint (count (games, later, (CwQuery){ .chip = CW_PLAYS_PSG }), ==, 2);
  g_assert_cmpuint (count (games, later, (CwQuery){ .chip = CW_PLAYS_FM }), ==, 0);
  g_assert_false (cw_findings_is_due (later, dumps->pdata[2], NULL));

  screen = cw_findings_read_screen (later, dumps->pdata[2]);
  g_assert_cmpmem (g_bytes_get_data (screen, NULL), 4, "\x89PNG", 4);
}

static void
test_refused_by_cartridge (void)
{
  g_autoptr (GByteArray) neo = g_byte_array_new_take (g_malloc0 (CW_KIB (64)), CW_KIB (64));
  g_autoptr (CwFindings) findings = cw_findings_new ();
  g_autoptr (GPtrArray) dumps = NULL;
  g_autoptr (CwGames) games = NULL;
  g_autofree char *reason = NULL;
  CwFinding finding;

  memcpy (neo->data, "AB\x18\x40\0\0\0\0\0\0\0\0\0\0\0\0ROM_NEO8\x18\xfe", 26);
  cw_test_write ("Neo.rom", neo->data, neo->len);
  games = cw_test_scan ("Neo.rom");
  dumps = list_best (games);
  cw_findings_try_all (findings, dumps, NULL, NULL, NULL);

  finding = cw_findings_get (findings, dumps->pdata[0]);
  g_assert_false (
      cw_target_may_run (&(CwTarget){ cw_model_find ("yamanooto", NULL) }, &finding, &reason));
  g_assert_cmpstr (reason, ==, "This cartridge cannot run it");
}

/* Holds the queue's thread after each dump, until the test lets it go on. */
static void
on_changed (gpointer data)
{
  GAsyncQueue **queues = data;

  g_async_queue_push (queues[0], queues);
  g_async_queue_pop (queues[1]);
}

static void
test_in_view_first (void)
{
  const guint n_games = 4;
  g_autoptr (GAsyncQueue) reached = g_async_queue_new ();
  g_autoptr (GAsyncQueue) go_on = g_async_queue_new ();
  GAsyncQueue *queues[] = { reached, go_on };
  g_autoptr (CwFindings) findings = cw_findings_new ();
  g_autoptr (GPtrArray) in_view = g_ptr_array_new ();
  g_autoptr (GPtrArray) dumps = NULL;
  g_autoptr (CwGames) games = NULL;
  CwTrialQueue *queue = cw_trial_queue_new (findings, on_changed, queues);

  for (guint i = 0; i < n_games; i++)
    cw_test_put_game ((char[]){ 'r', '/', (char) ('a' + i), '\0' }, i);
  games = cw_test_scan ("r");
  dumps = list_best (games);

  cw_trial_queue_set_backlog (queue, dumps, NULL);
  g_async_queue_pop (reached);
  g_ptr_array_add (in_view, dumps->pdata[n_games - 1]);
  cw_trial_queue_set_urgent (queue, in_view);
  g_async_queue_push (go_on, queues);
  g_async_queue_pop (reached);

  for (guint i = 0; i < n_games; i++)
    {
      g_assert_cmpint (cw_findings_get (findings, dumps->pdata[i]).tried, ==,
                       i == 0 || i == n_games - 1);
    }

  for (guint i = 0; i < 2 * n_games; i++)
    g_async_queue_push (go_on, queues);
  cw_trial_queue_free (queue);
}

static void
test_try_out_when_full (void)
{
  g_autoptr (CwImage) image = cw_image_new (cw_model_get (0), 0, NULL);
  g_autoptr (GBytes) game = cw_test_game_new (1);
  g_autoptr (GBytes) other = cw_test_game_new (2);
  g_autoptr (CwRom) filler = cw_rom_new (other, "Filler", NULL);
  g_autoptr (CwImage) beside = NULL;
  g_autoptr (CwImage) alone = NULL;
  g_autoptr (GPtrArray) dumps = NULL;
  g_autoptr (CwGames) games = NULL;

  cw_test_put ("Game.rom", game);
  games = cw_test_scan ("Game.rom");
  dumps = list_best (games);

  g_assert_true (cw_image_add (image, filler, CW_POSITION_END, NULL));
  beside = cw_try_out_image_new (image, dumps->pdata[0], NULL, NULL);
  g_assert_cmpuint (cw_image_find_rom (beside, game), ==, 2);
  g_assert_cmpuint (cw_image_get_n_entries (image), ==, 1);

  while (cw_image_add (image, filler, CW_POSITION_END, NULL))
    ;
  alone = cw_try_out_image_new (image, dumps->pdata[0], NULL, NULL);
  g_assert_cmpuint (cw_image_get_n_entries (alone), ==, 1);
  g_assert_cmpuint (cw_image_find_rom (alone, game), ==, 1);
}

static void
test_disk_without_basic (void)
{
  g_autoptr (CwImage) image = cw_image_new (cw_model_get (0), 0, NULL);
  g_autoptr (GBytes) disk = cw_test_disk_file_new (360, 1);
  g_autoptr (GBytes) kernel = cw_test_disk_kernel_new (FALSE);
  g_autoptr (CwFindings) findings = cw_findings_new ();
  g_autoptr (GHashTable) contents = NULL;
  g_autoptr (GPtrArray) dumps = NULL;
  g_autoptr (CwGames) games = NULL;
  g_autoptr (CwImage) added = NULL;
  g_autoptr (GError) error = NULL;
  CwFinding finding;

  cw_test_put ("Disk.dsk", disk);
  games = cw_test_scan ("Disk.dsk");
  dumps = list_best (games);
  g_assert_null (cw_try_out_image_new (image, dumps->pdata[0], NULL, &error));
  g_assert_nonnull (strstr (error->message, "dsk2rom"));

  g_assert_true (cw_disk_kernel_remember (kernel, NULL));
  cw_findings_try_all (findings, dumps, NULL, NULL, NULL);
  finding = cw_findings_get (findings, dumps->pdata[0]);
  g_assert_cmpuint (finding.size, <, g_bytes_get_size (disk));
  g_assert_false (finding.has_screen);
  g_assert_true (cw_target_may_run (&(CwTarget){ cw_model_get (0) }, &finding, NULL));

  added = cw_try_out_image_new (image, dumps->pdata[0], NULL, NULL);
  contents = cw_list_contents (added);
  g_assert_true (cw_target_holds (&(CwTarget){ .contents = contents }, dumps->pdata[0]));
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/trials/findings", test_findings);
  g_test_add_func ("/trials/refused-by-cartridge", test_refused_by_cartridge);
  g_test_add_func ("/trials/in-view-first", test_in_view_first);
  g_test_add_func ("/trials/try-out-when-full", test_try_out_when_full);
  g_test_add_func ("/trials/disk-without-basic", test_disk_without_basic);
  return g_test_run ();
}
