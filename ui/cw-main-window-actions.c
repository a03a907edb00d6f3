/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Undo, getting about, and help. */
#include "ui/cw-main-window-private.h"

#include "core/base/cw-i18n.h"
#include "ui/common/cw-style.h"

static void
undo (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  CwMainWindow *self = data;
  g_autofree char *label = g_strdup (cw_document_get_undo_label (self->document));

  cw_document_undo (self->document);
  /* Translators: %s names an edit, such as "Rename". */
  cw_show_toast (data, _ ("Undone: %s"), label);
}

static void
redo (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  CwMainWindow *self = data;
  g_autofree char *label = g_strdup (cw_document_get_redo_label (self->document));

  cw_document_redo (self->document);
  /* Translators: %s names an edit, such as "Rename". */
  cw_show_toast (data, _ ("Redone: %s"), label);
}

static void
show_page (GSimpleAction *action, GVariant *name, gpointer data)
{
  CwMainWindow *self = data;
  GtkWidget *page =
      adw_view_stack_get_child_by_name (self->stack, g_variant_get_string (name, NULL));

  if (page == NULL ||
      !adw_view_stack_page_get_visible (adw_view_stack_get_page (self->stack, page)))
    return;

  if (page == GTK_WIDGET (self->library))
    cw_main_window_uncover_library (self);
  adw_view_stack_set_visible_child (self->stack, page);
  if (!gtk_widget_grab_focus (page) && gtk_widget_get_focus_child (page) == NULL)
    gtk_widget_child_focus (page, GTK_DIR_TAB_FORWARD);
}

static void
search (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  CwMainWindow *self = data;
  GtkWidget *focus = gtk_window_get_focus (data);
  GtkWidget *library = cw_main_window_show_page (self, "library");

  /* The Collection has the key, unless the user is at work in the Library beside it. */
  if (cw_main_window_shows_collection (self) &&
      (focus == NULL || !gtk_widget_is_ancestor (focus, library) ||
       adw_leaflet_get_folded (self->leaflet)))
    cw_collection_pane_focus_search (self->collection);
  else
    cw_library_focus_search (self->library);
}

static void
focus_preview (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  gtk_widget_grab_focus (CW_MAIN_WINDOW (data)->preview);
}

static gpointer
new_help (CwMainWindow *self, const char *resource)
{
  g_autoptr (GtkBuilder) builder = gtk_builder_new_from_resource (resource);
  GtkWindow *window = GTK_WINDOW (gtk_builder_get_object (builder, "window"));

  gtk_window_set_transient_for (window, GTK_WINDOW (self));
  return window;
}

static void
show_shortcuts (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  gtk_window_present (new_help (data, CW_RESOURCE ("ui/cw-shortcuts.ui")));
}

static void
show_about (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  AdwAboutWindow *about = new_help (data, CW_RESOURCE ("ui/cw-about.ui"));

  adw_about_window_set_application_icon (about, CW_APP_ID);
  adw_about_window_set_version (about, CW_VERSION);
  adw_about_window_add_acknowledgement_section (
      about, _ ("Carnivore2 Hardware, Menu and Tools"),
      (const char *[]){ "RBSC https://github.com/RBSC/Carnivore2", NULL });
  adw_about_window_add_acknowledgement_section (
      about, _ ("Free MSX BIOS"), (const char *[]){ "C-BIOS https://cbios.sourceforge.net", NULL });
  adw_about_window_add_acknowledgement_section (
      about, _ ("ROM Database and Reference Emulator"),
      (const char *[]){ "openMSX https://openmsx.org", NULL });

  /* Last, since the window takes its size from what it holds by then. */
  gtk_window_present (GTK_WINDOW (about));
}

static void
follow_history (CwMainWindow *self)
{
  cw_main_window_enable_action (self, "undo", cw_document_get_undo_label (self->document) != NULL);
  cw_main_window_enable_action (self, "redo", cw_document_get_redo_label (self->document) != NULL);
}

void
cw_main_window_init_actions (CwMainWindow *self)
{
  static const GActionEntry actions[] = {
    { "undo", undo },
    { "redo", redo },
    { "page", show_page, "s" },
    { "search", search },
    { "focus-preview", focus_preview },
    { "shortcuts", show_shortcuts },
    { "about", show_about },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  g_signal_connect_swapped (self->document, "changed", G_CALLBACK (follow_history), self);
  follow_history (self);
}
