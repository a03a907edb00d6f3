/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/collection/cw-catalogue-export.h"

#include "core/base/cw-i18n.h"
#include "core/base/cw-system.h"
#include "ui/common/cw-chooser.h"
#include "ui/common/cw-feedback.h"
#include "ui/common/cw-job.h"

/* Where an export waits for the chooser's answer. */
#define PENDING "cw-catalogue-export"

typedef struct
{
  char *heading;
  char *path;
  CwCatalogueFormat format;
  CwBios *bios;
  CwJob *job;

  CwImage *image; /* or the rest */
  CwGames *games;
  GArray *matches;
  CwFindings *findings;
  guint n_due;
  int n_tried;
} Export;

static void
export_free (gpointer data)
{
  Export *self = data;

  g_clear_pointer (&self->bios, cw_bios_unref);
  g_clear_pointer (&self->image, cw_image_unref);
  g_clear_pointer (&self->games, cw_games_unref);
  g_clear_pointer (&self->matches, g_array_unref);
  g_clear_pointer (&self->findings, cw_findings_unref);
  g_free (self->heading);
  g_free (self->path);
  g_free (self);
}

static gboolean
on_tried (const CwDump *dump, gpointer data)
{
  Export *self = data;

  cw_job_report (self->job, (double) g_atomic_int_add (&self->n_tried, 1) / MAX (self->n_due, 1),
                 dump->title);
  return !g_cancellable_is_cancelled (cw_job_get_cancellable (self->job));
}

static void
make_screens (Export *self)
{
  g_autoptr (GPtrArray) dumps = g_ptr_array_new ();

  for (guint i = 0; i < self->matches->len; i++)
    {
      const CwDump *dump = g_array_index (self->matches, CwMatch, i).dump;

      if (cw_findings_is_due (self->findings, dump, self->bios))
        g_ptr_array_add (dumps, (gpointer) dump);
    }

  self->n_due = dumps->len;
  cw_findings_try_all (self->findings, dumps, self->bios, on_tried, self);
}

static gboolean
fill (Export *self, CwCatalogue *catalogue, GCancellable *cancellable, GError **error)
{
  if (self->image != NULL)
    {
      g_autoptr (CwChecker) checker =
          self->bios != NULL ? cw_checker_new (self->bios, CW_CHECKER_DEFAULT) : NULL;

      return cw_catalogue_add_image (catalogue, self->image, checker, cancellable, error);
    }

  if (self->format == CW_CATALOGUE_HTML)
    make_screens (self);
  cw_catalogue_add_matches (catalogue, self->matches, self->findings);
  return !g_cancellable_set_error_if_cancelled (cancellable, error);
}

static void
export_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Export *self = data;
  g_autoptr (CwCatalogue) catalogue = cw_catalogue_new (self->format, self->heading);
  GError *error = NULL;

  if (fill (self, catalogue, cancellable, &error) &&
      cw_catalogue_save (catalogue, self->path, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static void
open_exported (AdwToast *toast, GtkWidget *widget)
{
  cw_show_file (widget, g_object_get_data (G_OBJECT (toast), "uri"));
}

static void
announce (GtkWidget *widget, const char *path)
{
  g_autofree char *name = g_filename_display_basename (path);
  g_autofree char *text = g_strdup_printf (_ ("Exported to “%s”"), name);
  AdwToast *toast = cw_toast_new (text);

  adw_toast_set_button_label (toast, _ ("_Open"));
  g_object_set_data_full (G_OBJECT (toast), "uri", g_filename_to_uri (path, NULL, NULL), g_free);
  g_signal_connect_object (toast, "button-clicked", G_CALLBACK (open_exported), widget, 0);
  cw_add_toast (widget, toast);
}

static void
on_exported (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (GtkWidget) widget = data;
  Export *self = g_task_get_task_data (G_TASK (result));
  g_autoptr (GError) error = NULL;

  cw_job_end (self->job);
  if (g_task_propagate_boolean (G_TASK (result), &error))
    announce (widget, self->path);
  else
    cw_show_error (widget, _ ("Could Not Export"), error);
}

static void
on_path_chosen (GtkWidget *widget, const char *const *paths)
{
  Export *self = g_object_steal_data (G_OBJECT (widget), PENDING);
  g_autoptr (GTask) task = NULL;
  CwCatalogueFormat typed;

  if (self == NULL)
    return;

  if (cw_catalogue_format_from_path (paths[0], &typed, NULL))
    self->format = typed;
  self->path = g_strdup (paths[0]);
  self->job = cw_job_begin (widget, _ ("Exporting"));
  task = g_task_new (NULL, cw_job_get_cancellable (self->job), on_exported, g_object_ref (widget));
  g_task_set_task_data (task, self, export_free);
  g_task_run_in_thread (task, export_in_thread);
}

static void
begin (GtkWidget *widget, const char *format, const char *heading, CwBios *bios, Export export)
{
  g_autofree char *name =
      g_strdelimit (g_strconcat (heading, ".", format, NULL), CW_SYSTEM_NOT_IN_NAMES, '-');

  export.heading = g_strdup (heading);
  export.bios = bios != NULL ? cw_bios_ref (bios) : NULL;
  cw_catalogue_format_from_path (name, &export.format, NULL);
  g_object_set_data_full (G_OBJECT (widget), PENDING, g_memdup2 (&export, sizeof export),
                          export_free);
  cw_choose (widget, &(CwChooser){ CW_CHOOSE_SAVE, _ ("Export List of Games"), .name = name },
             on_path_chosen);
}

void
cw_export_image_catalogue (
    GtkWidget *widget, const char *format, const char *title, CwImage *image, CwBios *bios)
{
  begin (widget, format, title, bios, (Export){ .image = cw_image_ref (image) });
}

void
cw_export_collection_catalogue (GtkWidget *widget,
                                const char *format,
                                CwGames *games,
                                GArray *matches,
                                CwFindings *findings,
                                CwBios *bios)
{
  begin (widget, format, _ ("Collection"), bios,
         (Export){ .games = cw_games_ref (games),
                   .matches = g_array_ref (matches),
                   .findings = cw_findings_ref (findings) });
}
