/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/entry/cw-address-map.h"

#include "core/base/cw-i18n.h"
#include "core/image/cw-preset-analysis.h"

#include <math.h>

#define ADDRESS_SPACE_SIZE (CW_N_SEGMENTS * CW_SEGMENT_SIZE)
#define AXIS_STEP CW_KIB (16)
#define MIN_WIDTH 320
#define GAP 2
#define PADDING 5
#define RADIUS 5
#define MIN_MARK_WIDTH 3
#define FAINT 0.07F
#define TINT 0.28F
#define DIM 0.65F

/* Neighbouring segments that continue one another. */
typedef struct
{
  CwSegment first;
  gsize size;
} Span;

struct _CwAddressMap
{
  GtkWidget parent_instance;

  CwPreset preset;
  Span spans[CW_N_SEGMENTS];
  guint n_spans;
};

G_DEFINE_FINAL_TYPE (CwAddressMap, cw_address_map, GTK_TYPE_WIDGET)

/* Each is dark enough for white text. */
static const GdkRGBA bank_colours[CW_N_BANKS] = {
  { 0.11F, 0.44F, 0.85F, 1 },
  { 0.11F, 0.52F, 0.33F, 1 },
  { 0.78F, 0.30F, 0.00F, 1 },
  { 0.57F, 0.25F, 0.67F, 1 },
};

/* Words */

static char *
format_range (gsize start, gsize size)
{
  return g_strdup_printf ("%04X–%04Xh", (guint) start, (guint) (start + size - 1));
}

static char *
format_contents (const Span *span)
{
  guint from = span->first.offset / CW_KIB (1);
  guint to = from + span->size / CW_KIB (1);

  if (span->first.kind == CW_SEGMENT_RAM)
    return g_strdup (_ ("RAM"));
  if (span->first.kind == CW_SEGMENT_OUTSIDE)
    return g_strdup (_ ("No ROM"));
  return g_strdup_printf (_ ("%u–%u KB"), from, to);
}

static char *
describe_span (const Span *span)
{
  g_autofree char *range = format_range (span->first.address, span->size);
  g_autofree char *contents = format_contents (span);
  int number = span->first.bank + 1;

  if (span->first.kind == CW_SEGMENT_EMPTY)
    return g_strdup_printf (_ ("%s: nothing"), range);
  if (span->first.mirror)
    return g_strdup_printf (_ ("%s: a mirror of bank %d"), range, number);
  if (span->first.kind == CW_SEGMENT_RAM)
    return g_strdup_printf (_ ("%s: bank %d shows the cartridge’s RAM"), range, number);
  if (span->first.kind == CW_SEGMENT_OUTSIDE)
    return g_strdup_printf (_ ("%s: bank %d shows flash past the end of the ROM"), range, number);
  return g_strdup_printf (_ ("%s: bank %d shows %s of the ROM"), range, number, contents);
}

static GArray *
get_switching_ranges (CwAddressMap *self, guint bank)
{
  GArray *ranges = cw_preset_get_switching_ranges (&self->preset, bank);

  if (!cw_preset_is_bank_enabled (&self->preset, bank))
    g_array_set_size (ranges, 0);
  return ranges;
}

static char *
describe_switching (const GArray *ranges, guint bank)
{
  const CwRange *first = (const CwRange *) ranges->data;
  g_autofree char *range = format_range (first->offset, first->size);
  guint more = ranges->len - 1;

  if (more == 0)
    return g_strdup_printf (_ ("%s switches bank %u"), range, bank + 1);
  return g_strdup_printf (ngettext ("%s and %u more range switch bank %u",
                                    "%s and %u more ranges switch bank %u", more),
                          range, more, bank + 1);
}

char *
cw_address_map_describe (CwAddressMap *self)
{
  g_autoptr (GPtrArray) lines = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; i < self->n_spans; i++)
    g_ptr_array_add (lines, describe_span (&self->spans[i]));

  for (guint bank = 0; bank < CW_N_BANKS; bank++)
    {
      g_autoptr (GArray) ranges = get_switching_ranges (self, bank);

      if (ranges->len > 0)
        g_ptr_array_add (lines, describe_switching (ranges, bank));
    }

  g_ptr_array_add (lines, NULL);
  return g_strjoinv ("\n", (char **) lines->pdata);
}

static gboolean
continues (const Span *span, const CwSegment *next)
{
  return next->kind == span->first.kind && next->bank == span->first.bank &&
         (next->kind == CW_SEGMENT_EMPTY || next->offset == span->first.offset + span->size);
}

void
cw_address_map_set_preset (CwAddressMap *self, const CwPreset *preset, gsize rom_size)
{
  CwSegment segments[CW_N_SEGMENTS];
  g_autofree char *description = NULL;

  self->preset = *preset;
  self->n_spans = 0;
  cw_preset_get_segments (preset, rom_size, segments);
  for (guint i = 0; i < CW_N_SEGMENTS; i++)
    if (i > 0 && continues (&self->spans[self->n_spans - 1], &segments[i]))
      self->spans[self->n_spans - 1].size += CW_SEGMENT_SIZE;
    else
      self->spans[self->n_spans++] = (Span){ segments[i], CW_SEGMENT_SIZE };

  description = cw_address_map_describe (self);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self), description);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  description, -1);
  gtk_widget_queue_resize (GTK_WIDGET (self));
}

/* Drawing */

typedef struct
{
  GtkSnapshot *snapshot;
  PangoLayout *layout;
  GdkRGBA ink;
  float width;
  float line; /* the height of a line of text */
} Canvas;

static GdkRGBA
fade (GdkRGBA colour, float alpha)
{
  colour.alpha *= alpha;
  return colour;
}

static float
locate (const Canvas *canvas, gsize address)
{
  return roundf (canvas->width * address / ADDRESS_SPACE_SIZE);
}

static void
fill (const Canvas *canvas, graphene_rect_t bounds, float radius, GdkRGBA colour)
{
  GskRoundedRect outline;

  gtk_snapshot_push_rounded_clip (canvas->snapshot,
                                  gsk_rounded_rect_init_from_rect (&outline, &bounds, radius));
  gtk_snapshot_append_color (canvas->snapshot, &colour, &bounds);
  gtk_snapshot_pop (canvas->snapshot);
}

static void
write_text (const Canvas *canvas,
            const char *text,
            graphene_rect_t bounds,
            PangoAlignment alignment,
            GdkRGBA colour)
{
  pango_layout_set_text (canvas->layout, text, -1);
  pango_layout_set_width (canvas->layout, (int) bounds.size.width * PANGO_SCALE);
  pango_layout_set_alignment (canvas->layout, alignment);

  gtk_snapshot_save (canvas->snapshot);
  gtk_snapshot_translate (canvas->snapshot, &bounds.origin);
  gtk_snapshot_append_layout (canvas->snapshot, canvas->layout, &colour);
  gtk_snapshot_restore (canvas->snapshot);
}

static void
draw_axis (const Canvas *canvas)
{
  for (guint address = 0; address < ADDRESS_SPACE_SIZE; address += AXIS_STEP)
    {
      g_autofree char *text = g_strdup_printf ("%04Xh", address);

      write_text (canvas, text,
                  GRAPHENE_RECT_INIT (locate (canvas, address), 0, locate (canvas, AXIS_STEP), 0),
                  PANGO_ALIGN_LEFT, fade (canvas->ink, DIM));
    }
}

static float
get_span_height (float line)
{
  return 2 * (line + PADDING);
}

static void
draw_span (const Canvas *canvas, const Span *span)
{
  const CwSegment *first = &span->first;
  float left = locate (canvas, first->address);
  graphene_rect_t bounds = GRAPHENE_RECT_INIT (
      left, canvas->line + GAP, locate (canvas, first->address + span->size) - left - GAP,
      get_span_height (canvas->line));
  gboolean is_pale = first->mirror || first->kind == CW_SEGMENT_OUTSIDE;
  GdkRGBA ink = is_pale ? canvas->ink : (GdkRGBA){ 1, 1, 1, 1 };
  g_autofree char *name = g_strdup_printf (_ ("Bank %d"), first->bank + 1);
  g_autofree char *contents = first->mirror ? g_strdup (_ ("Mirror")) : format_contents (span);

  if (first->kind == CW_SEGMENT_EMPTY)
    {
      fill (canvas, bounds, RADIUS, fade (canvas->ink, FAINT));
      return;
    }

  fill (canvas, bounds, RADIUS, fade (bank_colours[first->bank], is_pale ? TINT : 1));
  bounds.origin.y += PADDING;
  write_text (canvas, name, bounds, PANGO_ALIGN_CENTER, ink);
  bounds.origin.y += canvas->line;
  write_text (canvas, contents, bounds, PANGO_ALIGN_CENTER, ink);
}

/* The words go on whichever side of the marks has more room. */
static void
draw_lane (const Canvas *canvas, const GArray *ranges, guint bank, float top)
{
  g_autofree char *text = describe_switching (ranges, bank);
  float start = canvas->width, end = 0;

  for (guint i = 0; i < ranges->len; i++)
    {
      CwRange range = g_array_index (ranges, CwRange, i);
      float left = locate (canvas, range.offset);
      float width = MAX (locate (canvas, range.size) - GAP, MIN_MARK_WIDTH);

      fill (canvas, GRAPHENE_RECT_INIT (left, top + GAP, width, canvas->line - GAP), GAP,
            bank_colours[bank]);
      start = MIN (start, left - PADDING);
      end = left + width + PADDING;
    }

  if (end <= canvas->width - start && end < canvas->width)
    write_text (canvas, text, GRAPHENE_RECT_INIT (end, top, canvas->width - end, 0),
                PANGO_ALIGN_LEFT, canvas->ink);
  else if (start > 0)
    write_text (canvas, text, GRAPHENE_RECT_INIT (0, top, start, 0), PANGO_ALIGN_RIGHT,
                canvas->ink);
}

static float
measure_line (GtkWidget *widget)
{
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (widget, _ ("Mirror"));
  int height;

  pango_layout_get_pixel_size (layout, NULL, &height);
  return height;
}

static float
get_lanes_top (float line)
{
  return line + GAP + get_span_height (line) + GAP;
}

static void
cw_address_map_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  CwAddressMap *self = CW_ADDRESS_MAP (widget);
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (widget, NULL);
  Canvas canvas = { snapshot, layout, .width = gtk_widget_get_width (widget),
                    .line = measure_line (widget) };
  float top = get_lanes_top (canvas.line);

  gtk_style_context_get_color (gtk_widget_get_style_context (widget), &canvas.ink);
  pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_END);

  draw_axis (&canvas);
  for (guint i = 0; i < self->n_spans; i++)
    draw_span (&canvas, &self->spans[i]);

  for (guint bank = 0; bank < CW_N_BANKS; bank++)
    {
      g_autoptr (GArray) ranges = get_switching_ranges (self, bank);

      if (ranges->len == 0)
        continue;

      draw_lane (&canvas, ranges, bank, top);
      top += canvas.line;
    }
}

static void
cw_address_map_measure (GtkWidget *widget,
                        GtkOrientation orientation,
                        int for_size,
                        int *minimum,
                        int *natural,
                        int *minimum_baseline,
                        int *natural_baseline)
{
  float line = measure_line (widget);
  float height = get_lanes_top (line);

  for (guint bank = 0; bank < CW_N_BANKS; bank++)
    {
      g_autoptr (GArray) ranges = get_switching_ranges (CW_ADDRESS_MAP (widget), bank);

      height += ranges->len > 0 ? line : 0;
    }

  *minimum = *natural = orientation == GTK_ORIENTATION_HORIZONTAL ? MIN_WIDTH : (int) height;
}

static void
cw_address_map_class_init (CwAddressMapClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->snapshot = cw_address_map_snapshot;
  widget_class->measure = cw_address_map_measure;
  gtk_widget_class_set_css_name (widget_class, "addressmap");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void
cw_address_map_init (CwAddressMap *self)
{
}
