/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/sound/cw-channel-tile.h"

#include "core/base/cw-i18n.h"
#include "ui/common/cw-style.h"

#include <math.h>

#define LINE_WIDTH 1.5

/* Quiet channels are drawn larger than life, by up to this factor, so that their shape shows. */
#define MAX_ZOOM 4.0

struct _CwChannelTile
{
  GtkBox parent_instance;

  GtkDrawingArea *scope;
  GtkLabel *name;
  GtkToggleButton *mute;
  GtkToggleButton *solo;

  int8_t points[CW_SCOPE_POINTS];
};

G_DEFINE_FINAL_TYPE (CwChannelTile, cw_channel_tile, GTK_TYPE_BOX)

static void
label_button (GtkToggleButton *button, const char *format, const char *chip, const char *name)
{
  g_autofree char *label = g_strdup_printf (format, chip, name);

  gtk_widget_set_tooltip_text (GTK_WIDGET (button), label);
  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL, label,
                                  -1);
}

CwChannelTile *
cw_channel_tile_new (const char *chip, const char *name)
{
  CwChannelTile *self = g_object_new (CW_TYPE_CHANNEL_TILE, NULL);

  gtk_label_set_text (self->name, name);
  /* Translators: a sound chip and one of its channels, as in “Mute SCC: 2”. */
  label_button (self->mute, _ ("Mute %s: %s"), chip, name);
  /* Translators: hear only this channel of this sound chip, as in “Solo FM: Snare”. */
  label_button (self->solo, _ ("Solo %s: %s"), chip, name);
  return self;
}

GtkToggleButton *
cw_channel_tile_get_mute (CwChannelTile *self)
{
  return self->mute;
}

GtkToggleButton *
cw_channel_tile_get_solo (CwChannelTile *self)
{
  return self->solo;
}

void
cw_channel_tile_show_scope (CwChannelTile *self, const int8_t points[CW_SCOPE_POINTS])
{
  if (memcmp (self->points, points, sizeof self->points) == 0)
    return;

  memcpy (self->points, points, sizeof self->points);
  gtk_widget_queue_draw (GTK_WIDGET (self->scope));
}

void
cw_channel_tile_set_heard (CwChannelTile *self, gboolean heard)
{
  cw_widget_set_css_class (GTK_WIDGET (self), "unheard", !heard);
}

static double
choose_zoom (const CwChannelTile *self)
{
  int peak = 1;

  for (int i = 0; i < CW_SCOPE_POINTS; i++)
    peak = MAX (peak, ABS (self->points[i]));
  return MIN (sqrt ((double) INT8_MAX / peak), MAX_ZOOM);
}

static void
draw_scope (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  CwChannelTile *self = data;
  double scale = choose_zoom (self) * (height / 2.0 - LINE_WIDTH) / INT8_MAX;
  GdkRGBA colour;

  for (int i = 0; i < CW_SCOPE_POINTS; i++)
    cairo_line_to (cr, (double) i * width / (CW_SCOPE_POINTS - 1),
                   height / 2.0 - self->points[i] * scale);

  gtk_style_context_get_color (gtk_widget_get_style_context (GTK_WIDGET (area)), &colour);
  gdk_cairo_set_source_rgba (cr, &colour);
  cairo_set_line_width (cr, LINE_WIDTH);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_BEVEL);
  cairo_set_antialias (cr, CAIRO_ANTIALIAS_FAST);
  cairo_stroke (cr);
}

static void
cw_channel_tile_class_init (CwChannelTileClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               CW_RESOURCE ("sound/cw-channel-tile.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwChannelTile, scope);
  gtk_widget_class_bind_template_child (widget_class, CwChannelTile, name);
  gtk_widget_class_bind_template_child (widget_class, CwChannelTile, mute);
  gtk_widget_class_bind_template_child (widget_class, CwChannelTile, solo);
}

static void
cw_channel_tile_init (CwChannelTile *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_drawing_area_set_draw_func (self->scope, draw_scope, self, NULL);
}
