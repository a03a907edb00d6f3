/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/ui/cw-test-ui.h"

#include "tests/ui/card/cw-test-cards.h"

#include "ui/common/cw-preferences.h"

#include <X11/Xutil.h>
#include <gdk/x11/gdkx.h>
#include <sys/prctl.h>

#define PATIENCE (60 * G_TIME_SPAN_SECOND)
#define NAP_US 2000
#define SETTLING_FRAMES 2

static void
end_with_parent (gpointer data)
{
  prctl (PR_SET_PDEATHSIG, SIGTERM);
}

static void
start_display (void)
{
  const char *argv[] = { "Xvfb",         "-displayfd", "1",   "-screen",  "0",
                         "2400x1700x24", "-nolisten",  "tcp", "-noreset", NULL };
  g_autoptr (GError) error = NULL;
  char name[16] = ":";
  int output;

  g_spawn_async_with_pipes (NULL, (char **) argv, NULL,
                            G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD |
                                G_SPAWN_STDERR_TO_DEV_NULL,
                            end_with_parent, NULL, NULL, NULL, &output, NULL, &error);
  g_assert_no_error (error);

  while (strchr (name, '\n') == NULL)
    g_assert_cmpint (read (output, name + strlen (name), 1), ==, 1);

  g_setenv ("DISPLAY", g_strchomp (name), TRUE);
}

void
cw_test_ui_init (int *argc, char ***argv)
{
  start_display ();
  g_setenv ("GDK_BACKEND", "x11", TRUE);
  if (gtk_check_version (4, 16, 0) == NULL)
    g_setenv ("GDK_DISABLE", "gl,vulkan", TRUE);
  else
    g_setenv ("GDK_DEBUG", "gl-disable", TRUE);
  g_setenv ("GSK_RENDERER", "cairo", TRUE);
  g_setenv ("GTK_A11Y", "test", TRUE);
  g_setenv ("GSETTINGS_BACKEND", "memory", TRUE);
  g_setenv ("GIO_USE_VFS", "local", TRUE);
  g_setenv ("ADW_DISABLE_PORTAL", "1", TRUE);
  g_setenv ("DBUS_SESSION_BUS_ADDRESS", "disabled:", TRUE);
  g_setenv ("SDL_AUDIODRIVER", "dummy", TRUE);
  cw_test_cards_init ();

  /* Icons are loaded by their content type. GIO leaks its tables if this comes after a use. */
  g_content_type_set_mime_dirs ((const char *const[]){ "/usr/share/mime", NULL });

  /* Icons and schemas are looked for now, before each test gets empty system folders. */
  gtk_disable_setlocale ();
  gtk_init ();
  adw_init ();
  g_settings_schema_source_get_default ();
  gtk_icon_theme_get_for_display (gdk_display_get_default ());
  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", FALSE, "gtk-cursor-blink",
                FALSE, "gtk-font-name", "Cantarell 11", "gtk-recent-files-enabled", FALSE, NULL);

  cw_test_init (argc, argv);
}

void
cw_test_iterate (gint64 since, const char *awaited)
{
  if (g_get_monotonic_time () - since > PATIENCE)
    {
      cw_test_screenshot (NULL, "failure");
      g_error ("Waited in vain: %s", awaited);
    }

  if (!g_main_context_iteration (NULL, FALSE))
    g_usleep (NAP_US);
}

static void
note_frame (guint *frames)
{
  (*frames)++;
}

void
cw_test_settle (gpointer widget)
{
  g_autoptr (GtkWidget) window = g_object_ref (GTK_WIDGET (gtk_widget_get_root (widget)));
  g_autoptr (GdkFrameClock) clock = g_object_ref (gtk_widget_get_frame_clock (window));
  guint frames = 0;

  g_signal_connect_swapped (clock, "after-paint", G_CALLBACK (note_frame), &frames);
  gdk_display_sync (gtk_widget_get_display (window));
  for (guint frame = 1; frame <= SETTLING_FRAMES; frame++)
    {
      gdk_frame_clock_request_phase (clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
      cw_test_wait_until (frames >= frame || !gtk_widget_get_mapped (window));
    }

  g_signal_handlers_disconnect_by_data (clock, &frames);
}

/* Waits for the main windows to be freed, and so for their threads and their files. */
static void
clean_up (gpointer data)
{
  g_autoptr (GSettings) preferences = cw_preferences_new ();
  g_autoptr (GSettingsSchema) schema = NULL;
  g_auto (GStrv) keys = NULL;
  GListModel *windows = gtk_window_get_toplevels ();

  gdk_clipboard_set_content (gdk_display_get_clipboard (gdk_display_get_default ()), NULL);
  while (g_list_model_get_n_items (windows) > 0)
    {
      GtkWindow *window = g_list_model_get_item (windows, g_list_model_get_n_items (windows) - 1);
      gpointer document =
          CW_IS_MAIN_WINDOW (window) ? cw_main_window_get_document (CW_MAIN_WINDOW (window)) : NULL;
      GtkPopover *menu = cw_test_find_type (window, GTK_TYPE_POPOVER);

      /* GTK would leave its grab behind. */
      if (menu != NULL)
        gtk_popover_popdown (menu);
      if (document != NULL)
        g_object_add_weak_pointer (document, &document);

      gtk_window_destroy (window);
      g_object_unref (window);
      cw_test_wait_until (document == NULL);
    }

  g_object_get (preferences, "settings-schema", &schema, NULL);
  keys = g_settings_schema_list_keys (schema);
  for (guint i = 0; keys[i] != NULL; i++)
    g_settings_reset (preferences, keys[i]);
}

static Display *
get_xdisplay (void)
{
  return gdk_x11_display_get_xdisplay (gdk_display_get_default ());
}

static gulong
get_xid (gpointer widget)
{
  return gdk_x11_surface_get_xid (gtk_native_get_surface (gtk_widget_get_native (widget)));
}

static void
give_keyboard (gpointer widget)
{
  GtkWindow *window = GTK_WINDOW (gtk_widget_get_root (widget));

  XSetInputFocus (get_xdisplay (), get_xid (window), RevertToNone, CurrentTime);
  cw_test_settle (window);
  cw_test_wait_until (gtk_window_is_active (window));
}

CwMainWindow *
cw_test_window_new (CwImage *image)
{
  CwMainWindow *window;

  window = cw_main_window_new (NULL);
  g_test_queue_destroy (clean_up, NULL);
  if (image != NULL)
    cw_document_replace (cw_main_window_get_document (window), image, NULL, FALSE);

  gtk_window_present (GTK_WINDOW (window));
  cw_test_settle (window);
  give_keyboard (window);
  return window;
}

typedef gboolean (*MatchFunc) (GtkWidget *widget, gconstpointer wanted);

static gpointer
find (GtkWidget *widget, MatchFunc match, gconstpointer wanted)
{
  gpointer found = NULL;

  if (!gtk_widget_get_mapped (widget))
    return NULL;
  if (match (widget, wanted))
    return widget;

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL && found == NULL;
       child = gtk_widget_get_next_sibling (child))
    found = find (child, match, wanted);

  return found;
}

static gboolean
has_type (GtkWidget *widget, gconstpointer type)
{
  return G_TYPE_CHECK_INSTANCE_TYPE (widget, *(const GType *) type);
}

static gboolean
has_text (GtkWidget *widget, gconstpointer text)
{
  return (GTK_IS_LABEL (widget) && g_str_equal (gtk_label_get_text (GTK_LABEL (widget)), text)) ||
         g_strcmp0 (gtk_widget_get_tooltip_text (widget), text) == 0 ||
         g_strcmp0 (gtk_buildable_get_buildable_id (GTK_BUILDABLE (widget)), text) == 0;
}

static gboolean
contains_text (GtkWidget *widget, gconstpointer text)
{
  return GTK_IS_LABEL (widget) && strstr (gtk_label_get_text (GTK_LABEL (widget)), text) != NULL;
}

gpointer
cw_test_find_type (gpointer root, GType type)
{
  return find (root, has_type, &type);
}

gpointer
cw_test_find (gpointer root, const char *text)
{
  return find (root, has_text, text);
}

gpointer
cw_test_find_containing (gpointer root, const char *text)
{
  return find (root, contains_text, text);
}

static gboolean
is_unnamed_control (GtkWidget *widget, gconstpointer unused)
{
  GtkWidget *parent = gtk_widget_get_parent (widget);
  gboolean is_part =
      GTK_IS_WINDOW_CONTROLS (parent) || GTK_IS_SPIN_BUTTON (parent) ||
      GTK_IS_MENU_BUTTON (parent) || GTK_IS_SCALE_BUTTON (parent) ||
      (parent != NULL && g_str_equal (G_OBJECT_TYPE_NAME (parent), "AdwToastWidget"));

  return (GTK_IS_BUTTON (widget) || GTK_IS_MENU_BUTTON (widget) || GTK_IS_SCALE_BUTTON (widget)) &&
         !is_part && gtk_widget_get_tooltip_text (widget) == NULL &&
         cw_test_find_type (widget, GTK_TYPE_LABEL) == NULL &&
         !gtk_test_accessible_has_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_LABEL);
}

void
cw_test_assert_named (gpointer root)
{
  GtkWidget *control = find (root, is_unnamed_control, NULL);

  if (control != NULL)
    g_error ("A %s in a %s has no name", G_OBJECT_TYPE_NAME (control),
             G_OBJECT_TYPE_NAME (gtk_widget_get_parent (control)));
}

static gpointer
find_window (GType type, gpointer except, const char *text)
{
  GListModel *windows = gtk_window_get_toplevels ();

  for (guint i = g_list_model_get_n_items (windows); i-- > 0;)
    {
      g_autoptr (GtkWidget) window = g_list_model_get_item (windows, i);

      if (window != except && has_type (window, &type) && gtk_widget_get_mapped (window) &&
          (text == NULL || cw_test_find (window, text) != NULL))
        return window;
    }

  return NULL;
}

gpointer
cw_test_wait_for_window (GType type, gpointer except)
{
  gpointer window;

  cw_test_wait_until ((window = find_window (type, except, NULL)) != NULL);
  cw_test_settle (window);
  return window;
}

guint
cw_test_count_windows (GType type)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();
  guint count = 0;

  for (GList *link = windows; link != NULL; link = link->next)
    count += has_type (link->data, &type);

  return count;
}

void
cw_test_move (gpointer window, int x, int y)
{
  cw_test_xdotool ("windowmove --sync %lu %d %d", get_xid (window), x, y);
  cw_test_settle (window);
}

void
cw_test_answer (const char *heading, const char *response)
{
  g_autoptr (AdwMessageDialog) dialog = NULL;

  cw_test_wait_until (find_window (ADW_TYPE_MESSAGE_DIALOG, NULL, heading) != NULL);
  dialog = g_object_ref (find_window (ADW_TYPE_MESSAGE_DIALOG, NULL, heading));
  g_assert_true (adw_message_dialog_has_response (dialog, response));

  /* As when its button is clicked, the dialog is gone before it responds. */
  gtk_window_destroy (GTK_WINDOW (dialog));
  adw_message_dialog_response (dialog, response);
}

void
cw_test_activate (gpointer widget, const char *action)
{
  if (!gtk_widget_activate_action (widget, action, NULL))
    g_error ("There is no action %s", action);
}

static void
run (const char *const *argv)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GSubprocess) process = g_subprocess_newv (argv, G_SUBPROCESS_FLAGS_NONE, &error);

  g_assert_no_error (error);
  cw_test_wait_until (g_subprocess_get_identifier (process) == NULL);
  g_assert_true (g_subprocess_get_successful (process));
}

void
cw_test_xdotool (const char *format, ...)
{
  g_autoptr (GString) command = g_string_new ("xdotool ");
  g_auto (GStrv) argv = NULL;
  va_list arguments;

  va_start (arguments, format);
  g_string_append_vprintf (command, format, arguments);
  va_end (arguments);

  argv = g_strsplit (command->str, " ", -1);
  run ((const char *const *) argv);
}

graphene_point_t
cw_test_locate (gpointer widget, double across, double down)
{
  GtkNative *native = gtk_widget_get_native (widget);
  Display *display = get_xdisplay ();
  int scale = gtk_widget_get_scale_factor (widget);
  graphene_rect_t bounds;
  double margin_x, margin_y;
  Window child;
  int x, y;

  cw_test_settle (widget);
  g_assert_true (gtk_widget_compute_bounds (widget, GTK_WIDGET (native), &bounds));
  gtk_native_get_surface_transform (native, &margin_x, &margin_y);
  XTranslateCoordinates (display, get_xid (widget), DefaultRootWindow (display), 0, 0, &x, &y,
                         &child);

  return GRAPHENE_POINT_INIT (x + scale * (margin_x + bounds.origin.x + bounds.size.width * across),
                              y + scale * (margin_y + bounds.origin.y + bounds.size.height * down));
}

void
cw_test_click_at (gpointer widget, graphene_point_t point, guint button, guint times)
{
  g_autoptr (GtkWidget) window = g_object_ref (GTK_WIDGET (gtk_widget_get_root (widget)));

  cw_test_xdotool ("mousemove %.0f %.0f click --delay 1 --repeat %u %u", point.x, point.y, times,
                   button);
  if (gtk_widget_get_mapped (window))
    cw_test_settle (window);
}

void
cw_test_click (gpointer widget)
{
  g_assert_nonnull (widget);
  cw_test_click_at (widget, cw_test_locate (widget, 0.5, 0.5), GDK_BUTTON_PRIMARY, 1);
}

void
cw_test_press (gpointer widget, const char *keys)
{
  g_autoptr (GtkWidget) window = g_object_ref (GTK_WIDGET (gtk_widget_get_root (widget)));
  g_auto (GStrv) strokes = g_strsplit (keys, " ", -1);

  give_keyboard (window);
  for (guint i = 0; strokes[i] != NULL; i++)
    {
      cw_test_xdotool ("key --delay 0 %s", strokes[i]);
      if (gtk_widget_get_mapped (window))
        cw_test_settle (window);
    }
}

void
cw_test_type (gpointer widget, const char *text)
{
  give_keyboard (widget);
  run ((const char *const[]){ "xdotool", "type", "--delay", "2", "--", text, NULL });
  cw_test_settle (widget);
}

/* Taken from the X server, so that open menus are in it. NULL is the whole screen. */
void
cw_test_screenshot (gpointer widget, const char *name)
{
  const char *folder = g_getenv ("CARTWRIGHT_SCREENSHOTS");
  Display *display = get_xdisplay ();
  Window root = DefaultRootWindow (display);
  g_autofree char *path = NULL;
  cairo_surface_t *surface;
  XWindowAttributes area;
  XImage *image;

  if (folder == NULL)
    return;
  if (widget != NULL)
    cw_test_settle (widget);

  XGetWindowAttributes (display, widget != NULL ? get_xid (widget) : root, &area);
  image = XGetImage (display, root, MAX (area.x, 0), MAX (area.y, 0), area.width, area.height,
                     AllPlanes, ZPixmap);
  surface =
      cairo_image_surface_create_for_data ((guchar *) image->data, CAIRO_FORMAT_RGB24, image->width,
                                           image->height, image->bytes_per_line);
  path = g_strdup_printf ("%s/%s.png", folder, name);
  g_assert_cmpint (cairo_surface_write_to_png (surface, path), ==, CAIRO_STATUS_SUCCESS);
  cairo_surface_destroy (surface);
  XDestroyImage (image);
}
