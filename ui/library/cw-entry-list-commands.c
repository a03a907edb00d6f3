/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The list's context menu, and the keys for its commands. */
#include "ui/library/cw-entry-list-private.h"

static void
pop_up_menu (CwEntryList *self, double x, double y)
{
  if (self->popover == NULL)
    {
      self->popover = g_object_new (GTK_TYPE_POPOVER_MENU, "menu-model", self->menu, "has-arrow",
                                    FALSE, "halign", GTK_ALIGN_START, NULL);
      gtk_widget_set_parent (self->popover, GTK_WIDGET (self));
    }

  gtk_popover_set_pointing_to (GTK_POPOVER (self->popover), &(GdkRectangle){ x, y, 1, 1 });
  gtk_popover_popup (GTK_POPOVER (self->popover));
}

static void
on_long_press (CwEntryList *self, double x, double y)
{
  GtkWidget *picked = gtk_widget_pick (GTK_WIDGET (self), x, y, GTK_PICK_DEFAULT);
  GtkWidget *row = picked != NULL ? gtk_widget_get_ancestor (picked, CW_TYPE_ENTRY_ROW) : NULL;

  if (row != NULL && row == GTK_WIDGET (self->renamed_row))
    return;

  if (row != NULL)
    cw_entry_list_include_row (self, GTK_LIST_BOX_ROW (row));
  pop_up_menu (self, x, y);
}

static void
on_secondary_click (CwEntryList *self, int n_presses, double x, double y)
{
  on_long_press (self, x, y);
}

static gboolean
on_menu_key (GtkWidget *widget, GVariant *arguments, gpointer data)
{
  CwEntryList *self = CW_ENTRY_LIST (widget);
  GtkWidget *row = gtk_widget_get_focus_child (GTK_WIDGET (self->box));
  graphene_rect_t bounds;
  graphene_point_t centre;

  if (row == NULL || !gtk_widget_compute_bounds (row, widget, &bounds))
    return FALSE;

  graphene_rect_get_center (&bounds, &centre);
  cw_entry_list_include_row (self, GTK_LIST_BOX_ROW (row));
  pop_up_menu (self, centre.x, centre.y);
  return TRUE;
}

void
cw_entry_list_class_add_commands (GtkWidgetClass *widget_class)
{
  gtk_widget_class_bind_template_callback (widget_class, on_secondary_click);
  gtk_widget_class_bind_template_callback (widget_class, on_long_press);

  gtk_widget_class_add_binding (widget_class, GDK_KEY_Menu, 0, on_menu_key, NULL);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_F10, GDK_SHIFT_MASK, on_menu_key, NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_F2, 0, "library.rename", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Delete, 0, "library.remove", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_x, GDK_CONTROL_MASK, "library.cut",
                                       NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_c, GDK_CONTROL_MASK, "library.copy",
                                       NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Up, GDK_ALT_MASK, "library.move-up",
                                       NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Down, GDK_ALT_MASK,
                                       "library.move-down", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Home, GDK_ALT_MASK, "library.move-top",
                                       NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_End, GDK_ALT_MASK,
                                       "library.move-bottom", NULL);
}
