/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/cw-preset-fields.h"
#include "tests/ui/cw-test-pages.h"
#include "ui/entry/cw-address-map.h"
#include "ui/entry/cw-entry-editor.h"

static CwMainWindow *window;

static GtkWidget *
open_editor (void)
{
  CwImage *image = cw_test_image_of ("carnivore2", "Small");
  g_autoptr (CwRom) rom = cw_test_rom_new (&(CwTestRom){ CW_MAPPER_KONAMI_SCC, 128 });

  g_assert_true (cw_image_add_full (image, rom, "Space Quest", NULL, CW_POSITION_END, NULL));
  window = cw_test_window_on_page (image, "library");
  cw_test_click (cw_test_get_row (window, "Space Quest"));
  cw_test_push (window, "Edit Entry");

  /* Until then the rows may still move. */
  cw_test_wait_until (cw_test_find (window, "Identifying…") == NULL);
  return cw_test_find_type (window, CW_TYPE_ENTRY_EDITOR);
}

static CwPreset
get_preset (guint position)
{
  CwPreset preset;

  g_assert_true (cw_image_get_preset (cw_test_get_image (window), position, &preset, NULL));
  return preset;
}

static gboolean
map_says (const char *text)
{
  g_autofree char *words =
      cw_address_map_describe (cw_test_find_type (window, CW_TYPE_ADDRESS_MAP));

  return strstr (words, text) != NULL;
}

static GtkWidget *
expand (GtkWidget *editor, const char *title)
{
  GtkWidget *row = gtk_widget_get_ancestor (cw_test_find (editor, title), ADW_TYPE_EXPANDER_ROW);

  adw_expander_row_set_expanded (ADW_EXPANDER_ROW (row), TRUE);
  cw_test_settle (row);
  return row;
}

static void
test_plain_choices (void)
{
  GtkWidget *editor = open_editor ();
  CwPreset old = get_preset (2);

  cw_test_inspect (window, "entry");
  cw_test_pick (editor, "Start method", "Restart the MSX");
  g_assert_cmphex (get_preset (2).start, ==, CW_START_RESET);
  cw_test_press (cw_test_reach (editor, "Extra RAM", GTK_TYPE_SWITCH), "space");
  cw_test_wait_until ((get_preset (2).devices ^ old.devices) & CW_DEVICES_RAM);

  cw_test_push (editor, "Try It");
  cw_test_wait_until (cw_test_rom_has_passed (window));

  cw_test_press (window, "ctrl+z ctrl+z Escape");
  g_assert_cmphex (get_preset (2).start, ==, old.start);
  g_assert_cmphex (get_preset (2).devices, ==, old.devices);
  g_assert_false (gtk_widget_get_mapped (editor));
}

static void
test_every_field_has_a_row (void)
{
  GtkWidget *editor = open_editor ();
  GtkWidget *groups[CW_N_FIELD_GROUPS] = { editor };
  const CwField *field;

  for (CwFieldGroup group = CW_FIELD_GROUP_BANK_1; group < CW_N_FIELD_GROUPS; group++)
    groups[group] = expand (editor, cw_field_group_get_label (group));

  for (guint i = 0; (field = cw_field_get (i)) != NULL; i++)
    {
      g_assert_nonnull (cw_test_find (groups[field->group], field->label));
      g_assert_nonnull (cw_test_find_containing (groups[field->group], field->help));
    }

  g_assert_false (cw_document_get_modified (cw_main_window_get_document (window)));
}

static void
test_registers (void)
{
  GtkWidget *editor = open_editor ();
  GtkWidget *bank = expand (editor, "Bank 1");

  g_assert_true (map_says ("4000–5FFFh: bank 1 shows 0–8 KB of the ROM"));
  g_assert_true (map_says ("5000–57FFh switches bank 1"));
  g_assert_null (cw_test_find_containing (editor, "no ROM header"));

  cw_test_fill_in (bank, "First page", "0b");
  g_assert_cmphex (get_preset (2).banks[0].page, ==, 0x0b);
  g_assert_true (map_says ("4000–5FFFh: bank 1 shows 88–96 KB of the ROM"));
  g_assert_nonnull (cw_test_find_containing (editor, "no ROM header"));

  cw_test_fill_in (bank, "First page", "nonsense");
  g_assert_cmphex (get_preset (2).banks[0].page, ==, 0x0b);
  g_assert_cmpstr (gtk_editable_get_text (cw_test_reach (bank, "First page", GTK_TYPE_TEXT)), ==,
                   "0B");

  cw_test_fill_in (bank, "Switching address", "#48");
  g_assert_true (map_says ("4800–4FFFh switches bank 1"));
  cw_test_pick (bank, "Size", "16 KB");
  g_assert_true (map_says ("4000–7FFFh: bank 1 shows flash past the end"));
  cw_test_inspect (window, "entry-registers");

  cw_test_click (cw_test_find_containing (editor, " More"));
  cw_test_wait_until (cw_test_find (editor, "Bank 1 starts past the end of the ROM") != NULL);
  cw_test_screenshot (window, "entry-warnings");
  cw_test_press (window, "Escape");
}

static void
test_presets (void)
{
  GtkWidget *editor = open_editor ();
  const char *path = cw_test_scratch_path ("game.rcp");
  CwPreset saved, odd = get_preset (2);

  cw_test_push_and_choose (editor, "Save Preset", path);
  g_assert_true (cw_preset_load (&saved, path, NULL));
  g_assert_cmpmem (&saved, sizeof saved, &odd, sizeof odd);

  odd.banks[3].mode = (odd.banks[3].mode & ~CW_SIZE_MASK) | CW_SIZE_4K;
  cw_test_push_and_choose (editor, "Load Preset", cw_test_write ("odd.rcp", &odd, sizeof odd));
  g_assert_nonnull (cw_test_find_containing (editor, "Bank 4 has a size that"));
  g_assert_cmpstr (cw_test_get_picked (expand (editor, "Bank 4"), "Size"), ==, "Other (03h)");

  cw_test_pick (editor, "Size", "8 KB");
  g_assert_cmphex (get_preset (2).banks[3].mode, ==, saved.banks[3].mode);
  g_assert_cmpstr (cw_test_get_picked (editor, "Size"), ==, "8 KB");
}

static void
test_shared_rom (void)
{
  GtkWidget *editor = open_editor ();
  guint8 start = get_preset (2).start;
  CwImage *image;

  cw_test_push (editor, "Add Entry");
  g_assert_nonnull (cw_test_find_containing (editor, "1 other entry"));
  cw_test_pick (editor, "Start method", "Carry on booting");

  image = cw_test_get_image (window);
  g_assert_cmpuint (cw_image_get_entry (image, 3)->data.offset, ==,
                    cw_image_get_entry (image, 2)->data.offset);
  g_assert_cmphex (get_preset (3).start, ==, 0);
  g_assert_cmphex (get_preset (2).start, ==, start);
}

static void
test_new_config (void)
{
  GtkWidget *dialog;

  window = cw_test_window_on_page (cw_test_image_of ("carnivore2", "One"), "library");
  dialog = cw_test_open_dialog (window, "win.new-config");
  cw_test_press (cw_test_reach (dialog, "Disk", GTK_TYPE_SWITCH), "space");
  cw_test_pick (dialog, "SCC sound", "SCC+");
  cw_test_inspect (dialog, "new-config");
  cw_test_press (cw_test_reach (dialog, "Name", GTK_TYPE_TEXT), "Return");
  cw_test_wait_until (cw_test_count_windows (ADW_TYPE_WINDOW) == 0);

  g_assert_cmpstr (cw_test_list_image (cw_test_get_image (window)), ==, "One Config: RAM FM SCC+");
  g_assert_cmphex (get_preset (2).devices & CW_DEVICES_SUBSLOTS, ==,
                   CW_DEVICES_SUBSLOTS & ~CW_DEVICES_IDE);

  cw_test_push (window, "Edit Entry");
  g_assert_true (map_says ("shows the cartridge’s RAM"));
  g_assert_null (cw_test_find (window, "Another entry for this ROM"));
  cw_test_inspect (window, "entry-config");
}

static void
test_model_without_registers (void)
{
  GtkWidget *editor = open_editor ();
  CwDocument *document = cw_main_window_get_document (window);

  cw_document_replace (document, cw_test_image_of ("yamanooto", "One"), NULL, FALSE);
  cw_document_select (document, 1);
  g_assert_false (gtk_widget_get_mapped (editor));
  g_assert_false (g_action_group_get_action_enabled (G_ACTION_GROUP (window), "edit-entry"));
  g_assert_false (g_action_group_get_action_enabled (G_ACTION_GROUP (window), "new-config"));
}

int
main (int argc, char **argv)
{
  cw_test_ui_init (&argc, &argv);
  g_test_add_func ("/entry/plain-choices", test_plain_choices);
  g_test_add_func ("/entry/every-field-has-a-row", test_every_field_has_a_row);
  g_test_add_func ("/entry/registers", test_registers);
  g_test_add_func ("/entry/presets", test_presets);
  g_test_add_func ("/entry/shared-rom", test_shared_rom);
  g_test_add_func ("/entry/new-config", test_new_config);
  g_test_add_func ("/entry/model-without-registers", test_model_without_registers);
  return g_test_run ();
}
