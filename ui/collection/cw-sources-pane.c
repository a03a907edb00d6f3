/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/collection/cw-sources-pane.h"

#include "core/base/cw-i18n.h"
#include "ui/collection/cw-collection-sources.h"
#include "ui/common/cw-chooser.h"
#include "ui/common/cw-preferences.h"
#include "ui/common/cw-style.h"

#define MAX_PROBLEMS_SHOWN 100

struct _CwSourcesPane
{
  CwPane parent_instance;

  GtkListBox *sources;
  GtkWidget *problems_group;
  GtkLabel *problems;

  GSettings *preferences;
  CwCollection *collection;
};

G_DEFINE_FINAL_TYPE (CwSourcesPane, cw_sources_pane, CW_TYPE_PANE)

static void
on_chosen (GtkWidget *widget, const char *const *paths)
{
  g_autoptr (GSettings) preferences = cw_preferences_new ();

  cw_collection_sources_add (preferences, paths);
}

void
cw_sources_choose_folder (GtkWidget *widget)
{
  cw_choose (widget, &(CwChooser){ CW_CHOOSE_FOLDER, _ ("Add to the Collection"), _ ("_Add") },
             on_chosen);
}

void
cw_sources_choose_archives (GtkWidget *widget)
{
  cw_choose (widget,
             &(CwChooser){ CW_CHOOSE_FILES, _ ("Add to the Collection"), _ ("_Add"),
                           .filter_name = _ ("Archives"), .suffixes = "zip 7z rar lha lzh gz tar" },
             on_chosen);
}

static void
remove_source (GtkButton *button, CwSourcesPane *self)
{
  g_autofree char *path = g_strdup (g_object_get_data (G_OBJECT (button), "path"));

  cw_collection_sources_remove (self->preferences, path);
}

static GtkWidget *
new_row (CwSourcesPane *self, const char *path)
{
  g_autofree char *name = g_filename_display_basename (path);
  g_autofree char *location = g_filename_display_name (path);
  g_autofree char *title = g_markup_escape_text (name, -1);
  g_autofree char *subtitle = g_markup_escape_text (location, -1);
  GtkWidget *row = g_object_new (ADW_TYPE_ACTION_ROW, "title", title, "subtitle", subtitle, NULL);
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "icon-name", "list-remove-symbolic",
                                    "has-frame", FALSE, "valign", GTK_ALIGN_CENTER, "tooltip-text",
                                    _ ("Remove From the Collection"), NULL);

  g_object_set_data_full (G_OBJECT (button), "path", g_strdup (path), g_free);
  g_signal_connect (button, "clicked", G_CALLBACK (remove_source), self);
  adw_action_row_add_suffix (ADW_ACTION_ROW (row), button);
  return row;
}

static void
show_sources (CwSourcesPane *self)
{
  g_auto (GStrv) paths = cw_collection_sources_get (self->preferences);
  GtkListBoxRow *row;

  while ((row = gtk_list_box_get_row_at_index (self->sources, 0)) != NULL)
    gtk_list_box_remove (self->sources, GTK_WIDGET (row));
  for (char **path = paths; *path != NULL; path++)
    gtk_list_box_append (self->sources, new_row (self, *path));

  gtk_widget_set_visible (GTK_WIDGET (self->sources), *paths != NULL);
}

static void
show_problems (CwSourcesPane *self)
{
  GPtrArray *problems = cw_collection_get_problems (self->collection);
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < MIN (problems->len, MAX_PROBLEMS_SHOWN); i++)
    g_string_append_printf (text, "%s%s", i > 0 ? "\n\n" : "", (char *) problems->pdata[i]);
  if (problems->len > MAX_PROBLEMS_SHOWN)
    g_string_append (text, "\n\n…");

  gtk_label_set_text (self->problems, text->str);
  gtk_widget_set_visible (self->problems_group, problems->len > 0);
}

static void
cw_sources_pane_dispose (GObject *object)
{
  CwSourcesPane *self = CW_SOURCES_PANE (object);

  g_clear_object (&self->preferences);
  g_clear_object (&self->collection);
  G_OBJECT_CLASS (cw_sources_pane_parent_class)->dispose (object);
}

static void
cw_sources_pane_class_init (CwSourcesPaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cw_sources_pane_dispose;

  gtk_widget_class_set_template_from_resource (widget_class, CW_RESOURCE ("ui/cw-sources-pane.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwSourcesPane, sources);
  gtk_widget_class_bind_template_child (widget_class, CwSourcesPane, problems_group);
  gtk_widget_class_bind_template_child (widget_class, CwSourcesPane, problems);
  gtk_widget_class_bind_template_callback (widget_class, cw_sources_choose_folder);
  gtk_widget_class_bind_template_callback (widget_class, cw_sources_choose_archives);
}

static void
cw_sources_pane_init (CwSourcesPane *self)
{
  self->preferences = cw_preferences_new ();
  self->collection = cw_collection_dup_shared ();
  gtk_widget_init_template (GTK_WIDGET (self));

  g_signal_connect_object (self->preferences, "changed::" CW_COLLECTION_SOURCES_KEY,
                           G_CALLBACK (show_sources), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->collection, "changed", G_CALLBACK (show_problems), self,
                           G_CONNECT_SWAPPED);
  show_sources (self);
  show_problems (self);
}
