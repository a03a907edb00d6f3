/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/health/cw-health-pane.h"

#include "core/base/cw-i18n.h"
#include "core/check/cw-convert.h"
#include "core/image/cw-health.h"
#include "ui/common/cw-feedback.h"
#include "ui/common/cw-job.h"
#include "ui/common/cw-notes.h"
#include "ui/common/cw-style.h"

#include <errno.h>

struct _CwHealthPane
{
  CwPane parent_instance;

  GtkStack *stack;
  GtkWidget *healthy;
  GtkWidget *unhealthy;
  GtkListBox *list;
  GtkWidget *all_button;

  GPtrArray *problems;
};

G_DEFINE_FINAL_TYPE (CwHealthPane, cw_health_pane, CW_TYPE_PANE)

static GtkWidget *
new_row (const CwProblem *problem, guint index)
{
  AdwActionRow *row = g_object_new (ADW_TYPE_ACTION_ROW, "use-markup", FALSE, NULL);
  g_autofree char *remedy = problem->repair != NULL
                                ? g_strdup_printf (_ ("Repair: %s"), problem->repair)
                                : g_strdup (_ ("This cannot be repaired here"));
  GtkWidget *button;

  g_object_set (row, "title", problem->message, "subtitle", remedy, NULL);
  adw_action_row_add_prefix (row,
                             cw_note_icon_new (problem->serious ? CW_NOTE_ERROR : CW_NOTE_INFO));
  if (problem->repair == NULL)
    return GTK_WIDGET (row);

  button = g_object_new (GTK_TYPE_BUTTON, "label", _ ("Repair"), "valign", GTK_ALIGN_CENTER,
                         "tooltip-text", problem->repair, NULL);
  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "u", index);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "health.repair");
  adw_action_row_add_suffix (row, button);
  return GTK_WIDGET (row);
}

static void
cw_health_pane_image_changed (CwPane *pane, CwImage *image)
{
  CwHealthPane *self = CW_HEALTH_PANE (pane);
  guint n_safe = 0;

  g_clear_pointer (&self->problems, g_ptr_array_unref);
  self->problems = cw_image_diagnose (image);

  cw_list_box_clear (self->list);
  for (guint i = 0; i < self->problems->len; i++)
    {
      const CwProblem *problem = self->problems->pdata[i];

      gtk_list_box_append (self->list, new_row (problem, i));
      n_safe += problem->repair != NULL && !problem->risky;
    }

  gtk_widget_set_visible (self->all_button, n_safe > 1);
  gtk_stack_set_visible_child (self->stack,
                               self->problems->len > 0 ? self->unhealthy : self->healthy);
}

typedef struct
{
  GtkWidget *pane;
  CwJob *job;
  CwImage *diagnosed;
  GPtrArray *problems; /* keeps `problem` alive */
  const CwProblem *problem;
} Repair;

/* Bringing games up to date runs them, which takes a while. */
static gboolean
repair_in_thread (CwImage *copy, gpointer data, GCancellable *cancellable, GError **error)
{
  const Repair *repair = data;

  /* An undo meanwhile has outdated the problem, and the list shows what is left. */
  if (repair->problem != NULL && !cw_image_equal (copy, repair->diagnosed))
    {
      g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_CANCELLED, g_strerror (ECANCELED));
      return FALSE;
    }

  return cw_convert_repair (copy, repair->problem, error);
}

static void
on_repaired (GObject *document, GAsyncResult *result, gpointer data)
{
  g_autofree Repair *repair = data;
  g_autoptr (GError) error = NULL;

  cw_job_end (repair->job);
  gtk_widget_set_sensitive (repair->pane, TRUE);
  if (cw_document_edit_finish (CW_DOCUMENT (document), result, &error))
    cw_show_undo_toast (repair->pane, _ ("Repaired"));
  else
    cw_show_error (repair->pane, _ ("Could Not Repair"), error);

  g_object_unref (repair->pane);
  cw_image_unref (repair->diagnosed);
  g_ptr_array_unref (repair->problems);
}

/* Without a `problem`, all that is safe to repair. */
static void
start_repair (CwHealthPane *self, const CwProblem *problem)
{
  CwDocument *document = cw_pane_get_document (CW_PANE (self));
  GtkWidget *widget = GTK_WIDGET (self);
  Repair *repair = g_new (Repair, 1);

  *repair = (Repair){ g_object_ref (widget), cw_job_begin (widget, _ ("Repair")),
                      cw_image_ref (cw_document_get_image (document)),
                      g_ptr_array_ref (self->problems), problem };
  gtk_widget_set_sensitive (widget, FALSE);
  cw_document_edit_async (document, _ ("Repair"), repair_in_thread, repair,
                          cw_job_get_cancellable (repair->job), on_repaired, repair);
}

static void
repair_one (GtkWidget *widget, const char *action, GVariant *index)
{
  CwHealthPane *self = CW_HEALTH_PANE (widget);

  g_return_if_fail (g_variant_get_uint32 (index) < self->problems->len);

  start_repair (self, self->problems->pdata[g_variant_get_uint32 (index)]);
}

static void
repair_all (GtkWidget *widget, const char *action, GVariant *parameter)
{
  start_repair (CW_HEALTH_PANE (widget), NULL);
}

static void
cw_health_pane_finalize (GObject *object)
{
  g_clear_pointer (&CW_HEALTH_PANE (object)->problems, g_ptr_array_unref);
  G_OBJECT_CLASS (cw_health_pane_parent_class)->finalize (object);
}

static void
cw_health_pane_class_init (CwHealthPaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cw_health_pane_finalize;
  CW_PANE_CLASS (klass)->image_changed = cw_health_pane_image_changed;

  gtk_widget_class_set_template_from_resource (widget_class, CW_RESOURCE ("ui/cw-health-pane.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwHealthPane, stack);
  gtk_widget_class_bind_template_child (widget_class, CwHealthPane, healthy);
  gtk_widget_class_bind_template_child (widget_class, CwHealthPane, unhealthy);
  gtk_widget_class_bind_template_child (widget_class, CwHealthPane, list);
  gtk_widget_class_bind_template_child (widget_class, CwHealthPane, all_button);

  gtk_widget_class_install_action (widget_class, "health.repair", "u", repair_one);
  gtk_widget_class_install_action (widget_class, "health.repair-all", NULL, repair_all);
}

static void
cw_health_pane_init (CwHealthPane *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
