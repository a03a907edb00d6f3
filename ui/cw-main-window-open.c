/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Getting things into a window: new and recent images, and files from anywhere. */
#include "ui/cw-main-window-private.h"

#include "core/base/cw-i18n.h"
#include "core/image/cw-sample.h"
#include "core/sound/tune/cw-tune.h"
#include "ui/common/cw-chooser.h"
#include "ui/common/cw-format.h"
#include "ui/common/cw-portal.h"
#include "ui/cw-recent.h"
#include "ui/library/cw-adding.h"
#include "ui/sound/cw-sound-page.h"

/* More files than this are a collection of ROMs, and are not looked through for images. */
#define MAX_IMAGES_AT_ONCE 8

typedef struct
{
  CwMainWindow *window;
  CwMainWindow *opener; /* NULL unless `window` was made for this file */
  char *path;
} Loading;

/* Files that were dropped, pasted or chosen, and what each turns out to be. */
typedef struct
{
  GStrv paths;
  guint position;
  GPtrArray *images;
  GPtrArray *roms;
  const char *tune;
} Sorting;

static void on_image_chosen (GtkWidget *widget, const char *const *paths);
static void open_path (CwMainWindow *self, const char *path);

static gboolean
is_vacant (CwMainWindow *self)
{
  return self->n_loading == 0 && !cw_feedback_has_jobs (self->feedback) &&
         cw_document_get_path (self->document) == NULL &&
         !cw_document_get_modified (self->document) &&
         cw_document_get_redo_label (self->document) == NULL;
}

CwMainWindow *
cw_main_window_find_vacant (CwMainWindow *self)
{
  CwMainWindow *window;

  if (is_vacant (self))
    return self;

  window = cw_main_window_new (gtk_window_get_application (GTK_WINDOW (self)));
  gtk_window_present (GTK_WINDOW (window));
  return window;
}

CwMainWindow *
cw_main_window_open_image (CwMainWindow *self, CwImage *image, const char *title, gboolean modified)
{
  CwMainWindow *window = cw_main_window_find_vacant (self);

  cw_document_replace (window->document, image, title, modified);
  return window;
}

static CwMainWindow *
find_window_showing (const char *path)
{
  g_autofree char *canonical = g_canonicalize_filename (path, NULL);
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  for (GList *link = windows; link != NULL; link = link->next)
    if (CW_IS_MAIN_WINDOW (link->data) &&
        g_strcmp0 (cw_document_get_path (CW_MAIN_WINDOW (link->data)->document), canonical) == 0)
      return link->data;

  return NULL;
}

static void
fail_loading (const Loading *loading, const GError *error)
{
  CwMainWindow *self = loading->window;
  gboolean close = loading->opener != NULL && is_vacant (self) &&
                   cw_get_window (GTK_WIDGET (loading->opener)) != NULL;

  if (g_error_matches (error, G_FILE_ERROR, G_FILE_ERROR_NOENT))
    cw_recent_remove (self->preferences, loading->path);

  cw_show_error (GTK_WIDGET (close ? loading->opener : self), _ ("Could Not Open the Image"),
                 error);
  if (close)
    gtk_window_destroy (GTK_WINDOW (self));
}

/* The window was edited while the file was on its way, and so is no longer vacant. */
static void
open_elsewhere (CwMainWindow *self, const char *path)
{
  if (cw_get_window (GTK_WIDGET (self)) != NULL)
    open_path (self, path);
}

static void
on_loaded (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autofree Loading *loading = data;
  g_autoptr (CwMainWindow) self = loading->window;
  g_autoptr (GError) error = NULL;

  self->n_loading--;
  if (cw_document_load_finish (self->document, result, &error))
    cw_recent_add (self->preferences, cw_document_get_path (self->document));
  else if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_BUSY))
    open_elsewhere (self, loading->path);
  else
    fail_loading (loading, error);

  g_clear_object (&loading->opener);
  g_free (loading->path);
}

static void
open_path (CwMainWindow *self, const char *path)
{
  CwMainWindow *window = find_window_showing (path);
  Loading *loading;

  if (window != NULL)
    {
      gtk_window_present (GTK_WINDOW (window));
      return;
    }

  if (cw_portal_ask_for_folder (GTK_WIDGET (self), path, on_image_chosen))
    return;

  window = cw_main_window_find_vacant (self);
  window->n_loading++;
  loading = g_new (Loading, 1);
  *loading = (Loading){ g_object_ref (window), window != self ? g_object_ref (self) : NULL,
                        g_strdup (path) };
  cw_document_load_async (window->document, path, NULL, on_loaded, loading);
}

static void
sorting_free (gpointer data)
{
  Sorting *sorting = data;

  g_ptr_array_unref (sorting->images);
  g_ptr_array_unref (sorting->roms);
  g_strfreev (sorting->paths);
  g_free (sorting);
}

static void
sort_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Sorting *sorting = data;
  gboolean few = g_strv_length (sorting->paths) <= MAX_IMAGES_AT_ONCE;

  for (char **path = sorting->paths; *path != NULL; path++)
    if (!cw_tune_is_file_name (*path))
      g_ptr_array_add (few && cw_image_probe (*path) ? sorting->images : sorting->roms, *path);
    else if (sorting->tune == NULL)
      sorting->tune = *path;

  g_task_return_boolean (task, TRUE);
}

static void
on_sorted (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (CwMainWindow) self = data;
  Sorting *sorting = g_task_get_task_data (G_TASK (result));

  if (cw_get_window (GTK_WIDGET (self)) == NULL)
    return;

  if (sorting->tune != NULL)
    {
      cw_main_window_show_page (self, "sound");
      cw_sound_page_open_tune (CW_SOUND_PAGE (adw_view_stack_get_visible_child (self->stack)),
                               sorting->tune);
    }

  if (sorting->roms->len > 0)
    {
      cw_main_window_uncover_library (self);
      cw_add_files (GTK_WIDGET (self), self->document, (const char *const *) sorting->roms->pdata,
                    sorting->position);
    }

  for (guint i = 0; i < sorting->images->len; i++)
    open_path (self, sorting->images->pdata[i]);
}

static void
take_paths (CwMainWindow *self, const char *const *paths, guint position)
{
  g_autoptr (GTask) task = g_task_new (NULL, NULL, on_sorted, g_object_ref (self));
  Sorting *sorting = g_new (Sorting, 1);

  *sorting = (Sorting){ g_strdupv ((char **) paths), position, g_ptr_array_new (),
                        g_ptr_array_new_null_terminated (0, NULL, TRUE) };
  g_task_set_task_data (task, sorting, sorting_free);
  g_task_run_in_thread (task, sort_in_thread);
}

void
cw_main_window_open_files (CwMainWindow *self, const char *const *paths)
{
  take_paths (self, paths, CW_POSITION_END);
}

static void
take_files (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  g_auto (GStrv) paths = NULL;
  guint position;

  g_variant_get (parameter, "(^aayu)", &paths, &position);
  take_paths (data, (const char *const *) paths, position);
}

static gboolean
on_drop (CwMainWindow *self, const GValue *value)
{
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) paths = cw_file_list_get_paths (g_value_get_boxed (value), &error);

  if (paths != NULL)
    cw_main_window_open_files (self, (const char *const *) paths);
  else
    cw_show_error (GTK_WIDGET (self), _ ("Nothing Was Added"), error);

  return paths != NULL;
}

/* An entry that is let go beside its list must not come back as a file. */
static gboolean
accepts_drop (GtkDropTarget *target, GdkDrop *drop)
{
  GdkContentFormats *formats = gdk_drop_get_formats (drop);

  return gdk_drop_get_drag (drop) == NULL &&
         gdk_content_formats_contain_gtype (formats, GDK_TYPE_FILE_LIST);
}

static void
on_files_chosen (GtkWidget *widget, const char *const *paths)
{
  cw_main_window_open_files (CW_MAIN_WINDOW (widget), paths);
}

static void
add (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  cw_choose (data,
             &(CwChooser){ CW_CHOOSE_FILES, _ ("Add ROMs"), _ ("_Add"),
                           .filter_name = _ ("ROMs, Archives, Patches and Presets"),
                           .suffixes = "rom mx1 mx2 bin zip dsk 7z lha lzh gz tar ips bps rcp" },
             on_files_chosen);
}

static void
add_folder (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  cw_choose (data, &(CwChooser){ CW_CHOOSE_FOLDER, _ ("Add a Folder of ROMs"), _ ("_Add") },
             on_files_chosen);
}

static void
on_image_chosen (GtkWidget *widget, const char *const *paths)
{
  open_path (CW_MAIN_WINDOW (widget), paths[0]);
}

static void
open_image (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  cw_choose (data,
             &(CwChooser){ CW_CHOOSE_FILE, _ ("Open an Image or a Dump"),
                           .filter_name = _ ("Cartridge Images"), .suffixes = "frb flash bin rom" },
             on_image_chosen);
}

static void
open_recent (GSimpleAction *action, GVariant *path, gpointer data)
{
  open_path (data, g_variant_get_bytestring (path));
}

static void
clear_recent (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  g_settings_reset (CW_MAIN_WINDOW (data)->preferences, CW_RECENT_KEY);
}

static void
open_new (CwMainWindow *self, const CwModel *model, gsize flash_size)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CwImage) image = cw_image_new (model, flash_size, &error);

  if (image != NULL)
    cw_main_window_open_image (self, image, NULL, FALSE);
  else
    cw_show_error (GTK_WIDGET (self), _ ("Could Not Open the Image"), error);
}

static void
new_for (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  CwMainWindow *self = data;
  const CwModel *model;
  guint index, flash_size;

  g_variant_get (parameter, "(uu)", &index, &flash_size);
  model = cw_model_get (index);
  g_return_if_fail (model != NULL);

  g_settings_set_string (self->preferences, "cartridge", model->id);
  open_new (self, model, flash_size);
}

static void
new_image (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  open_new (data, cw_main_window_get_usual_model (data), 0);
}

static void
open_sample (CwMainWindow *self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CwImage) image = cw_sample_image_new (cw_main_window_get_usual_model (self), &error);
  CwMainWindow *window;

  if (image == NULL)
    {
      cw_show_error (GTK_WIDGET (self), _ ("Could Not Open the Image"), error);
      return;
    }

  window = cw_main_window_open_image (self, image, _ ("Sample Cartridge"), FALSE);
  cw_notice_show (
      window->notice,
      _ ("This is a sample cartridge. Try it, drop your own ROMs on it, or start afresh."),
      _ ("_New Image"), "win.new");
}

static void
sample (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  open_sample (data);
}

void
cw_main_window_open_latest (CwMainWindow *self)
{
  g_autofree char *path = cw_recent_get_latest (self->preferences);

  if (path != NULL && g_file_test (path, G_FILE_TEST_IS_REGULAR))
    open_path (self, path);
  else
    open_sample (self);
}

void
cw_main_window_fill_model_menu (GMenu *menu, const char *action, const CwImage *except)
{
  const CwModel *model;

  for (guint index = 0; (model = cw_model_get (index)) != NULL; index++)
    for (const gsize *size = model->flash_sizes; *size != 0; size++)
      {
        g_autofree char *size_text = cw_format_size (*size);
        g_autofree char *sized = g_strdup_printf ("%s (%s)", model->name, size_text);
        g_autoptr (GMenuItem) item =
            g_menu_item_new (model->flash_sizes[1] != 0 ? sized : model->name, NULL);

        g_menu_item_set_action_and_target (item, action, "(uu)", index, (guint) *size);
        if (except == NULL || cw_image_get_model (except) != model ||
            g_bytes_get_size (cw_image_get_flash (except)) != *size)
          g_menu_append_item (menu, item);
      }
}

static void
show_recent (CwMainWindow *self)
{
  cw_recent_fill_menu (self->preferences, self->recent_menu, "win.open-recent");
  cw_main_window_enable_action (self, "clear-recent",
                                g_menu_model_get_n_items (G_MENU_MODEL (self->recent_menu)) > 0);
}

static void
on_replaced (CwMainWindow *self)
{
  if (cw_model_has (cw_main_window_get_model (self), CW_MODEL_EDITABLE))
    cw_notice_hide (self->notice);
  else
    cw_notice_show (self->notice,
                    _ ("This image runs and exports as it is, but cannot be edited. To take its "
                       "games over, choose Convert To in the main menu."),
                    NULL, NULL);
}

void
cw_main_window_init_opening (CwMainWindow *self)
{
  static const GActionEntry actions[] = {
    { "new", new_image },
    { "new-for", new_for, "(uu)" },
    { "sample", sample },
    { "open", open_image },
    { "open-recent", open_recent, "ay" },
    { "clear-recent", clear_recent },
    { "add", add },
    { "add-folder", add_folder },
    { "take-files", take_files, "(aayu)" },
  };
  GtkDropTarget *target = gtk_drop_target_new (GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);

  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  cw_main_window_fill_model_menu (self->new_menu, "win.new-for", NULL);

  g_signal_connect (target, "accept", G_CALLBACK (accepts_drop), NULL);
  g_signal_connect_swapped (target, "drop", G_CALLBACK (on_drop), self);
  gtk_widget_add_controller (GTK_WIDGET (self->feedback), GTK_EVENT_CONTROLLER (target));

  g_signal_connect_swapped (self->document, "replaced", G_CALLBACK (on_replaced), self);
  g_signal_connect_object (self->preferences, "changed::" CW_RECENT_KEY, G_CALLBACK (show_recent),
                           self, G_CONNECT_SWAPPED);
  show_recent (self);
}
