/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/common/cw-portal.h"

#include "core/base/cw-i18n.h"
#include "ui/common/cw-feedback.h"

#define SANDBOX_DOCUMENTS "/run/flatpak/doc"
#define REQUEST_KEY "cw-portal-request"

/* Kept on the question, and then on the asking widget. */
typedef struct
{
  char *path;
  CwChosenFunc chosen;
} Request;

static void
request_free (gpointer data)
{
  Request *request = data;

  g_free (request->path);
  g_free (request);
}

/* A lent file is DOCUMENTS/ID/NAME, and one in a lent folder is DOCUMENTS/ID/FOLDER/NAME. */
static gboolean
is_lent_alone (const char *path)
{
  g_autofree char *root = g_canonicalize_filename ("../..", path);
  g_autofree char *documents = g_build_filename (g_get_user_runtime_dir (), "doc", NULL);

  return g_str_equal (root, documents) || g_str_equal (root, SANDBOX_DOCUMENTS);
}

/* The file's size and time of modification, or NULL if it is missing. */
static char *
describe (const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GFileInfo) info = g_file_query_info (file, "standard::size,etag::*", 0, NULL, NULL);

  if (info == NULL)
    return NULL;
  return g_strdup_printf ("%" G_GOFFSET_FORMAT " %s", g_file_info_get_size (info),
                          g_file_info_get_etag (info));
}

/* The portal gives each view of a file an inode of its own. Two missing files also count. */
static gboolean
look_alike (const char *path, const char *other)
{
  g_autofree char *first = describe (path);
  g_autofree char *second = describe (other);

  return g_strcmp0 (first, second) == 0;
}

static void
on_folder_chosen (GtkWidget *widget, const char *const *folders)
{
  const Request *request = g_object_get_data (G_OBJECT (widget), REQUEST_KEY);
  g_autofree char *lent = g_strdup (request->path);
  g_autofree char *name = g_path_get_basename (lent);
  g_autofree char *path = g_build_filename (folders[0], name, NULL);

  /* A namesake in another folder must be neither opened nor replaced. */
  if (look_alike (lent, path))
    request->chosen (widget, (const char *const[]){ path, NULL });
  else
    cw_portal_ask_for_folder (widget, lent, request->chosen);
}

static void
choose_folder (AdwMessageDialog *dialog, const char *response, GtkWidget *widget)
{
  const CwChooser chooser = { CW_CHOOSE_FOLDER, adw_message_dialog_get_heading (dialog) };

  g_object_set_data_full (G_OBJECT (widget), REQUEST_KEY,
                          g_object_steal_data (G_OBJECT (dialog), REQUEST_KEY), request_free);
  cw_choose (widget, &chooser, on_folder_chosen);
}

gboolean
cw_portal_ask_for_folder (GtkWidget *widget, const char *path, CwChosenFunc chosen)
{
  g_autofree char *absolute = g_canonicalize_filename (path, NULL);
  g_autofree char *name = g_filename_display_basename (path);
  g_autofree char *body = NULL;
  AdwMessageDialog *dialog;

  if (!is_lent_alone (absolute))
    return FALSE;

  body = g_strdup_printf (_ ("An image keeps its settings and saves in files beside it. To let "
                             "Cartwright reach them, choose the folder that “%s” is in."),
                          name);
  dialog = cw_show_report (widget, _ ("Choose the Image’s Folder"), body, NULL);
  if (dialog == NULL)
    return TRUE;

  g_object_set_data_full (
      G_OBJECT (dialog), REQUEST_KEY,
      g_memdup2 (&(Request){ g_steal_pointer (&absolute), chosen }, sizeof (Request)),
      request_free);
  cw_report_suggest (dialog, "choose", _ ("Choose _Folder…"));
  g_signal_connect_object (dialog, "response::choose", G_CALLBACK (choose_folder), widget, 0);
  return TRUE;
}
