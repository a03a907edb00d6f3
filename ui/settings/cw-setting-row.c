/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/settings/cw-setting-row.h"

#include "core/base/cw-i18n.h"
#include "core/image/cw-name.h"
#include "ui/common/cw-feedback.h"
#include "ui/common/cw-value-row.h"

typedef struct
{
  CwDocument *document;
  const CwSetting *setting;
  GtkWidget *row;
  GtkEditable *text; /* for CW_SETTING_TEXT */
} Binding;

static G_DEFINE_QUARK (CwSettingRow, binding)

static void
on_value_edited (Binding *binding, int value)
{
  const CwSetting *setting = binding->setting;
  g_autoptr (CwImage) edited = cw_image_copy (cw_document_get_image (binding->document));
  g_autoptr (GError) error = NULL;

  if (!cw_image_set_setting (edited, setting, value, &error))
    cw_show_error (binding->row, _ ("Could Not Change the Setting"), error);
  else if (setting->type == CW_SETTING_NUMBER)
    cw_document_commit_merged (binding->document, edited, _ (setting->label), setting->key);
  else
    cw_document_commit (binding->document, edited, _ (setting->label));
}

static void
on_text_edited (Binding *binding)
{
  const CwSetting *setting = binding->setting;
  g_autoptr (CwImage) edited = cw_image_copy (cw_document_get_image (binding->document));
  g_autofree char *text = cw_name_fit (gtk_editable_get_text (binding->text), setting->maximum);
  g_autoptr (GError) error = NULL;

  if (cw_image_set_setting_text (edited, setting, text, &error))
    cw_document_commit_merged (binding->document, edited, _ (setting->label), setting->key);
  else
    cw_show_error (binding->row, _ ("Could Not Change the Setting"), error);
}

/* What is being typed stays as it is for as long as it amounts to the stored text. */
static void
show_text (Binding *binding, const CwImage *image)
{
  g_autofree char *stored = cw_image_get_setting_text (image, binding->setting);
  g_autofree char *typed =
      cw_name_fit (gtk_editable_get_text (binding->text), binding->setting->maximum);

  if (g_str_equal (stored, typed))
    return;

  g_signal_handlers_block_by_func (binding->text, on_text_edited, binding);
  gtk_editable_set_text (binding->text, stored);
  g_signal_handlers_unblock_by_func (binding->text, on_text_edited, binding);
}

static void
list_entries (Binding *binding, const CwImage *image)
{
  g_autoptr (GPtrArray) labels = g_ptr_array_new ();
  int first = binding->setting->minimum;

  if (first == CW_DEFAULT_ENTRY)
    g_ptr_array_add (labels, (char *) _ ("Default entry (DOS)"));
  g_ptr_array_add (labels, (char *) _ ("None"));
  for (guint position = 1; position <= cw_image_get_n_entries (image); position++)
    g_ptr_array_add (labels, (char *) cw_image_get_entry (image, position)->name);
  g_ptr_array_add (labels, NULL);

  cw_value_row_set_labels (CW_VALUE_ROW (binding->row), first, (const char *const *) labels->pdata);
}

void
cw_setting_row_refresh (GtkWidget *row)
{
  Binding *binding = g_object_get_qdata (G_OBJECT (row), binding_quark ());
  const CwImage *image = cw_document_get_image (binding->document);

  if (binding->setting->type == CW_SETTING_ENTRY)
    list_entries (binding, image);

  if (binding->setting->type == CW_SETTING_TEXT)
    show_text (binding, image);
  else
    cw_value_row_set_value (CW_VALUE_ROW (row), cw_image_get_setting (image, binding->setting));
}

static GtkWidget *
new_text_row (Binding *binding)
{
  const CwSetting *setting = binding->setting;
  AdwActionRow *row =
      g_object_new (ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "title", _ (setting->label),
                    "subtitle", _ (setting->help), "focusable", FALSE, NULL);

  binding->text = g_object_new (GTK_TYPE_ENTRY, "max-length", setting->maximum, "valign",
                                GTK_ALIGN_CENTER, "hexpand", TRUE, NULL);
  cw_editable_leave_undo_to_window (binding->text);
  gtk_accessible_update_property (GTK_ACCESSIBLE (binding->text), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ (setting->label), -1);
  adw_action_row_add_suffix (row, GTK_WIDGET (binding->text));
  g_signal_connect_swapped (binding->text, "changed", G_CALLBACK (on_text_edited), binding);
  return GTK_WIDGET (row);
}

static GtkWidget *
new_value_row (Binding *binding)
{
  const CwSetting *setting = binding->setting;
  const char *title = _ (setting->label);
  const char *help = _ (setting->help);
  CwValueRow *row;

  if (setting->type == CW_SETTING_SWITCH)
    row = cw_value_row_new_switch (title, help);
  else if (setting->type == CW_SETTING_NUMBER)
    row = cw_value_row_new_number (title, help, setting->minimum, setting->maximum);
  else
    row = cw_value_row_new_choice (title, help, setting->choices);

  g_signal_connect_swapped (row, "edited", G_CALLBACK (on_value_edited), binding);
  return GTK_WIDGET (row);
}

GtkWidget *
cw_setting_row_new (CwDocument *document, const CwSetting *setting)
{
  Binding *binding = g_new (Binding, 1);

  *binding = (Binding){ document, setting };
  binding->row =
      setting->type == CW_SETTING_TEXT ? new_text_row (binding) : new_value_row (binding);
  g_object_set_qdata_full (G_OBJECT (binding->row), binding_quark (), binding, g_free);
  return binding->row;
}
