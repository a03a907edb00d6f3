/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/sound/cw-meter.h"

#include "ui/common/cw-style.h"

#include <math.h>

#define RANGE_DECIBELS 48
#define FALL_PER_CALL 0.025
#define NEAR_CLIPPING 0.98

/* A GtkLevelBar would lay the page out afresh at every change; this only redraws. */
struct _CwMeter
{
  GtkWidget parent_instance;

  double fraction;
};

G_DEFINE_FINAL_TYPE (CwMeter, cw_meter, GTK_TYPE_WIDGET)

void
cw_meter_show_peak (CwMeter *self, float peak)
{
  double fraction = peak > 0 ? 1 + 20 * log10f (peak) / RANGE_DECIBELS : 0;

  fraction = CLAMP (MAX (fraction, self->fraction - FALL_PER_CALL), 0, 1);
  if (fraction == self->fraction)
    return;

  self->fraction = fraction;
  cw_widget_set_css_class (GTK_WIDGET (self), "clipping", fraction > NEAR_CLIPPING);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

double
cw_meter_get_fraction (CwMeter *self)
{
  return self->fraction;
}

static void
cw_meter_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  float width = round (CW_METER (widget)->fraction * gtk_widget_get_width (widget));
  GdkRGBA colour;

  gtk_style_context_get_color (gtk_widget_get_style_context (widget), &colour);
  gtk_snapshot_append_color (snapshot, &colour,
                             &GRAPHENE_RECT_INIT (0, 0, width, gtk_widget_get_height (widget)));
}

static void
cw_meter_class_init (CwMeterClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->snapshot = cw_meter_snapshot;
  gtk_widget_class_set_css_name (widget_class, "meter");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void
cw_meter_init (CwMeter *self)
{
  gtk_widget_set_valign (GTK_WIDGET (self), GTK_ALIGN_CENTER);
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
}
