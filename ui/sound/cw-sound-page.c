/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/sound/cw-sound-page.h"

#include "core/base/cw-i18n.h"
#include "core/check/cw-image-mixer.h"
#include "ui/common/cw-chooser.h"
#include "ui/common/cw-feedback.h"
#include "ui/common/cw-style.h"
#include "ui/sound/cw-channel-group.h"
#include "ui/sound/cw-meter.h"
#include "ui/sound/cw-record-button.h"
#include "ui/sound/cw-transport.h"
#include "ui/sound/cw-volume-group.h"

#define REFRESH_MILLISECONDS 33

struct _CwSoundPage
{
  CwPane parent_instance;

  GtkWidget *auditions;
  CwRecordButton *record_button;
  CwTransport *transport;
  CwMeter *left_meter;
  CwMeter *right_meter;
  CwVolumeGroup *volumes;
  CwChannelGroup *channels;

  GtkWidget *audition_buttons[CW_N_AUDITIONS];
  CwTune *audition_tunes[CW_N_AUDITIONS]; /* composed when first played */
  GCancellable *loading;
  guint refresh_source;
};

G_DEFINE_FINAL_TYPE (CwSoundPage, cw_sound_page, CW_TYPE_PANE)

static CwPlayer *
get_player (CwSoundPage *self)
{
  return cw_pane_get_player (CW_PANE (self));
}

/* Whatever the user asked for last is what plays. */
static void
cancel_loading (CwSoundPage *self)
{
  g_cancellable_cancel (self->loading);
  g_clear_object (&self->loading);
}

static void
load_in_thread (GTask *task, gpointer page, gpointer path, GCancellable *cancellable)
{
  GError *error = NULL;
  CwTune *tune = cw_tune_load (path, &error);

  if (tune != NULL)
    g_task_return_pointer (task, tune, (GDestroyNotify) cw_tune_unref);
  else
    g_task_return_error (task, error);
}

static void
on_tune_loaded (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (CwSoundPage) self = data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CwTune) tune = g_task_propagate_pointer (G_TASK (result), &error);

  if (tune == NULL)
    cw_show_error (GTK_WIDGET (self), _ ("Could Not Play"), error);
  else if (cw_get_window (GTK_WIDGET (self)) != NULL)
    cw_player_play_tune (get_player (self), tune);
}

void
cw_sound_page_open_tune (CwSoundPage *self, const char *path)
{
  g_autoptr (GTask) task = NULL;

  cancel_loading (self);
  self->loading = g_cancellable_new ();
  task = g_task_new (NULL, self->loading, on_tune_loaded, g_object_ref (self));
  g_task_set_task_data (task, g_strdup (path), g_free);
  g_task_run_in_thread (task, load_in_thread);
}

static void
on_tune_chosen (GtkWidget *page, const char *const *paths)
{
  cw_sound_page_open_tune (CW_SOUND_PAGE (page), paths[0]);
}

static void
on_open_clicked (CwSoundPage *self)
{
  const CwChooser chooser = {
    .title = _ ("Play a Tune"),
    .filter_name = _ ("VGM and VGZ Files"),
    .suffixes = "vgm vgz vgm.gz",
  };

  cw_choose (GTK_WIDGET (self), &chooser, on_tune_chosen);
}

static gboolean
is_playing (CwSoundPage *self, CwAudition audition)
{
  CwTune *tune = cw_player_get_tune (get_player (self));

  return tune != NULL && tune == self->audition_tunes[audition];
}

static void
on_tune_changed (CwSoundPage *self)
{
  for (CwAudition audition = 0; audition < CW_N_AUDITIONS; audition++)
    gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self->audition_buttons[audition]),
                                  is_playing (self, audition));
}

static void
on_audition_toggled (CwSoundPage *self, GtkToggleButton *button)
{
  CwAudition audition = 0;

  while (self->audition_buttons[audition] != GTK_WIDGET (button))
    audition++;
  if (gtk_toggle_button_get_active (button) == is_playing (self, audition))
    return;

  cancel_loading (self);
  if (self->audition_tunes[audition] == NULL)
    self->audition_tunes[audition] = cw_tune_new_audition (audition);

  if (gtk_toggle_button_get_active (button))
    cw_player_play_tune (get_player (self), self->audition_tunes[audition]);
  else
    cw_player_stop_tune (get_player (self));
}

static void
add_audition_buttons (CwSoundPage *self)
{
  for (CwAudition audition = 0; audition < CW_N_AUDITIONS; audition++)
    {
      GtkWidget *button = gtk_toggle_button_new_with_label (cw_audition_get_title (audition));

      gtk_label_set_ellipsize (GTK_LABEL (gtk_button_get_child (GTK_BUTTON (button))),
                               PANGO_ELLIPSIZE_END);
      gtk_widget_set_hexpand (button, TRUE);
      g_signal_connect_swapped (button, "toggled", G_CALLBACK (on_audition_toggled), self);
      gtk_box_append (GTK_BOX (self->auditions), button);
      self->audition_buttons[audition] = button;
    }
}

static gboolean
refresh (gpointer data)
{
  CwSoundPage *self = data;
  CwSoundMonitor monitor;

  cw_player_get_monitor (get_player (self), &monitor);
  cw_meter_show_peak (self->left_meter, monitor.peak.left);
  cw_meter_show_peak (self->right_meter, monitor.peak.right);
  cw_volume_group_show_monitor (self->volumes, &monitor);
  cw_channel_group_show_monitor (self->channels, &monitor);
  cw_transport_refresh (self->transport);
  cw_record_button_refresh (self->record_button);
  return G_SOURCE_CONTINUE;
}

/* Muting and recording go on behind the other pages, so the page's tab gets a dot. */
static void
update_attention (CwSoundPage *self)
{
  GtkWidget *stack = gtk_widget_get_parent (GTK_WIDGET (self));
  gboolean busy = cw_channel_group_get_silenced (self->channels) != 0 ||
                  cw_player_get_recording (get_player (self));

  if (ADW_IS_VIEW_STACK (stack))
    adw_view_stack_page_set_needs_attention (
        adw_view_stack_get_page (ADW_VIEW_STACK (stack), GTK_WIDGET (self)), busy);
}

static void
on_silenced_changed (CwSoundPage *self)
{
  update_attention (self);
  cw_player_set_silenced (get_player (self), cw_channel_group_get_silenced (self->channels));
}

static void
cw_sound_page_image_changed (CwPane *pane, CwImage *image)
{
  CwSoundPage *self = CW_SOUND_PAGE (pane);
  CwMixer mixer = cw_image_get_mixer (image);

  cw_player_set_mixer (get_player (self), mixer);
  cw_channel_group_set_mixer (self->channels, &mixer);

  /* A cartridge with no mixer has no FM or clicker of its own either. */
  gtk_widget_set_visible (self->audition_buttons[CW_AUDITION_FM],
                          mixer.kind == CW_MIXER_CARNIVORE2);
  gtk_widget_set_visible (self->audition_buttons[CW_AUDITION_CLICK],
                          mixer.kind == CW_MIXER_CARNIVORE2);
}

static void
cw_sound_page_map (GtkWidget *widget)
{
  CwSoundPage *self = CW_SOUND_PAGE (widget);

  GTK_WIDGET_CLASS (cw_sound_page_parent_class)->map (widget);
  cw_player_set_monitored (get_player (self), TRUE);
  self->refresh_source = g_timeout_add (REFRESH_MILLISECONDS, refresh, self);
}

static void
cw_sound_page_unmap (GtkWidget *widget)
{
  CwSoundPage *self = CW_SOUND_PAGE (widget);

  g_clear_handle_id (&self->refresh_source, g_source_remove);
  cw_player_set_monitored (get_player (self), FALSE);
  GTK_WIDGET_CLASS (cw_sound_page_parent_class)->unmap (widget);
}

static void
cw_sound_page_constructed (GObject *object)
{
  CwSoundPage *self = CW_SOUND_PAGE (object);

  cw_transport_set_player (self->transport, get_player (self));
  cw_record_button_set_player (self->record_button, get_player (self));
  cw_volume_group_set_document (self->volumes, cw_pane_get_document (CW_PANE (self)));
  g_signal_connect_object (get_player (self), "notify::tune", G_CALLBACK (on_tune_changed), self,
                           G_CONNECT_SWAPPED);

  g_signal_connect_object (get_player (self), "notify::recording", G_CALLBACK (update_attention),
                           self, G_CONNECT_SWAPPED);

  G_OBJECT_CLASS (cw_sound_page_parent_class)->constructed (object);
}

static void
cw_sound_page_dispose (GObject *object)
{
  CwSoundPage *self = CW_SOUND_PAGE (object);

  cancel_loading (self);
  for (CwAudition audition = 0; audition < CW_N_AUDITIONS; audition++)
    g_clear_pointer (&self->audition_tunes[audition], cw_tune_unref);

  G_OBJECT_CLASS (cw_sound_page_parent_class)->dispose (object);
}

static void
cw_sound_page_class_init (CwSoundPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->constructed = cw_sound_page_constructed;
  G_OBJECT_CLASS (klass)->dispose = cw_sound_page_dispose;
  CW_PANE_CLASS (klass)->image_changed = cw_sound_page_image_changed;
  widget_class->map = cw_sound_page_map;
  widget_class->unmap = cw_sound_page_unmap;

  g_type_ensure (CW_TYPE_CHANNEL_GROUP);
  g_type_ensure (CW_TYPE_METER);
  g_type_ensure (CW_TYPE_RECORD_BUTTON);
  g_type_ensure (CW_TYPE_TRANSPORT);
  g_type_ensure (CW_TYPE_VOLUME_GROUP);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               CW_RESOURCE ("sound/cw-sound-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwSoundPage, auditions);
  gtk_widget_class_bind_template_child (widget_class, CwSoundPage, record_button);
  gtk_widget_class_bind_template_child (widget_class, CwSoundPage, transport);
  gtk_widget_class_bind_template_child (widget_class, CwSoundPage, left_meter);
  gtk_widget_class_bind_template_child (widget_class, CwSoundPage, right_meter);
  gtk_widget_class_bind_template_child (widget_class, CwSoundPage, volumes);
  gtk_widget_class_bind_template_child (widget_class, CwSoundPage, channels);
  gtk_widget_class_bind_template_callback (widget_class, on_open_clicked);
  gtk_widget_class_bind_template_callback (widget_class, on_silenced_changed);
}

static void
cw_sound_page_init (CwSoundPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  add_audition_buttons (self);
}
