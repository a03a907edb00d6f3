/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/base/cw-i18n.h"
#include "ui/common/cw-feedback.h"
#include "ui/common/cw-preferences.h"
#include "ui/common/cw-style.h"
#include "ui/preview/cw-preview-private.h"

#define HINT_MS 5000

G_DEFINE_FINAL_TYPE (CwPreview, cw_preview, CW_TYPE_PANE)

static void
update_notes (CwPreview *self)
{
  CwPlayer *player = cw_pane_get_player (CW_PANE (self));
  const CwModel *model =
      cw_image_get_model (cw_document_get_image (cw_pane_get_document (CW_PANE (self))));
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) notes = NULL;
  g_autofree char *text = NULL;
  const CwBios *bios = cw_player_get_bios (player);
  g_auto (GStrv) limits = bios != NULL ? cw_bios_describe_limits (bios) : NULL;

  /* The other limits are one click away, under My MSX. */
  if (bios != NULL && cw_bios_lacks_own_roms (bios))
    g_strv_builder_add (builder, limits[0]);
  if (cw_player_get_tune (player) != NULL)
    g_strv_builder_add (builder, _ ("The MSX waits while a tune plays."));
  if (!cw_player_get_has_sound (player))
    g_strv_builder_add (builder, _ ("No sound device was found, so the preview is silent."));
  if (cw_player_get_uses_fm_stand_in (player))
    g_strv_builder_add (builder, _ ("This program looks for MSX-MUSIC. The real cartridge will "
                                    "need the FMPAC BIOS, which this image lacks."));
  if (model->preview_note != NULL)
    g_strv_builder_add (builder, _ (model->preview_note));

  notes = g_strv_builder_end (builder);
  text = g_strjoinv ("\n", notes);
  gtk_label_set_text (self->note_label, text);
  gtk_widget_set_visible (GTK_WIDGET (self->note_label), notes[0] != NULL);
}

static void
update_trial (CwPreview *self)
{
  CwPlayer *player = cw_pane_get_player (CW_PANE (self));
  const CwImage *trial = cw_player_get_trial (player);
  gboolean rehearsing = cw_player_get_rehearsing (player);
  guint position = cw_player_get_entry (player);
  g_autofree char *text = NULL;

  if (rehearsing)
    text = g_strdup (_ ("This is a rehearsal. Run the update, then compare the result with the "
                        "open image."));
  else if (trial != NULL && position >= 1 && position <= cw_image_get_n_entries (trial))
    text = g_strdup_printf (_ ("Trying “%s” without adding it."),
                            cw_image_get_entry (trial, position)->name);

  gtk_label_set_text (self->trial_label, text);
  gtk_widget_set_visible (self->trial_box, text != NULL);
  gtk_widget_set_visible (self->compare_button, rehearsing);
}

static void
on_player_changed (CwPreview *self)
{
  CwPlayer *player = cw_pane_get_player (CW_PANE (self));
  gboolean paused = cw_player_get_paused (player);
  const char *label = paused ? _ ("Resume") : _ ("Pause");

  gtk_button_set_icon_name (self->pause_button, paused ? "media-playback-start-symbolic"
                                                       : "media-playback-pause-symbolic");
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->pause_button), label);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->pause_button),
                                  GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
  gtk_widget_set_visible (self->writes_box, cw_player_get_has_writes (player));

  update_trial (self);
  update_notes (self);
  cw_preview_update_actions (self);
}

static void
hide_keys_hint (gpointer data)
{
  CwPreview *self = data;

  g_clear_handle_id (&self->hint_source, g_source_remove);
  gtk_widget_hide (self->keys_hint);
}

/* Starting a game leaves the keyboard in the list, which nothing else would explain. */
static void
on_entry_changed (CwPreview *self)
{
  hide_keys_hint (self);
  if (cw_player_get_entry (cw_pane_get_player (CW_PANE (self))) == 0 ||
      gtk_widget_is_focus (GTK_WIDGET (self->monitor)))
    return;

  gtk_widget_show (self->keys_hint);
  self->hint_source = g_timeout_add_once (HINT_MS, hide_keys_hint, self);
}

static void
update_volume (CwPreview *self)
{
  cw_player_set_volume (cw_pane_get_player (CW_PANE (self)),
                        self->in_background ? 0 : gtk_adjustment_get_value (self->volume));
}

void
cw_preview_set_in_background (CwPreview *self, gboolean in_background)
{
  self->in_background = in_background;
  update_volume (self);
}

static void
on_player_failed (CwPreview *self, const GError *error)
{
  cw_show_toast (GTK_WIDGET (self), "%s", error->message);
}

static void
on_problem_changed (CwPreview *self, GParamSpec *pspec, GtkLabel *label)
{
  gtk_widget_set_visible (self->problem_box, *gtk_label_get_text (label) != '\0');
}

static gboolean
is_minimised (CwPreview *self)
{
  g_autoptr (GObject) surface = g_signal_group_dup_target (self->surface_signals);

  return GDK_IS_TOPLEVEL (surface) &&
         (gdk_toplevel_get_state (GDK_TOPLEVEL (surface)) & GDK_TOPLEVEL_STATE_MINIMIZED) != 0;
}

void
cw_preview_update_visibility (CwPreview *self)
{
  gboolean in_window = gtk_widget_get_mapped (GTK_WIDGET (self)) && !is_minimised (self);

  cw_player_set_visible (cw_pane_get_player (CW_PANE (self)),
                         in_window || self->full_screen != NULL);
}

static void
cw_preview_image_changed (CwPane *pane, CwImage *image)
{
  CwPreview *self = CW_PREVIEW (pane);

  cw_player_set_image (cw_pane_get_player (pane), image);
  cw_keys_button_set_image (self->keys_button, image);
  cw_machine_button_set_model (self->machine_button, cw_image_get_model (image));
  update_notes (self);
  if (self->actions != NULL)
    cw_preview_update_actions (self);
}

static void
cw_preview_map (GtkWidget *widget)
{
  CwPreview *self = CW_PREVIEW (widget);

  GTK_WIDGET_CLASS (cw_preview_parent_class)->map (widget);
  g_signal_group_set_target (self->surface_signals,
                             gtk_native_get_surface (gtk_widget_get_native (widget)));
  cw_preview_update_visibility (self);
}

static void
cw_preview_unmap (GtkWidget *widget)
{
  CwPreview *self = CW_PREVIEW (widget);

  GTK_WIDGET_CLASS (cw_preview_parent_class)->unmap (widget);
  g_signal_group_set_target (self->surface_signals, NULL);
  cw_preview_update_visibility (self);
}

static gboolean
cw_preview_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (CW_PREVIEW (widget)->monitor));
}

static void
cw_preview_constructed (GObject *object)
{
  CwPreview *self = CW_PREVIEW (object);
  CwPlayer *player;

  G_OBJECT_CLASS (cw_preview_parent_class)->constructed (object);

  player = cw_pane_get_player (CW_PANE (self));
  cw_monitor_set_player (self->monitor, player);
  cw_keys_button_set_player (self->keys_button, player);
  cw_preview_init_actions (self);
  cw_machine_button_set_player (self->machine_button, player);

  g_settings_bind (self->preferences, "volume", self->volume, "value", G_SETTINGS_BIND_DEFAULT);
  g_signal_connect_object (self->volume, "value-changed", G_CALLBACK (update_volume), self,
                           G_CONNECT_SWAPPED);
  update_volume (self);

  g_signal_connect_object (player, "notify::entry", G_CALLBACK (on_entry_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->monitor, "notify::has-focus", G_CALLBACK (hide_keys_hint), self,
                           G_CONNECT_SWAPPED);

  g_signal_connect_object (player, "notify", G_CALLBACK (on_player_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (player, "failed", G_CALLBACK (on_player_failed), self,
                           G_CONNECT_SWAPPED);
  on_player_changed (self);
}

static void
close_window (GtkWindow **pointer)
{
  GtkWindow *window = *pointer;

  g_clear_weak_pointer (pointer);
  if (window != NULL)
    gtk_window_destroy (window);
}

static void
cw_preview_dispose (GObject *object)
{
  CwPreview *self = CW_PREVIEW (object);

  g_clear_handle_id (&self->hint_source, g_source_remove);
  close_window (&self->full_screen);
  close_window (&self->inspector);
  g_clear_object (&self->preferences);
  g_clear_object (&self->surface_signals);
  g_clear_object (&self->actions);

  G_OBJECT_CLASS (cw_preview_parent_class)->dispose (object);
}

static void
cw_preview_class_init (CwPreviewClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->constructed = cw_preview_constructed;
  object_class->dispose = cw_preview_dispose;
  widget_class->map = cw_preview_map;
  widget_class->unmap = cw_preview_unmap;
  widget_class->grab_focus = cw_preview_grab_focus;
  CW_PANE_CLASS (klass)->image_changed = cw_preview_image_changed;

  g_type_ensure (CW_TYPE_MONITOR);
  g_type_ensure (CW_TYPE_KEYS_BUTTON);
  g_type_ensure (CW_TYPE_MACHINE_BUTTON);

  gtk_widget_class_set_template_from_resource (widget_class, CW_RESOURCE ("preview/cw-preview.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwPreview, monitor);
  gtk_widget_class_bind_template_child (widget_class, CwPreview, keys_hint);
  gtk_widget_class_bind_template_child (widget_class, CwPreview, problem_box);
  gtk_widget_class_bind_template_child (widget_class, CwPreview, pause_button);
  gtk_widget_class_bind_template_child (widget_class, CwPreview, keys_button);
  gtk_widget_class_bind_template_child (widget_class, CwPreview, machine_button);
  gtk_widget_class_bind_template_child (widget_class, CwPreview, volume);
  gtk_widget_class_bind_template_child (widget_class, CwPreview, note_label);
  gtk_widget_class_bind_template_child (widget_class, CwPreview, writes_box);
  gtk_widget_class_bind_template_child (widget_class, CwPreview, trial_box);
  gtk_widget_class_bind_template_child (widget_class, CwPreview, trial_label);
  gtk_widget_class_bind_template_child (widget_class, CwPreview, compare_button);
  gtk_widget_class_bind_template_callback (widget_class, on_problem_changed);
}

static void
cw_preview_init (CwPreview *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));

  self->preferences = cw_preferences_new ();
  self->surface_signals = g_signal_group_new (GDK_TYPE_SURFACE);
  g_signal_group_connect_swapped (self->surface_signals, "notify::state",
                                  G_CALLBACK (cw_preview_update_visibility), self);
}
