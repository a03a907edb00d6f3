/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/common/cw-dialog.h"

#include "ui/common/cw-feedback.h"

#define WIDTH 600
#define HEIGHT 570

static gboolean
undo (GtkWidget *window, GVariant *arguments, gpointer pane)
{
  cw_document_undo (cw_pane_get_document (pane));
  return TRUE;
}

static gboolean
redo (GtkWidget *window, GVariant *arguments, gpointer pane)
{
  cw_document_redo (cw_pane_get_document (pane));
  return TRUE;
}

void
cw_shortcuts_add (GtkEventController *shortcuts, const char *keys, GtkShortcutAction *action)
{
  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (shortcuts),
      gtk_shortcut_new (gtk_shortcut_trigger_parse_string (keys), action));
}

void
cw_dialog_present (GtkWidget *parent, const char *title, CwPane *pane)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  CwFeedback *feedback = g_object_new (CW_TYPE_FEEDBACK, "child", pane, NULL);
  GtkEventController *shortcuts = gtk_shortcut_controller_new ();
  GtkWidget *window;

  cw_feedback_set_document (feedback, cw_pane_get_document (pane));
  gtk_box_append (GTK_BOX (box), adw_header_bar_new ());
  gtk_box_append (GTK_BOX (box), GTK_WIDGET (feedback));

  cw_shortcuts_add (shortcuts, "Escape|<Control>w", gtk_named_action_new ("window.close"));
  cw_shortcuts_add (shortcuts, "<Control>z", gtk_callback_action_new (undo, pane, NULL));
  cw_shortcuts_add (shortcuts, "<Control>y|<Control><Shift>z",
                    gtk_callback_action_new (redo, pane, NULL));

  window = g_object_new (ADW_TYPE_WINDOW, "title", title, "content", box, "transient-for",
                         cw_get_window (parent), "modal", TRUE, "destroy-with-parent", TRUE,
                         "default-width", WIDTH, "default-height", HEIGHT, NULL);
  gtk_widget_add_css_class (window, "framed");
  gtk_widget_add_controller (window, shortcuts);
  gtk_window_present (GTK_WINDOW (window));
}
