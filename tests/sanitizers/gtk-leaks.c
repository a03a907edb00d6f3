/* SPDX-License-Identifier: GPL-3.0-or-later */
/* On X11, GTK 4.8 leaks the streams through which it pastes and drops, and some drops. Our code
 * holds none of them. Their makers have no symbols to suppress, so they are passed over by type. */
#include <glib-object.h>
#include <sanitizer/lsan_interface.h>

static const char *const leaked_types[] = {
  "GdkX11Drop",
  "GdkX11SelectionInputStream",
  "GdkX11SelectionOutputStream",
  NULL,
};

/* Stands in front of GLib's own. */
gpointer
g_object_new (GType type, const char *first_property, ...)
{
  va_list properties;
  GObject *object;

  va_start (properties, first_property);
  object = g_object_new_valist (type, first_property, properties);
  va_end (properties);

  if (g_strv_contains (leaked_types, g_type_name (type)))
    __lsan_ignore_object (object);
  return object;
}
