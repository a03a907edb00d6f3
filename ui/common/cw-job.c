/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/common/cw-job.h"

#include "ui/common/cw-feedback.h"
#include "ui/common/cw-style.h"

#define REFRESH_MS 100
#define REFRESHES_BEFORE_SHOWING 3

struct _CwJob
{
  GtkWidget parent_instance;

  GtkLabel *title_label;
  GtkLabel *detail_label;
  GtkProgressBar *bar;
  GtkWidget *cancel_button;

  GCancellable *cancellable;
  guint timer;
  guint refreshes;

  GMutex lock; /* of what follows */
  double fraction;
  char *detail;
};

G_DEFINE_FINAL_TYPE (CwJob, cw_job, GTK_TYPE_WIDGET)

static gboolean
refresh (gpointer data)
{
  CwJob *self = data;
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);

  gtk_label_set_text (self->detail_label, self->detail != NULL ? self->detail : "");
  if (self->fraction < 0)
    gtk_progress_bar_pulse (self->bar);
  else
    gtk_progress_bar_set_fraction (self->bar, self->fraction);

  if (++self->refreshes == REFRESHES_BEFORE_SHOWING)
    gtk_widget_set_visible (GTK_WIDGET (self), TRUE);

  return G_SOURCE_CONTINUE;
}

static void
cancel (CwJob *self)
{
  gtk_widget_set_sensitive (self->cancel_button, FALSE);
  g_cancellable_cancel (self->cancellable);
}

CwJob *
cw_job_begin (GtkWidget *widget, const char *title)
{
  CwJob *self = g_object_ref_sink (g_object_new (CW_TYPE_JOB, "visible", FALSE, NULL));

  gtk_label_set_text (self->title_label, title);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->bar), GTK_ACCESSIBLE_PROPERTY_LABEL, title,
                                  -1);
  self->timer = g_timeout_add (REFRESH_MS, refresh, self);

  /* A window that others still refer to keeps its widgets when it closes, but is unrealized. */
  if (cw_feedback_add_row (widget, GTK_WIDGET (self)))
    g_signal_connect_object (gtk_widget_get_root (GTK_WIDGET (self)), "unrealize",
                             G_CALLBACK (cancel), self, G_CONNECT_SWAPPED);
  else
    cancel (self);

  return self;
}

void
cw_job_end (CwJob *self)
{
  GtkWidget *parent = gtk_widget_get_parent (GTK_WIDGET (self));

  g_clear_handle_id (&self->timer, g_source_remove);
  if (parent != NULL)
    gtk_box_remove (GTK_BOX (parent), GTK_WIDGET (self));

  g_object_unref (self);
}

GCancellable *
cw_job_get_cancellable (CwJob *self)
{
  return self->cancellable;
}

void
cw_job_report (CwJob *self, double fraction, const char *detail)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);

  self->fraction = fraction;
  g_free (self->detail);
  self->detail = detail != NULL ? g_utf8_make_valid (detail, -1) : NULL;
}

static void
cw_job_dispose (GObject *object)
{
  GtkWidget *child = gtk_widget_get_first_child (GTK_WIDGET (object));

  g_clear_pointer (&child, gtk_widget_unparent);
  G_OBJECT_CLASS (cw_job_parent_class)->dispose (object);
}

static void
cw_job_finalize (GObject *object)
{
  CwJob *self = CW_JOB (object);

  g_object_unref (self->cancellable);
  g_mutex_clear (&self->lock);
  g_free (self->detail);
  G_OBJECT_CLASS (cw_job_parent_class)->finalize (object);
}

static void
cw_job_class_init (CwJobClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cw_job_dispose;
  G_OBJECT_CLASS (klass)->finalize = cw_job_finalize;

  gtk_widget_class_set_css_name (widget_class, "job");
  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BIN_LAYOUT);
  gtk_widget_class_set_template_from_resource (widget_class, CW_RESOURCE ("ui/cw-job.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwJob, title_label);
  gtk_widget_class_bind_template_child (widget_class, CwJob, detail_label);
  gtk_widget_class_bind_template_child (widget_class, CwJob, bar);
  gtk_widget_class_bind_template_child (widget_class, CwJob, cancel_button);
  gtk_widget_class_bind_template_callback (widget_class, cancel);
}

static void
cw_job_init (CwJob *self)
{
  self->cancellable = g_cancellable_new ();
  self->fraction = CW_JOB_UNKNOWN;
  g_mutex_init (&self->lock);
  gtk_widget_init_template (GTK_WIDGET (self));
}
