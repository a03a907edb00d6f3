/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/base/cw-i18n.h"
#include "core/cart/cw-circuit.h"
#include "ui/common/cw-chooser.h"
#include "ui/common/cw-dialog.h"
#include "ui/common/cw-feedback.h"
#include "ui/common/cw-style.h"
#include "ui/preview/cw-inspector.h"
#include "ui/preview/cw-msx-pane.h"
#include "ui/preview/cw-pair-pane.h"
#include "ui/preview/cw-preview-private.h"

#define SCREENSHOT_KEY "cw-screenshot"

static const struct
{
  const char *keys;
  const char *action;
} shortcuts[] = {
  { "Pause", "preview.toggle-pause" },
  { "F9", "preview.fast-forward" },
  { "F11", "preview.full-screen" },
  { "F12", "preview.copy-screenshot" },
};

static CwPlayer *
get_player (gpointer self)
{
  return cw_pane_get_player (CW_PANE (self));
}

/* The shortcuts work anywhere in the window that holds `widget`. */
static void
share_actions (CwPreview *self, GtkWidget *widget)
{
  GtkEventController *controller = gtk_shortcut_controller_new ();

  gtk_shortcut_controller_set_scope (GTK_SHORTCUT_CONTROLLER (controller),
                                     GTK_SHORTCUT_SCOPE_GLOBAL);
  for (guint i = 0; i < G_N_ELEMENTS (shortcuts); i++)
    cw_shortcuts_add (controller, shortcuts[i].keys, gtk_named_action_new (shortcuts[i].action));

  gtk_widget_add_controller (widget, controller);
  gtk_widget_insert_action_group (widget, "preview", G_ACTION_GROUP (self->actions));
}

static void
toggle_pause (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  cw_player_set_paused (get_player (self), !cw_player_get_paused (get_player (self)));
}

static void
show_menu (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  cw_player_start_entry (get_player (self), 0);
}

static void
reset (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  cw_player_reset (get_player (self));
}

static void
power_cycle (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  cw_player_power_cycle (get_player (self));
}

static void
keep_writes (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CwImage) kept = cw_player_keep_writes (get_player (self), &error);

  if (kept == NULL)
    cw_show_error (self, _ ("Could Not Keep the Changes"), error);
  else if (cw_document_commit (cw_pane_get_document (self), kept,
                               _ ("Keep Changes From the Preview")))
    cw_show_undo_toast (self, "%s", _ ("The preview’s changes are now in the image"));
}

static void
copy_screenshot (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  g_autoptr (CwFrame) frame = cw_player_copy_frame (get_player (self));
  g_autoptr (GBytes) pixels = NULL;
  g_autoptr (GdkTexture) texture = NULL;

  if (frame == NULL)
    return;

  pixels = cw_frame_scale (frame, CW_FRAME_PNG_WIDTH, CW_FRAME_PNG_HEIGHT);
  texture = gdk_memory_texture_new (CW_FRAME_PNG_WIDTH, CW_FRAME_PNG_HEIGHT, GDK_MEMORY_DEFAULT,
                                    pixels, CW_FRAME_PNG_WIDTH * sizeof (uint32_t));
  gdk_clipboard_set_texture (gtk_widget_get_clipboard (self), texture);
  cw_show_toast (self, "%s", _ ("Screenshot copied"));
}

static void
on_screenshot_path (GtkWidget *widget, const char *const *paths)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CwFrame) frame = g_object_steal_data (G_OBJECT (widget), SCREENSHOT_KEY);

  if (frame != NULL && !cw_frame_save_png (frame, paths[0], &error))
    cw_show_error (widget, _ ("Could Not Save"), error);
}

static void
save_screenshot (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  /* The picture is the one that the user saw on asking, not on choosing the file. */
  CwFrame *frame = cw_player_copy_frame (get_player (self));
  g_autofree char *name = g_strconcat (_ ("Screenshot"), ".png", NULL);
  const CwChooser chooser = { .mode = CW_CHOOSE_SAVE,
                              .title = _ ("Save Screenshot"),
                              .name = name };

  if (frame == NULL)
    return;

  g_object_set_data_full (self, SCREENSHOT_KEY, frame, (GDestroyNotify) cw_frame_free);
  cw_choose (self, &chooser, on_screenshot_path);
}

static gboolean
on_full_screen_closing (CwPreview *self)
{
  g_clear_weak_pointer (&self->full_screen);
  cw_preview_update_visibility (self);
  return GDK_EVENT_PROPAGATE;
}

static void
toggle_full_screen (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  CwPreview *self = data;
  g_autoptr (GtkBuilder) builder = NULL;
  CwMonitor *monitor;

  if (self->full_screen != NULL)
    {
      gtk_window_close (self->full_screen);
      return;
    }

  builder = gtk_builder_new_from_resource (CW_RESOURCE ("preview/cw-full-screen.ui"));
  g_set_weak_pointer (&self->full_screen, GTK_WINDOW (gtk_builder_get_object (builder, "window")));
  monitor = CW_MONITOR (gtk_builder_get_object (builder, "monitor"));
  cw_monitor_set_player (monitor, get_player (self));
  share_actions (self, GTK_WIDGET (self->full_screen));
  g_signal_connect_swapped (self->full_screen, "close-request", G_CALLBACK (on_full_screen_closing),
                            self);

  gtk_window_set_transient_for (self->full_screen, cw_get_window (GTK_WIDGET (self)));
  gtk_window_present (self->full_screen);
  adw_toast_overlay_add_toast (ADW_TOAST_OVERLAY (gtk_builder_get_object (builder, "toasts")),
                               cw_toast_new (_ ("Press F11 or double-click to leave full screen")));
  gtk_widget_grab_focus (GTK_WIDGET (monitor));
  cw_preview_update_visibility (self);
}

static void
inspect (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  CwPreview *self = data;

  if (self->inspector == NULL)
    {
      g_set_weak_pointer (&self->inspector, cw_inspector_new (get_player (self)));
      gtk_window_set_transient_for (self->inspector, cw_get_window (GTK_WIDGET (self)));
    }

  gtk_window_present (self->inspector);
}

static void
present_pane (gpointer self, const char *title, GType type)
{
  cw_dialog_present (self, title,
                     g_object_new (type, "document", cw_pane_get_document (self), "player",
                                   get_player (self), NULL));
}

static void
choose_msx (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  present_pane (self, _ ("My MSX"), CW_TYPE_MSX_PANE);
}

static void
choose_pair (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  present_pane (self, _ ("Dual-Slot Pair"), CW_TYPE_PAIR_PANE);
}

GSimpleAction *
cw_preview_get_action (CwPreview *self, const char *name)
{
  return G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self->actions), name));
}

void
cw_preview_init_actions (CwPreview *self)
{
  static const GActionEntry entries[] = {
    { "toggle-pause", toggle_pause },
    { "show-menu", show_menu },
    { "reset", reset },
    { "power-cycle", power_cycle },
    { "keep-writes", keep_writes },
    { "copy-screenshot", copy_screenshot },
    { "save-screenshot", save_screenshot },
    { "full-screen", toggle_full_screen },
    { "inspect", inspect },
    { "my-msx", choose_msx },
    { "pair", choose_pair },
  };
  g_autoptr (GPropertyAction) fast_forward =
      g_property_action_new ("fast-forward", get_player (self), "fast-forward");

  self->actions = g_simple_action_group_new ();
  g_action_map_add_action_entries (G_ACTION_MAP (self->actions), entries, G_N_ELEMENTS (entries),
                                   self);
  g_action_map_add_action (G_ACTION_MAP (self->actions), G_ACTION (fast_forward));
  cw_preview_init_card_actions (self);
  share_actions (self, GTK_WIDGET (self));
}

void
cw_preview_update_actions (CwPreview *self)
{
  const CwImage *image = cw_document_get_image (cw_pane_get_document (CW_PANE (self)));

  g_simple_action_set_enabled (cw_preview_get_action (self, "keep-writes"),
                               cw_player_get_has_writes (get_player (self)) &&
                                   !cw_player_get_booting (get_player (self)));
  g_simple_action_set_enabled (
      cw_preview_get_action (self, "pair"),
      cw_circuit_get (cw_image_get_model (image)->hardware)->has_second_slot &&
          cw_image_get_n_entries (image) >= 2);
  cw_preview_update_card_actions (self);
}
