/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Choosing the MSX, its slot and its ROMs; the card, DOS and rehearsals; dual-slot pairs. */
#include "core/check/cw-prompt.h"
#include "core/image/cw-image-file.h"
#include "tests/support/cw-test-machine.h"
#include "tests/support/cw-test-menu.h"
#include "tests/ui/cw-test-ui.h"
#include "ui/common/cw-preferences.h"
#include "ui/preview/cw-machine-button.h"
#include "ui/preview/cw-monitor.h"

#define OPENMSX_DATA "/usr/share/openmsx"

static CwMainWindow *
open_window (const char *cartridge)
{
  g_autoptr (CwImage) image = cw_test_image_with_menu (cartridge, NULL);

  cw_test_image_fill (image, (const char *const[]){ "Racer", "Rock & <Roll>" }, 2);
  cw_test_image_add (image, &(CwTestRom){ CW_MAPPER_ASCII8, 128, .id = 3 });
  return cw_test_window_new (image);
}

static GtkWidget *
get_monitor (CwMainWindow *window)
{
  return cw_test_find_type (window, CW_TYPE_MONITOR);
}

static GtkWindow *
open_dialog (CwMainWindow *window, const char *action)
{
  GtkWindow *dialog;

  cw_test_activate (get_monitor (window), action);
  dialog = cw_test_wait_for_window (ADW_TYPE_WINDOW, NULL);
  cw_test_settle (dialog);
  return dialog;
}

/* `description` is such as "MSX2 in 1", or "nothing". */
static gboolean
runs (CwMainWindow *window, const char *description)
{
  g_autoptr (CwMachine) machine = cw_player_copy_machine (cw_main_window_get_player (window));
  const CwBios *bios = machine != NULL ? cw_machine_get_bios (machine) : NULL;
  g_autofree char *slot = bios != NULL ? cw_slot_to_string (cw_bios_get_slot (bios)) : NULL;
  g_autofree char *found = bios != NULL
                               ? g_strdup_printf ("%s in %s%s", cw_bios_get_label (bios), slot,
                                                  cw_bios_has_basic (bios) ? " with BASIC" : "")
                               : g_strdup ("nothing");

  return g_str_equal (found, description);
}

static gboolean
shows_text (CwMainWindow *window, const char *text)
{
  g_autoptr (CwMachine) machine = cw_player_copy_machine (cw_main_window_get_player (window));
  g_autofree char *screen = machine != NULL ? cw_prompt_read_screen (machine) : NULL;

  return screen != NULL && strstr (screen, text) != NULL;
}

static void
choose_model (GtkWindow *dialog, const char *words, const char *title)
{
  cw_test_click (cw_test_find (dialog, "model_button"));
  cw_test_wait_until (cw_test_find (dialog, "Canon V-20") != NULL);
  cw_test_screenshot (dialog, "my-msx-list");
  cw_test_type (dialog, words);
  cw_test_wait_until (cw_test_find (dialog, "Canon V-20") == NULL);
  cw_test_settle (dialog);
  cw_test_click (cw_test_find (dialog, title));
}

static void
test_model_and_slot (void)
{
  CwMainWindow *window = open_window ("carnivore2");
  GtkWindow *dialog = open_dialog (window, "preview.my-msx");

  cw_test_assert_named (dialog);
  cw_test_screenshot (dialog, "my-msx-generic");
  choose_model (dialog, "nms-8250", "Philips NMS 8250");
  cw_test_wait_until (runs (window, "Philips NMS 8250 in 1"));
  g_assert_nonnull (cw_test_find_containing (dialog, "nms8250_basic-bios2.rom"));
  g_assert_nonnull (cw_test_find_containing (dialog, "floppy disks"));
  g_assert_nonnull (cw_test_find_containing (window, "C-BIOS runs in the layout"));

  adw_combo_row_set_selected (cw_test_find (dialog, "slot_row"), 1);
  cw_test_wait_until (runs (window, "Philips NMS 8250 in 2"));
  adw_combo_row_set_selected (cw_test_find (dialog, "expander_row"), 2);
  cw_test_wait_until (runs (window, "Philips NMS 8250 in 2-1"));
  cw_test_screenshot (dialog, "my-msx-model");
  cw_test_screenshot (window, "my-msx-window");

  /* This one has no slot 2. */
  choose_model (dialog, "pv16", "Casio PV-16");
  cw_test_wait_until (runs (window, "Casio PV-16 in 1"));

  gtk_window_close (dialog);
  g_assert_true (gtk_widget_activate_action (cw_test_find_type (window, CW_TYPE_MACHINE_BUTTON),
                                             "machine.machine", "s", "msx1"));
  cw_test_wait_until (runs (window, "MSX1 in 1"));
  g_assert_null (cw_test_find_containing (window, "C-BIOS runs in the layout"));
}

static CwVerdict
await_verdict (CwMainWindow *window)
{
  CwChecks *checks = cw_main_window_get_checks (window);

  cw_test_wait_until (cw_checks_get_n_pending (checks) == 0);
  g_assert_nonnull (cw_checks_get_result (checks, 1));
  return cw_checks_get_result (checks, 1)->verdict;
}

static void
test_check_follows_the_model (void)
{
  g_autoptr (GSettings) preferences = cw_preferences_new ();
  g_autoptr (CwImage) image = cw_test_image_with_menu ("yamanooto", NULL);
  g_autoptr (CwRom) rom = cw_test_program_new ("screen5", CW_MAPPER_PLAIN);
  CwMainWindow *window;

  g_assert_true (cw_image_add (image, rom, CW_POSITION_END, NULL));
  window = cw_test_window_new (image);
  g_assert_cmpint (await_verdict (window), ==, CW_VERDICT_OK);

  g_settings_set_string (preferences, "machine", "Philips_VG_8020-20");
  cw_test_wait_until (await_verdict (window) == CW_VERDICT_FAILS);
  g_assert_nonnull (strstr (cw_checks_get_result (cw_main_window_get_checks (window), 1)->reason,
                            "needs an MSX2"));
}

static void
test_what_has_gone (void)
{
  CwMainWindow *window = open_window ("yamanooto");
  GtkWindow *dialog = open_dialog (window, "preview.my-msx");
  g_autoptr (GSettings) preferences = cw_preferences_new ();
  g_autofree char *folder = g_path_get_dirname (cw_test_write ("no-bios/notes.txt", "text", 4));

  cw_choose_answer_next ((const char *[]){ folder, NULL });
  cw_test_click (cw_test_find (dialog, "Choose Folder…"));
  cw_test_answer ("Could Not Use These BIOS ROMs", "close");
  cw_test_wait_until (runs (window, "MSX2+ in 1"));

  /* A folder that has lost its ROMs since it was chosen. */
  g_settings_set_string (preferences, "bios-folder", folder);
  cw_test_wait_until (cw_test_find_containing (window, "main ROM") && runs (window, "nothing"));
  cw_test_wait_until (cw_test_find_containing (dialog, "main ROM") != NULL);
  cw_test_screenshot (dialog, "my-msx-no-bios");
  cw_test_settle (dialog);
  cw_test_click (cw_test_find (dialog, "Forget This Folder"));
  cw_test_wait_until (runs (window, "MSX2+ in 1"));

  g_settings_set_string (preferences, "machine", "Uninstalled");
  cw_test_wait_until (cw_test_find_containing (window, "There is no machine “Uninstalled”"));
  cw_test_screenshot (window, "my-msx-gone");
  choose_model (dialog, "pv16", "Casio PV-16");
  cw_test_wait_until (runs (window, "Casio PV-16 in 1"));
}

static void
test_folder_as_card (void)
{
  CwMainWindow *window = open_window ("carnivore2");
  CwPlayer *player = cw_main_window_get_player (window);
  g_autofree char *folder = g_path_get_dirname (cw_test_write ("card/A.TXT", "text", 4));

  cw_choose_answer_next ((const char *[]){ folder, NULL });
  cw_test_activate (get_monitor (window), "preview.insert-folder");
  cw_test_wait_until (g_strcmp0 (cw_player_get_card (player), folder) == 0);
  g_assert_cmpstr (cw_player_get_card (cw_main_window_get_player (open_window ("carnivore2"))), ==,
                   folder);

  cw_test_activate (get_monitor (window), "preview.start-dos");
  cw_test_answer ("Could Not Start DOS", "close");

  cw_test_activate (get_monitor (window), "preview.eject-card");
  g_assert_null (cw_player_get_card (player));
}

static void
test_pair (void)
{
  CwMainWindow *window = open_window ("carnivore2");
  CwPlayer *player = cw_main_window_get_player (window);
  GtkWindow *dialog = open_dialog (window, "preview.pair");
  g_autoptr (CwMachine) machine = NULL;

  adw_combo_row_set_selected (cw_test_find (dialog, "second_row"), 2);
  g_assert_nonnull (cw_test_find_containing (dialog, "cannot be the second cartridge"));
  g_assert_false (gtk_widget_is_sensitive (cw_test_find (dialog, "Start in the Preview")));

  adw_combo_row_set_selected (cw_test_find (dialog, "second_row"), 1);
  cw_test_wait_until (cw_test_find (dialog, "Checking…") == NULL);
  cw_test_assert_named (dialog);
  cw_test_screenshot (dialog, "pair");
  cw_test_settle (dialog);
  cw_test_click (cw_test_find (dialog, "Start in the Preview"));
  cw_test_wait_until (cw_player_get_entry (player) == 1 && !cw_player_get_booting (player));
  machine = cw_player_copy_machine (player);
  g_assert_true (cw_cart_has_second_cart (cw_machine_get_cart (machine)));
}

static void
copy_to_card (const char *system, const char *name)
{
  g_autofree char *source = g_build_filename (system, name, NULL);
  g_autofree char *target = g_build_filename ("card", name, NULL);
  g_autoptr (GBytes) bytes = cw_test_read (source);

  cw_test_write (target, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

/* Leaves "old.frb" and a "card" that updates it to the image that is returned. */
static CwImage *
prepare_update (const char *system, const char *rbsc)
{
  const char *old_path = cw_test_scratch_path ("old.frb");
  const char *new_path = cw_test_scratch_path ("new.frb");
  g_autofree char *remarks = NULL;
  CwImage *image;

  g_assert_cmpint (cw_test_run_cli (NULL, NULL, "new", old_path, "--firmware", rbsc), ==, 0);
  image = cw_image_load (old_path, NULL);
  cw_test_image_fill (image, NULL, 2);
  g_assert_true (cw_image_save (image, new_path, NULL));

  copy_to_card (system, "NEXTOR.SYS");
  copy_to_card (system, "COMMAND2.COM");
  g_assert_cmpint (cw_test_run_cli (NULL, &remarks, "export", new_path, "--format=update",
                                    "--no-check", "-o", cw_test_scratch_path ("card")),
                   ==, 0);
  return image;
}

static void
compare (CwMainWindow *window, const char *heading)
{
  cw_test_settle (window);
  cw_test_click (cw_test_find (window, "Compare"));
  cw_test_screenshot (cw_test_wait_for_window (ADW_TYPE_MESSAGE_DIALOG, NULL), heading);
  cw_test_answer (heading, "close");
}

static void
test_rehearsal (void)
{
  const char *system = cw_test_outside_path ("system");
  const char *rbsc = cw_test_outside_path ("rbsc");
  g_autoptr (CwImage) image = NULL;
  CwMainWindow *window;
  GtkWindow *dialog;

  if (system == NULL || rbsc == NULL)
    return;

  image = prepare_update (system, rbsc);
  window = cw_test_window_new (image);
  dialog = open_dialog (window, "preview.my-msx");
  choose_model (dialog, "vg8020", "Philips VG 8020-20");
  cw_choose_answer_next ((const char *[]){ system, NULL });
  cw_test_activate (cw_test_find (dialog, "folder_row"), "msx.choose-folder");
  cw_test_wait_until (runs (window, "Philips VG 8020/20 in 1 with BASIC"));
  cw_test_screenshot (dialog, "my-msx-own-roms");
  gtk_window_close (dialog);

  cw_player_set_fast_forward (cw_main_window_get_player (window), TRUE);
  cw_choose_answer_next ((const char *[]){ cw_test_scratch_path ("card"), NULL });
  cw_test_activate (get_monitor (window), "preview.start-dos");
  cw_test_wait_until (shows_text (window, "A:\\>"));

  cw_choose_answer_next ((const char *[]){ cw_test_scratch_path ("old.frb"), NULL });
  cw_test_activate (get_monitor (window), "preview.rehearse");
  cw_test_wait_until (cw_test_find (window, "Compare") != NULL &&
                      !cw_player_get_booting (cw_main_window_get_player (window)) &&
                      shows_text (window, "A:\\>"));
  compare (window, "Differences");

  cw_test_click (get_monitor (window));
  cw_test_type (window, "cwupdate /y");
  cw_test_press (window, "Return");
  cw_test_wait_until (shows_text (window, "The cartridge is updated"));
  cw_test_screenshot (window, "rehearsal");
  compare (window, "No Differences");
  g_assert_null (cw_test_find (window, "Keep"));
}

int
main (int argc, char **argv)
{
  g_setenv ("OPENMSX_SYSTEM_DATA", OPENMSX_DATA, TRUE);
  cw_test_ui_init (&argc, &argv);
  g_test_add_func ("/my-msx/model-and-slot", test_model_and_slot);
  g_test_add_func ("/my-msx/check-follows-the-model", test_check_follows_the_model);
  g_test_add_func ("/my-msx/what-has-gone", test_what_has_gone);
  g_test_add_func ("/my-msx/folder-as-card", test_folder_as_card);
  g_test_add_func ("/my-msx/pair", test_pair);
  g_test_add_func ("/my-msx/rehearsal", test_rehearsal);
  return g_test_run ();
}
