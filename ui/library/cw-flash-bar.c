/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/library/cw-flash-bar.h"

#include "core/base/cw-i18n.h"
#include "core/image/cw-flash-map.h"
#include "ui/common/cw-format.h"

#include <math.h>

/* Narrower parts get no gap after them, or nothing would be left of them. */
#define MIN_WIDTH_FOR_GAP 3
#define MIN_SELECTED_WIDTH 2

#define SYSTEM_OPACITY 0.3f
#define UNSELECTED_OPACITY 0.5f

struct _CwFlashBar
{
  GtkWidget parent_instance;

  CwDocument *document;
};

G_DEFINE_FINAL_TYPE (CwFlashBar, cw_flash_bar, GTK_TYPE_WIDGET)

static double
get_bytes_per_pixel (CwFlashBar *self)
{
  GBytes *flash = cw_image_get_flash (cw_document_get_image (self->document));

  return (double) g_bytes_get_size (flash) / MAX (gtk_widget_get_width (GTK_WIDGET (self)), 1);
}

static void
draw_range (
    CwFlashBar *self, GtkSnapshot *snapshot, CwRange range, const GdkRGBA *colour, int min_width)
{
  double scale = get_bytes_per_pixel (self);
  float left = round (range.offset / scale);
  float width = round ((range.offset + range.size) / scale) - left;
  float height = gtk_widget_get_height (GTK_WIDGET (self));

  width = MAX (width >= MIN_WIDTH_FOR_GAP ? width - 1 : width, min_width);
  gtk_snapshot_append_color (snapshot, colour, &GRAPHENE_RECT_INIT (left, 0, width, height));
}

static void
cw_flash_bar_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  CwFlashBar *self = CW_FLASH_BAR (widget);
  GtkStyleContext *style = gtk_widget_get_style_context (widget);
  CwImage *image = cw_document_get_image (self->document);
  g_autoptr (GArray) regions = cw_image_get_regions (image);
  guint n_selected;
  const guint *selected = cw_document_get_selection (self->document, &n_selected);
  GdkRGBA system, used, accent;

  gtk_style_context_get_color (style, &accent);
  if (!gtk_style_context_lookup_color (style, "window_fg_color", &system))
    system = accent;

  system.alpha = SYSTEM_OPACITY;
  used = accent;
  used.alpha = UNSELECTED_OPACITY;

  for (guint i = 0; i < regions->len; i++)
    {
      const CwRegion *region = &g_array_index (regions, CwRegion, i);

      if (region->kind != CW_REGION_FREE)
        draw_range (self, snapshot, region->range,
                    region->kind == CW_REGION_ENTRY ? &used : &system, 0);
    }

  for (guint i = 0; i < n_selected; i++)
    {
      CwRange range = cw_image_get_entry (image, selected[i])->data;

      if (range.size > 0)
        draw_range (self, snapshot, range, &accent, MIN_SELECTED_WIDTH);
    }
}

static CwRegion
find_region (CwFlashBar *self, double x)
{
  g_autoptr (GArray) regions = cw_image_get_regions (cw_document_get_image (self->document));
  double offset = x * get_bytes_per_pixel (self);
  guint i = regions->len - 1;

  while (i > 0 && g_array_index (regions, CwRegion, i).range.offset > offset)
    i--;

  return g_array_index (regions, CwRegion, i);
}

static gboolean
cw_flash_bar_query_tooltip (GtkWidget *widget, int x, int y, gboolean keyboard, GtkTooltip *tooltip)
{
  CwFlashBar *self = CW_FLASH_BAR (widget);
  CwRegion region = find_region (self, x);
  g_autofree char *size = cw_format_size (region.range.size);
  g_autofree char *text = NULL;
  const char *name;

  if (region.kind == CW_REGION_ENTRY)
    name = cw_image_get_entry (cw_document_get_image (self->document), region.position)->name;
  else
    name = region.kind == CW_REGION_FREE ? _ ("Free space") : _ (region.label);

  text = g_strdup_printf ("%s · %s", name, size);
  gtk_tooltip_set_text (tooltip, text);
  return TRUE;
}

static void
on_pressed (CwFlashBar *self, int n_presses, double x, double y)
{
  CwRegion region = find_region (self, x);

  cw_document_select (self->document,
                      region.kind == CW_REGION_ENTRY ? region.position : CW_POSITION_NONE);
}

void
cw_flash_bar_set_document (CwFlashBar *self, CwDocument *document)
{
  self->document = g_object_ref (document);
  g_signal_connect_object (document, "changed", G_CALLBACK (gtk_widget_queue_draw), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "selection-changed", G_CALLBACK (gtk_widget_queue_draw), self,
                           G_CONNECT_SWAPPED);
}

static void
cw_flash_bar_finalize (GObject *object)
{
  g_clear_object (&CW_FLASH_BAR (object)->document);
  G_OBJECT_CLASS (cw_flash_bar_parent_class)->finalize (object);
}

static void
cw_flash_bar_class_init (CwFlashBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cw_flash_bar_finalize;
  widget_class->snapshot = cw_flash_bar_snapshot;
  widget_class->query_tooltip = cw_flash_bar_query_tooltip;
  gtk_widget_class_set_css_name (widget_class, "flashbar");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void
cw_flash_bar_init (CwFlashBar *self)
{
  GtkGesture *click = gtk_gesture_click_new ();

  g_signal_connect_swapped (click, "pressed", G_CALLBACK (on_pressed), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (click));
  gtk_widget_set_has_tooltip (GTK_WIDGET (self), TRUE);
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self), "pointer");
}
