/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/sound/cw-transport.h"

#include "core/base/cw-i18n.h"
#include "ui/common/cw-style.h"

struct _CwTransport
{
  GtkBox parent_instance;

  GtkLabel *title;
  GtkLabel *credits;
  GtkLabel *note;
  GtkLabel *time;
  GtkRange *position;
  GtkButton *pause;
  GtkToggleButton *loop;

  CwPlayer *player;
};

G_DEFINE_FINAL_TYPE (CwTransport, cw_transport, GTK_TYPE_BOX)

char *
cw_format_play_time (double seconds)
{
  return g_strdup_printf ("%d:%02d", (int) seconds / 60, (int) seconds % 60);
}

static void
show_text (GtkLabel *label, const char *text)
{
  if (g_strcmp0 (gtk_label_get_text (label), text) != 0)
    gtk_label_set_text (label, text);
  gtk_widget_set_visible (GTK_WIDGET (label), text != NULL && text[0] != '\0');
}

void
cw_transport_refresh (CwTransport *self)
{
  CwTune *tune = cw_player_get_tune (self->player);
  double position = cw_player_get_tune_position (self->player);
  g_autofree char *played = cw_format_play_time (position);
  g_autofree char *length = cw_format_play_time (tune != NULL ? cw_tune_get_length (tune) : 0);
  g_autofree char *time = g_strdup_printf ("%s / %s", played, length);

  gtk_range_set_value (self->position, position);
  show_text (self->time, time);
}

static void
on_tune_changed (CwTransport *self)
{
  CwTune *tune = cw_player_get_tune (self->player);
  const char *game;
  const char *author;
  g_autofree char *credits = NULL;

  gtk_widget_set_visible (GTK_WIDGET (self), tune != NULL);
  if (tune == NULL)
    return;

  game = cw_tune_get_game (tune);
  author = cw_tune_get_author (tune);
  credits = g_strconcat (game, game[0] != '\0' && author[0] != '\0' ? " · " : "", author, NULL);

  show_text (self->title, cw_tune_get_title (tune));
  show_text (self->credits, credits);
  show_text (self->note, cw_tune_get_note (tune));
  gtk_range_set_range (self->position, 0, cw_tune_get_length (tune));
  cw_transport_refresh (self);
}

static void
on_paused_changed (CwTransport *self)
{
  gboolean paused = cw_player_get_paused (self->player);
  const char *label = paused ? _ ("Play") : _ ("Pause");

  gtk_button_set_icon_name (self->pause, paused ? "media-playback-start-symbolic"
                                                : "media-playback-pause-symbolic");
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->pause), label);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->pause), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  label, -1);
}

static void
on_pause_clicked (CwTransport *self)
{
  cw_player_set_paused (self->player, !cw_player_get_paused (self->player));
}

static void
on_stop_clicked (CwTransport *self)
{
  cw_player_stop_tune (self->player);
}

static void
on_loop_toggled (CwTransport *self)
{
  cw_player_set_looping (self->player, gtk_toggle_button_get_active (self->loop));
}

/* Only the user's own moves come here. */
static gboolean
on_seek (CwTransport *self, GtkScrollType scroll, double seconds)
{
  cw_player_seek_tune (self->player, seconds);
  return GDK_EVENT_PROPAGATE;
}

void
cw_transport_set_player (CwTransport *self, CwPlayer *player)
{
  self->player = g_object_ref (player);
  g_signal_connect_object (player, "notify::tune", G_CALLBACK (on_tune_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (player, "notify::paused", G_CALLBACK (on_paused_changed), self,
                           G_CONNECT_SWAPPED);
  on_tune_changed (self);
  on_paused_changed (self);
  on_loop_toggled (self);
}

static void
cw_transport_finalize (GObject *object)
{
  g_clear_object (&CW_TRANSPORT (object)->player);

  G_OBJECT_CLASS (cw_transport_parent_class)->finalize (object);
}

static void
cw_transport_class_init (CwTransportClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cw_transport_finalize;

  gtk_widget_class_set_template_from_resource (widget_class, CW_RESOURCE ("sound/cw-transport.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwTransport, title);
  gtk_widget_class_bind_template_child (widget_class, CwTransport, credits);
  gtk_widget_class_bind_template_child (widget_class, CwTransport, note);
  gtk_widget_class_bind_template_child (widget_class, CwTransport, time);
  gtk_widget_class_bind_template_child (widget_class, CwTransport, position);
  gtk_widget_class_bind_template_child (widget_class, CwTransport, pause);
  gtk_widget_class_bind_template_child (widget_class, CwTransport, loop);
  gtk_widget_class_bind_template_callback (widget_class, on_pause_clicked);
  gtk_widget_class_bind_template_callback (widget_class, on_stop_clicked);
  gtk_widget_class_bind_template_callback (widget_class, on_loop_toggled);
  gtk_widget_class_bind_template_callback (widget_class, on_seek);
}

static void
cw_transport_init (CwTransport *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
