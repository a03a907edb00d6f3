/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/entry/cw-entry-editor.h"

#include "core/base/cw-i18n.h"
#include "core/image/cw-preset-analysis.h"
#include "core/image/cw-preset-fields.h"
#include "ui/common/cw-feedback.h"
#include "ui/common/cw-notes.h"
#include "ui/common/cw-style.h"
#include "ui/common/cw-value-row.h"
#include "ui/entry/cw-address-map.h"
#include "ui/library/cw-mapper-row.h"

#define OTHER_WARNINGS_WIDTH 360

struct _CwEntryEditor
{
  CwPane parent_instance;

  GtkLabel *name;
  GtkWidget *try_button;
  AdwPreferencesGroup *basic_group;
  AdwPreferencesGroup *register_group;
  AdwActionRow *sharing_row;
  CwMapperRow *mapper_row;
  CwNotes *warnings;
  CwAddressMap *map;

  AdwExpanderRow *expanders[CW_N_FIELD_GROUPS];
  GPtrArray *rows; /* a CwValueRow for each field, in their order */
};

G_DEFINE_FINAL_TYPE (CwEntryEditor, cw_entry_editor, CW_TYPE_PANE)

gboolean
cw_entry_editor_suits (CwDocument *document)
{
  CwImage *image = cw_document_get_image (document);

  return cw_model_has (cw_image_get_model (image), CW_MODEL_PRESETS) &&
         cw_image_get_entry (image, cw_document_get_selected (document)) != NULL;
}

static CwDocument *
get_document (gpointer self)
{
  return cw_pane_get_document (self);
}

static CwImage *
get_image (gpointer self)
{
  return cw_document_get_image (get_document (self));
}

static guint
get_position (gpointer self)
{
  return cw_document_get_selected (get_document (self));
}

/* Showing */

static int
compare_warnings (gconstpointer a, gconstpointer b)
{
  return (*(CwPresetWarning *const *) b)->serious - (*(CwPresetWarning *const *) a)->serious;
}

static GtkBox *
add_warning (CwNotes *notes, const CwPresetWarning *warning)
{
  return cw_notes_add (notes, warning->serious ? CW_NOTE_ERROR : CW_NOTE_WARNING, warning->message);
}

static GtkWidget *
new_more_button (CwNotes *notes, guint count)
{
  g_autofree char *label = g_strdup_printf (ngettext ("%u More", "%u More", count), count);
  GtkWidget *popover = g_object_new (GTK_TYPE_POPOVER, "child", notes, NULL);

  return g_object_new (GTK_TYPE_MENU_BUTTON, "label", label, "popover", popover, "direction",
                       GTK_ARROW_UP, "has-frame", FALSE, "valign", GTK_ALIGN_CENTER, NULL);
}

/* Only the worst stays in view, to leave a small window room for the fields. */
static void
show_warnings (CwEntryEditor *self, const CwPreset *preset, const CwEntry *entry)
{
  g_autoptr (GBytes) rom =
      entry->size > 0 ? cw_image_extract (get_image (self), entry->position, NULL) : NULL;
  g_autoptr (GPtrArray) warnings = cw_preset_get_warnings (preset, rom);
  CwNotes *others;
  GtkBox *first;

  cw_notes_clear (self->warnings);
  if (warnings->len == 0)
    return;

  g_ptr_array_sort (warnings, compare_warnings);
  first = add_warning (self->warnings, warnings->pdata[0]);
  if (warnings->len == 1)
    return;

  others = g_object_new (CW_TYPE_NOTES, "width-request", OTHER_WARNINGS_WIDTH, NULL);
  for (guint i = 1; i < warnings->len; i++)
    add_warning (others, warnings->pdata[i]);
  gtk_box_append (first, new_more_button (others, warnings->len - 1));
}

static void
show_sharing (CwEntryEditor *self, const CwEntry *entry)
{
  guint others = 0;
  g_autofree char *text = NULL;

  for (guint position = 1; position <= cw_image_get_n_entries (get_image (self)); position++)
    {
      const CwEntry *other = cw_image_get_entry (get_image (self), position);

      others += other != entry && memcmp (&other->data, &entry->data, sizeof entry->data) == 0;
    }

  text = g_strdup_printf (ngettext ("%u other entry already uses this ROM",
                                    "%u other entries already use this ROM", others),
                          others);
  adw_action_row_set_subtitle (
      self->sharing_row,
      others > 0 ? text : _ ("It has a set-up of its own, and takes no more space"));
  gtk_widget_set_visible (GTK_WIDGET (self->sharing_row), entry->size > 0);
}

static char *
summarise (const CwPreset *preset, CwFieldGroup group)
{
  guint bank = group - CW_FIELD_GROUP_BANK_1;

  if (group == CW_FIELD_GROUP_SLOT)
    return g_strdup_printf ("Mconf %02Xh", preset->devices);
  if (group == CW_FIELD_GROUP_CONTROL)
    return g_strdup_printf ("CardMDR %02Xh", preset->control);
  if (group == CW_FIELD_GROUP_RECORD)
    return g_strdup_printf ("PosSiz %02Xh, RstRun %02Xh", preset->place, preset->start);
  if (!cw_preset_is_bank_enabled (preset, bank))
    return g_strdup (_ ("Off"));

  return g_strdup_printf (_ ("%u KB at %02X00h"),
                          (guint) (cw_preset_get_bank_size (preset, bank) / CW_KIB (1)),
                          preset->banks[bank].address);
}

/* An editor that is out of sight catches up when it is shown. */
static void
refresh (CwEntryEditor *self)
{
  const CwEntry *entry = cw_image_get_entry (get_image (self), get_position (self));
  CwPreset preset;

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)) || entry == NULL ||
      !cw_image_get_preset (get_image (self), entry->position, &preset, NULL))
    return;

  gtk_label_set_text (self->name, entry->name);
  for (guint i = 0; i < self->rows->len; i++)
    cw_value_row_set_value (self->rows->pdata[i], cw_preset_get_field (&preset, cw_field_get (i)));

  for (CwFieldGroup group = CW_FIELD_GROUP_BANK_1; group < CW_N_FIELD_GROUPS; group++)
    {
      g_autofree char *summary = summarise (&preset, group);

      adw_expander_row_set_subtitle (self->expanders[group], summary);
    }

  cw_address_map_set_preset (self->map, &preset, entry->size);
  show_warnings (self, &preset, entry);
  show_sharing (self, entry);
}

/* Editing */

static gboolean
set_field (CwImage *image, guint position, const CwField *field, int value, GError **error)
{
  CwPreset preset;

  if (!cw_image_get_preset (image, position, &preset, error))
    return FALSE;

  cw_preset_set_field (&preset, field, value);
  return cw_image_set_preset (image, position, &preset, error);
}

static void
on_edited (CwEntryEditor *self, int value, CwValueRow *row)
{
  g_autoptr (CwImage) edited = cw_image_copy (get_image (self));
  g_autoptr (GError) error = NULL;
  const CwField *field;
  gboolean changed = FALSE;
  guint index = 0;

  g_ptr_array_find (self->rows, row, &index);
  field = cw_field_get (index);

  if (!set_field (edited, get_position (self), field, value, &error))
    cw_show_error (GTK_WIDGET (self), _ ("Could Not Change the Entry"), error);
  else if (field->type == CW_FIELD_BYTE)
    changed = cw_document_commit_merged (get_document (self), edited, _ ("Edit Entry"), field->key);
  else
    changed = cw_document_commit (get_document (self), edited, _ ("Edit Entry"));

  if (!changed)
    refresh (self);
}

static void
try_entry (GtkWidget *widget, const char *action, GVariant *parameter)
{
  cw_player_start_entry (cw_pane_get_player (CW_PANE (widget)), get_position (widget));
}

static void
add_linked (GtkWidget *widget, const char *action, GVariant *parameter)
{
  g_autoptr (CwImage) edited = cw_image_copy (get_image (widget));
  g_autoptr (GError) error = NULL;
  guint source = get_position (widget);

  if (!cw_image_add_linked (edited, source, NULL, NULL, source + 1, &error))
    {
      cw_show_error (widget, _ ("Could Not Add the Entry"), error);
      return;
    }

  cw_document_commit (get_document (widget), edited, _ ("Add Entry"));
  cw_document_select (get_document (widget), source + 1);
  cw_show_undo_toast (widget, _ ("You are now editing the new entry"));
}

/* The widget */

static CwValueRow *
new_row (const CwField *field)
{
  g_autofree char *help = field->register_name != NULL
                              ? g_strdup_printf ("%s · %s", field->register_name, _ (field->help))
                              : g_strdup (_ (field->help));

  if (field->type == CW_FIELD_SWITCH)
    return cw_value_row_new_switch (_ (field->label), help);
  if (field->type == CW_FIELD_BYTE)
    return cw_value_row_new_byte (_ (field->label), help);
  return cw_value_row_new_choice (_ (field->label), help, field->choices);
}

static void
make_rows (CwEntryEditor *self)
{
  const CwField *field;

  adw_preferences_group_set_title (self->basic_group,
                                   cw_field_group_get_label (CW_FIELD_GROUP_BASIC));
  for (CwFieldGroup group = CW_FIELD_GROUP_BANK_1; group < CW_N_FIELD_GROUPS; group++)
    {
      self->expanders[group] =
          g_object_new (ADW_TYPE_EXPANDER_ROW, "title", cw_field_group_get_label (group), NULL);
      adw_preferences_group_add (self->register_group, GTK_WIDGET (self->expanders[group]));
    }

  for (guint i = 0; (field = cw_field_get (i)) != NULL; i++)
    {
      GtkWidget *row = GTK_WIDGET (new_row (field));

      g_ptr_array_add (self->rows, row);
      g_signal_connect_swapped (row, "edited", G_CALLBACK (on_edited), self);
      if (field->group == CW_FIELD_GROUP_BASIC)
        adw_preferences_group_add (self->basic_group, row);
      else
        adw_expander_row_add_row (self->expanders[field->group], row);
    }
}

static void
on_selection_changed (CwEntryEditor *self)
{
  cw_document_end_merge (get_document (self));
  refresh (self);
}

/* The rows wait until they are first needed, so that the window opens sooner. */
static void
cw_entry_editor_map (GtkWidget *widget)
{
  CwEntryEditor *self = CW_ENTRY_EDITOR (widget);

  if (self->rows->len == 0)
    {
      make_rows (self);
      cw_mapper_row_set_document (self->mapper_row, get_document (self));
      g_signal_connect_object (get_document (self), "selection-changed",
                               G_CALLBACK (on_selection_changed), self, G_CONNECT_SWAPPED);
    }

  GTK_WIDGET_CLASS (cw_entry_editor_parent_class)->map (widget);
  refresh (self);
}

static gboolean
cw_entry_editor_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (CW_ENTRY_EDITOR (widget)->try_button);
}

static void
cw_entry_editor_image_changed (CwPane *pane, CwImage *image)
{
  refresh (CW_ENTRY_EDITOR (pane));
}

static void
cw_entry_editor_finalize (GObject *object)
{
  g_ptr_array_unref (CW_ENTRY_EDITOR (object)->rows);
  G_OBJECT_CLASS (cw_entry_editor_parent_class)->finalize (object);
}

static void
cw_entry_editor_class_init (CwEntryEditorClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cw_entry_editor_finalize;
  widget_class->map = cw_entry_editor_map;
  widget_class->grab_focus = cw_entry_editor_grab_focus;
  CW_PANE_CLASS (klass)->image_changed = cw_entry_editor_image_changed;

  g_type_ensure (CW_TYPE_ADDRESS_MAP);
  g_type_ensure (CW_TYPE_MAPPER_ROW);
  g_type_ensure (CW_TYPE_NOTES);
  gtk_widget_class_set_template_from_resource (widget_class, CW_RESOURCE ("ui/cw-entry-editor.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwEntryEditor, name);
  gtk_widget_class_bind_template_child (widget_class, CwEntryEditor, try_button);
  gtk_widget_class_bind_template_child (widget_class, CwEntryEditor, basic_group);
  gtk_widget_class_bind_template_child (widget_class, CwEntryEditor, register_group);
  gtk_widget_class_bind_template_child (widget_class, CwEntryEditor, sharing_row);
  gtk_widget_class_bind_template_child (widget_class, CwEntryEditor, mapper_row);
  gtk_widget_class_bind_template_child (widget_class, CwEntryEditor, warnings);
  gtk_widget_class_bind_template_child (widget_class, CwEntryEditor, map);

  gtk_widget_class_install_action (widget_class, "entry.try", NULL, try_entry);
  gtk_widget_class_install_action (widget_class, "entry.add-linked", NULL, add_linked);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "win.page", "s", "library");
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Left, GDK_ALT_MASK, "win.page", "s",
                                       "library");
}

static void
cw_entry_editor_init (CwEntryEditor *self)
{
  self->rows = g_ptr_array_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
}
