/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What can be done to the selected entries, and to the list as a whole. */
#include "ui/library/cw-library-private.h"

#include "core/add/cw-extract.h"
#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"
#include "core/image/cw-name.h"
#include "core/image/cw-preset.h"
#include "core/rom/cw-names.h"
#include "ui/common/cw-chooser.h"
#include "ui/common/cw-feedback.h"
#include "ui/library/cw-adding.h"
#include "ui/library/cw-entry-edits.h"

static CwImage *
get_image (CwLibrary *self)
{
  return cw_document_get_image (self->document);
}

static const CwEntry *
get_selected (CwLibrary *self)
{
  return cw_image_get_entry (get_image (self), cw_document_get_selected (self->document));
}

static guint
get_last_selected (CwLibrary *self)
{
  guint count;
  const guint *positions = cw_document_get_selection (self->document, &count);

  return count > 0 ? positions[count - 1] : CW_POSITION_NONE;
}

static void
start (CwLibrary *self)
{
  cw_player_start_entry (self->player, get_selected (self)->position);
}

static void
rename_entry (CwLibrary *self)
{
  cw_entry_list_rename (self->list, get_selected (self)->position);
}

static void
remove_entries (CwLibrary *self)
{
  cw_edit_remove_selection (GTK_WIDGET (self), self->document);
}

static void
move_before (CwLibrary *self, guint position)
{
  cw_edit_move_selection (GTK_WIDGET (self), self->document,
                          CLAMP (position, 1, cw_image_get_n_entries (get_image (self)) + 1));
}

static void
move_up (CwLibrary *self)
{
  move_before (self, get_selected (self)->position - 1);
}

static void
move_down (CwLibrary *self)
{
  move_before (self, get_last_selected (self) + 2);
}

static void
move_top (CwLibrary *self)
{
  move_before (self, 1);
}

static void
move_bottom (CwLibrary *self)
{
  move_before (self, G_MAXUINT);
}

static void
sort (CwLibrary *self)
{
  cw_edit_sort (GTK_WIDGET (self), self->document);
}

static void
compact (CwLibrary *self)
{
  cw_edit_compact (GTK_WIDGET (self), self->document);
}

static void
select_all (CwLibrary *self)
{
  cw_entry_list_select_all (self->list);
}

static void
fix_position (CwLibrary *self, guint position)
{
  CwCheckResult *result = cw_checks_get_result (self->checks, position);

  if (result != NULL && result->fix_label != NULL)
    cw_edit_apply_fix (GTK_WIDGET (self), self->document, position, result);
}

static void
fix (CwLibrary *self)
{
  fix_position (self, get_selected (self)->position);
}

static void
fix_entry (GSimpleAction *action, GVariant *position, gpointer data)
{
  fix_position (data, g_variant_get_uint32 (position));
}

static void
copy (CwLibrary *self)
{
  g_autoptr (CwEntrySet) set = cw_entry_set_new_from_selection (self->document);
  g_autoptr (GdkContentProvider) provider = cw_entry_set_new_provider (set);

  gdk_clipboard_set_content (gtk_widget_get_clipboard (GTK_WIDGET (self)), provider);
}

static void
cut (CwLibrary *self)
{
  copy (self);
  remove_entries (self);
}

static void
on_pasted (GObject *clipboard, GAsyncResult *result, gpointer data)
{
  g_autoptr (CwLibrary) self = data;
  GtkWidget *widget = GTK_WIDGET (self);
  g_autoptr (GError) error = NULL;
  const GValue *value = gdk_clipboard_read_value_finish (GDK_CLIPBOARD (clipboard), result, NULL);
  guint last = get_last_selected (self);
  guint position = last != CW_POSITION_NONE ? last + 1 : CW_POSITION_END;
  g_auto (GStrv) paths = NULL;

  if (value == NULL)
    {
      cw_show_toast (widget, _ ("The clipboard holds no entries or files"));
      return;
    }

  if (G_VALUE_HOLDS (value, CW_TYPE_ENTRY_SET))
    {
      cw_add_entries (widget, self->document, g_value_get_boxed (value), position);
      return;
    }

  paths = cw_file_list_get_paths (g_value_get_boxed (value), &error);
  if (paths != NULL)
    gtk_widget_activate_action (widget, "win.take-files", "(^aayu)", paths, position);
  else
    cw_show_error (widget, _ ("Nothing Was Added"), error);
}

static void
paste (CwLibrary *self)
{
  GdkClipboard *clipboard = gtk_widget_get_clipboard (GTK_WIDGET (self));
  gboolean ours =
      gdk_content_formats_contain_gtype (gdk_clipboard_get_formats (clipboard), CW_TYPE_ENTRY_SET);

  gdk_clipboard_read_value_async (clipboard, ours ? CW_TYPE_ENTRY_SET : GDK_TYPE_FILE_LIST,
                                  G_PRIORITY_DEFAULT, NULL, on_pasted, g_object_ref (self));
}

static void
report_written (GtkWidget *widget, const char *path)
{
  g_autofree char *name = g_filename_display_basename (path);

  cw_show_toast (widget, _ ("Saved “%s”"), name);
}

static void
extract_to_file (GtkWidget *widget, const char *const *paths)
{
  CwLibrary *self = CW_LIBRARY (widget);
  g_autoptr (GError) error = NULL;
  guint position = cw_document_get_selected (self->document);
  /* Of a disk, a name that ends in .rom asks for the ROM that holds it. */
  g_autoptr (GBytes) rom = cw_name_has_extension (paths[0], "rom")
                               ? cw_image_extract (get_image (self), position, &error)
                               : cw_extract_game (get_image (self), position, &error);

  if (rom != NULL &&
      cw_file_write (paths[0], g_bytes_get_data (rom, NULL), g_bytes_get_size (rom), &error))
    report_written (widget, paths[0]);
  else
    cw_show_error (widget, _ ("Could Not Extract"), error);
}

typedef struct
{
  CwEntrySet *set;
  char *folder;
} Extraction;

static void
extraction_free (gpointer data)
{
  Extraction *extraction = data;

  cw_entry_set_unref (extraction->set);
  g_free (extraction->folder);
  g_free (extraction);
}

static void
extract_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Extraction *extraction = data;
  GError *error = NULL;
  g_auto (GStrv) paths = cw_entry_set_extract (extraction->set, extraction->folder, &error);

  if (paths != NULL)
    g_task_return_int (task, g_strv_length (paths));
  else
    g_task_return_error (task, error);
}

static void
on_extracted (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (GtkWidget) widget = data;
  g_autoptr (GError) error = NULL;
  guint count = g_task_propagate_int (G_TASK (result), &error);

  if (error == NULL)
    cw_show_toast (widget, ngettext ("Extracted %u ROM", "Extracted %u ROMs", count), count);
  else
    cw_show_error (widget, _ ("Could Not Extract"), error);
}

static void
extract_to_folder (GtkWidget *widget, const char *const *paths)
{
  g_autoptr (GTask) task = g_task_new (NULL, NULL, on_extracted, g_object_ref (widget));
  Extraction *extraction = g_new (Extraction, 1);

  *extraction = (Extraction){ cw_entry_set_new_from_selection (CW_LIBRARY (widget)->document),
                              g_strdup (paths[0]) };
  g_task_set_task_data (task, extraction, extraction_free);
  g_task_run_in_thread (task, extract_in_thread);
}

static void
extract (CwLibrary *self)
{
  const CwEntry *entry = get_selected (self);
  g_autofree char *name = cw_name_to_file_name (
      entry->name, cw_extract_get_extension (get_image (self), entry->position));

  if (entry->position == get_last_selected (self))
    cw_choose (GTK_WIDGET (self), &(CwChooser){ CW_CHOOSE_SAVE, _ ("Extract ROM"), .name = name },
               extract_to_file);
  else
    cw_choose (GTK_WIDGET (self), &(CwChooser){ CW_CHOOSE_FOLDER, _ ("Extract ROMs To") },
               extract_to_folder);
}

static void
load_chosen_preset (GtkWidget *widget, const char *const *paths)
{
  CwDocument *document = CW_LIBRARY (widget)->document;

  cw_edit_load_preset (widget, document, cw_document_get_selected (document), paths[0]);
}

static void
load_preset (CwLibrary *self)
{
  cw_choose (GTK_WIDGET (self),
             &(CwChooser){ CW_CHOOSE_FILE, _ ("Load Preset"), .filter_name = _ ("Presets"),
                           .suffixes = "rcp" },
             load_chosen_preset);
}

static void
save_chosen_preset (GtkWidget *widget, const char *const *paths)
{
  CwLibrary *self = CW_LIBRARY (widget);
  g_autoptr (GError) error = NULL;
  CwPreset preset;

  if (cw_image_get_preset (get_image (self), cw_document_get_selected (self->document), &preset,
                           &error) &&
      cw_preset_save (&preset, paths[0], &error))
    report_written (widget, paths[0]);
  else
    cw_show_error (widget, _ ("Could Not Save"), error);
}

static void
save_preset (CwLibrary *self)
{
  g_autofree char *name = cw_name_to_file_name (get_selected (self)->name, "rcp");

  cw_choose (GTK_WIDGET (self), &(CwChooser){ CW_CHOOSE_SAVE, _ ("Save Preset"), .name = name },
             save_chosen_preset);
}

typedef enum
{
  EDITABLE = 1 << 0,
  PRESETS = 1 << 1,
  ENTRIES = 1 << 2,
  SELECTION = 1 << 3,
  ONE_SELECTED = 1 << 4,
  ROM_SELECTED = 1 << 5,
  FIX_FOUND = 1 << 6,
  UNFILTERED = 1 << 7,
  MOVABLE = EDITABLE | SELECTION | UNFILTERED,
} Conditions;

static const struct
{
  const char *name;
  void (*activate) (CwLibrary *self);
  Conditions needs;
} actions[] = {
  { "start", start, ONE_SELECTED },
  { "rename", rename_entry, EDITABLE | ONE_SELECTED },
  { "remove", remove_entries, EDITABLE | SELECTION },
  { "move-up", move_up, MOVABLE },
  { "move-down", move_down, MOVABLE },
  { "move-top", move_top, MOVABLE },
  { "move-bottom", move_bottom, MOVABLE },
  { "fix", fix, EDITABLE | ONE_SELECTED | FIX_FOUND },
  { "cut", cut, EDITABLE | SELECTION },
  { "copy", copy, SELECTION },
  { "paste", paste, EDITABLE },
  { "extract", extract, ROM_SELECTED },
  { "load-preset", load_preset, PRESETS | ONE_SELECTED },
  { "save-preset", save_preset, PRESETS | ONE_SELECTED },
  { "select-all", select_all, ENTRIES },
  { "sort", sort, EDITABLE | ENTRIES },
  { "compact", compact, EDITABLE },
  { "show-all", cw_library_show_all },
};

static Conditions
get_conditions (CwLibrary *self)
{
  CwImage *image = get_image (self);
  const CwModel *model = cw_image_get_model (image);
  CwCheckResult *result =
      cw_checks_get_result (self->checks, cw_document_get_selected (self->document));
  guint count;
  const guint *positions = cw_document_get_selection (self->document, &count);
  Conditions met = 0;

  met |= cw_model_has (model, CW_MODEL_EDITABLE) ? EDITABLE : 0;
  met |= cw_model_has (model, CW_MODEL_PRESETS) ? PRESETS : 0;
  met |= cw_image_get_n_entries (image) > 0 ? ENTRIES : 0;
  met |= count > 0 ? SELECTION : 0;
  met |= count == 1 ? ONE_SELECTED : 0;
  met |= result != NULL && result->fix_label != NULL ? FIX_FOUND : 0;
  met |= cw_entry_list_is_filtered (self->list) ? 0 : UNFILTERED;
  for (guint i = 0; i < count; i++)
    met |= cw_image_get_entry (image, positions[i])->size > 0 ? ROM_SELECTED : 0;

  return met;
}

void
cw_library_update_actions (CwLibrary *self)
{
  Conditions met = get_conditions (self);

  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    g_simple_action_set_enabled (G_SIMPLE_ACTION (g_action_map_lookup_action (
                                     G_ACTION_MAP (self->actions), actions[i].name)),
                                 (actions[i].needs & ~met) == 0);
}

void
cw_library_init_actions (CwLibrary *self)
{
  static const GActionEntry with_position = { "fix-entry", fix_entry, "u" };

  self->actions = g_simple_action_group_new ();
  g_action_map_add_action_entries (G_ACTION_MAP (self->actions), &with_position, 1, self);
  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    {
      g_autoptr (GSimpleAction) action = g_simple_action_new (actions[i].name, NULL);

      g_signal_connect_object (action, "activate", G_CALLBACK (actions[i].activate), self,
                               G_CONNECT_SWAPPED);
      g_action_map_add_action (G_ACTION_MAP (self->actions), G_ACTION (action));
    }
}
