/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/library/cw-mapper-row.h"

#include "core/base/cw-i18n.h"
#include "core/check/cw-identify.h"
#include "ui/common/cw-style.h"
#include "ui/library/cw-entry-edits.h"

/* Running down the list with the arrow keys identifies only the entry that it ends on. */
#define IDENTIFY_DELAY_MS 150

struct _CwMapperRow
{
  GtkListBoxRow parent_instance;

  GtkMenuButton *button;
  GMenu *menu;
  GtkLabel *reason;
  GSimpleAction *action; /* its state is the name of a mapper or a variant */

  CwDocument *document;
  const CwModel *model;
  GBytes *identified; /* the ROM that `reason` is, or will be, about */
  guint timer;
  GCancellable *cancellable;
};

G_DEFINE_FINAL_TYPE (CwMapperRow, cw_mapper_row, GTK_TYPE_LIST_BOX_ROW)

static const char *
get_name (CwMapper mapper, CwVariant variant)
{
  return variant != CW_VARIANT_NONE ? cw_variant_get_name (variant) : cw_mapper_get_name (mapper);
}

static void
append_choice (GMenu *menu, CwMapper mapper, CwVariant variant)
{
  g_autofree char *action = g_strconcat ("mapper.choose::", get_name (mapper, variant), NULL);

  g_menu_append (menu, cw_mapper_get_label (mapper, variant), action);
}

static void
list_choices (CwMapperRow *self)
{
  g_autoptr (GMenu) rare = g_menu_new ();

  g_menu_remove_all (self->menu);
  for (guint i = 0; i < self->model->n_mappers; i++)
    if (self->model->mappers[i] != CW_MAPPER_CONFIG && self->model->mappers[i] != CW_MAPPER_CUSTOM)
      append_choice (self->menu, self->model->mappers[i], CW_VARIANT_NONE);

  if (!cw_model_has (self->model, CW_MODEL_PRESETS))
    return;

  for (CwVariant variant = CW_VARIANT_NONE + 1; variant < CW_N_VARIANTS; variant++)
    append_choice (rare, CW_MAPPER_CUSTOM, variant);
  g_menu_append_section (self->menu, NULL, G_MENU_MODEL (rare));
}

static void
on_chosen (CwMapperRow *self, GVariant *name)
{
  guint position = cw_document_get_selected (self->document);
  CwMapper mapper;
  CwVariant variant;

  if (position != CW_POSITION_NONE &&
      cw_mapper_parse (g_variant_get_string (name, NULL), &mapper, &variant, NULL))
    cw_edit_set_mapper (GTK_WIDGET (self), self->document, position, mapper, variant);
}

static void
identify_in_thread (GTask *task, gpointer source, gpointer bytes, GCancellable *cancellable)
{
  g_autoptr (CwRom) rom = cw_rom_new (bytes, "", NULL);
  g_autoptr (GPtrArray) roms = g_ptr_array_new ();
  char *text;

  g_ptr_array_add (roms, rom);
  if (rom != NULL && cw_identify_roms (roms, NULL, cancellable, NULL))
    /* Translators: a mapper, a confidence such as "Very likely", and the reason. */
    text = g_strdup_printf (_ ("Identified as %s · %s\n%s"),
                            cw_mapper_get_label (rom->mapper, rom->variant),
                            cw_confidence_get_label (rom->confidence), rom->reason);
  else
    text = g_strdup (_ ("This does not look like an MSX ROM."));

  g_task_return_pointer (task, text, g_free);
}

static void
on_identified (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autofree char *text = g_task_propagate_pointer (G_TASK (result), NULL);

  if (text != NULL)
    gtk_label_set_text (CW_MAPPER_ROW (data)->reason, text);
}

static void
start_identifying (gpointer data)
{
  CwMapperRow *self = data;
  g_autoptr (GTask) task = NULL;

  self->timer = 0;
  self->cancellable = g_cancellable_new ();
  task = g_task_new (NULL, self->cancellable, on_identified, self);
  g_task_set_task_data (task, g_bytes_ref (self->identified), (GDestroyNotify) g_bytes_unref);
  g_task_run_in_thread (task, identify_in_thread);
}

static void
stop_identifying (CwMapperRow *self)
{
  g_clear_handle_id (&self->timer, g_source_remove);
  g_cancellable_cancel (self->cancellable);
  g_clear_object (&self->cancellable);
  g_clear_pointer (&self->identified, g_bytes_unref);
}

static void
follow_document (CwMapperRow *self)
{
  CwImage *image = cw_document_get_image (self->document);
  guint position = cw_document_get_selected (self->document);
  g_autoptr (CwRom) rom =
      position != CW_POSITION_NONE ? cw_image_get_rom (image, position, NULL) : NULL;

  gtk_widget_set_visible (GTK_WIDGET (self), rom != NULL);
  if (rom == NULL)
    return;

  if (self->model != cw_image_get_model (image))
    {
      self->model = cw_image_get_model (image);
      list_choices (self);
    }

  gtk_widget_set_sensitive (GTK_WIDGET (self->button),
                            cw_model_has (self->model, CW_MODEL_EDITABLE));
  gtk_menu_button_set_label (self->button, cw_mapper_get_label (rom->mapper, rom->variant));
  g_simple_action_set_state (self->action,
                             g_variant_new_string (get_name (rom->mapper, rom->variant)));
  if (self->identified != NULL && g_bytes_equal (self->identified, rom->bytes))
    return;

  stop_identifying (self);
  gtk_label_set_text (self->reason, _ ("Identifying…"));
  self->identified = g_bytes_ref (rom->bytes);
  self->timer = g_timeout_add_once (IDENTIFY_DELAY_MS, start_identifying, self);
}

void
cw_mapper_row_set_document (CwMapperRow *self, CwDocument *document)
{
  self->document = g_object_ref (document);
  g_signal_connect_object (document, "changed", G_CALLBACK (follow_document), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "selection-changed", G_CALLBACK (follow_document), self,
                           G_CONNECT_SWAPPED);
  follow_document (self);
}

static void
cw_mapper_row_dispose (GObject *object)
{
  CwMapperRow *self = CW_MAPPER_ROW (object);

  stop_identifying (self);
  g_clear_object (&self->action);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (cw_mapper_row_parent_class)->dispose (object);
}

static void
cw_mapper_row_class_init (CwMapperRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cw_mapper_row_dispose;

  gtk_widget_class_set_template_from_resource (widget_class, CW_RESOURCE ("ui/cw-mapper-row.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwMapperRow, button);
  gtk_widget_class_bind_template_child (widget_class, CwMapperRow, menu);
  gtk_widget_class_bind_template_child (widget_class, CwMapperRow, reason);
}

static void
cw_mapper_row_init (CwMapperRow *self)
{
  g_autoptr (GSimpleActionGroup) actions = g_simple_action_group_new ();

  gtk_widget_init_template (GTK_WIDGET (self));

  self->action =
      g_simple_action_new_stateful ("choose", G_VARIANT_TYPE_STRING, g_variant_new_string (""));
  g_signal_connect_swapped (self->action, "activate", G_CALLBACK (on_chosen), self);
  g_action_map_add_action (G_ACTION_MAP (actions), G_ACTION (self->action));
  gtk_widget_insert_action_group (GTK_WIDGET (self), "mapper", G_ACTION_GROUP (actions));
}
