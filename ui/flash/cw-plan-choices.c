/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/flash/cw-plan-choices.h"

#include "ui/common/cw-style.h"

struct _CwPlanChoices
{
  AdwPreferencesGroup parent_instance;

  GtkSwitch *firmware_switch;
  GtkWidget *settings_row;
  GtkSwitch *settings_switch;
};

G_DEFINE_FINAL_TYPE (CwPlanChoices, cw_plan_choices, ADW_TYPE_PREFERENCES_GROUP)

void
cw_plan_choices_offer_settings (CwPlanChoices *self, gboolean offered)
{
  gtk_widget_set_visible (self->settings_row, offered);
}

CwPlanOptions
cw_plan_choices_get_options (CwPlanChoices *self)
{
  return (CwPlanOptions){
    gtk_switch_get_active (self->firmware_switch) ? CW_PLAN_REPLACE_FIRMWARE
                                                  : CW_PLAN_KEEP_FIRMWARE,
    gtk_switch_get_active (self->settings_switch),
  };
}

static void
emit_changed (CwPlanChoices *self)
{
  g_signal_emit_by_name (self, "changed");
}

static void
cw_plan_choices_class_init (CwPlanChoicesClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_signal_new ("changed", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 0);

  gtk_widget_class_set_template_from_resource (widget_class, CW_RESOURCE ("ui/cw-plan-choices.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwPlanChoices, firmware_switch);
  gtk_widget_class_bind_template_child (widget_class, CwPlanChoices, settings_row);
  gtk_widget_class_bind_template_child (widget_class, CwPlanChoices, settings_switch);
  gtk_widget_class_bind_template_callback (widget_class, emit_changed);
}

static void
cw_plan_choices_init (CwPlanChoices *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
