/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/health/cw-health-pane.h"

#include "core/base/cw-i18n.h"
#include "core/image/cw-health.h"
#include "ui/common/cw-feedback.h"
#include "ui/common/cw-notes.h"
#include "ui/common/cw-style.h"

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

/* Without a `problem`, all that is safe to repair. */
static void
repair (CwHealthPane *self, const CwProblem *problem)
{
  CwDocument *document = cw_pane_get_document (CW_PANE (self));
  g_autoptr (CwImage) edited = cw_image_copy (cw_document_get_image (document));
  g_autoptr (GError) error = NULL;
  gboolean repaired = problem != NULL ? cw_image_repair (edited, problem, &error)
                                      : cw_image_repair_all (edited, &error);

  if (!repaired)
    cw_show_error (GTK_WIDGET (self), _ ("Could Not Repair"), error);
  else if (cw_document_commit (document, edited, _ ("Repair")))
    cw_show_undo_toast (GTK_WIDGET (self), _ ("Repaired"));
}

static void
repair_one (GtkWidget *widget, const char *action, GVariant *index)
{
  CwHealthPane *self = CW_HEALTH_PANE (widget);

  g_return_if_fail (g_variant_get_uint32 (index) < self->problems->len);

  repair (self, self->problems->pdata[g_variant_get_uint32 (index)]);
}

static void
repair_all (GtkWidget *widget, const char *action, GVariant *parameter)
{
  repair (CW_HEALTH_PANE (widget), NULL);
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
