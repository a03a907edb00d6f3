/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Stands in for a file manager: a window of another program. Dragging from it offers the files
 * named on the command line, as does the clipboard. It prints its X window, then each path that is
 * dropped on it. */
#include <gdk/x11/gdkx.h>
#include <gtk/gtk.h>

#define SIZE 200

static gboolean
on_drop (GtkDropTarget *target, const GValue *value)
{
  g_autoptr (GSList) files = gdk_file_list_get_files (g_value_get_boxed (value));

  for (GSList *link = files; link != NULL; link = link->next)
    g_print ("%s\n", g_file_peek_path (link->data));

  return TRUE;
}

static GdkContentProvider *
new_uri_list (char **paths)
{
  GString *list = g_string_new (NULL);
  g_autoptr (GBytes) bytes = NULL;

  for (; *paths != NULL; paths++)
    {
      g_autofree char *uri = g_filename_to_uri (*paths, NULL, NULL);

      g_string_append_printf (list, "%s\r\n", uri);
    }

  bytes = g_string_free_to_bytes (list);
  return gdk_content_provider_new_for_bytes ("text/uri-list", bytes);
}

static gboolean
announce (GtkWidget *window, GdkFrameClock *clock, gpointer data)
{
  g_print ("%lu\n", gdk_x11_surface_get_xid (gtk_native_get_surface (GTK_NATIVE (window))));
  return G_SOURCE_REMOVE;
}

int
main (int argc, char **argv)
{
  g_autoptr (GdkContentProvider) files = NULL;
  GtkDropTarget *target;
  GtkWidget *window;

  gtk_init ();
  files = new_uri_list (argv + 1);
  window = g_object_new (GTK_TYPE_WINDOW, "default-width", SIZE, "default-height", SIZE,
                         "decorated", FALSE, NULL);
  gtk_widget_add_controller (window, g_object_new (GTK_TYPE_DRAG_SOURCE, "content", files, NULL));

  target = gtk_drop_target_new (GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
  g_signal_connect (target, "drop", G_CALLBACK (on_drop), NULL);
  gtk_widget_add_controller (window, GTK_EVENT_CONTROLLER (target));

  gdk_clipboard_set_content (gtk_widget_get_clipboard (window), files);
  gtk_widget_add_tick_callback (window, announce, NULL, NULL);
  gtk_window_present (GTK_WINDOW (window));

  while (g_list_model_get_n_items (gtk_window_get_toplevels ()) > 0)
    g_main_context_iteration (NULL, TRUE);

  return 0;
}
