/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/cw-application.h"

#include "core/base/cw-i18n.h"
#include "core/base/cw-system.h"
#include "ui/common/cw-chooser.h"
#include "ui/common/cw-feedback.h"
#include "ui/cw-main-window.h"

struct _CwApplication
{
  AdwApplication parent_instance;
};

G_DEFINE_FINAL_TYPE (CwApplication, cw_application, ADW_TYPE_APPLICATION)

CwApplication *
cw_application_new (void)
{
  return g_object_new (CW_TYPE_APPLICATION, "application-id", CW_APP_ID, "flags",
                       G_APPLICATION_HANDLES_OPEN, NULL);
}

/* The main windows, the one used last first. Free the list with g_list_free(). */
static GList *
list_windows (gpointer application)
{
  GList *windows = NULL;

  for (GList *link = gtk_application_get_windows (application); link != NULL; link = link->next)
    if (CW_IS_MAIN_WINDOW (link->data))
      windows = g_list_append (windows, link->data);

  return windows;
}

static CwMainWindow *
present_window (GApplication *application, gboolean open_latest)
{
  g_autoptr (GList) windows = list_windows (application);
  CwMainWindow *window;

  if (windows != NULL)
    {
      gtk_window_present (windows->data);
      return windows->data;
    }

  window = cw_main_window_new (GTK_APPLICATION (application));
  if (open_latest)
    cw_main_window_open_latest (window);

  gtk_window_present (GTK_WINDOW (window));
  cw_main_window_offer_drafts (window);
  return window;
}

static void
cw_application_activate (GApplication *application)
{
  present_window (application, TRUE);
}

static void
cw_application_open (GApplication *application, GFile **files, int n_files, const char *hint)
{
  CwMainWindow *window = present_window (application, FALSE);
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) paths = cw_files_get_paths (files, n_files, &error);

  if (paths != NULL)
    cw_main_window_open_files (window, (const char *const *) paths);
  else
    cw_show_error (GTK_WIDGET (window), _ ("Could Not Use the File"), error);
}

/* Each window asks about its own unsaved changes; the program ends with the last of them. */
static void
quit (GSimpleAction *action, GVariant *parameter, gpointer application)
{
  g_autoptr (GList) windows = list_windows (application);

  for (GList *link = windows; link != NULL; link = link->next)
    gtk_window_close (link->data);
}

/* There is nobody to ask, so unsaved work is left as a draft for the next start to offer. */
static gboolean
on_terminated (gpointer application)
{
  g_autolist (CwMainWindow) windows = list_windows (application);

  for (GList *link = windows; link != NULL; link = link->next)
    g_object_ref (link->data);
  for (GList *link = windows; link != NULL; link = link->next)
    {
      cw_main_window_write_draft (link->data);
      gtk_window_destroy (link->data);
    }

  g_application_quit (application);
  return G_SOURCE_REMOVE;
}

static void
add_fallback_fonts (const char *fallbacks)
{
  GtkSettings *settings = gtk_settings_get_default ();
  g_autoptr (PangoFontDescription) font = NULL;
  g_autofree char *name = NULL, *families = NULL, *extended = NULL;

  g_object_get (settings, "gtk-font-name", &name, NULL);
  font = pango_font_description_from_string (name);
  families = g_strjoin (",", pango_font_description_get_family (font) ?: "Sans", fallbacks, NULL);
  pango_font_description_set_family (font, families);
  extended = pango_font_description_to_string (font);
  g_object_set (settings, "gtk-font-name", extended, NULL);
}

static void
cw_application_startup (GApplication *application)
{
  static const GActionEntry entry = { "quit", quit };

  G_APPLICATION_CLASS (cw_application_parent_class)->startup (application);

  if (cw_system_get_fallback_fonts () != NULL)
    add_fallback_fonts (cw_system_get_fallback_fonts ());
  gtk_window_set_default_icon_name (CW_APP_ID);
  g_action_map_add_action_entries (G_ACTION_MAP (application), &entry, 1, application);
  cw_system_watch_termination (on_terminated, application);
}

static int
cw_application_handle_local_options (GApplication *application, GVariantDict *options)
{
  const int carry_on = -1;

  if (!g_variant_dict_contains (options, "version"))
    return carry_on;

  g_print ("cartwright %s\n", CW_VERSION);
  return EXIT_SUCCESS;
}

static void
cw_application_class_init (CwApplicationClass *klass)
{
  GApplicationClass *application_class = G_APPLICATION_CLASS (klass);

  application_class->startup = cw_application_startup;
  application_class->activate = cw_application_activate;
  application_class->open = cw_application_open;
  application_class->handle_local_options = cw_application_handle_local_options;
}

static void
cw_application_init (CwApplication *self)
{
  GApplication *application = G_APPLICATION (self);

  g_application_set_option_context_parameter_string (application, _ ("[FILE…]"));
  g_application_set_option_context_summary (
      application, _ ("Opens cartridge images, adds ROMs to the open image, and plays VGM files."));
  g_application_add_main_option (application, "version", '\0', G_OPTION_FLAG_NONE,
                                 G_OPTION_ARG_NONE, _ ("Print the version"), NULL);
}
