/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/common/cw-style.h"

static G_DEFINE_QUARK (CwStyleLoaded, loaded)

void
cw_style_load (GdkDisplay *display)
{
  g_auto (GStrv) names = NULL;

  if (g_object_get_qdata (G_OBJECT (display), loaded_quark ()) != NULL)
    return;

  g_object_set_qdata (G_OBJECT (display), loaded_quark (), display);
  gtk_icon_theme_add_resource_path (gtk_icon_theme_get_for_display (display),
                                    CW_RESOURCE ("icons"));

  names = g_resources_enumerate_children (CW_RESOURCE ("styles"), 0, NULL);
  for (guint i = 0; names[i] != NULL; i++)
    {
      g_autoptr (GtkCssProvider) provider = gtk_css_provider_new ();
      g_autofree char *path = g_strconcat (CW_RESOURCE ("styles/"), names[i], NULL);

      gtk_css_provider_load_from_resource (provider, path);
      gtk_style_context_add_provider_for_display (display, GTK_STYLE_PROVIDER (provider),
                                                  GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
    }
}

void
cw_widget_set_css_class (GtkWidget *widget, const char *name, gboolean present)
{
  if (present)
    gtk_widget_add_css_class (widget, name);
  else
    gtk_widget_remove_css_class (widget, name);
}

GdkRGBA
cw_colour_to_rgba (CwColour colour)
{
  const float full = CW_COLOUR_MAX;

  return (GdkRGBA){ colour.red / full, colour.green / full, colour.blue / full, 1 };
}
