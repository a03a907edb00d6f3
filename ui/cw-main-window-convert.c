/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Converting the collection for another cartridge, into a window of its own. */
#include "ui/cw-main-window-private.h"

#include "core/base/cw-i18n.h"
#include "core/check/cw-convert.h"
#include "ui/common/cw-job.h"

typedef struct
{
  CwImage *source;
  const CwModel *model;
  gsize flash_size;
} Request;

static void
request_free (gpointer data)
{
  Request *request = data;

  cw_image_unref (request->source);
  g_free (request);
}

static void
convert_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Request *request = data;
  GError *error = NULL;
  CwConversion *conversion =
      cw_convert (request->source, request->model, request->flash_size, cancellable, &error);

  if (conversion != NULL)
    g_task_return_pointer (task, conversion, (GDestroyNotify) cw_conversion_free);
  else
    g_task_return_error (task, error);
}

static void
add_entry_notes (GStrvBuilder *lines, const CwConversion *conversion, gboolean left_behind)
{
  for (guint i = 0; i < conversion->entries->len; i++)
    {
      const CwConvertedEntry *entry = &g_array_index (conversion->entries, CwConvertedEntry, i);
      g_autofree char *line = NULL;

      if (entry->note == NULL || (entry->new_position == CW_POSITION_NONE) != left_behind)
        continue;

      line = g_strdup_printf (left_behind ? _ ("“%s” was left behind: %s") : _ ("“%s”: %s"),
                              entry->name, entry->note);
      g_strv_builder_add (lines, line);
    }
}

static void
report (CwMainWindow *window, const CwConversion *conversion)
{
  guint total = conversion->entries->len;
  g_autofree char *heading =
      g_strdup_printf (_ ("Converted for the %s"), cw_image_get_model (conversion->image)->name);
  g_autofree char *body = g_strdup_printf (
      ngettext ("%u of %u entry came along.", "%u of %u entries came along.", total),
      total - conversion->n_left_behind, total);
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) lines = NULL;

  add_entry_notes (builder, conversion, TRUE);
  add_entry_notes (builder, conversion, FALSE);
  for (guint i = 0; i < conversion->notes->len; i++)
    g_strv_builder_add (builder, conversion->notes->pdata[i]);

  lines = g_strv_builder_end (builder);
  cw_show_report (GTK_WIDGET (window), heading, body, (const char *const *) lines);
}

static void
on_converted (GObject *source, GAsyncResult *result, gpointer job)
{
  g_autoptr (CwMainWindow) self = g_object_steal_data (job, "window");
  g_autoptr (GError) error = NULL;
  g_autoptr (CwConversion) conversion = g_task_propagate_pointer (G_TASK (result), &error);

  cw_job_end (job);
  if (conversion != NULL)
    report (cw_main_window_open_image (self, conversion->image, NULL, TRUE), conversion);
  else
    cw_show_error (GTK_WIDGET (self), _ ("Could Not Convert"), error);
}

static void
convert (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  CwMainWindow *self = data;
  g_autoptr (GTask) task = NULL;
  guint index, flash_size;
  Request *request;
  CwJob *job;

  g_variant_get (parameter, "(uu)", &index, &flash_size);
  g_return_if_fail (cw_model_get (index) != NULL);

  request = g_new (Request, 1);
  *request = (Request){ cw_image_ref (cw_document_get_image (self->document)), cw_model_get (index),
                        flash_size };
  job = cw_job_begin (GTK_WIDGET (self), _ ("Converting"));
  g_object_set_data (G_OBJECT (job), "window", g_object_ref (self));

  task = g_task_new (NULL, cw_job_get_cancellable (job), on_converted, job);
  g_task_set_task_data (task, request, request_free);
  g_task_run_in_thread (task, convert_in_thread);
}

static void
list_targets (CwMainWindow *self)
{
  g_menu_remove_all (self->convert_menu);
  cw_main_window_fill_model_menu (self->convert_menu, "win.convert",
                                  cw_document_get_image (self->document));
}

void
cw_main_window_init_converting (CwMainWindow *self)
{
  static const GActionEntry entry = { "convert", convert, "(uu)" };

  g_action_map_add_action_entries (G_ACTION_MAP (self), &entry, 1, self);
  g_signal_connect_swapped (self->document, "replaced", G_CALLBACK (list_targets), self);
  list_targets (self);
}
