/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/card/cw-card-notice.h"

#include "core/base/cw-i18n.h"
#include "core/image/cw-fpga.h"
#include "ui/card/cw-card-monitor.h"
#include "ui/common/cw-feedback.h"
#include "ui/common/cw-notice.h"

struct _CwCardNotice
{
  CwPane parent_instance;

  CwNotice *notice;
  CwCardMonitor *monitor;
  CwCard *card; /* whose log is shown */
  GCancellable *comparing;
};

G_DEFINE_FINAL_TYPE (CwCardNotice, cw_card_notice, CW_TYPE_PANE)

typedef struct
{
  CwCard *card;
  CwImage *image;
} Comparison;

static CwImage *
get_image (CwCardNotice *self)
{
  return cw_document_get_image (cw_pane_get_document (CW_PANE (self)));
}

static GPtrArray *
list_misfits (CwCardNotice *self)
{
  const CwUpdateLog *log = self->card->log;

  if (log->model != cw_image_get_model (get_image (self)))
    return g_ptr_array_new ();
  return cw_image_list_misfits (get_image (self), log->fpga);
}

static void
comparison_free (gpointer data)
{
  Comparison *comparison = data;

  cw_card_unref (comparison->card);
  cw_image_unref (comparison->image);
  g_free (comparison);
}

static void
compare_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Comparison *comparison = data;

  g_task_return_int (task, cw_update_log_match (comparison->card->log, comparison->image));
}

static void
on_compared (GObject *source, GAsyncResult *result, gpointer data)
{
  gssize match = g_task_propagate_int (G_TASK (result), NULL);
  CwCardNotice *self = data;
  g_autoptr (GPtrArray) misfits = NULL;
  g_autofree char *text = NULL;

  /* Cancelled: the window may be gone. */
  if (match < 0)
    return;

  misfits = list_misfits (self);
  text =
      g_strjoin (" ", cw_update_match_describe (match),
                 match != CW_UPDATE_MATCHES ? cw_update_outcome_describe (self->card->log->outcome)
                 : misfits->len > 0         ? misfits->pdata[0]
                                            : NULL,
                 NULL);
  if (match == CW_UPDATE_MATCHES && misfits->len == 0)
    cw_notice_show (self->notice, text, _ ("_Details"), "card.details");
  else
    cw_notice_warn (self->notice, text, _ ("_Details"), "card.details");
}

static void
stop_comparing (CwCardNotice *self)
{
  g_cancellable_cancel (self->comparing);
  g_clear_object (&self->comparing);
}

static void
compare (CwCardNotice *self)
{
  Comparison comparison = { cw_card_ref (self->card), cw_image_ref (get_image (self)) };
  g_autoptr (GTask) task = NULL;

  stop_comparing (self);
  self->comparing = g_cancellable_new ();
  task = g_task_new (NULL, self->comparing, on_compared, self);
  g_task_set_task_data (task, g_memdup2 (&comparison, sizeof comparison), comparison_free);
  g_task_run_in_thread (task, compare_in_thread);
}

static void
forget (CwCardNotice *self)
{
  stop_comparing (self);
  g_clear_pointer (&self->card, cw_card_unref);
}

/* An image that is opened is compared in turn; an edit makes the log old news. */
static void
cw_card_notice_image_changed (CwPane *pane, CwImage *image)
{
  CwCardNotice *self = CW_CARD_NOTICE (pane);

  if (self->card == NULL)
    return;

  cw_notice_hide (self->notice);
  if (cw_document_get_modified (cw_pane_get_document (pane)))
    forget (self);
  else
    compare (self);
}

static const char *
find_saved_backup (const CwCard *card)
{
  for (char **path = card->backups; card->log->backup_name != NULL && *path != NULL; path++)
    {
      g_autofree char *name = g_path_get_basename (*path);

      if (g_ascii_strcasecmp (name, card->log->backup_name) == 0)
        return *path;
    }

  return NULL;
}

static void
on_returned (CwCardNotice *self, CwCard *card)
{
  const char *backup = card->log->outcome == CW_UPDATE_SAVED ? find_saved_backup (card) : NULL;

  if (cw_get_window (GTK_WIDGET (self)) == NULL || card->claimed)
    return;

  forget (self);
  cw_notice_hide (self->notice);
  if (backup != NULL)
    {
      card->claimed = TRUE;
      gtk_widget_activate_action (GTK_WIDGET (self), "win.open-backup", "^ay", backup);
      return;
    }

  self->card = cw_card_ref (card);
  compare (self);
}

static void
copy_log (GtkWidget *dialog, const char *response, gpointer data)
{
  gdk_clipboard_set_text (gtk_widget_get_clipboard (dialog),
                          g_object_get_data (G_OBJECT (dialog), "log"));
}

static void
show_details (GtkWidget *widget, const char *action, GVariant *parameter)
{
  CwCardNotice *self = CW_CARD_NOTICE (widget);
  g_autoptr (GStrvBuilder) builder = NULL;
  g_autoptr (GPtrArray) misfits = NULL;
  g_auto (GStrv) facts = NULL, lines = NULL;
  AdwMessageDialog *dialog;

  /* The bar is still sliding away. */
  if (self->card == NULL)
    return;

  builder = g_strv_builder_new ();
  misfits = list_misfits (self);
  facts = cw_update_log_list_facts (self->card->log);
  g_strv_builder_addv (builder, (const char **) facts);
  for (guint i = 0; i < misfits->len; i++)
    g_strv_builder_add (builder, misfits->pdata[i]);
  lines = g_strv_builder_end (builder);

  dialog = cw_show_report (widget, _ ("What the MSX Did"),
                           cw_update_outcome_describe (self->card->log->outcome),
                           *lines != NULL ? (const char *const *) lines : NULL);
  adw_message_dialog_add_response (dialog, "copy", _ ("C_opy Log"));
  g_object_set_data_full (G_OBJECT (dialog), "log", g_strdup (self->card->log->text), g_free);
  g_signal_connect (dialog, "response::copy", G_CALLBACK (copy_log), NULL);
}

static void
on_window_activated (CwCardNotice *self, GParamSpec *property, GtkWindow *window)
{
  if (gtk_window_is_active (window))
    cw_card_monitor_rescan (self->monitor);
}

GtkWidget *
cw_card_notice_new (GtkWindow *window, CwDocument *document)
{
  GtkWidget *self = g_object_new (CW_TYPE_CARD_NOTICE, "document", document, NULL);

  g_signal_connect_object (window, "notify::is-active", G_CALLBACK (on_window_activated), self,
                           G_CONNECT_SWAPPED);
  return self;
}

static void
cw_card_notice_dispose (GObject *object)
{
  CwCardNotice *self = CW_CARD_NOTICE (object);

  forget (self);
  g_clear_object (&self->monitor);
  G_OBJECT_CLASS (cw_card_notice_parent_class)->dispose (object);
}

static void
cw_card_notice_class_init (CwCardNoticeClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = cw_card_notice_dispose;
  CW_PANE_CLASS (klass)->image_changed = cw_card_notice_image_changed;

  gtk_widget_class_install_action (GTK_WIDGET_CLASS (klass), "card.details", NULL, show_details);
}

static void
cw_card_notice_init (CwCardNotice *self)
{
  self->notice = g_object_new (CW_TYPE_NOTICE, NULL);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->notice));

  self->monitor = cw_card_monitor_dup ();
  g_signal_connect_object (self->monitor, "returned", G_CALLBACK (on_returned), self,
                           G_CONNECT_SWAPPED);
}
