/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/preview/cw-monitor.h"

#include "core/base/cw-i18n.h"
#include "ui/preview/cw-key-map.h"

#include <math.h>

#define NATURAL_HEIGHT (2 * CW_FRAME_HEIGHT)
#define MIN_HEIGHT 120

/* Past this the edges of pixels look no sharper. */
#define MAX_ENLARGED_WIDTH (4 * CW_FRAME_WIDTH)
#define MAX_ENLARGED_HEIGHT (4 * CW_FRAME_HEIGHT)

struct _CwMonitor
{
  GtkWidget parent_instance;

  CwPlayer *player;
  CwKeyMap *key_map;
  GdkTexture *texture;
};

G_DEFINE_FINAL_TYPE (CwMonitor, cw_monitor, GTK_TYPE_WIDGET)

/* GTK 4.8 scales a texture smoothly or not at all. Repeating each pixel a whole number of times
 * first leaves only its edges to be smoothed, which also keeps all pixels the same size. */
static GdkTexture *
enlarge (const CwPicture *picture, int across, int down)
{
  const uint32_t *source = g_bytes_get_data (picture->pixels, NULL);
  int width = picture->width * across;
  int height = picture->height * down;
  gsize stride = width * sizeof *source;
  uint32_t *pixels = g_malloc (stride * height);
  g_autoptr (GBytes) bytes = g_bytes_new_take (pixels, stride * height);

  for (int y = 0; y < picture->height; y++)
    {
      const uint32_t *row = pixels;

      for (int x = 0; x < picture->width; x++, source++)
        for (int i = 0; i < across; i++)
          *pixels++ = *source;
      for (int i = 1; i < down; i++, pixels += width)
        memcpy (pixels, row, stride);
    }

  return gdk_memory_texture_new (width, height, GDK_MEMORY_DEFAULT, bytes, stride);
}

static graphene_rect_t
find_picture_bounds (GtkWidget *widget)
{
  int room_width = gtk_widget_get_width (widget);
  int room_height = gtk_widget_get_height (widget);
  int width = MIN (room_width, (int) (room_height * CW_FRAME_ASPECT + 1));
  int height = MIN (room_height, (int) (room_width / CW_FRAME_ASPECT + 1));
  int left = (room_width - width) / 2;
  int top = (room_height - height) / 2;

  return GRAPHENE_RECT_INIT (left, top, width, height);
}

static int
find_factor (float shown, int size, int limit)
{
  int most = limit / size;

  return CLAMP ((int) lroundf (shown / size), 1, most);
}

static void
cw_monitor_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  CwMonitor *self = CW_MONITOR (widget);
  const CwPicture *picture = self->player != NULL ? cw_player_get_picture (self->player) : NULL;
  graphene_rect_t bounds = find_picture_bounds (widget);
  int scale = gtk_widget_get_scale_factor (widget);

  if (picture == NULL)
    return;

  if (self->texture == NULL)
    self->texture = enlarge (
        picture, find_factor (bounds.size.width * scale, picture->width, MAX_ENLARGED_WIDTH),
        find_factor (bounds.size.height * scale, picture->height, MAX_ENLARGED_HEIGHT));
  gtk_snapshot_append_texture (snapshot, self->texture, &bounds);
}

static GtkSizeRequestMode
cw_monitor_get_request_mode (GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void
cw_monitor_measure (GtkWidget *widget,
                    GtkOrientation orientation,
                    int for_size,
                    int *minimum,
                    int *natural,
                    int *minimum_baseline,
                    int *natural_baseline)
{
  if (orientation == GTK_ORIENTATION_HORIZONTAL)
    {
      *minimum = (int) (MIN_HEIGHT * CW_FRAME_ASPECT);
      *natural = (int) (NATURAL_HEIGHT * CW_FRAME_ASPECT);
    }
  else
    {
      *minimum = MIN_HEIGHT;
      *natural =
          for_size < 0 ? NATURAL_HEIGHT : MAX (MIN_HEIGHT, (int) (for_size / CW_FRAME_ASPECT));
    }
}

static void
cw_monitor_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  g_clear_object (&CW_MONITOR (widget)->texture);
}

static void
on_picture (CwMonitor *self)
{
  g_clear_object (&self->texture);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
send_key (CwKey key, gboolean pressed, gpointer data)
{
  cw_player_set_key (CW_MONITOR (data)->player, key, pressed);
}

static gboolean
on_key_pressed (CwMonitor *self, guint keyval, guint keycode, GdkModifierType state)
{
  /* Games use Ctrl with the cursor keys and Space; with a letter it is the window's. */
  if ((state & (GDK_ALT_MASK | GDK_SUPER_MASK)) != 0 ||
      ((state & GDK_CONTROL_MASK) != 0 && g_unichar_isgraph (gdk_keyval_to_unicode (keyval))))
    return GDK_EVENT_PROPAGATE;

  cw_key_map_set_bios (self->key_map, cw_player_get_bios (self->player));
  return cw_key_map_press (self->key_map, keyval, keycode);
}

static void
on_key_released (CwMonitor *self, guint keyval, guint keycode)
{
  cw_key_map_release (self->key_map, keycode);
}

static void
on_focus_changed (CwMonitor *self)
{
  cw_key_map_reset (self->key_map);
  cw_player_set_focused (self->player, gtk_widget_has_focus (GTK_WIDGET (self)));
}

static void
on_clicked (CwMonitor *self, int n_presses)
{
  gtk_widget_grab_focus (GTK_WIDGET (self));
  if (n_presses == 2)
    gtk_widget_activate_action (GTK_WIDGET (self), "preview.full-screen", NULL);
}

static void
cw_monitor_finalize (GObject *object)
{
  CwMonitor *self = CW_MONITOR (object);

  g_clear_object (&self->player);
  g_clear_object (&self->texture);
  g_clear_pointer (&self->key_map, cw_key_map_free);

  G_OBJECT_CLASS (cw_monitor_parent_class)->finalize (object);
}

static void
cw_monitor_class_init (CwMonitorClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cw_monitor_finalize;
  widget_class->snapshot = cw_monitor_snapshot;
  widget_class->get_request_mode = cw_monitor_get_request_mode;
  widget_class->measure = cw_monitor_measure;
  widget_class->size_allocate = cw_monitor_size_allocate;

  gtk_widget_class_set_css_name (widget_class, "monitor");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void
cw_monitor_init (CwMonitor *self)
{
  self->key_map = cw_key_map_new (send_key, self);
  gtk_widget_set_focusable (GTK_WIDGET (self), TRUE);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ ("MSX Screen"), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  _ ("Keys go to the MSX. Press Tab to leave."), -1);
}

void
cw_monitor_set_player (CwMonitor *self, CwPlayer *player)
{
  GtkEventController *keys;
  GtkGesture *click;

  g_return_if_fail (self->player == NULL);

  self->player = g_object_ref (player);
  g_signal_connect_object (player, "picture", G_CALLBACK (on_picture), self, G_CONNECT_SWAPPED);
  g_signal_connect (self, "notify::has-focus", G_CALLBACK (on_focus_changed), NULL);

  keys = gtk_event_controller_key_new ();
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key_pressed), self);
  g_signal_connect_swapped (keys, "key-released", G_CALLBACK (on_key_released), self);
  gtk_widget_add_controller (GTK_WIDGET (self), keys);

  click = gtk_gesture_click_new ();
  g_signal_connect_swapped (click, "pressed", G_CALLBACK (on_clicked), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (click));
}
