/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/collection/cw-space-bar.h"

#include "core/base/cw-i18n.h"
#include "core/collection/cw-facts.h"
#include "core/image/cw-flash-map.h"
#include "ui/common/cw-style.h"

typedef struct
{
  CwImage *image;
  GArray *shapes;
  char *warning;
  CwSpace space;
} Request;

struct _CwSpaceBar
{
  GtkBox parent_instance;

  GtkLabel *summary;
  GtkLabel *note;
  GtkProgressBar *bar;

  Request *latest;
  gboolean measuring;
};

G_DEFINE_FINAL_TYPE (CwSpaceBar, cw_space_bar, GTK_TYPE_BOX)

static void measure (CwSpaceBar *self);

static void
clear_request (gpointer data)
{
  Request *request = data;

  cw_image_unref (request->image);
  g_array_unref (request->shapes);
  g_free (request->warning);
}

static void
request_unref (gpointer request)
{
  g_atomic_rc_box_release_full (request, clear_request);
}

static void
show_texts (CwSpaceBar *self, const char *summary, const char *note, gboolean warns)
{
  gtk_label_set_text (self->summary, summary);
  gtk_label_set_text (self->note, note);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->note), note);
  cw_widget_set_css_class (GTK_WIDGET (self->note), "warning", warns);
  cw_widget_set_css_class (GTK_WIDGET (self->note), "dim-label", !warns);
}

static void
show_free_space (CwSpaceBar *self, const CwImage *image, const char *note)
{
  g_autofree char *size = cw_format_size (cw_image_get_free_bytes (image));
  g_autofree char *summary = g_strdup_printf (_ ("%s free on the cartridge"), size);

  show_texts (self, summary, note != NULL ? note : _ ("Double-click to play, drag to add"), FALSE);
  gtk_progress_bar_set_fraction (self->bar, 0);
}

static void
show_space (CwSpaceBar *self, const CwSpace *space, const char *warning)
{
  gboolean fits = space->n_fitting == space->n_offered;
  g_autofree char *needed = cw_format_size (space->needed);
  g_autofree char *available = cw_format_size (space->free_bytes);
  g_autofree char *summary = g_strdup_printf (
      /* Translators: each %s is a size, such as "1.2 MB". */
      ngettext ("%u game takes %s of %s free", "%u games take %s of %s free", space->n_offered),
      space->n_offered, needed, available);
  g_autofree char *note = NULL;

  if (fits)
    note = g_strdup (warning != NULL ? warning : _ ("Drag or press Insert to add"));
  else if (space->n_fitting == 0)
    note = g_strdup (_ ("There is not enough room"));
  else
    note = g_strdup_printf (ngettext ("Only %u fits", "Only about %u fit", space->n_fitting),
                            space->n_fitting);

  show_texts (self, summary, note, !fits || warning != NULL);
  gtk_progress_bar_set_fraction (self->bar,
                                 fits ? (double) space->needed / MAX (space->free_bytes, 1) : 1);
  cw_widget_set_css_class (GTK_WIDGET (self->bar), "warning", !fits);
}

static void
measure_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Request *request = data;
  g_autoptr (GArray) shapes = g_array_copy (request->shapes);

  request->space = cw_space_measure (request->image, (CwRomShape *) shapes->data, shapes->len);
  g_task_return_boolean (task, TRUE);
}

static void
on_measured (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (CwSpaceBar) self = data;
  Request *request = g_task_get_task_data (G_TASK (result));

  self->measuring = FALSE;
  if (request == self->latest)
    show_space (self, &request->space, request->warning);
  else if (self->latest != NULL)
    measure (self);
}

/* One at a time, since a held arrow key asks faster than a full cartridge is measured. */
static void
measure (CwSpaceBar *self)
{
  g_autoptr (GTask) task = NULL;

  if (self->measuring)
    return;

  self->measuring = TRUE;
  task = g_task_new (NULL, NULL, on_measured, g_object_ref (self));
  g_task_set_task_data (task, g_atomic_rc_box_acquire (self->latest), request_unref);
  g_task_run_in_thread (task, measure_in_thread);
}

static gboolean
is_same (const Request *a, const Request *b)
{
  return a->image == b->image && g_strcmp0 (a->warning, b->warning) == 0 &&
         a->shapes->len == b->shapes->len &&
         memcmp (a->shapes->data, b->shapes->data, a->shapes->len * sizeof (CwRomShape)) == 0;
}

void
cw_space_bar_show (CwSpaceBar *self, CwImage *image, GArray *shapes, const char *warning)
{
  Request request = { cw_image_ref (image), shapes, g_strdup (warning) };

  if (self->latest != NULL && is_same (self->latest, &request))
    {
      clear_request (&request);
      return;
    }

  g_clear_pointer (&self->latest, request_unref);
  if (shapes->len == 0)
    {
      clear_request (&request);
      show_free_space (self, image, warning);
      return;
    }

  self->latest = g_atomic_rc_box_dup (sizeof request, &request);
  measure (self);
}

static void
cw_space_bar_dispose (GObject *object)
{
  g_clear_pointer (&CW_SPACE_BAR (object)->latest, request_unref);
  G_OBJECT_CLASS (cw_space_bar_parent_class)->dispose (object);
}

static void
cw_space_bar_class_init (CwSpaceBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cw_space_bar_dispose;

  gtk_widget_class_set_template_from_resource (widget_class, CW_RESOURCE ("ui/cw-space-bar.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwSpaceBar, summary);
  gtk_widget_class_bind_template_child (widget_class, CwSpaceBar, note);
  gtk_widget_class_bind_template_child (widget_class, CwSpaceBar, bar);
}

static void
cw_space_bar_init (CwSpaceBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
