/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/common/cw-notice.h"

#include "ui/common/cw-style.h"

struct _CwNotice
{
  AdwBin parent_instance;

  GtkRevealer *revealer;
  GtkLabel *label;
  GtkButton *button;
};

G_DEFINE_FINAL_TYPE (CwNotice, cw_notice, ADW_TYPE_BIN)

void
cw_notice_show (CwNotice *self, const char *text, const char *button, const char *action)
{
  gtk_label_set_text (self->label, text);
  gtk_widget_set_visible (GTK_WIDGET (self->button), button != NULL);
  gtk_button_set_label (self->button, button != NULL ? button : "");
  gtk_actionable_set_action_name (GTK_ACTIONABLE (self->button), action);
  gtk_widget_remove_css_class (GTK_WIDGET (self), "attention");
  gtk_revealer_set_reveal_child (self->revealer, TRUE);
}

void
cw_notice_warn (CwNotice *self, const char *text, const char *button, const char *action)
{
  cw_notice_show (self, text, button, action);
  gtk_widget_add_css_class (GTK_WIDGET (self), "attention");
}

void
cw_notice_hide (CwNotice *self)
{
  gtk_revealer_set_reveal_child (self->revealer, FALSE);
}

static void
cw_notice_class_init (CwNoticeClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_css_name (widget_class, "notice");
  gtk_widget_class_set_template_from_resource (widget_class, CW_RESOURCE ("ui/cw-notice.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwNotice, revealer);
  gtk_widget_class_bind_template_child (widget_class, CwNotice, label);
  gtk_widget_class_bind_template_child (widget_class, CwNotice, button);
  gtk_widget_class_bind_template_callback (widget_class, cw_notice_hide);
}

static void
cw_notice_init (CwNotice *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
