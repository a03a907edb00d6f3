/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Keys, the context menu, and dragging games out. */
#include "ui/collection/cw-game-view-private.h"

#include "core/collection/cw-facts.h"

#define ICON_OFFSET 12

static guint
find_focused (CwGameView *self)
{
  guint position = cw_game_view_find_position (
      self, gtk_root_get_focus (gtk_widget_get_root (GTK_WIDGET (self))));

  return position != GTK_INVALID_LIST_POSITION ? position
                                               : cw_game_list_get_first_selected (self->list);
}

static void
toggle_at (CwGameView *self, guint position)
{
  const CwGameRow *row = cw_game_list_get_row (self->list, position);

  if (row != NULL)
    cw_game_view_go_to (
        self, cw_game_list_set_unfolded (self->list, position, !row->is_version && !row->unfolded));
}

static void
toggle_versions (GtkWidget *widget, const char *name, GVariant *position)
{
  CwGameView *self = CW_GAME_VIEW (widget);

  toggle_at (self, position != NULL ? g_variant_get_uint32 (position) : find_focused (self));
}

/* In the grid these keys move about. */
static gboolean
on_arrow_key (
    GtkEventControllerKey *keys, guint key, guint code, GdkModifierType state, gpointer data)
{
  CwGameView *self = data;
  const CwGameRow *row;

  if (self->grid || (key != GDK_KEY_Left && key != GDK_KEY_Right) ||
      (self->popover != NULL && gtk_widget_get_visible (self->popover)))
    return FALSE;

  row = cw_game_list_get_row (self->list, find_focused (self));
  if (row != NULL && (row->is_version || row->unfolded) == (key == GDK_KEY_Left))
    toggle_at (self, find_focused (self));
  return TRUE;
}

/* Makes the row at that point part of the selection. FALSE if there is none. */
static gboolean
select_at (CwGameView *self, double x, double y)
{
  GtkSelectionModel *selection = cw_game_list_get_selection (self->list);
  guint position = cw_game_view_find_position (
      self, gtk_widget_pick (GTK_WIDGET (self), x, y, GTK_PICK_DEFAULT));

  if (position == GTK_INVALID_LIST_POSITION)
    return FALSE;

  if (!gtk_selection_model_is_selected (selection, position))
    gtk_selection_model_select_item (selection, position, TRUE);
  return TRUE;
}

static void
pop_up_menu (CwGameView *self, double x, double y)
{
  if (self->popover == NULL)
    {
      self->popover = gtk_popover_menu_new_from_model (self->menu);
      g_object_set (self->popover, "has-arrow", FALSE, "halign", GTK_ALIGN_START, NULL);
      gtk_widget_set_parent (self->popover, GTK_WIDGET (self));
    }

  gtk_popover_set_pointing_to (GTK_POPOVER (self->popover), &(GdkRectangle){ x, y, 1, 1 });
  gtk_popover_popup (GTK_POPOVER (self->popover));
}

static void
on_secondary_click (CwGameView *self, int n_presses, double x, double y)
{
  if (select_at (self, x, y))
    pop_up_menu (self, x, y);
}

static void
show_menu (GtkWidget *widget, const char *name, GVariant *parameter)
{
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (widget));
  graphene_rect_t bounds;
  graphene_point_t centre;

  if (focus == NULL || !gtk_widget_compute_bounds (focus, widget, &bounds))
    return;

  graphene_rect_get_center (&bounds, &centre);
  on_secondary_click (CW_GAME_VIEW (widget), 1, centre.x, centre.y);
}

static void
set_dragging (CwGameView *self, gboolean dragging)
{
  self->dragging = dragging;
  g_object_notify (G_OBJECT (self), "dragging");
}

static GdkContentProvider *
on_prepare (CwGameView *self, double x, double y)
{
  g_autoptr (GPtrArray) dumps =
      select_at (self, x, y) ? cw_game_list_dup_selected (self->list) : NULL;

  return dumps != NULL ? gdk_content_provider_new_typed (G_TYPE_PTR_ARRAY, dumps) : NULL;
}

static void
on_drag_begin (CwGameView *self, GdkDrag *drag)
{
  g_autoptr (GPtrArray) dumps = cw_game_list_dup_selected (self->list);
  g_autofree char *several = cw_format_game_count (dumps->len);
  GtkWidget *label =
      gtk_label_new (dumps->len == 1 ? ((CwDump *) dumps->pdata[0])->title : several);

  gdk_drag_set_hotspot (drag, -ICON_OFFSET, -ICON_OFFSET);
  gtk_widget_add_css_class (label, "dragged-entries");
  gtk_drag_icon_set_child (GTK_DRAG_ICON (gtk_drag_icon_get_for_drag (drag)), label);
  set_dragging (self, TRUE);
}

static void
on_drag_end (CwGameView *self)
{
  set_dragging (self, FALSE);
  if (gtk_widget_get_mapped (GTK_WIDGET (self)) &&
      gtk_widget_get_focus_child (GTK_WIDGET (self)) == NULL)
    gtk_widget_grab_focus (GTK_WIDGET (self));
}

void
cw_game_view_class_init_input (GtkWidgetClass *widget_class)
{
  static const struct
  {
    guint key;
    GdkModifierType modifiers;
    const char *action;
  } bindings[] = {
    { GDK_KEY_Insert, 0, "collection.add" },
    { GDK_KEY_KP_Add, 0, "collection.add" },
    { GDK_KEY_d, GDK_CONTROL_MASK, "collection.add" },
    { GDK_KEY_u, GDK_CONTROL_MASK, "games.versions" },
    { GDK_KEY_Menu, 0, "games.menu" },
    { GDK_KEY_F10, GDK_SHIFT_MASK, "games.menu" },
  };

  gtk_widget_class_install_action (widget_class, "games.toggle-versions", "u", toggle_versions);
  gtk_widget_class_install_action (widget_class, "games.versions", NULL, toggle_versions);
  gtk_widget_class_install_action (widget_class, "games.menu", NULL, show_menu);
  for (guint i = 0; i < G_N_ELEMENTS (bindings); i++)
    gtk_widget_class_add_binding_action (widget_class, bindings[i].key, bindings[i].modifiers,
                                         bindings[i].action, NULL);
}

void
cw_game_view_init_input (CwGameView *self)
{
  GtkEventController *keys = gtk_event_controller_key_new ();
  GtkGesture *click = gtk_gesture_click_new ();
  GtkDragSource *source = gtk_drag_source_new ();

  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  g_signal_connect (keys, "key-pressed", G_CALLBACK (on_arrow_key), self);
  gtk_widget_add_controller (GTK_WIDGET (self), keys);

  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (click), GDK_BUTTON_SECONDARY);
  g_signal_connect_swapped (click, "pressed", G_CALLBACK (on_secondary_click), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (click));

  g_signal_connect_swapped (source, "prepare", G_CALLBACK (on_prepare), self);
  g_signal_connect_object (source, "drag-begin", G_CALLBACK (on_drag_begin), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (source, "drag-end", G_CALLBACK (on_drag_end), self, G_CONNECT_SWAPPED);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (source));
}
