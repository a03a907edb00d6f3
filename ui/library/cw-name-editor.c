/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/library/cw-name-editor.h"

#include "core/base/cw-i18n.h"
#include "core/image/cw-name.h"
#include "ui/common/cw-feedback.h"
#include "ui/common/cw-style.h"
#include "ui/library/cw-menu-line.h"

struct _CwNameEditor
{
  GtkBox parent_instance;

  GtkEditable *field;
  GtkLabel *counter;
  CwMenuLine *line;

  CwDocument *document;
  CwEntry entry; /* as it was when shown */
};

G_DEFINE_FINAL_TYPE (CwNameEditor, cw_name_editor, GTK_TYPE_BOX)

static guint done_signal;

static const CwModel *
get_model (CwNameEditor *self)
{
  return cw_image_get_model (cw_document_get_image (self->document));
}

static void
show_typed_name (CwNameEditor *self)
{
  const char *text = gtk_editable_get_text (self->field);
  guint limit = get_model (self)->max_name_length;
  g_autofree char *whole = cw_name_fit (text, CW_ENTRY_NAME_SIZE);
  g_autofree char *fitted = cw_name_fit (text, limit);
  g_autofree char *count = g_strdup_printf ("%zu/%u", strlen (whole), limit);
  gboolean fits = *whole != '\0' && strlen (whole) <= limit;

  cw_menu_line_set_text (self->line, fitted);
  gtk_label_set_text (self->counter, count);
  cw_widget_set_css_class (GTK_WIDGET (self->counter), "warning", !fits);
  cw_widget_set_css_class (GTK_WIDGET (self->counter), "dim-label", fits);
}

static gboolean
shows_entry (CwNameEditor *self, const CwEntry *entry)
{
  return entry != NULL && entry->position == self->entry.position &&
         entry->data.offset == self->entry.data.offset &&
         g_str_equal (entry->name, self->entry.name);
}

void
cw_name_editor_show (CwNameEditor *self, guint position)
{
  const CwEntry *entry = cw_image_get_entry (cw_document_get_image (self->document), position);

  gtk_editable_set_editable (self->field, cw_model_has (get_model (self), CW_MODEL_EDITABLE));
  if (shows_entry (self, entry))
    return;

  self->entry = entry != NULL ? *entry : (CwEntry){ 0 };
  gtk_editable_set_text (self->field, self->entry.name);
  show_typed_name (self);
}

static void
give_up (CwNameEditor *self)
{
  gtk_editable_set_text (self->field, self->entry.name);
  g_signal_emit (self, done_signal, 0);
}

static void
commit (CwNameEditor *self)
{
  const char *text = gtk_editable_get_text (self->field);
  g_autoptr (CwImage) edited = cw_image_copy (cw_document_get_image (self->document));
  g_autoptr (GError) error = NULL;
  guint position = self->entry.position;

  /* An untouched name may hold graphic characters that renaming would not keep. */
  if (shows_entry (self, cw_image_get_entry (edited, position)) &&
      !g_str_equal (text, self->entry.name))
    {
      if (cw_image_rename (edited, position, text, &error))
        cw_document_commit (self->document, edited, _ ("Rename"));
      else
        cw_show_toast (GTK_WIDGET (self), "%s", error->message);
    }

  cw_name_editor_show (self, position);
  give_up (self);
}

static void
on_focus_left (CwNameEditor *self)
{
  if (cw_get_window (GTK_WIDGET (self)) != NULL)
    commit (self);
}

static gboolean
on_escape (GtkWidget *widget, GVariant *arguments, gpointer data)
{
  give_up (CW_NAME_EDITOR (widget));
  return TRUE;
}

void
cw_name_editor_set_document (CwNameEditor *self, CwDocument *document)
{
  self->document = g_object_ref (document);
  cw_menu_line_set_document (self->line, document);
}

static gboolean
cw_name_editor_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (CW_NAME_EDITOR (widget)->field));
}

static void
cw_name_editor_finalize (GObject *object)
{
  g_clear_object (&CW_NAME_EDITOR (object)->document);
  G_OBJECT_CLASS (cw_name_editor_parent_class)->finalize (object);
}

static void
cw_name_editor_class_init (CwNameEditorClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cw_name_editor_finalize;
  widget_class->grab_focus = cw_name_editor_grab_focus;

  done_signal = g_signal_new ("done", CW_TYPE_NAME_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                              G_TYPE_NONE, 0);

  g_type_ensure (CW_TYPE_MENU_LINE);
  gtk_widget_class_set_template_from_resource (widget_class, CW_RESOURCE ("ui/cw-name-editor.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwNameEditor, field);
  gtk_widget_class_bind_template_child (widget_class, CwNameEditor, counter);
  gtk_widget_class_bind_template_child (widget_class, CwNameEditor, line);
  gtk_widget_class_bind_template_callback (widget_class, show_typed_name);
  gtk_widget_class_bind_template_callback (widget_class, commit);
  gtk_widget_class_bind_template_callback (widget_class, on_focus_left);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_Escape, 0, on_escape, NULL);
}

static void
cw_name_editor_init (CwNameEditor *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
