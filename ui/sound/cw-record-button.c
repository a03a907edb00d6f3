/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/sound/cw-record-button.h"

#include "core/base/cw-i18n.h"
#include "core/base/cw-system.h"
#include "ui/common/cw-chooser.h"
#include "ui/common/cw-feedback.h"
#include "ui/common/cw-style.h"
#include "ui/sound/cw-transport.h"

struct _CwRecordButton
{
  GtkButton parent_instance;

  AdwButtonContent *content;
  CwPlayer *player;
  char *file_name; /* for display */
};

G_DEFINE_FINAL_TYPE (CwRecordButton, cw_record_button, GTK_TYPE_BUTTON)

void
cw_record_button_refresh (CwRecordButton *self)
{
  g_autofree char *time = cw_format_play_time (cw_player_get_recorded_seconds (self->player));
  const char *label = cw_player_get_recording (self->player) ? time : _ ("Record…");

  if (g_strcmp0 (adw_button_content_get_label (self->content), label) != 0)
    adw_button_content_set_label (self->content, label);
}

static void
on_recording_changed (CwRecordButton *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  gboolean recording = cw_player_get_recording (self->player);
  const char *purpose = recording ? _ ("Stop Recording") : _ ("Record to WAV, FLAC or Ogg");

  adw_button_content_set_icon_name (self->content, recording ? "media-playback-stop-symbolic"
                                                             : "media-record-symbolic");
  gtk_widget_set_tooltip_text (widget, purpose);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  purpose, -1);
  cw_widget_set_css_class (widget, "destructive-action", recording);
  cw_record_button_refresh (self);
}

static void
on_file_chosen (GtkWidget *widget, const char *const *paths)
{
  CwRecordButton *self = CW_RECORD_BUTTON (widget);
  g_autoptr (GError) error = NULL;

  g_free (self->file_name);
  self->file_name = g_filename_display_basename (paths[0]);
  if (!cw_player_start_recording (self->player, paths[0], &error))
    cw_show_error (widget, _ ("Could Not Record"), error);
}

static void
choose_file (CwRecordButton *self)
{
  CwTune *tune = cw_player_get_tune (self->player);
  g_autofree char *name =
      g_strconcat (tune != NULL ? cw_tune_get_title (tune) : _ ("Recording"), ".flac", NULL);
  const CwChooser chooser = {
    .mode = CW_CHOOSE_SAVE,
    .title = _ ("Record to WAV, FLAC or Ogg"),
    .name = g_strdelimit (name, CW_SYSTEM_NOT_IN_NAMES, '-'),
    .filter_name = _ ("Sound Files"),
    .suffixes = "wav flac ogg",
  };

  cw_choose (GTK_WIDGET (self), &chooser, on_file_chosen);
}

static void
cw_record_button_clicked (GtkButton *button)
{
  CwRecordButton *self = CW_RECORD_BUTTON (button);
  g_autoptr (GError) error = NULL;

  if (!cw_player_get_recording (self->player))
    choose_file (self);
  else if (cw_player_stop_recording (self->player, &error))
    cw_show_toast (GTK_WIDGET (self), _ ("Saved “%s”"), self->file_name);
  else
    cw_show_error (GTK_WIDGET (self), _ ("Could Not Record"), error);
}

void
cw_record_button_set_player (CwRecordButton *self, CwPlayer *player)
{
  self->player = g_object_ref (player);
  g_signal_connect_object (player, "notify::recording", G_CALLBACK (on_recording_changed), self,
                           G_CONNECT_SWAPPED);
  on_recording_changed (self);
}

static void
cw_record_button_finalize (GObject *object)
{
  CwRecordButton *self = CW_RECORD_BUTTON (object);

  g_clear_object (&self->player);
  g_free (self->file_name);

  G_OBJECT_CLASS (cw_record_button_parent_class)->finalize (object);
}

static void
cw_record_button_class_init (CwRecordButtonClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cw_record_button_finalize;
  GTK_BUTTON_CLASS (klass)->clicked = cw_record_button_clicked;
}

static void
cw_record_button_init (CwRecordButton *self)
{
  self->content = ADW_BUTTON_CONTENT (adw_button_content_new ());
  gtk_button_set_child (GTK_BUTTON (self), GTK_WIDGET (self->content));
  gtk_widget_add_css_class (GTK_WIDGET (self), "numeric");
}
