/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/common/cw-feedback.h"

#include "core/base/cw-i18n.h"
#include "core/base/cw-system.h"

#define REPORT_MAX_LINES 500
#define REPORT_MAX_HEIGHT 260
#define REPORT_WIDTH_CHARS 50
#define SCROLLBAR_CHARS 4
#define HEADING_MIN_WIDTH 100

struct _CwFeedback
{
  GtkBox parent_instance;

  AdwToastOverlay *overlay;
  CwDocument *document;
  AdwToast *toast; /* the latest one, weak */
  gboolean toast_undoes;
};

G_DEFINE_FINAL_TYPE (CwFeedback, cw_feedback, GTK_TYPE_BOX)
static G_DEFINE_QUARK (CwFeedback, feedback)

enum
{
  PROP_CHILD = 1,
};

GtkWindow *
cw_get_window (GtkWidget *widget)
{
  GtkRoot *root = gtk_widget_get_root (widget);
  GListModel *open_windows = gtk_window_get_toplevels ();
  gboolean is_open = root != NULL && g_list_store_find (G_LIST_STORE (open_windows), root, NULL);

  return is_open ? GTK_WINDOW (root) : NULL;
}

static CwFeedback *
find_feedback (GtkWidget *widget)
{
  for (GtkWindow *window = cw_get_window (widget); window != NULL;
       window = gtk_window_get_transient_for (window))
    {
      CwFeedback *self = g_object_get_qdata (G_OBJECT (window), feedback_quark ());

      if (self != NULL)
        return self;
    }

  return NULL;
}

static void
dismiss_toast (CwFeedback *self)
{
  g_autoptr (AdwToast) toast = self->toast != NULL ? g_object_ref (self->toast) : NULL;

  g_clear_weak_pointer (&self->toast);
  if (toast != NULL)
    adw_toast_dismiss (toast);
}

static void
on_toast_dismissed (CwFeedback *self, AdwToast *toast)
{
  if (self->toast == toast)
    g_clear_weak_pointer (&self->toast);
}

static void
on_document_changed (CwFeedback *self)
{
  if (self->toast_undoes)
    dismiss_toast (self);
}

/* News replaces what is showing: a queue would report edits long after they were made. */
static void
present_toast (CwFeedback *self, AdwToast *toast, gboolean undoes)
{
  dismiss_toast (self);
  self->toast_undoes = undoes;
  g_set_weak_pointer (&self->toast, toast);
  g_signal_connect_object (toast, "dismissed", G_CALLBACK (on_toast_dismissed), self,
                           G_CONNECT_SWAPPED);
  adw_toast_overlay_add_toast (self->overlay, toast);
}

AdwToast *
cw_toast_new (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_autofree char *escaped = g_markup_escape_text (valid, -1);

  return adw_toast_new (escaped);
}

void
cw_add_toast (GtkWidget *widget, AdwToast *toast)
{
  CwFeedback *self = find_feedback (widget);

  if (self != NULL)
    present_toast (self, toast, FALSE);
  else
    g_object_unref (toast);
}

void
cw_show_toast (GtkWidget *widget, const char *format, ...)
{
  g_autofree char *text = NULL;
  va_list arguments;

  va_start (arguments, format);
  text = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  cw_add_toast (widget, cw_toast_new (text));
}

void
cw_show_undo_toast (GtkWidget *widget, const char *format, ...)
{
  CwFeedback *self = find_feedback (widget);
  g_autofree char *text = NULL;
  AdwToast *toast;
  va_list arguments;

  if (self == NULL)
    return;

  va_start (arguments, format);
  text = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  toast = cw_toast_new (text);
  adw_toast_set_button_label (toast, _ ("_Undo"));
  g_signal_connect_object (toast, "button-clicked", G_CALLBACK (cw_document_undo), self->document,
                           G_CONNECT_SWAPPED);
  present_toast (self, toast, TRUE);
}

static void
append_line (GtkListBox *list, const char *line)
{
  g_autofree char *valid = g_utf8_make_valid (line, -1);
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", valid, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                    PANGO_WRAP_WORD_CHAR, "width-chars", REPORT_WIDTH_CHARS - SCROLLBAR_CHARS,
                    "max-width-chars", REPORT_WIDTH_CHARS, NULL);

  gtk_list_box_append (
      list, g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", label, "activatable", FALSE, NULL));
}

static GtkWidget *
new_line_list (const char *const *lines)
{
  GtkWidget *list = g_object_new (GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE,
                                  "show-separators", TRUE, NULL);
  guint n_lines = g_strv_length ((char **) lines);
  GtkWidget *scroller;

  for (guint i = 0; i < MIN (n_lines, REPORT_MAX_LINES); i++)
    append_line (GTK_LIST_BOX (list), lines[i]);

  if (n_lines > REPORT_MAX_LINES)
    {
      guint rest = n_lines - REPORT_MAX_LINES;
      g_autofree char *more = g_strdup_printf (ngettext ("and %u more", "and %u more", rest), rest);

      append_line (GTK_LIST_BOX (list), more);
    }

  scroller =
      g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", list, "hscrollbar-policy", GTK_POLICY_NEVER,
                    "overlay-scrolling", FALSE, "propagate-natural-height", TRUE,
                    "max-content-height", REPORT_MAX_HEIGHT, "overflow", GTK_OVERFLOW_HIDDEN, NULL);
  gtk_widget_add_css_class (scroller, "card");
  gtk_widget_add_css_class (scroller, "report");
  return scroller;
}

/* Left alone, the focus goes to the first line of a report, or stays on an earlier default. */
static void
focus_default (GtkWindow *window)
{
  gtk_window_set_focus (window, gtk_window_get_default_widget (window));
}

AdwMessageDialog *
cw_message_dialog_new (GtkWindow *parent, const char *heading, const char *body)
{
  GtkWidget *dialog = adw_message_dialog_new (parent, heading, body);
  GObject *label = gtk_widget_get_template_child (dialog, ADW_TYPE_MESSAGE_DIALOG, "heading_label");

  /* libadwaita 1.7 measures its large heading too narrowly, and GTK warns. Since that heading is
   * shown only where it fits, it never does get shortened. */
  if (GTK_IS_LABEL (label) && !gtk_label_get_wrap (GTK_LABEL (label)))
    {
      gtk_label_set_ellipsize (GTK_LABEL (label), PANGO_ELLIPSIZE_END);
      gtk_widget_set_size_request (gtk_widget_get_parent (GTK_WIDGET (label)), HEADING_MIN_WIDTH,
                                   -1);
    }

  return ADW_MESSAGE_DIALOG (dialog);
}

AdwMessageDialog *
cw_show_report (GtkWidget *widget, const char *heading, const char *body, const char *const *lines)
{
  GtkWindow *window = cw_get_window (widget);
  g_autofree char *valid_heading = g_utf8_make_valid (heading, -1);
  g_autofree char *valid_body = g_utf8_make_valid (body != NULL ? body : "", -1);
  AdwMessageDialog *dialog;

  if (window == NULL)
    return NULL;

  dialog = cw_message_dialog_new (window, valid_heading, valid_body);
  adw_message_dialog_add_response (dialog, "close", _ ("_Close"));
  adw_message_dialog_set_default_response (dialog, "close");
  if (lines != NULL && lines[0] != NULL)
    adw_message_dialog_set_extra_child (dialog, new_line_list (lines));

  gtk_window_present (GTK_WINDOW (dialog));
  focus_default (GTK_WINDOW (dialog));
  return dialog;
}

void
cw_report_suggest (AdwMessageDialog *dialog, const char *response, const char *label)
{
  adw_message_dialog_add_response (dialog, response, label);
  adw_message_dialog_set_response_appearance (dialog, response, ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (dialog, response);
  focus_default (GTK_WINDOW (dialog));
}

void
cw_show_error (GtkWidget *widget, const char *heading, const GError *error)
{
  if (!g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    cw_show_report (widget, heading, error->message, NULL);
}

void
cw_feedback_set_document (CwFeedback *self, CwDocument *document)
{
  g_return_if_fail (self->document == NULL);

  self->document = g_object_ref (document);
  g_signal_connect_object (document, "changed", G_CALLBACK (on_document_changed), self,
                           G_CONNECT_SWAPPED);
}

gboolean
cw_feedback_has_jobs (CwFeedback *self)
{
  return gtk_widget_get_next_sibling (GTK_WIDGET (self->overlay)) != NULL;
}

gboolean
cw_feedback_add_row (GtkWidget *widget, GtkWidget *row)
{
  CwFeedback *self = find_feedback (widget);

  if (self != NULL)
    gtk_box_append (GTK_BOX (self), row);

  return self != NULL;
}

static void
cw_feedback_root (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (cw_feedback_parent_class)->root (widget);
  g_object_set_qdata (G_OBJECT (gtk_widget_get_root (widget)), feedback_quark (), widget);
}

static void
cw_feedback_unroot (GtkWidget *widget)
{
  g_object_set_qdata (G_OBJECT (gtk_widget_get_root (widget)), feedback_quark (), NULL);
  GTK_WIDGET_CLASS (cw_feedback_parent_class)->unroot (widget);
}

static void
cw_feedback_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  adw_toast_overlay_set_child (CW_FEEDBACK (object)->overlay, g_value_get_object (value));
}

static void
cw_feedback_dispose (GObject *object)
{
  CwFeedback *self = CW_FEEDBACK (object);

  g_clear_weak_pointer (&self->toast);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (cw_feedback_parent_class)->dispose (object);
}

static void
cw_feedback_class_init (CwFeedbackClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->set_property = cw_feedback_set_property;
  object_class->dispose = cw_feedback_dispose;
  widget_class->root = cw_feedback_root;
  widget_class->unroot = cw_feedback_unroot;

  g_object_class_install_property (object_class, PROP_CHILD,
                                   g_param_spec_object ("child", NULL, NULL, GTK_TYPE_WIDGET,
                                                        G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
}

static void
cw_feedback_init (CwFeedback *self)
{
  self->overlay = g_object_new (ADW_TYPE_TOAST_OVERLAY, "vexpand", TRUE, NULL);
  gtk_orientable_set_orientation (GTK_ORIENTABLE (self), GTK_ORIENTATION_VERTICAL);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->overlay));
}

void
cw_show_file (GtkWidget *widget, const char *uri)
{
  if (!cw_system_show_file (uri))
    gtk_show_uri (cw_get_window (widget), uri, GDK_CURRENT_TIME);
}
