/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/preview/cw-pair-pane.h"

#include "core/base/cw-i18n.h"
#include "core/check/cw-check.h"
#include "ui/common/cw-notes.h"
#include "ui/common/cw-style.h"

struct _CwPairPane
{
  CwPane parent_instance;

  AdwComboRow *master_row;
  AdwComboRow *second_row;
  CwNotes *notes;

  GCancellable *checking;
  gboolean updating;
};

G_DEFINE_FINAL_TYPE (CwPairPane, cw_pair_pane, CW_TYPE_PANE)

typedef struct
{
  CwBios *bios;
  CwImage *image;
  char *card_path;
  guint master, second;
} Request;

static void
request_free (gpointer data)
{
  Request *request = data;

  cw_bios_unref (request->bios);
  cw_image_unref (request->image);
  g_free (request->card_path);
  g_free (request);
}

static guint
get_position (AdwComboRow *row)
{
  return adw_combo_row_get_selected (row) + 1;
}

static void
check_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const Request *request = data;
  g_autoptr (CwChecker) checker = cw_checker_new (request->bios, CW_CHECKER_DEFAULT);
  g_autoptr (CwDisk) card =
      request->card_path != NULL ? cw_disk_open (request->card_path, CW_DISK_SCRATCH, NULL) : NULL;
  GError *error = NULL;
  CwCheckResult *result;

  if (card != NULL)
    cw_checker_set_card (checker, card);
  result = cw_checker_run_pair (checker, request->image, request->master, request->second, &error);
  if (result != NULL)
    g_task_return_pointer (task, result, (GDestroyNotify) cw_check_result_unref);
  else
    g_task_return_error (task, error);
}

static void
show_note (CwPairPane *self, CwNoteKind kind, const char *text)
{
  cw_notes_clear (self->notes);
  cw_notes_add (self->notes, kind, text);
}

static void
on_checked (GObject *source, GAsyncResult *task, gpointer self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CwCheckResult) result = g_task_propagate_pointer (G_TASK (task), &error);

  /* The pane may be gone. */
  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;

  if (result == NULL)
    show_note (self, CW_NOTE_ERROR, error->message);
  else if (result->verdict == CW_VERDICT_OK)
    show_note (self, CW_NOTE_INFO, result->reason);
  else
    show_note (self, result->verdict == CW_VERDICT_FAILS ? CW_NOTE_ERROR : CW_NOTE_WARNING,
               result->reason);
}

static void
stop_checking (CwPairPane *self)
{
  g_cancellable_cancel (self->checking);
  g_clear_object (&self->checking);
}

static void
start_checking (CwPairPane *self, Request request)
{
  g_autoptr (GTask) task = NULL;

  cw_bios_ref (request.bios);
  cw_image_ref (request.image);
  request.card_path = g_strdup (cw_player_get_card (cw_pane_get_player (CW_PANE (self))));
  self->checking = g_cancellable_new ();
  task = g_task_new (NULL, self->checking, on_checked, self);
  g_task_set_task_data (task, g_memdup2 (&request, sizeof request), request_free);
  g_task_run_in_thread (task, check_in_thread);
  show_note (self, CW_NOTE_INFO, _ ("Checking…"));
}

static void
on_pair_changed (CwPairPane *self)
{
  Request request = {
    .bios = cw_player_get_bios (cw_pane_get_player (CW_PANE (self))),
    .image = cw_document_get_image (cw_pane_get_document (CW_PANE (self))),
    .master = get_position (self->master_row),
    .second = get_position (self->second_row),
  };
  g_autoptr (GError) error = NULL;
  gboolean is_pair;

  if (self->updating)
    return;

  stop_checking (self);
  is_pair = cw_boot_check_pair (request.image, request.master, request.second, &error);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "pair.start", is_pair);
  if (!is_pair)
    show_note (self, CW_NOTE_WARNING, error->message);
  else if (request.bios != NULL)
    start_checking (self, request);
}

static void
start (GtkWidget *widget, const char *action, GVariant *parameter)
{
  CwPairPane *self = CW_PAIR_PANE (widget);

  cw_player_start_pair (cw_pane_get_player (CW_PANE (self)), get_position (self->master_row),
                        get_position (self->second_row));
  gtk_widget_activate_action (widget, "window.close", NULL);
}

static void
cw_pair_pane_image_changed (CwPane *pane, CwImage *image)
{
  CwPairPane *self = CW_PAIR_PANE (pane);
  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);
  guint n_entries = cw_image_get_n_entries (image);
  guint master = MAX (cw_player_get_entry (cw_pane_get_player (pane)), 1);
  guint second = 1;

  for (guint position = 1; position <= n_entries; position++)
    gtk_string_list_append (names, cw_image_get_entry (image, position)->name);
  while (second < n_entries && !cw_boot_check_pair (image, master, second, NULL))
    second++;

  self->updating = TRUE;
  g_object_set (self->master_row, "model", names, "selected", master - 1, NULL);
  g_object_set (self->second_row, "model", names, "selected", second - 1, NULL);
  self->updating = FALSE;
  on_pair_changed (self);
}

static void
cw_pair_pane_dispose (GObject *object)
{
  CW_PAIR_PANE (object)->updating = TRUE;
  stop_checking (CW_PAIR_PANE (object));

  G_OBJECT_CLASS (cw_pair_pane_parent_class)->dispose (object);
}

static void
cw_pair_pane_class_init (CwPairPaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cw_pair_pane_dispose;
  CW_PANE_CLASS (klass)->image_changed = cw_pair_pane_image_changed;

  g_type_ensure (CW_TYPE_NOTES);
  gtk_widget_class_install_action (widget_class, "pair.start", NULL, start);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               CW_RESOURCE ("preview/cw-pair-pane.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwPairPane, master_row);
  gtk_widget_class_bind_template_child (widget_class, CwPairPane, second_row);
  gtk_widget_class_bind_template_child (widget_class, CwPairPane, notes);
  gtk_widget_class_bind_template_callback (widget_class, on_pair_changed);
}

static void
cw_pair_pane_init (CwPairPane *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
