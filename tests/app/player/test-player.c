/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/player/cw-key-queue.h"
#include "app/player/cw-player.h"
#include "core/image/cw-settings.h"
#include "tests/support/cw-test.h"

#include <sndfile.h>

/* Only a hang reaches this: the tests wait for things to happen, not for time to pass. */
#define PATIENCE (120 * G_TIME_SPAN_SECOND)

#define WAIT_UNTIL(condition)                                                                      \
  for (gint64 limit = g_get_monotonic_time () + PATIENCE; !(condition); iterate (limit))

#define STARTED_ADDRESS 0xc100
#define SAW_SPACE_ADDRESS 0xc101

/* Sounds a tone and notes that it runs. On seeing Space it notes that, and stores a byte in the
 * FMPAC's SRAM. */
static const char program[] = " org 4000h\n db 'AB'\n dw init\n ds 12\n"
                              "init: xor a\n ld (0c101h),a\n"
                              " ld e,100\n call 93h\n"
                              " ld a,7\n ld e,0beh\n call 93h\n"
                              " ld a,8\n ld e,15\n call 93h\n"
                              " ld a,42\n ld (0c100h),a\n"
                              "wait: ei\n halt\n ld a,8\n call 141h\n rrca\n jr c,wait\n"
                              " ld a,1\n ld (0c101h),a\n"
                              " ld a,(0fcc1h+1)\n or 8dh\n ld (0c102h),a\n"
                              " ld hl,5ffeh\n ld e,4dh\n call store\n"
                              " ld hl,5fffh\n ld e,69h\n call store\n"
                              " ld hl,4000h\n ld e,77\n call store\n"
                              " jr wait\n"
                              "store: ld a,(0c102h)\n jp 14h\n"
                              " ds 6000h-$\n";

typedef struct
{
  CwPlayer *player;
  CwImage *image;
} Fixture;

static void
iterate (gint64 limit)
{
  g_assert_cmpint (g_get_monotonic_time (), <, limit);
  if (!g_main_context_iteration (NULL, FALSE))
    g_usleep (5 * G_TIME_SPAN_MILLISECOND);
}

static guint
peek (CwPlayer *player, uint16_t address)
{
  g_autoptr (CwMachine) machine = cw_player_copy_machine (player);

  return cw_machine_peek (machine, address);
}

static uint64_t
get_time (CwPlayer *player)
{
  g_autoptr (CwMachine) machine = cw_player_copy_machine (player);

  return cw_machine_get_time (machine);
}

static uint64_t
hash_picture (CwPlayer *player)
{
  g_autoptr (CwFrame) frame = cw_player_copy_frame (player);

  return cw_frame_hash (frame);
}

static void
set_up (Fixture *fixture, gconstpointer data)
{
  g_autoptr (CwBios) bios = cw_bios_new (CW_MSX2, NULL);
  g_autoptr (CwBoot) boot = cw_boot_new (bios);
  g_autoptr (GBytes) bytes = cw_test_assemble (program);
  g_autoptr (CwRom) rom = cw_rom_new_with_mapper (bytes, "Tone", CW_MAPPER_PLAIN);

  fixture->image = cw_image_new (cw_model_get (0), 0, NULL);
  g_assert_true (cw_image_add (fixture->image, rom, CW_POSITION_END, NULL));

  fixture->player = cw_player_new ();
  cw_player_set_boot (fixture->player, boot);
  cw_player_set_image (fixture->player, fixture->image);
  cw_player_set_visible (fixture->player, TRUE);
  WAIT_UNTIL (!cw_player_get_booting (fixture->player));
}

static void
tear_down (Fixture *fixture, gconstpointer data)
{
  g_assert_finalize_object (fixture->player);
  cw_image_unref (fixture->image);
}

static void
start_program (CwPlayer *player)
{
  cw_player_start_entry (player, 1);
  WAIT_UNTIL (!cw_player_get_booting (player) && peek (player, STARTED_ADDRESS) == 42);
}

static void
tap_space (CwPlayer *player)
{
  cw_player_set_key (player, CW_KEY_SPACE, TRUE);
  cw_player_set_key (player, CW_KEY_SPACE, FALSE);
}

static void
test_follows_edits (Fixture *fixture, gconstpointer data)
{
  g_autoptr (CwImage) first = cw_image_copy (fixture->image);
  g_autoptr (CwImage) last = cw_image_copy (fixture->image);
  uint64_t before, after;

  cw_player_set_paused (fixture->player, TRUE);
  WAIT_UNTIL (cw_player_get_picture (fixture->player) != NULL);
  before = hash_picture (fixture->player);

  g_assert_true (cw_image_rename (first, 1, "First name", NULL));
  g_assert_true (cw_image_rename (last, 1, "Last name", NULL));
  cw_player_set_image (fixture->player, last);
  WAIT_UNTIL (!cw_player_get_booting (fixture->player));
  after = hash_picture (fixture->player);
  g_assert_cmphex (after, !=, before);

  /* Of two edits in a row, the later is the one that stays. */
  cw_player_set_image (fixture->player, first);
  cw_player_set_image (fixture->player, last);
  WAIT_UNTIL (!cw_player_get_booting (fixture->player));
  g_assert_cmphex (hash_picture (fixture->player), ==, after);
}

static void
test_sound_edit_keeps_game (Fixture *fixture, gconstpointer data)
{
  g_autoptr (CwImage) louder = cw_image_copy (fixture->image);
  const CwSetting *setting =
      cw_model_find_setting (cw_image_get_model (louder), "scc-volume", NULL);

  start_program (fixture->player);
  g_assert_true (cw_image_set_setting (louder, setting, setting->maximum, NULL));
  g_assert_false (cw_image_equal (louder, fixture->image));
  cw_player_set_image (fixture->player, louder);

  g_assert_false (cw_player_get_booting (fixture->player));
  g_assert_cmpuint (cw_player_get_entry (fixture->player), ==, 1);
  g_assert_false (cw_player_get_has_writes (fixture->player));
}

static void
test_reset_while_starting (Fixture *fixture, gconstpointer data)
{
  cw_player_start_entry (fixture->player, 1);
  cw_player_reset (fixture->player);
  WAIT_UNTIL (!cw_player_get_booting (fixture->player) &&
              peek (fixture->player, STARTED_ADDRESS) == 42);
  g_assert_cmpuint (cw_player_get_entry (fixture->player), ==, 1);
}

static void
test_keeps_writes (Fixture *fixture, gconstpointer data)
{
  g_autoptr (CwImage) kept = NULL;

  start_program (fixture->player);
  g_assert_false (cw_player_get_has_writes (fixture->player));
  tap_space (fixture->player);
  WAIT_UNTIL (cw_player_get_has_writes (fixture->player));
  g_assert_cmpuint (peek (fixture->player, SAW_SPACE_ADDRESS), ==, 1);
  g_assert_null (cw_image_get_sram (fixture->image));

  kept = cw_player_keep_writes (fixture->player, NULL);
  g_assert_cmpuint (*(const guint8 *) g_bytes_get_data (cw_image_get_sram (kept), NULL), ==, 77);
  cw_player_set_image (fixture->player, kept);
  g_assert_false (cw_player_get_booting (fixture->player));
  g_assert_false (cw_player_get_has_writes (fixture->player));
}

static void
assert_stands_still (CwPlayer *player)
{
  uint64_t time;

  hash_picture (player); /* completes the frame in progress */
  time = get_time (player);
  g_usleep (50 * G_TIME_SPAN_MILLISECOND);
  g_assert_cmpuint (get_time (player), ==, time);
}

static void
test_stands_still (Fixture *fixture, gconstpointer data)
{
  uint64_t time;

  cw_player_set_paused (fixture->player, TRUE);
  assert_stands_still (fixture->player);

  cw_player_set_visible (fixture->player, FALSE);
  cw_player_set_paused (fixture->player, FALSE);
  assert_stands_still (fixture->player);

  time = get_time (fixture->player);
  cw_player_set_visible (fixture->player, TRUE);
  WAIT_UNTIL (get_time (fixture->player) > time);
}

static void
test_full_key_queue (void)
{
  CwKeyQueue queue = { 0 };
  guint last;

  cw_key_queue_push (&queue, CW_KEY_SHIFT, TRUE);
  for (guint i = 0; i < 4 * CW_KEY_QUEUE_LENGTH; i++)
    cw_key_queue_push (&queue, CW_KEY_A, i % 2 == 0);
  cw_key_queue_push (&queue, CW_KEY_SHIFT, FALSE);

  last = queue.count - 1;
  g_assert_cmpint (queue.events[last].key, ==, CW_KEY_SHIFT);
  g_assert_false (queue.events[last].pressed);
  g_assert_false (queue.events[last - 1].pressed);
}

static void
test_records (Fixture *fixture, gconstpointer data)
{
  const char *path = cw_test_scratch_path ("tone.flac");
  SF_INFO info = { 0 };
  SNDFILE *file;
  double peak;

  start_program (fixture->player);
  cw_player_set_volume (fixture->player, 0);
  g_assert_false (
      cw_player_start_recording (fixture->player, cw_test_scratch_path ("tone.txt"), NULL));
  g_assert_true (cw_player_start_recording (fixture->player, path, NULL));
  WAIT_UNTIL (cw_player_get_recorded_seconds (fixture->player) > 0.2);
  g_assert_true (cw_player_stop_recording (fixture->player, NULL));

  file = sf_open (path, SFM_READ, &info);
  g_assert_nonnull (file);
  g_assert_cmpint (info.frames, >, info.samplerate / 5);
  sf_command (file, SFC_CALC_NORM_SIGNAL_MAX, &peak, sizeof peak);
  g_assert_cmpfloat (peak, >, 0.02);
  sf_close (file);
}

static void
test_tune_ends (Fixture *fixture, gconstpointer data)
{
  g_autoptr (CwTune) tune = cw_tune_new_audition (CW_AUDITION_PSG);
  uint64_t time;

  cw_player_play_tune (fixture->player, tune);
  WAIT_UNTIL (cw_player_get_tune_position (fixture->player) > 0);
  assert_stands_still (fixture->player);

  time = get_time (fixture->player);
  cw_player_seek_tune (fixture->player, cw_tune_get_length (tune) - 0.05);
  WAIT_UNTIL (cw_player_get_tune (fixture->player) == NULL);
  WAIT_UNTIL (get_time (fixture->player) > time);
}

static void
on_failed (CwPlayer *player, const GError *error, char **message)
{
  *message = g_strdup (error->message);
}

static void
test_card_that_vanishes (Fixture *fixture, gconstpointer data)
{
  static const guint8 sector[512];
  const char *path = cw_test_write ("card.img", sector, sizeof sector);

  g_assert_true (cw_player_set_card (fixture->player, path, FALSE, NULL));
  WAIT_UNTIL (!cw_player_get_booting (fixture->player));
  g_assert_cmpstr (cw_player_get_card (fixture->player), ==, path);

  g_assert_no_errno (remove (path));
  cw_player_start_entry (fixture->player, 1);
  WAIT_UNTIL (!cw_player_get_booting (fixture->player));
  g_assert_null (cw_player_get_card (fixture->player));
}

static void
test_missing_entry (Fixture *fixture, gconstpointer data)
{
  g_autofree char *message = NULL;

  g_signal_connect (fixture->player, "failed", G_CALLBACK (on_failed), &message);
  cw_player_start_entry (fixture->player, 9);
  WAIT_UNTIL (message != NULL && !cw_player_get_booting (fixture->player));
  g_assert_nonnull (strstr (message, "9"));
  g_assert_cmpuint (cw_player_get_entry (fixture->player), ==, 0);
}

static void
add (const char *path, void (*test) (Fixture *, gconstpointer))
{
  g_test_add (path, Fixture, NULL, set_up, test, tear_down);
}

int
main (int argc, char **argv)
{
  g_setenv ("SDL_AUDIODRIVER", "dummy", TRUE);
  cw_test_init (&argc, &argv);
  add ("/player/follows-edits", test_follows_edits);
  add ("/player/sound-edit-keeps-game", test_sound_edit_keeps_game);
  add ("/player/reset-while-starting", test_reset_while_starting);
  add ("/player/keeps-writes", test_keeps_writes);
  add ("/player/stands-still", test_stands_still);
  add ("/player/records", test_records);
  add ("/player/tune-ends", test_tune_ends);
  add ("/player/card-that-vanishes", test_card_that_vanishes);
  add ("/player/missing-entry", test_missing_entry);
  g_test_add_func ("/player/full-key-queue", test_full_key_queue);
  return g_test_run ();
}
