/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/common/cw-value-row.h"

#include "core/base/cw-i18n.h"
#include "ui/common/cw-dialog.h"

#define BYTE_DIGITS 2
#define CHOICE_MAX_CHARS 22

struct _CwValueRow
{
  AdwActionRow parent_instance;

  GtkWidget *control;
  int value;
  gboolean updating;

  /* For a list. `labels` has one more than `values` while it shows a value that is no choice. */
  GtkStringList *labels;
  GArray *values;
};

G_DEFINE_FINAL_TYPE (CwValueRow, cw_value_row, ADW_TYPE_ACTION_ROW)

static guint edited_signal;

static int
read_control (CwValueRow *self)
{
  guint selected;

  if (GTK_IS_SWITCH (self->control))
    return gtk_switch_get_active (GTK_SWITCH (self->control));
  if (GTK_IS_SPIN_BUTTON (self->control))
    return gtk_spin_button_get_value_as_int (GTK_SPIN_BUTTON (self->control));

  selected = gtk_drop_down_get_selected (GTK_DROP_DOWN (self->control));
  return selected < self->values->len ? g_array_index (self->values, int, selected) : self->value;
}

static void
on_control_changed (CwValueRow *self)
{
  if (self->updating || read_control (self) == self->value)
    return;

  self->value = read_control (self);
  g_signal_emit (self, edited_signal, 0, self->value);
}

static CwValueRow *
new_row (const char *title, const char *help, GtkWidget *control, const char *signal)
{
  CwValueRow *self = g_object_new (CW_TYPE_VALUE_ROW, "use-markup", FALSE, NULL);

  g_object_set (self, "title", title, "subtitle", help, NULL);
  self->control = control;
  gtk_widget_set_valign (control, GTK_ALIGN_CENTER);
  gtk_accessible_update_property (GTK_ACCESSIBLE (control), GTK_ACCESSIBLE_PROPERTY_LABEL, title,
                                  GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, help, -1);
  adw_action_row_add_suffix (ADW_ACTION_ROW (self), control);
  gtk_widget_set_focusable (GTK_WIDGET (self), FALSE);
  g_signal_connect_swapped (control, signal, G_CALLBACK (on_control_changed), self);
  return self;
}

CwValueRow *
cw_value_row_new_switch (const char *title, const char *help)
{
  CwValueRow *self = new_row (title, help, gtk_switch_new (), "notify::active");

  adw_action_row_set_activatable_widget (ADW_ACTION_ROW (self), self->control);
  return self;
}

void
cw_editable_leave_undo_to_window (GtkEditable *editable)
{
  GtkEventController *shortcuts = gtk_shortcut_controller_new ();

  gtk_event_controller_set_propagation_phase (shortcuts, GTK_PHASE_CAPTURE);
  cw_shortcuts_add (shortcuts, "<Control>z", gtk_named_action_new ("win.undo"));
  cw_shortcuts_add (shortcuts, "<Control>y|<Control><Shift>z", gtk_named_action_new ("win.redo"));
  gtk_widget_add_controller (GTK_WIDGET (editable), shortcuts);
  gtk_editable_set_enable_undo (editable, FALSE);
}

void
cw_control_ignore_scrolling (GtkWidget *control)
{
  g_autoptr (GListModel) controllers = gtk_widget_observe_controllers (control);

  for (guint i = 0; i < g_list_model_get_n_items (controllers); i++)
    {
      g_autoptr (GObject) controller = g_list_model_get_item (controllers, i);

      if (GTK_IS_EVENT_CONTROLLER_SCROLL (controller))
        gtk_event_controller_set_propagation_phase (GTK_EVENT_CONTROLLER (controller),
                                                    GTK_PHASE_NONE);
    }
}

GtkWidget *
cw_spin_button_new (int minimum, int maximum)
{
  GtkWidget *button = gtk_spin_button_new_with_range (minimum, maximum, 1);

  cw_control_ignore_scrolling (button);
  gtk_spin_button_set_update_policy (GTK_SPIN_BUTTON (button), GTK_UPDATE_IF_VALID);
  cw_editable_leave_undo_to_window (GTK_EDITABLE (button));
  return button;
}

CwValueRow *
cw_value_row_new_number (const char *title, const char *help, int minimum, int maximum)
{
  CwValueRow *self = new_row (title, help, cw_spin_button_new (minimum, maximum), "value-changed");

  self->value = minimum;
  return self;
}

/* Anything that is not a byte leaves the value as it was. */
static int
parse_byte (GtkSpinButton *button, double *value)
{
  g_autoptr (GRegex) byte =
      g_regex_new ("^\\s*(?:0x|&h|[#$])?([[:xdigit:]]{1,2})h?\\s*$", G_REGEX_CASELESS, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  g_autofree char *digits = NULL;

  if (g_regex_match (byte, gtk_editable_get_text (GTK_EDITABLE (button)), 0, &match))
    digits = g_match_info_fetch (match, 1);

  *value =
      digits != NULL ? g_ascii_strtoull (digits, NULL, 16) : gtk_spin_button_get_value (button);
  return TRUE;
}

static gboolean
format_byte (GtkSpinButton *button)
{
  g_autofree char *text = g_strdup_printf ("%02X", gtk_spin_button_get_value_as_int (button));

  if (!g_str_equal (text, gtk_editable_get_text (GTK_EDITABLE (button))))
    gtk_editable_set_text (GTK_EDITABLE (button), text);
  return TRUE;
}

CwValueRow *
cw_value_row_new_byte (const char *title, const char *help)
{
  CwValueRow *self = cw_value_row_new_number (title, help, 0, G_MAXUINT8);

  g_object_set (self->control, "numeric", FALSE, "width-chars", BYTE_DIGITS + 1, NULL);
  g_signal_connect (self->control, "input", G_CALLBACK (parse_byte), NULL);
  g_signal_connect (self->control, "output", G_CALLBACK (format_byte), NULL);
  format_byte (GTK_SPIN_BUTTON (self->control));
  return self;
}

static void
show_choice (GtkListItemFactory *factory, GtkListItem *item)
{
  const char *text = gtk_string_object_get_string (gtk_list_item_get_item (item));
  GtkLabel *label = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, NULL);

  if (g_utf8_strlen (text, -1) > CHOICE_MAX_CHARS)
    g_object_set (label, "ellipsize", PANGO_ELLIPSIZE_END, "width-chars", CHOICE_MAX_CHARS,
                  "max-width-chars", CHOICE_MAX_CHARS, NULL);
  gtk_list_item_set_child (item, GTK_WIDGET (label));
}

/* The list keeps GTK's rows, with their tick; only the button shortens a long name. */
static GtkWidget *
new_drop_down (GtkStringList *labels, gboolean searchable)
{
  GtkWidget *widget = gtk_drop_down_new (
      G_LIST_MODEL (labels), gtk_property_expression_new (GTK_TYPE_STRING_OBJECT, NULL, "string"));
  GtkDropDown *drop_down = GTK_DROP_DOWN (widget);
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();

  g_signal_connect (factory, "bind", G_CALLBACK (show_choice), NULL);
  gtk_drop_down_set_list_factory (drop_down, gtk_drop_down_get_factory (drop_down));
  gtk_drop_down_set_factory (drop_down, factory);
  gtk_drop_down_set_enable_search (drop_down, searchable);
  return widget;
}

CwValueRow *
cw_value_row_new_choice (const char *title, const char *help, const CwChoice *choices)
{
  GtkStringList *labels = gtk_string_list_new (NULL);
  GArray *values = g_array_new (FALSE, FALSE, sizeof (int));
  CwValueRow *self;

  for (const CwChoice *choice = choices; choice != NULL && choice->key != NULL; choice++)
    {
      gtk_string_list_append (labels, _ (choice->label));
      g_array_append_val (values, choice->value);
    }

  self = new_row (title, help, new_drop_down (labels, choices == NULL), "notify::selected");
  self->labels = labels;
  self->values = values;
  self->value = choices != NULL ? choices->value : 0;
  return self;
}

static guint
count_labels (CwValueRow *self)
{
  return g_list_model_get_n_items (G_LIST_MODEL (self->labels));
}

static gboolean
has_labels (CwValueRow *self, const char *const *labels)
{
  guint i = 0;

  while (labels[i] != NULL &&
         g_strcmp0 (labels[i], gtk_string_list_get_string (self->labels, i)) == 0)
    i++;

  return labels[i] == NULL && i == count_labels (self);
}

void
cw_value_row_set_labels (CwValueRow *self, int first, const char *const *labels)
{
  g_array_set_size (self->values, g_strv_length ((char **) labels));
  for (guint i = 0; i < self->values->len; i++)
    g_array_index (self->values, int, i) = first + (int) i;

  if (has_labels (self, labels))
    return;

  self->updating = TRUE;
  gtk_string_list_splice (self->labels, 0, count_labels (self), labels);
  self->updating = FALSE;
}

static void
select_value (CwValueRow *self)
{
  guint n_choices = self->values->len;
  g_autofree char *other = NULL;
  guint index = 0;

  while (index < n_choices && g_array_index (self->values, int, index) != self->value)
    index++;

  if (index == n_choices)
    other = g_strdup_printf (_ ("Other (%02Xh)"), self->value);

  gtk_string_list_splice (self->labels, n_choices, count_labels (self) - n_choices,
                          (const char *const[]){ other, NULL });
  gtk_drop_down_set_selected (GTK_DROP_DOWN (self->control), index);
}

void
cw_value_row_set_value (CwValueRow *self, int value)
{
  self->value = value;
  self->updating = TRUE;

  if (GTK_IS_SWITCH (self->control))
    gtk_switch_set_active (GTK_SWITCH (self->control), value);
  else if (GTK_IS_SPIN_BUTTON (self->control))
    gtk_spin_button_set_value (GTK_SPIN_BUTTON (self->control), value);
  else
    select_value (self);

  self->updating = FALSE;
}

int
cw_value_row_get_value (CwValueRow *self)
{
  return self->value;
}

static void
cw_value_row_finalize (GObject *object)
{
  g_clear_pointer (&CW_VALUE_ROW (object)->values, g_array_unref);
  G_OBJECT_CLASS (cw_value_row_parent_class)->finalize (object);
}

static void
cw_value_row_class_init (CwValueRowClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cw_value_row_finalize;
  edited_signal = g_signal_new ("edited", CW_TYPE_VALUE_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 1, G_TYPE_INT);
}

static void
cw_value_row_init (CwValueRow *self)
{
}
