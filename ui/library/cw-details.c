/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/library/cw-details.h"

#include "core/base/cw-i18n.h"
#include "ui/common/cw-format.h"
#include "ui/common/cw-style.h"
#include "ui/library/cw-badge.h"
#include "ui/library/cw-mapper-row.h"
#include "ui/library/cw-name-editor.h"

struct _CwDetails
{
  AdwBin parent_instance;

  GtkStack *stack;
  GtkLabel *summary;
  GtkWidget *single;
  CwNameEditor *name_editor;
  CwMapperRow *mapper_row;
  AdwActionRow *check_row;
  GtkImage *badge;
  GtkButton *fix_button;

  CwDocument *document;
  CwChecks *checks;
};

G_DEFINE_FINAL_TYPE (CwDetails, cw_details, ADW_TYPE_BIN)

static void
show_result (CwDetails *self)
{
  guint position = cw_document_get_selected (self->document);
  CwCheckResult *result = cw_checks_get_result (self->checks, position);
  const GError *error = cw_checks_get_error (self->checks);
  const char *reason = result != NULL ? result->reason : error != NULL ? error->message : "";
  const char *fix = result != NULL ? result->fix_label : NULL;
  g_autofree char *escaped = g_markup_escape_text (reason, -1);

  cw_badge_show (self->badge, result);
  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (self->check_row),
                                 cw_badge_get_label (result));
  adw_action_row_set_subtitle (self->check_row, escaped);
  gtk_button_set_label (self->fix_button, fix != NULL ? fix : "");
  gtk_widget_set_visible (GTK_WIDGET (self->fix_button), fix != NULL);
}

static char *
describe_place (const CwEntry *entry)
{
  g_autofree char *size = cw_format_size (entry->size);

  if (entry->in_ram)
    return g_strdup (_ ("Its ROM was in the cartridge’s RAM, and is gone after power-off"));
  if (entry->size == 0)
    return g_strdup (_ ("Sets up the cartridge’s devices, and holds no ROM"));

  /* Translators: a size such as "128 KB", and a hexadecimal address in the flash. */
  return g_strdup_printf (_ ("%s at %06Xh"), size, (guint) entry->data.offset);
}

static char *
describe_several (const CwImage *image, const guint *positions, guint count)
{
  g_autofree char *size = NULL;
  gsize total = 0;

  for (guint i = 0; i < count; i++)
    total += cw_image_get_entry (image, positions[i])->size;

  size = cw_format_size (total);
  return g_strdup_printf (ngettext ("%u entry selected, %s", "%u entries selected, %s", count),
                          count, size);
}

static void
follow_document (CwDetails *self)
{
  CwImage *image = cw_document_get_image (self->document);
  guint count;
  const guint *positions = cw_document_get_selection (self->document, &count);
  g_autofree char *text = NULL;

  gtk_stack_set_visible_child_name (self->stack, count > 0 ? "selection" : "none");
  gtk_widget_set_visible (GTK_WIDGET (self->stack), cw_image_get_n_entries (image) > 0);
  gtk_widget_set_visible (self->single, count == 1);
  cw_name_editor_show (self->name_editor, cw_document_get_selected (self->document));

  text = count == 1 ? describe_place (cw_image_get_entry (image, positions[0]))
                    : describe_several (image, positions, count);
  gtk_label_set_text (self->summary, text);
  show_result (self);
}

GtkWidget *
cw_details_new (CwDocument *document, CwChecks *checks)
{
  CwDetails *self = g_object_new (CW_TYPE_DETAILS, NULL);

  self->document = g_object_ref (document);
  self->checks = g_object_ref (checks);
  cw_name_editor_set_document (self->name_editor, document);
  cw_mapper_row_set_document (self->mapper_row, document);

  g_signal_connect_object (document, "changed", G_CALLBACK (follow_document), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "selection-changed", G_CALLBACK (follow_document), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (checks, "changed", G_CALLBACK (show_result), self, G_CONNECT_SWAPPED);
  follow_document (self);
  return GTK_WIDGET (self);
}

static void
cw_details_finalize (GObject *object)
{
  CwDetails *self = CW_DETAILS (object);

  g_clear_object (&self->checks);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (cw_details_parent_class)->finalize (object);
}

static void
cw_details_class_init (CwDetailsClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cw_details_finalize;

  g_type_ensure (CW_TYPE_MAPPER_ROW);
  g_type_ensure (CW_TYPE_NAME_EDITOR);
  gtk_widget_class_set_css_name (widget_class, "details");
  gtk_widget_class_set_template_from_resource (widget_class, CW_RESOURCE ("ui/cw-details.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwDetails, stack);
  gtk_widget_class_bind_template_child (widget_class, CwDetails, summary);
  gtk_widget_class_bind_template_child (widget_class, CwDetails, single);
  gtk_widget_class_bind_template_child (widget_class, CwDetails, name_editor);
  gtk_widget_class_bind_template_child (widget_class, CwDetails, mapper_row);
  gtk_widget_class_bind_template_child (widget_class, CwDetails, check_row);
  gtk_widget_class_bind_template_child (widget_class, CwDetails, badge);
  gtk_widget_class_bind_template_child (widget_class, CwDetails, fix_button);
}

static void
cw_details_init (CwDetails *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
