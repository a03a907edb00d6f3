/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The actions that open the window's dialogs and its entry editor. */
#include "ui/cw-main-window-private.h"

#include "core/base/cw-i18n.h"
#include "ui/card/cw-card-notice.h"
#include "ui/card/cw-read-pane.h"
#include "ui/common/cw-dialog.h"
#include "ui/common/cw-image-loading.h"
#include "ui/entry/cw-entry-editor.h"
#include "ui/entry/cw-new-config.h"
#include "ui/export/cw-export-pane.h"
#include "ui/firmware/cw-firmware-pane.h"
#include "ui/health/cw-health-notice.h"
#include "ui/health/cw-health-pane.h"

#define EDITOR_PAGE "entry"

static void
present (CwMainWindow *self, const char *title, GType type)
{
  cw_dialog_present (GTK_WIDGET (self), title,
                     g_object_new (type, "document", self->document, NULL));
}

static void
export_image (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  CwMainWindow *self = data;

  cw_export_present (data, self->document, self->checks);
}

static void
read_cartridge (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  present (data, _ ("Read My Cartridge"), CW_TYPE_READ_PANE);
}

static void
on_backup_loaded (GObject *source, GAsyncResult *result, gpointer data)
{
  CwMainWindow *self = CW_MAIN_WINDOW (source);
  g_autoptr (GError) error = NULL;
  g_autoptr (CwImage) image = cw_image_load_finish (result, &error);
  g_autofree char *name = g_filename_display_basename (cw_image_load_get_path (result));

  if (image == NULL)
    cw_show_error (GTK_WIDGET (self), _ ("Could Not Open the Image"), error);
  else if (cw_get_window (GTK_WIDGET (self)) != NULL)
    cw_show_toast (GTK_WIDGET (cw_main_window_open_image (self, image, _ ("My Cartridge"), TRUE)),
                   _ ("Opened a copy of “%s”, which stays on the card as a backup"), name);
}

/* The document gets no file, so that saving it can never replace the backup. */
static void
open_backup (GSimpleAction *action, GVariant *path, gpointer data)
{
  cw_image_load_async (g_variant_get_bytestring (path), data, on_backup_loaded);
}

static void
show_firmware (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  cw_firmware_present (data, CW_MAIN_WINDOW (data)->document);
}

static void
show_health (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  present (data, _ ("Image Health"), CW_TYPE_HEALTH_PANE);
}

static void
new_config (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  present (data, _ ("New Configuration Entry"), CW_TYPE_NEW_CONFIG);
}

/* A page without a title has no button in the switcher. */
static void
edit_entry (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  CwMainWindow *self = data;

  if (adw_view_stack_get_child_by_name (self->stack, EDITOR_PAGE) == NULL)
    adw_view_stack_add_named (self->stack,
                              g_object_new (CW_TYPE_ENTRY_EDITOR, "document", self->document,
                                            "player", self->player, NULL),
                              EDITOR_PAGE);

  gtk_widget_grab_focus (cw_main_window_show_page (self, EDITOR_PAGE));
}

static void
follow_document (CwMainWindow *self)
{
  const CwModel *model = cw_main_window_get_model (self);
  gboolean has_entry = cw_entry_editor_suits (self->document);

  cw_main_window_enable_action (self, "firmware", cw_model_has (model, CW_MODEL_FIRMWARE));
  cw_main_window_enable_action (self, "new-config", cw_model_has (model, CW_MODEL_PRESETS));
  cw_main_window_enable_action (self, "edit-entry", has_entry);

  if (!has_entry &&
      g_strcmp0 (adw_view_stack_get_visible_child_name (self->stack), EDITOR_PAGE) == 0)
    cw_main_window_show_page (self, "library");
}

void
cw_main_window_init_dialogs (CwMainWindow *self)
{
  static const GActionEntry actions[] = {
    { "export", export_image },
    { "firmware", show_firmware },
    { "health", show_health },
    { "new-config", new_config },
    { "edit-entry", edit_entry },
    { "read-cartridge", read_cartridge },
    { "open-backup", open_backup, "ay" },
  };
  GtkWidget *notice = GTK_WIDGET (self->notice);

  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  gtk_box_insert_child_after (GTK_BOX (gtk_widget_get_parent (notice)),
                              cw_health_notice_new (self->document), notice);
  gtk_box_insert_child_after (GTK_BOX (gtk_widget_get_parent (notice)),
                              cw_card_notice_new (GTK_WINDOW (self), self->document), notice);

  g_signal_connect_swapped (self->document, "changed", G_CALLBACK (follow_document), self);
  g_signal_connect_swapped (self->document, "selection-changed", G_CALLBACK (follow_document),
                            self);
  follow_document (self);
}
