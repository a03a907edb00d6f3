/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What can be done with the Collection's games and sources. */
#include "ui/collection/cw-collection-pane-private.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/collection/cw-try-out.h"
#include "ui/collection/cw-catalogue-export.h"
#include "ui/collection/cw-collection-sources.h"
#include "ui/collection/cw-sources-pane.h"
#include "ui/common/cw-chooser.h"
#include "ui/common/cw-dialog.h"
#include "ui/common/cw-feedback.h"
#include "ui/library/cw-adding.h"
#include "ui/library/cw-disk-rom-question.h"

typedef struct
{
  CwDump *dump;
  CwImage *image;
} Playing;

static CwDocument *
get_document (CwCollectionPane *self)
{
  return cw_pane_get_document (CW_PANE (self));
}

static const CwDump *
get_selected (CwCollectionPane *self)
{
  return cw_game_list_get_row (self->list, cw_game_list_get_first_selected (self->list))->dump;
}

static void
add (GSimpleAction *action, GVariant *position, gpointer data)
{
  CwCollectionPane *self = data;
  g_autoptr (GPtrArray) dumps = cw_collection_pane_dup_new (self);
  g_autoptr (GPtrArray) sources = cw_sources_new ();

  for (guint i = 0; i < dumps->len; i++)
    cw_dump_append_sources (dumps->pdata[i], sources);

  cw_add_sources (data, get_document (self), sources,
                  position != NULL ? g_variant_get_uint32 (position) : CW_POSITION_END);
}

static void
playing_free (gpointer data)
{
  Playing *playing = data;

  cw_dump_unref (playing->dump);
  cw_image_unref (playing->image);
  g_free (playing);
}

static void
load_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Playing *playing = data;
  GError *error = NULL;
  CwImage *image = cw_try_out_image_new (playing->image, playing->dump, cancellable, &error);

  if (image != NULL)
    g_task_return_pointer (task, image, (GDestroyNotify) cw_image_unref);
  else
    g_task_return_error (task, error);
}

static void
on_disk_rom_answered (GtkWidget *widget, GBytes *kernel, gpointer data)
{
  CwCollectionPane *self = CW_COLLECTION_PANE (widget);

  /* The other disks can now be tried too. */
  cw_collection_set_bios (self->collection, self->target.bios);
  gtk_widget_activate_action (widget, "collection.play", NULL);
}

static void
on_loaded (GObject *source, GAsyncResult *result, gpointer self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CwImage) image = g_task_propagate_pointer (G_TASK (result), &error);

  /* When cancelled, the pane may have gone. */
  if (image != NULL)
    cw_player_try_image (cw_pane_get_player (self), image, cw_image_get_n_entries (image));
  else if (g_error_matches (error, CW_ERROR, CW_ERROR_NOT_FOUND))
    cw_ask_for_disk_rom (self, error->message, FALSE, on_disk_rom_answered, NULL, NULL);
  else if (!g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    cw_show_error (self, _ ("Could Not Play the Game"), error);
}

static void
play (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  CwCollectionPane *self = data;
  Playing playing = { cw_dump_ref (get_selected (self)),
                      cw_image_ref (cw_document_get_image (get_document (self))) };
  g_autoptr (GTask) task = NULL;

  g_cancellable_cancel (self->loading);
  g_clear_object (&self->loading);
  self->loading = g_cancellable_new ();
  task = g_task_new (NULL, self->loading, on_loaded, self);
  g_task_set_task_data (task, g_memdup2 (&playing, sizeof playing), playing_free);
  g_task_run_in_thread (task, load_in_thread);
}

static void
open_folder (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  const CwDump *dump = get_selected (data);
  g_autofree char *path =
      g_path_get_dirname (dump->patch.path != NULL ? dump->patch.path : dump->source.path);
  g_autoptr (GFile) folder = g_file_new_for_path (path);
  g_autofree char *uri = g_file_get_uri (folder);

  cw_show_file (data, uri);
}

static void
export_list (GSimpleAction *action, GVariant *format, gpointer data)
{
  CwCollectionPane *self = data;

  cw_export_collection_catalogue (data, g_variant_get_string (format, NULL),
                                  cw_collection_get_games (self->collection),
                                  cw_game_list_get_matches (self->list),
                                  cw_collection_get_findings (self->collection), self->target.bios);
}

static void
add_folder (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  cw_sources_choose_folder (data);
}

static void
add_archives (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  cw_sources_choose_archives (data);
}

static void
show_sources (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  cw_dialog_present (data, _ ("Folders and Archives"),
                     g_object_new (CW_TYPE_SOURCES_PANE, "document", get_document (data), NULL));
}

static gboolean
on_drop (CwCollectionPane *self, const GValue *value)
{
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) paths = cw_file_list_get_paths (g_value_get_boxed (value), &error);

  if (paths != NULL)
    cw_collection_sources_add (self->preferences, (const char *const *) paths);
  else
    cw_show_error (GTK_WIDGET (self), _ ("Nothing Was Added"), error);

  return paths != NULL;
}

/* A dragged entry offers itself as a file too. */
static gboolean
is_from_outside (GtkDropTarget *target, GdkDrop *drop)
{
  return gdk_drop_get_drag (drop) == NULL &&
         gdk_content_formats_contain_gtype (gdk_drop_get_formats (drop), GDK_TYPE_FILE_LIST);
}

static void
enable (CwCollectionPane *self, const char *name, gboolean enabled)
{
  g_simple_action_set_enabled (
      G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self->actions), name)), enabled);
}

void
cw_collection_pane_update_actions (CwCollectionPane *self, guint n_selected, guint n_new)
{
  gboolean editable = cw_model_has (self->target.model, CW_MODEL_EDITABLE);

  enable (self, "add", n_new > 0 && editable);
  enable (self, "add-at", n_new > 0 && editable);
  enable (self, "play", n_selected == 1 && editable);
  enable (self, "open-folder", n_selected == 1);
  enable (self, "export-list", cw_game_list_get_matches (self->list)->len > 0);
}

void
cw_collection_pane_init_actions (CwCollectionPane *self)
{
  static const GActionEntry actions[] = {
    { "add", add },
    { "add-at", add, "u" },
    { "play", play },
    { "open-folder", open_folder },
    { "export-list", export_list, "s" },
    { "add-folder", add_folder },
    { "add-archives", add_archives },
    { "sources", show_sources },
  };
  GtkDropTarget *target = gtk_drop_target_new (GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);

  self->actions = g_simple_action_group_new ();
  g_action_map_add_action_entries (G_ACTION_MAP (self->actions), actions, G_N_ELEMENTS (actions),
                                   self);

  g_signal_connect (target, "accept", G_CALLBACK (is_from_outside), NULL);
  g_signal_connect_swapped (target, "drop", G_CALLBACK (on_drop), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (target));
}
