/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/palette/cw-colour-grid.h"

#include "core/base/cw-i18n.h"
#include "ui/common/cw-style.h"

#include <math.h>

#define N_LEVELS (CW_COLOUR_MAX + 1)
#define N_COLUMNS 32
#define N_ROWS 16
#define N_CELLS (N_COLUMNS * N_ROWS)
#define BAND (N_ROWS / 2)
#define MIN_CELL_WIDTH 9
#define CELL_HEIGHT 12
#define CORNER_RADIUS 6
#define MARKER_RADIUS 11
#define MARKER_LINE 2

G_STATIC_ASSERT (N_CELLS == N_LEVELS * N_LEVELS * N_LEVELS);

struct _CwColourGrid
{
  GtkWidget parent_instance;

  CwColour cells[N_COLUMNS][N_ROWS];
  int column, row;
};

G_DEFINE_FINAL_TYPE (CwColourGrid, cw_colour_grid, GTK_TYPE_WIDGET)

static guint picked_signal, held_signal;

/* Laying the colours out */

typedef float (*SortKey) (CwColour colour);

static float
get_saturation (CwColour colour)
{
  GdkRGBA rgba = cw_colour_to_rgba (colour);
  float saturation;

  gtk_rgb_to_hsv (rgba.red, rgba.green, rgba.blue, NULL, &saturation, NULL);
  return saturation;
}

/* Greys have none, and come before red. */
static float
get_hue (CwColour colour)
{
  GdkRGBA rgba = cw_colour_to_rgba (colour);
  float hue, saturation;

  gtk_rgb_to_hsv (rgba.red, rgba.green, rgba.blue, &hue, &saturation, NULL);
  return saturation > 0 ? hue : -1;
}

static float
get_lightness (CwColour colour)
{
  return cw_screen_colours_get_contrast ((CwScreenColours){ .text = colour });
}

static float
get_darkness (CwColour colour)
{
  return -get_lightness (colour);
}

static int
compare (gconstpointer a, gconstpointer b, gpointer data)
{
  SortKey key = *(SortKey *) data;
  float difference = key (*(const CwColour *) a) - key (*(const CwColour *) b);

  return (difference > 0) - (difference < 0);
}

static void
sort (CwColour *colours, int count, SortKey key)
{
  g_qsort_with_data (colours, count, sizeof *colours, compare, &key);
}

/* A column for each hue. It runs from pale down to dark in the muted colours, and up again
 * through the vivid ones, so that a drag in any direction changes the colour gradually. */
static void
lay_out (CwColourGrid *self)
{
  CwColour all[N_CELLS];

  for (int i = 0; i < N_CELLS; i++)
    all[i] = (CwColour){ i / N_LEVELS / N_LEVELS, i / N_LEVELS % N_LEVELS, i % N_LEVELS };
  sort (all, N_CELLS, get_hue);
  memcpy (self->cells, all, sizeof all);

  for (int column = 0; column < N_COLUMNS; column++)
    {
      sort (self->cells[column], N_ROWS, get_saturation);
      sort (self->cells[column], BAND, get_darkness);
      sort (self->cells[column] + BAND, BAND, get_lightness);
    }
}

/* Picking */

CwColour
cw_colour_grid_get_colour (CwColourGrid *self)
{
  return self->cells[self->column][self->row];
}

static void
mark (CwColourGrid *self, int column, int row)
{
  CwColour colour = self->cells[column][row];
  g_autofree char *text =
      g_strdup_printf (_ ("Red %u, green %u, blue %u"), colour.red, colour.green, colour.blue);

  self->column = column;
  self->row = row;
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_VALUE_NOW,
                                  (double) column * N_ROWS + row,
                                  GTK_ACCESSIBLE_PROPERTY_VALUE_TEXT, text, -1);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
cw_colour_grid_set_colour (CwColourGrid *self, CwColour colour)
{
  for (int column = 0; column < N_COLUMNS; column++)
    for (int row = 0; row < N_ROWS; row++)
      if (memcmp (&self->cells[column][row], &colour, sizeof colour) == 0)
        mark (self, column, row);
}

static void
pick (CwColourGrid *self, int column, int row)
{
  column = CLAMP (column, 0, N_COLUMNS - 1);
  row = CLAMP (row, 0, N_ROWS - 1);
  if (column == self->column && row == self->row)
    return;

  mark (self, column, row);
  g_signal_emit (self, picked_signal, 0);
}

static void
on_drag_update (CwColourGrid *self, double across, double down, GtkGestureDrag *drag)
{
  GtkWidget *widget = GTK_WIDGET (self);
  double x, y;

  gtk_gesture_drag_get_start_point (drag, &x, &y);
  pick (self, (int) floor ((x + across) * N_COLUMNS / gtk_widget_get_width (widget)),
        (int) floor ((y + down) * N_ROWS / gtk_widget_get_height (widget)));
}

static void
on_drag_begin (CwColourGrid *self, double x, double y, GtkGestureDrag *drag)
{
  gtk_gesture_set_state (GTK_GESTURE (drag), GTK_EVENT_SEQUENCE_CLAIMED);
  gtk_widget_grab_focus (GTK_WIDGET (self));
  g_signal_emit (self, held_signal, 0, TRUE);
  on_drag_update (self, 0, 0, drag);
}

static void
on_drag_end (CwColourGrid *self)
{
  g_signal_emit (self, held_signal, 0, FALSE);
}

static void
move (GtkWidget *widget, const char *action, GVariant *parameter)
{
  CwColourGrid *self = CW_COLOUR_GRID (widget);
  int across, down;

  g_variant_get (parameter, "(ii)", &across, &down);
  pick (self, self->column + across, self->row + down);
}

/* Drawing */

/* On whole pixels, so that no seams show. */
static graphene_rect_t
get_cell_bounds (GtkWidget *widget, int column, int row)
{
  int width = gtk_widget_get_width (widget), height = gtk_widget_get_height (widget);
  int left = column * width / N_COLUMNS, right = (column + 1) * width / N_COLUMNS;
  int top = row * height / N_ROWS, bottom = (row + 1) * height / N_ROWS;

  return GRAPHENE_RECT_INIT (left, top, right - left, bottom - top);
}

static void
draw_disc (GtkSnapshot *snapshot, graphene_point_t centre, float radius, GdkRGBA colour)
{
  graphene_rect_t bounds =
      GRAPHENE_RECT_INIT (centre.x - radius, centre.y - radius, 2 * radius, 2 * radius);
  GskRoundedRect disc;

  gtk_snapshot_push_rounded_clip (snapshot,
                                  gsk_rounded_rect_init_from_rect (&disc, &bounds, radius));
  gtk_snapshot_append_color (snapshot, &colour, &bounds);
  gtk_snapshot_pop (snapshot);
}

static void
cw_colour_grid_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  CwColourGrid *self = CW_COLOUR_GRID (widget);
  graphene_rect_t bounds =
      GRAPHENE_RECT_INIT (0, 0, gtk_widget_get_width (widget), gtk_widget_get_height (widget));
  graphene_point_t centre;
  GskRoundedRect outline;

  gtk_snapshot_push_rounded_clip (
      snapshot, gsk_rounded_rect_init_from_rect (&outline, &bounds, CORNER_RADIUS));
  for (int column = 0; column < N_COLUMNS; column++)
    for (int row = 0; row < N_ROWS; row++)
      {
        GdkRGBA colour = cw_colour_to_rgba (self->cells[column][row]);

        bounds = get_cell_bounds (widget, column, row);
        gtk_snapshot_append_color (snapshot, &colour, &bounds);
      }
  gtk_snapshot_pop (snapshot);

  bounds = get_cell_bounds (widget, self->column, self->row);
  graphene_rect_get_center (&bounds, &centre);
  draw_disc (snapshot, centre, MARKER_RADIUS + 1, (GdkRGBA){ 0, 0, 0, 0.6F });
  draw_disc (snapshot, centre, MARKER_RADIUS, (GdkRGBA){ 1, 1, 1, 1 });
  draw_disc (snapshot, centre, MARKER_RADIUS - MARKER_LINE,
             cw_colour_to_rgba (cw_colour_grid_get_colour (self)));
}

static void
cw_colour_grid_class_init (CwColourGridClass *klass)
{
  static const struct
  {
    guint key, keypad_key;
    int across, down;
  } moves[] = {
    { GDK_KEY_Left, GDK_KEY_KP_Left, -1, 0 },
    { GDK_KEY_Right, GDK_KEY_KP_Right, 1, 0 },
    { GDK_KEY_Up, GDK_KEY_KP_Up, 0, -1 },
    { GDK_KEY_Down, GDK_KEY_KP_Down, 0, 1 },
    { GDK_KEY_Home, GDK_KEY_KP_Home, -N_COLUMNS, 0 },
    { GDK_KEY_End, GDK_KEY_KP_End, N_COLUMNS, 0 },
    { GDK_KEY_Page_Up, GDK_KEY_KP_Page_Up, 0, -N_ROWS },
    { GDK_KEY_Page_Down, GDK_KEY_KP_Page_Down, 0, N_ROWS },
  };
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->snapshot = cw_colour_grid_snapshot;
  gtk_widget_class_set_css_name (widget_class, "colourgrid");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_SLIDER);

  gtk_widget_class_install_action (widget_class, "grid.move", "(ii)", move);
  for (guint i = 0; i < G_N_ELEMENTS (moves); i++)
    {
      gtk_widget_class_add_binding_action (widget_class, moves[i].key, 0, "grid.move", "(ii)",
                                           moves[i].across, moves[i].down);
      gtk_widget_class_add_binding_action (widget_class, moves[i].keypad_key, 0, "grid.move",
                                           "(ii)", moves[i].across, moves[i].down);
    }

  picked_signal = g_signal_new ("picked", CW_TYPE_COLOUR_GRID, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);
  held_signal = g_signal_new ("held", CW_TYPE_COLOUR_GRID, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                              G_TYPE_NONE, 1, G_TYPE_BOOLEAN);
}

static void
cw_colour_grid_init (CwColourGrid *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  GtkGesture *drag = gtk_gesture_drag_new ();

  lay_out (self);
  gtk_widget_set_size_request (widget, N_COLUMNS * MIN_CELL_WIDTH, N_ROWS * CELL_HEIGHT);
  gtk_widget_set_focusable (widget, TRUE);
  gtk_widget_set_cursor_from_name (widget, "crosshair");
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_VALUE_MIN, 0.0,
                                  GTK_ACCESSIBLE_PROPERTY_VALUE_MAX, N_CELLS - 1.0, -1);

  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (on_drag_begin), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (on_drag_update), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (on_drag_end), self);
  gtk_widget_add_controller (widget, GTK_EVENT_CONTROLLER (drag));
}
