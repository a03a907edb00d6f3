/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/flash/cw-plan-page.h"

#include "core/base/cw-i18n.h"
#include "core/link/cw-link.h"
#include "ui/common/cw-check-note.h"
#include "ui/common/cw-style.h"
#include "ui/flash/cw-flash-rows.h"
#include "ui/flash/cw-plan-choices.h"

struct _CwPlanPage
{
  GtkBox parent_instance;

  CwNotes *notes;
  GtkListBox *lines;
  CwPlanChoices *choices;
  GtkLabel *time_label;
  GtkWidget *write_button;

  CwContents *current;
  CwContents *wanted;
  CwChecks *checks;
  CwPlan *plan;
};

G_DEFINE_FINAL_TYPE (CwPlanPage, cw_plan_page, GTK_TYPE_BOX)

static CwPlanOptions
get_options (CwPlanPage *self)
{
  if (self->checks == NULL)
    return (CwPlanOptions){ CW_PLAN_RESTORE };
  return cw_plan_choices_get_options (self->choices);
}

static void
show_lines (CwPlanPage *self)
{
  g_autoptr (GArray) lines = self->plan != NULL ? cw_plan_describe (self->plan) : NULL;
  g_autofree char *cartridge = cw_cartridge_info_describe (self->current->info);

  cw_list_box_clear (self->lines);
  for (guint i = 0; lines != NULL && i < lines->len; i++)
    cw_flash_add_row (self->lines, g_array_index (lines, CwPlanLine, i).heading,
                      g_array_index (lines, CwPlanLine, i).text);
  cw_flash_add_row (self->lines, _ ("Cartridge"), cartridge);
}

static void
show_time (CwPlanPage *self)
{
  g_autofree char *estimate = cw_format_estimate (cw_plan_get_seconds (self->plan));
  g_autofree char *text = g_strdup_printf (_ ("Writing takes %s."), estimate);

  gtk_label_set_text (self->time_label, text);
}

static void
make_plan (CwPlanPage *self)
{
  g_autoptr (GError) error = NULL;
  gboolean can_write;

  g_clear_pointer (&self->plan, cw_plan_free);
  self->plan = cw_plan_new (self->current, self->wanted, get_options (self), &error);
  can_write = self->plan != NULL && !cw_plan_is_empty (self->plan);

  /* Verifying gets this far with a cartridge that can only be read. */
  if (can_write && !cw_cartridge_info_check_writable (self->current->info, &error))
    can_write = FALSE;

  cw_notes_clear (self->notes);
  if (error != NULL)
    cw_notes_add (self->notes, CW_NOTE_ERROR, error->message);
  else
    cw_notes_add (self->notes, CW_NOTE_INFO,
                  can_write ? _ ("What the cartridge holds now is saved as a backup first.")
                            : _ ("The cartridge matches the image."));
  for (guint i = 0; self->plan != NULL && i < self->plan->warnings->len; i++)
    if (error == NULL || !g_str_equal (error->message, self->plan->warnings->pdata[i]))
      cw_notes_add (self->notes, CW_NOTE_WARNING, self->plan->warnings->pdata[i]);
  if (can_write && self->checks != NULL)
    cw_notes_add_checks (self->notes, self->checks, NULL);

  show_lines (self);
  gtk_label_set_text (self->time_label, "");
  if (can_write)
    show_time (self);
  gtk_widget_set_sensitive (self->write_button, can_write);
}

static void
forget (CwPlanPage *self)
{
  g_clear_pointer (&self->plan, cw_plan_free);
  g_clear_pointer (&self->current, cw_contents_unref);
  g_clear_pointer (&self->wanted, cw_contents_unref);
  g_clear_object (&self->checks);
}

void
cw_plan_page_show (CwPlanPage *self, CwContents *current, CwContents *wanted, CwChecks *checks)
{
  forget (self);
  self->current = cw_contents_ref (current);
  self->wanted = cw_contents_ref (wanted);
  g_set_object (&self->checks, checks);

  gtk_widget_set_visible (GTK_WIDGET (self->choices), checks != NULL);
  cw_plan_choices_offer_settings (self->choices, wanted->has_settings && current->has_settings);
  make_plan (self);
}

const CwPlan *
cw_plan_page_get_plan (CwPlanPage *self)
{
  return self->plan;
}

static void
cw_plan_page_finalize (GObject *object)
{
  forget (CW_PLAN_PAGE (object));
  G_OBJECT_CLASS (cw_plan_page_parent_class)->finalize (object);
}

static void
cw_plan_page_class_init (CwPlanPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cw_plan_page_finalize;

  g_type_ensure (CW_TYPE_NOTES);
  g_type_ensure (CW_TYPE_PLAN_CHOICES);
  gtk_widget_class_set_template_from_resource (widget_class, CW_RESOURCE ("ui/cw-plan-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwPlanPage, notes);
  gtk_widget_class_bind_template_child (widget_class, CwPlanPage, lines);
  gtk_widget_class_bind_template_child (widget_class, CwPlanPage, choices);
  gtk_widget_class_bind_template_child (widget_class, CwPlanPage, time_label);
  gtk_widget_class_bind_template_child (widget_class, CwPlanPage, write_button);
  gtk_widget_class_bind_template_callback (widget_class, make_plan);
}

static void
cw_plan_page_init (CwPlanPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
