/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/palette/cw-swatch.h"

#include "ui/common/cw-style.h"

/* Not translated: the menus have Latin letters only. */
#define SAMPLE_TEXT "MSX"

struct _CwSwatch
{
  GtkWidget parent_instance;

  CwScreenColours colours;
};

G_DEFINE_FINAL_TYPE (CwSwatch, cw_swatch, GTK_TYPE_WIDGET)

void
cw_swatch_set_colours (CwSwatch *self, CwScreenColours colours)
{
  self->colours = colours;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
cw_swatch_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  CwSwatch *self = CW_SWATCH (widget);
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (widget, SAMPLE_TEXT);
  GdkRGBA background = cw_colour_to_rgba (self->colours.background);
  GdkRGBA text = cw_colour_to_rgba (self->colours.text);
  float width = gtk_widget_get_width (widget), height = gtk_widget_get_height (widget);
  int text_width, text_height;

  gtk_snapshot_append_color (snapshot, &background, &GRAPHENE_RECT_INIT (0, 0, width, height));
  pango_layout_get_pixel_size (layout, &text_width, &text_height);
  gtk_snapshot_translate (
      snapshot, &GRAPHENE_POINT_INIT ((width - text_width) / 2, (height - text_height) / 2));
  gtk_snapshot_append_layout (snapshot, layout, &text);
}

static void
cw_swatch_class_init (CwSwatchClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->snapshot = cw_swatch_snapshot;
  gtk_widget_class_set_css_name (widget_class, "swatch");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void
cw_swatch_init (CwSwatch *self)
{
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
}
