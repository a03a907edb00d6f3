/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/common/cw-chooser-private.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "ui/common/cw-feedback.h"

typedef struct
{
  GtkWidget *widget;
  GtkFileChooserNative *dialog;
  CwChosenFunc chosen;
} Request;

GStrv
cw_files_get_paths (GFile *const *files, guint n_files, GError **error)
{
  g_autoptr (GStrvBuilder) paths = g_strv_builder_new ();

  for (guint i = 0; i < n_files; i++)
    {
      if (g_file_peek_path (files[i]) == NULL)
        {
          g_autofree char *name = g_file_get_parse_name (files[i]);

          g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
                       _ ("“%s” is not on this computer. Copy it here first."), name);
          return NULL;
        }

      g_strv_builder_add (paths, g_file_peek_path (files[i]));
    }

  return g_strv_builder_end (paths);
}

GStrv
cw_file_list_get_paths (GdkFileList *files, GError **error)
{
  g_autoptr (GSList) list = gdk_file_list_get_files (files);
  g_autoptr (GPtrArray) array = g_ptr_array_new ();

  for (GSList *link = list; link != NULL; link = link->next)
    g_ptr_array_add (array, link->data);

  return cw_files_get_paths ((GFile **) array->pdata, array->len, error);
}

static void
answer (Request *request)
{
  g_autoptr (GListModel) model = gtk_file_chooser_get_files (GTK_FILE_CHOOSER (request->dialog));
  g_autoptr (GPtrArray) files = g_ptr_array_new_with_free_func (g_object_unref);
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) paths = NULL;

  for (guint i = 0; i < g_list_model_get_n_items (model); i++)
    g_ptr_array_add (files, g_list_model_get_item (model, i));

  paths = cw_files_get_paths ((GFile **) files->pdata, files->len, &error);
  if (paths == NULL)
    cw_show_error (request->widget, _ ("Could Not Use the File"), error);
  else if (paths[0] != NULL)
    request->chosen (request->widget, (const char *const *) paths);
}

static void
on_response (Request *request, int response)
{
  if (response == GTK_RESPONSE_ACCEPT && cw_get_window (request->widget) != NULL)
    answer (request);

  g_object_unref (request->dialog);
  g_object_unref (request->widget);
  g_free (request);
}

static void
add_filters (GtkFileChooser *dialog, const CwChooser *chooser)
{
  g_autoptr (GtkFileFilter) some = gtk_file_filter_new ();
  g_autoptr (GtkFileFilter) all = gtk_file_filter_new ();
  g_auto (GStrv) suffixes = g_strsplit (chooser->suffixes, " ", -1);

  gtk_file_filter_set_name (some, chooser->filter_name);
  for (guint i = 0; suffixes[i] != NULL; i++)
    gtk_file_filter_add_suffix (some, suffixes[i]);
  gtk_file_chooser_add_filter (dialog, some);

  gtk_file_filter_set_name (all, _ ("All Files"));
  gtk_file_filter_add_pattern (all, "*");
  gtk_file_chooser_add_filter (dialog, all);
}

static GtkFileChooserNative *
new_dialog (GtkWindow *parent, const CwChooser *chooser)
{
  static const GtkFileChooserAction actions[] = {
    [CW_CHOOSE_FILE] = GTK_FILE_CHOOSER_ACTION_OPEN,
    [CW_CHOOSE_FILES] = GTK_FILE_CHOOSER_ACTION_OPEN,
    [CW_CHOOSE_FOLDER] = GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER,
    [CW_CHOOSE_SAVE] = GTK_FILE_CHOOSER_ACTION_SAVE,
  };
  GtkFileChooserNative *native = gtk_file_chooser_native_new (
      chooser->title, parent, actions[chooser->mode], chooser->accept, NULL);
  GtkFileChooser *dialog = GTK_FILE_CHOOSER (native);

  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (native), TRUE);
  gtk_file_chooser_set_select_multiple (dialog, chooser->mode == CW_CHOOSE_FILES);
  if (chooser->mode == CW_CHOOSE_SAVE && chooser->name != NULL)
    gtk_file_chooser_set_current_name (dialog, chooser->name);
  if (chooser->suffixes != NULL)
    add_filters (dialog, chooser);

  return native;
}

void
cw_choose (GtkWidget *widget, const CwChooser *chooser, CwChosenFunc chosen)
{
  g_auto (GStrv) prepared = cw_choose_take_answer != NULL ? cw_choose_take_answer () : NULL;
  GtkWindow *parent = cw_get_window (widget);
  Request *request;

  if (parent == NULL)
    return;

  if (prepared != NULL)
    {
      chosen (widget, (const char *const *) prepared);
      return;
    }

  request = g_new (Request, 1);
  *request = (Request){ g_object_ref (widget), new_dialog (parent, chooser), chosen };
  g_signal_connect_swapped (request->dialog, "response", G_CALLBACK (on_response), request);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (request->dialog));
}
