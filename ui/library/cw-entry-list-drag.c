/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Dragging entries within, between and out of lists, and files into them. */
#include "ui/library/cw-entry-list-private.h"

#include "core/base/cw-i18n.h"
#include "ui/common/cw-chooser.h"
#include "ui/common/cw-feedback.h"
#include "ui/library/cw-adding.h"
#include "ui/library/cw-entry-edits.h"

#define ICON_OFFSET 12
#define SCROLL_EDGE 40
#define SCROLL_INTERVAL_MS 20
#define SCROLL_SPEED 0.5 /* pixels a step for each pixel into the edge */

typedef struct
{
  GtkListBoxRow *row; /* the nearest, or NULL in an empty list */
  gboolean onto;      /* the pointer is on that row */
  gboolean below;     /* in its lower half or further down */
} Spot;

static GdkContentProvider *
on_prepare (CwEntryList *self, double x, double y)
{
  GtkListBoxRow *row = gtk_list_box_get_row_at_y (self->box, (int) y);
  g_autoptr (CwEntrySet) set = NULL;

  if (row == NULL || self->renamed_row != NULL)
    return NULL;

  cw_entry_list_include_row (self, row);
  set = cw_entry_set_new_from_selection (self->document);
  return cw_entry_set_new_provider (set);
}

static void
on_drag_begin (CwEntryList *self, GdkDrag *drag)
{
  CwImage *image = cw_document_get_image (self->document);
  guint count;
  const guint *positions = cw_document_get_selection (self->document, &count);
  g_autofree char *several = g_strdup_printf (ngettext ("%u entry", "%u entries", count), count);
  GtkWidget *label =
      gtk_label_new (count == 1 ? cw_image_get_entry (image, positions[0])->name : several);

  self->drag = drag;
  gdk_drag_set_hotspot (drag, -ICON_OFFSET, -ICON_OFFSET);
  gtk_widget_add_css_class (label, "dragged-entries");
  gtk_drag_icon_set_child (GTK_DRAG_ICON (gtk_drag_icon_get_for_drag (drag)), label);
}

static void
on_drag_end (CwEntryList *self)
{
  self->drag = NULL;
}

static Spot
find_spot (CwEntryList *self, double y)
{
  Spot spot = { NULL };

  for (guint position = 1; position <= self->n_rows; position++)
    {
      GtkWidget *row = GTK_WIDGET (cw_entry_list_get_row (self, position));
      graphene_rect_t bounds;
      double bottom;

      if (!gtk_widget_get_mapped (row) ||
          !gtk_widget_compute_bounds (row, GTK_WIDGET (self), &bounds))
        continue;

      bottom = bounds.origin.y + bounds.size.height;
      spot = (Spot){ GTK_LIST_BOX_ROW (row), y < bottom, y >= bottom - bounds.size.height / 2 };
      if (spot.onto)
        break;
    }

  return spot;
}

static guint
get_insertion_position (CwEntryList *self, Spot spot)
{
  if (spot.row == NULL)
    return cw_image_get_n_entries (cw_document_get_image (self->document)) + 1;

  return cw_entry_list_get_position (spot.row) + spot.below;
}

/* Whether the value is a single RCP file. */
static gboolean
is_preset (const GValue *value)
{
  g_autoptr (GSList) files = NULL;
  g_autofree char *name = NULL;
  const char *dot;

  if (value == NULL || !G_VALUE_HOLDS (value, GDK_TYPE_FILE_LIST))
    return FALSE;

  files = gdk_file_list_get_files (g_value_get_boxed (value));
  name = files != NULL && files->next == NULL ? g_file_get_basename (files->data) : NULL;
  dot = name != NULL ? strrchr (name, '.') : NULL;
  return dot != NULL && g_ascii_strcasecmp (dot, ".rcp") == 0;
}

static void
mark_row (CwEntryList *self, GtkListBoxRow *row, const char *style)
{
  if (self->marked_row != NULL)
    {
      gtk_widget_remove_css_class (self->marked_row, "drop-above");
      gtk_widget_remove_css_class (self->marked_row, "drop-below");
      gtk_widget_remove_css_class (self->marked_row, "drop-onto");
    }

  g_set_weak_pointer (&self->marked_row, GTK_WIDGET (row));
  if (row != NULL)
    gtk_widget_add_css_class (GTK_WIDGET (row), style);
}

static void
mark_spot (CwEntryList *self)
{
  Spot spot = find_spot (self, self->drop_y);

  if (is_preset (gtk_drop_target_get_value (self->drop_target)))
    mark_row (self, spot.onto ? spot.row : NULL, "drop-onto");
  else
    mark_row (self, spot.row, spot.below ? "drop-below" : "drop-above");
}

static gboolean
scroll_near_edges (gpointer data)
{
  CwEntryList *self = data;
  GtkAdjustment *adjustment = gtk_scrolled_window_get_vadjustment (self->scroller);
  double past_bottom = self->drop_y - (gtk_widget_get_height (GTK_WIDGET (self)) - SCROLL_EDGE);
  double depth = MAX (past_bottom, 0) + MIN (self->drop_y - SCROLL_EDGE, 0);

  if (depth != 0)
    gtk_adjustment_set_value (adjustment,
                              gtk_adjustment_get_value (adjustment) + depth * SCROLL_SPEED);

  mark_spot (self);
  return G_SOURCE_CONTINUE;
}

static GdkDragAction
on_motion (CwEntryList *self, double x, double y)
{
  self->drop_y = y;
  if (self->scroll_source == 0)
    self->scroll_source = g_timeout_add (SCROLL_INTERVAL_MS, scroll_near_edges, self);

  return GDK_ACTION_COPY;
}

static void
on_leave (CwEntryList *self)
{
  g_clear_handle_id (&self->scroll_source, g_source_remove);
  mark_row (self, NULL, NULL);
}

static void
drop_files (CwEntryList *self, const GValue *value, Spot spot)
{
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) paths = cw_file_list_get_paths (g_value_get_boxed (value), &error);
  GtkWidget *widget = GTK_WIDGET (self);

  if (paths == NULL)
    cw_show_error (widget, _ ("Nothing Was Added"), error);
  else if (is_preset (value) && spot.onto)
    cw_edit_load_preset (widget, self->document, cw_entry_list_get_position (spot.row), paths[0]);
  else
    gtk_widget_activate_action (widget, "win.take-files", "(^aayu)", paths,
                                get_insertion_position (self, spot));
}

static gboolean
on_drop (CwEntryList *self, const GValue *value, double x, double y)
{
  Spot spot = find_spot (self, y);
  guint position = get_insertion_position (self, spot);

  on_leave (self);
  if (G_VALUE_HOLDS (value, G_TYPE_PTR_ARRAY))
    gtk_widget_activate_action (GTK_WIDGET (self), "collection.add-at", "u", position);
  else if (!G_VALUE_HOLDS (value, CW_TYPE_ENTRY_SET))
    drop_files (self, value, spot);
  else if (self->drag != NULL)
    cw_edit_move_selection (GTK_WIDGET (self), self->document, position);
  else
    cw_add_entries (GTK_WIDGET (self), self->document, g_value_get_boxed (value), position);

  return TRUE;
}

/* Only copying is offered or accepted: after a move, the other side would delete its file. */
void
cw_entry_list_init_dragging (CwEntryList *self)
{
  GType types[] = { CW_TYPE_ENTRY_SET, G_TYPE_PTR_ARRAY /* from the Collection */,
                    GDK_TYPE_FILE_LIST };
  GtkDragSource *source = gtk_drag_source_new ();

  g_signal_connect_swapped (source, "prepare", G_CALLBACK (on_prepare), self);
  g_signal_connect_object (source, "drag-begin", G_CALLBACK (on_drag_begin), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (source, "drag-end", G_CALLBACK (on_drag_end), self, G_CONNECT_SWAPPED);
  gtk_widget_add_controller (GTK_WIDGET (self->box), GTK_EVENT_CONTROLLER (source));

  self->drop_target = gtk_drop_target_new (G_TYPE_INVALID, GDK_ACTION_COPY);
  gtk_drop_target_set_gtypes (self->drop_target, types, G_N_ELEMENTS (types));
  gtk_drop_target_set_preload (self->drop_target, TRUE);
  g_signal_connect_swapped (self->drop_target, "enter", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (self->drop_target, "motion", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (self->drop_target, "leave", G_CALLBACK (on_leave), self);
  g_signal_connect_swapped (self->drop_target, "drop", G_CALLBACK (on_drop), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (self->drop_target));
}
