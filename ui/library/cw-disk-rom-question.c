/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/library/cw-disk-rom-question.h"

#include "core/add/cw-disk-kernel-source.h"
#include "core/base/cw-i18n.h"
#include "ui/common/cw-chooser.h"
#include "ui/common/cw-feedback.h"

/* A cancelled chooser says nothing, so whatever is waited on keeps the question under this key. */
#define QUESTION_KEY "cw-disk-rom-question"

typedef struct
{
  gboolean can_skip;
  CwDiskRomFunc answered;
  gpointer data;
  GDestroyNotify free_data;
} Question;

static void
question_free (gpointer data)
{
  Question *self = data;

  if (self->free_data != NULL)
    self->free_data (self->data);
  g_free (self);
}

static void
on_chosen (GtkWidget *widget, const char *const *paths)
{
  g_autofree Question *self = g_object_steal_data (G_OBJECT (widget), QUESTION_KEY);
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) kernel = cw_disk_kernel_load (paths[0], &error);

  if (self == NULL)
    return;

  if (kernel == NULL)
    {
      cw_ask_for_disk_rom (widget, error->message, self->can_skip, self->answered, self->data,
                           self->free_data);
      return;
    }

  if (!cw_disk_kernel_remember (kernel, &error))
    cw_show_toast (widget, "%s", error->message);
  self->answered (widget, kernel, self->data);
}

static void
on_response (GObject *dialog, const char *response, GtkWidget *widget)
{
  Question *self = g_object_steal_data (dialog, QUESTION_KEY);

  if (self == NULL)
    return;

  if (g_str_equal (response, "choose"))
    {
      g_object_set_data_full (G_OBJECT (widget), QUESTION_KEY, self, question_free);
      cw_choose (widget,
                 &(CwChooser){ CW_CHOOSE_FILE, _ ("Choose dsk2rom.rom or the Downloaded Archive") },
                 on_chosen);
    }
  else if (g_str_equal (response, "skip"))
    {
      self->answered (widget, NULL, self->data);
      g_free (self);
    }
  else
    question_free (self);
}

static void
link_download (AdwMessageDialog *dialog)
{
  g_autofree char *escaped = g_markup_escape_text (adw_message_dialog_get_body (dialog), -1);
  g_autoptr (GString) markup = g_string_new (escaped);

  g_string_replace (markup, CW_DISK_KERNEL_URL,
                    "<a href=\"" CW_DISK_KERNEL_URL "\">" CW_DISK_KERNEL_URL "</a>", 1);
  adw_message_dialog_set_body (dialog, markup->str);
  adw_message_dialog_set_body_use_markup (dialog, TRUE);
}

void
cw_ask_for_disk_rom (GtkWidget *widget,
                     const char *reason,
                     gboolean can_skip,
                     CwDiskRomFunc answered,
                     gpointer data,
                     GDestroyNotify free_data)
{
  AdwMessageDialog *dialog = cw_show_report (widget, _ ("Disks Need a Disk ROM"), reason, NULL);
  Question *self = g_new (Question, 1);

  *self = (Question){ can_skip, answered, data, free_data };
  if (dialog == NULL)
    {
      question_free (self);
      return;
    }

  link_download (dialog);
  adw_message_dialog_set_response_label (dialog, "close", _ ("_Cancel"));
  if (can_skip)
    adw_message_dialog_add_response (dialog, "skip", _ ("_Leave Disks Out"));
  cw_report_suggest (dialog, "choose", _ ("C_hoose File…"));
  g_object_set_data_full (G_OBJECT (dialog), QUESTION_KEY, self, question_free);
  g_signal_connect_object (dialog, "response", G_CALLBACK (on_response), widget, 0);
}
