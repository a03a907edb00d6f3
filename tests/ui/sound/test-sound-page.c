/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Sound page in the real window. What is heard is judged by the page's own meters. */
#include "core/image/cw-model.h"
#include "core/image/cw-sample.h"
#include "core/image/cw-settings.h"
#include "tests/support/cw-test-vgm.h"
#include "tests/ui/cw-test-ui.h"
#include "ui/sound/cw-meter.h"
#include "ui/sound/cw-sound-page.h"

#include <math.h>
#include <sndfile.h>

/* The meters span 48 dB. The organ's peak at the usual FM level is about 27 dB down. */
#define SIX_DECIBELS 0.125
#define ORGAN 0.44
#define METER_TOLERANCE 0.03

#define WAIT_10S                                                                                   \
  CW_VGM_WAIT_1S, CW_VGM_WAIT_1S, CW_VGM_WAIT_1S, CW_VGM_WAIT_1S, CW_VGM_WAIT_1S, CW_VGM_WAIT_1S,  \
      CW_VGM_WAIT_1S, CW_VGM_WAIT_1S, CW_VGM_WAIT_1S, CW_VGM_WAIT_1S

typedef struct
{
  CwMainWindow *window;
  CwDocument *document;
  CwPlayer *player;
  CwSoundPage *page;
} Rig;

static Rig
open_page (const char *cartridge)
{
  g_autoptr (CwImage) image = cw_sample_image_new (cw_model_find (cartridge, NULL), NULL);
  CwMainWindow *window = cw_test_window_new (image);

  cw_main_window_show_page (window, "sound");
  cw_test_settle (window);
  return (Rig){ window, cw_main_window_get_document (window), cw_main_window_get_player (window),
                cw_test_find_type (window, CW_TYPE_SOUND_PAGE) };
}

static const char *
write_organ (void)
{
  g_autoptr (GByteArray) vgm =
      CW_TEST_VGM (CW_VGM_FM_ORGAN, 0x5c, 0, 0, WAIT_10S, WAIT_10S, WAIT_10S, WAIT_10S, CW_VGM_END);

  cw_test_vgm_add_tags (
      vgm, (const char *[]){ "<b>Drone & %s", "", "A Game", "", "", "", "Nobody", NULL });
  return cw_test_vgm_write (vgm, "organ.vgm");
}

static gboolean
meter_shows (const Rig *rig, const char *id, double fraction)
{
  return fabs (cw_meter_get_fraction (cw_test_find (rig->page, id)) - fraction) < METER_TOLERANCE;
}

static void
wait_for_meters (const Rig *rig, double left, double right)
{
  cw_test_wait_until (meter_shows (rig, "left_meter", left) &&
                      meter_shows (rig, "right_meter", right));
}

static gpointer
find_in_row (const Rig *rig, const char *title, GType type)
{
  return cw_test_find_type (
      gtk_widget_get_ancestor (cw_test_find (rig->page, title), ADW_TYPE_ACTION_ROW), type);
}

/* By keyboard, which scrolls to it. */
static void
use (gpointer widget, const char *keys)
{
  g_assert_true (gtk_widget_grab_focus (widget));
  cw_test_press (widget, keys);
}

static int
get_setting (const Rig *rig, const char *key)
{
  const CwImage *image = cw_document_get_image (rig->document);

  return cw_image_get_setting (image,
                               cw_model_find_setting (cw_image_get_model (image), key, NULL));
}

static void
test_volumes (void)
{
  Rig rig = open_page ("carnivore2");
  GtkRange *slider = find_in_row (&rig, "FM volume", GTK_TYPE_SCALE);

  cw_sound_page_open_tune (rig.page, write_organ ());
  wait_for_meters (&rig, ORGAN, 0);
  g_assert_false (cw_document_get_modified (rig.document));

  use (slider, "End");
  wait_for_meters (&rig, ORGAN + SIX_DECIBELS, 0);
  g_assert_cmpint (get_setting (&rig, "fm-volume"), ==, 8);

  use (find_in_row (&rig, "FM in mono", GTK_TYPE_SWITCH), "space");
  wait_for_meters (&rig, ORGAN, ORGAN);

  cw_test_activate (rig.window, "win.undo");
  cw_test_activate (rig.window, "win.undo");
  wait_for_meters (&rig, ORGAN, 0);
  g_assert_cmpfloat (gtk_range_get_value (slider), ==, 4);
  g_assert_false (cw_document_get_modified (rig.document));

  g_assert_nonnull (cw_test_find (rig.page, "Mute Cartridge’s PSG: 1"));
  use (find_in_row (&rig, "Cartridge’s PSG", GTK_TYPE_SWITCH), "space");
  cw_test_wait_until (cw_test_find (rig.page, "Mute Cartridge’s PSG: 1") == NULL);
  g_assert_cmpint (get_setting (&rig, "psg"), ==, 0);
  g_assert_false (gtk_widget_is_sensitive (find_in_row (&rig, "PSG volume", GTK_TYPE_SCALE)));
}

static void
test_mute_and_solo (void)
{
  Rig rig = open_page ("carnivore2");

  cw_sound_page_open_tune (rig.page, write_organ ());
  wait_for_meters (&rig, ORGAN, 0);

  use (cw_test_find (rig.page, "Mute FM: 1"), "space");
  wait_for_meters (&rig, 0, 0);
  use (cw_test_find (rig.page, "Solo FM: 1"), "space");
  wait_for_meters (&rig, ORGAN, 0);
  use (cw_test_find (rig.page, "Solo SCC: 2"), "space");
  use (cw_test_find (rig.page, "Solo FM: 1"), "space");
  wait_for_meters (&rig, 0, 0);
  cw_test_screenshot (rig.window, "sound-solo");

  use (gtk_widget_get_ancestor (cw_test_find (rig.page, "Hear All"), GTK_TYPE_BUTTON), "space");
  wait_for_meters (&rig, ORGAN, 0);
  g_assert_false (cw_document_get_modified (rig.document));
}

static void
test_dropped_tune (void)
{
  Rig rig = open_page ("carnivore2");
  GtkRange *position;

  cw_main_window_show_page (rig.window, "library");
  cw_main_window_open_files (rig.window, (const char *[]){ write_organ (), NULL });
  cw_test_wait_until (cw_test_find (rig.page, "<b>Drone & %s") != NULL);
  g_assert_nonnull (cw_test_find (rig.page, "A Game · Nobody"));
  g_assert_nonnull (cw_test_find_containing (rig.page, "Y8950"));
  cw_test_assert_named (rig.page);
  cw_test_settle (rig.window);
  cw_test_screenshot (rig.window, "sound-file");

  cw_test_click (cw_test_find (rig.page, "pause"));
  cw_test_wait_until (cw_player_get_paused (rig.player));
  position = cw_test_find (rig.page, "position");
  cw_test_click_at (position, cw_test_locate (position, 0.5, 0.5), GDK_BUTTON_PRIMARY, 1);
  cw_test_wait_until (fabs (cw_player_get_tune_position (rig.player) - 20) < 2);

  use (position, "End");
  cw_test_wait_until (cw_test_find (rig.page, "0:40 / 0:40") != NULL);
  cw_test_click (cw_test_find (rig.page, "pause"));
  cw_test_wait_until (cw_player_get_tune_position (rig.player) < 30);
  g_assert_nonnull (cw_player_get_tune (rig.player));

  cw_test_click (cw_test_find (rig.page, "Loop"));
  use (position, "End");
  cw_test_wait_until (cw_player_get_tune (rig.player) == NULL);

  cw_choose_answer_next ((const char *[]){ cw_test_write ("junk.vgz", "junk", 4), NULL });
  cw_test_click (cw_test_find (rig.page, "Play a Tune"));
  cw_test_answer ("Could Not Play", "close");
}

static void
assert_sounds (const char *path)
{
  SF_INFO info = { 0 };
  SNDFILE *file = sf_open (path, SFM_READ, &info);
  double peak = 0;

  g_assert_nonnull (file);
  g_assert_cmpint (info.format & SF_FORMAT_TYPEMASK, ==, SF_FORMAT_FLAC);
  g_assert_cmpint (info.frames, >=, info.samplerate);
  sf_command (file, SFC_CALC_NORM_SIGNAL_MAX, &peak, sizeof peak);
  sf_close (file);
  g_assert_cmpfloat (peak, >, 0.05);
}

static void
test_audition_and_record (void)
{
  Rig rig = open_page ("carnivore2");
  const char *path = cw_test_scratch_path ("take.flac");
  GtkToggleButton *all = GTK_TOGGLE_BUTTON (
      gtk_widget_get_ancestor (cw_test_find (rig.page, "All Chips"), GTK_TYPE_TOGGLE_BUTTON));

  cw_test_screenshot (rig.window, "sound-idle");
  cw_test_click (all);
  cw_test_wait_until (cw_player_get_tune (rig.player) != NULL);

  cw_choose_answer_next ((const char *[]){ path, NULL });
  cw_test_click (cw_test_find (rig.page, "record_button"));
  cw_test_wait_until (cw_player_get_recorded_seconds (rig.player) >= 1);
  cw_test_screenshot (rig.window, "sound");
  cw_test_click (cw_test_find (rig.page, "Stop Recording"));
  cw_test_wait_until (cw_test_find_containing (rig.window, "take.flac") != NULL);
  assert_sounds (path);

  cw_test_click (cw_test_find (rig.page, "SCC"));
  cw_test_wait_until (!gtk_toggle_button_get_active (all));
  g_assert_cmpstr (cw_tune_get_title (cw_player_get_tune (rig.player)), ==, "SCC");
  cw_test_click (cw_test_find (rig.page, "Stop"));
  cw_test_wait_until (cw_player_get_tune (rig.player) == NULL);

  cw_choose_answer_next ((const char *[]){ cw_test_scratch_path ("take.mp3"), NULL });
  cw_test_click (cw_test_find (rig.page, "record_button"));
  cw_test_answer ("Could Not Record", "close");
}

static void
test_yamanooto (void)
{
  Rig rig = open_page ("yamanooto");

  g_assert_null (cw_test_find (rig.page, "Volumes"));
  g_assert_null (cw_test_find (rig.page, "Key Click"));
  g_assert_nonnull (cw_test_find (rig.page, "Mute DAC: 1"));
  cw_test_click (cw_test_find (rig.page, "SCC"));
  cw_test_wait_until (cw_meter_get_fraction (cw_test_find (rig.page, "right_meter")) > 0.5);
  cw_test_screenshot (rig.window, "sound-yamanooto");
}

int
main (int argc, char **argv)
{
  cw_test_ui_init (&argc, &argv);
  g_test_add_func ("/sound-page/volumes", test_volumes);
  g_test_add_func ("/sound-page/mute-and-solo", test_mute_and_solo);
  g_test_add_func ("/sound-page/dropped-tune", test_dropped_tune);
  g_test_add_func ("/sound-page/audition-and-record", test_audition_and_record);
  g_test_add_func ("/sound-page/yamanooto", test_yamanooto);
  return g_test_run ();
}
