/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The object itself: properties, pace, input and pictures. */
#include "app/player/cw-player-private.h"

#define GAMEPAD_INTERVAL_MS 8

G_DEFINE_FINAL_TYPE (CwPlayer, cw_player, G_TYPE_OBJECT)

enum
{
  PROP_PAUSED = 1,
  PROP_FAST_FORWARD,
  PROP_VOLUME,
  PROP_TUNE,
  PROP_ENTRY,
  PROP_BIOS,
  PROP_TRIAL,
  PROP_BOOTING,
  PROP_RECORDING,
  PROP_HAS_SOUND,
  PROP_HAS_WRITES,
  PROP_USES_FM_STAND_IN,
  N_PROPS,
};

enum
{
  PICTURE,
  FAILED,
  N_SIGNALS,
};

static guint signals[N_SIGNALS];

static CwPicture
take_picture (CwPlayer *self)
{
  g_autoptr (CwLockedPlayback) playback = cw_engine_lock (self->engine);
  CwPicture picture = playback->picture;

  playback->picture.pixels = NULL;
  return picture;
}

static gboolean
on_engine_update (gpointer data)
{
  g_autoptr (CwPlayer) self = g_object_ref (data);
  CwPicture picture = take_picture (self);

  if (picture.pixels != NULL)
    {
      g_clear_pointer (&self->picture.pixels, g_bytes_unref);
      self->picture = picture;
      g_signal_emit (self, signals[PICTURE], 0);
    }

  cw_player_poll_machine (self);
  cw_player_poll_sound (self);
  return G_SOURCE_CONTINUE;
}

static void
set_joysticks (CwPlayer *self, const CwJoystick joysticks[CW_N_JOYSTICKS])
{
  g_autoptr (CwLockedPlayback) playback = cw_engine_lock (self->engine);

  for (guint port = 0; port < CW_N_JOYSTICKS && playback->machine != NULL; port++)
    {
      cw_machine_set_joystick (playback->machine, port, joysticks[port]);
      self->menu_untouched &= joysticks[port] == 0;
    }
}

static gboolean
poll_gamepads (gpointer data)
{
  CwPlayer *self = data;
  CwJoystick joysticks[CW_N_JOYSTICKS];

  cw_gamepads_read (self->gamepads, joysticks);
  set_joysticks (self, joysticks);
  return G_SOURCE_CONTINUE;
}

static void
release_keys (CwPlayer *self)
{
  g_autoptr (CwLockedPlayback) playback = cw_engine_lock (self->engine);

  cw_key_queue_clear (&playback->keys, playback->machine);
}

static void
set_pace (CwPlayer *self, gboolean paused, gboolean fast_forward)
{
  CwLockedPlayback *playback = cw_engine_lock (self->engine);

  playback->paused = paused;
  playback->fast_forward = fast_forward;
  cw_engine_unlock (playback);

  cw_player_update_flag (self, &self->paused, paused, "paused");
  cw_player_update_flag (self, &self->fast_forward, fast_forward, "fast-forward");
}

static void
cw_player_dispose (GObject *object)
{
  CwPlayer *self = CW_PLAYER (object);
  g_autoptr (GError) error = NULL;

  if (!cw_player_stop_recording (self, &error))
    g_message ("%s", error->message);
  cw_player_cancel_launch (self);
  g_clear_handle_id (&self->gamepad_source, g_source_remove);

  G_OBJECT_CLASS (cw_player_parent_class)->dispose (object);
}

static void
cw_player_finalize (GObject *object)
{
  CwPlayer *self = CW_PLAYER (object);

  g_clear_pointer (&self->engine, cw_engine_free);
  g_clear_pointer (&self->gamepads, cw_gamepads_free);
  g_clear_pointer (&self->picture.pixels, g_bytes_unref);
  g_clear_pointer (&self->boot, cw_boot_unref);
  g_clear_pointer (&self->image, cw_image_unref);
  g_clear_pointer (&self->trial, cw_image_unref);
  g_clear_pointer (&self->running_image, cw_image_unref);
  g_clear_pointer (&self->kept_image, cw_image_unref);
  g_clear_pointer (&self->tune, cw_tune_unref);
  g_clear_pointer (&self->card_path, g_free);

  G_OBJECT_CLASS (cw_player_parent_class)->finalize (object);
}

static void
cw_player_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  CwPlayer *self = CW_PLAYER (object);
  const gboolean flags[N_PROPS] = {
    [PROP_PAUSED] = self->paused,
    [PROP_FAST_FORWARD] = self->fast_forward,
    [PROP_BOOTING] = cw_player_get_booting (self),
    [PROP_RECORDING] = self->recording,
    [PROP_HAS_SOUND] = self->has_sound,
    [PROP_HAS_WRITES] = self->has_writes,
    [PROP_USES_FM_STAND_IN] = self->uses_fm_stand_in,
  };

  if (id == PROP_VOLUME)
    g_value_set_double (value, self->volume);
  else if (id == PROP_TUNE)
    g_value_set_pointer (value, self->tune);
  else if (id == PROP_ENTRY)
    g_value_set_uint (value, self->target.entry);
  else if (id == PROP_BIOS)
    g_value_set_pointer (value, cw_player_get_bios (self));
  else if (id == PROP_TRIAL)
    g_value_set_pointer (value, self->trial);
  else
    g_value_set_boolean (value, flags[id]);
}

static void
cw_player_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  CwPlayer *self = CW_PLAYER (object);

  switch (id)
    {
    case PROP_PAUSED:
      cw_player_set_paused (self, g_value_get_boolean (value));
      break;
    case PROP_FAST_FORWARD:
      cw_player_set_fast_forward (self, g_value_get_boolean (value));
      break;
    case PROP_VOLUME:
      cw_player_set_volume (self, g_value_get_double (value));
      break;
    default:
      G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, pspec);
    }
}

static void
cw_player_class_init (CwPlayerClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  const GParamFlags read = G_PARAM_READABLE | G_PARAM_STATIC_STRINGS;
  const GParamFlags write = read | G_PARAM_WRITABLE | G_PARAM_EXPLICIT_NOTIFY;
  GParamSpec *properties[N_PROPS] = {
    [PROP_PAUSED] = g_param_spec_boolean ("paused", NULL, NULL, FALSE, write),
    [PROP_FAST_FORWARD] = g_param_spec_boolean ("fast-forward", NULL, NULL, FALSE, write),
    [PROP_VOLUME] = g_param_spec_double ("volume", NULL, NULL, 0, 1, 1, write),
    [PROP_TUNE] = g_param_spec_pointer ("tune", NULL, NULL, read),
    [PROP_ENTRY] = g_param_spec_uint ("entry", NULL, NULL, 0, G_MAXUINT, 0, read),
    [PROP_BIOS] = g_param_spec_pointer ("bios", NULL, NULL, read),
    [PROP_TRIAL] = g_param_spec_pointer ("trial", NULL, NULL, read),
    [PROP_BOOTING] = g_param_spec_boolean ("booting", NULL, NULL, FALSE, read),
    [PROP_RECORDING] = g_param_spec_boolean ("recording", NULL, NULL, FALSE, read),
    [PROP_HAS_SOUND] = g_param_spec_boolean ("has-sound", NULL, NULL, TRUE, read),
    [PROP_HAS_WRITES] = g_param_spec_boolean ("has-writes", NULL, NULL, FALSE, read),
    [PROP_USES_FM_STAND_IN] = g_param_spec_boolean ("uses-fm-stand-in", NULL, NULL, FALSE, read),
  };

  object_class->dispose = cw_player_dispose;
  object_class->finalize = cw_player_finalize;
  object_class->get_property = cw_player_get_property;
  object_class->set_property = cw_player_set_property;
  g_object_class_install_properties (object_class, N_PROPS, properties);

  signals[PICTURE] = g_signal_new ("picture", CW_TYPE_PLAYER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 0);
  signals[FAILED] = g_signal_new ("failed", CW_TYPE_PLAYER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 1, G_TYPE_ERROR);
}

static void
cw_player_init (CwPlayer *self)
{
  self->engine = cw_engine_new (on_engine_update, self);
  self->mixer = cw_mixer_default (CW_MIXER_CARNIVORE2);
  self->volume = 1;
  self->has_sound = TRUE;
}

CwPlayer *
cw_player_new (void)
{
  return g_object_new (CW_TYPE_PLAYER, NULL);
}

void
cw_player_update_flag (CwPlayer *self, gboolean *flag, gboolean value, const char *property)
{
  if (*flag == !!value)
    return;

  *flag = !!value;
  g_object_notify (G_OBJECT (self), property);
}

void
cw_player_report (CwPlayer *self, const GError *error)
{
  g_signal_emit (self, signals[FAILED], 0, error);
}

void
cw_player_set_paused (CwPlayer *self, gboolean paused)
{
  set_pace (self, paused, self->fast_forward);
}

gboolean
cw_player_get_paused (CwPlayer *self)
{
  return self->paused;
}

void
cw_player_set_fast_forward (CwPlayer *self, gboolean fast_forward)
{
  set_pace (self, self->paused, fast_forward);
}

void
cw_player_set_visible (CwPlayer *self, gboolean visible)
{
  g_autoptr (CwLockedPlayback) playback = cw_engine_lock (self->engine);

  playback->visible = visible;
}

void
cw_player_set_key (CwPlayer *self, CwKey key, gboolean pressed)
{
  g_autoptr (CwLockedPlayback) playback = cw_engine_lock (self->engine);

  self->menu_untouched = FALSE;
  cw_key_queue_push (&playback->keys, key, pressed);
}

void
cw_player_set_focused (CwPlayer *self, gboolean focused)
{
  g_clear_handle_id (&self->gamepad_source, g_source_remove);

  if (!focused)
    {
      release_keys (self);
      set_joysticks (self, (const CwJoystick[CW_N_JOYSTICKS]){ 0 });
      return;
    }

  if (self->gamepads == NULL)
    self->gamepads = cw_gamepads_new ();
  if (self->gamepads != NULL)
    self->gamepad_source = g_timeout_add (GAMEPAD_INTERVAL_MS, poll_gamepads, self);
}

const CwPicture *
cw_player_get_picture (CwPlayer *self)
{
  return self->picture.pixels != NULL ? &self->picture : NULL;
}

CwFrame *
cw_player_copy_frame (CwPlayer *self)
{
  g_autoptr (CwLockedPlayback) playback = cw_engine_lock (self->engine);

  cw_playback_finish_frame (playback);
  return playback->machine != NULL ? cw_frame_copy (playback->frame) : NULL;
}

CwMachine *
cw_player_copy_machine (CwPlayer *self)
{
  g_autoptr (CwLockedPlayback) playback = cw_engine_lock (self->engine);

  return playback->machine != NULL ? cw_machine_copy (playback->machine) : NULL;
}

CwPlayerStats
cw_player_get_stats (CwPlayer *self)
{
  CwSpeakerStats speaker = cw_engine_get_speaker_stats (self->engine);

  return (CwPlayerStats){
    .underruns = speaker.underruns,
    .worst_latency = speaker.worst_latency,
    .played_seconds = speaker.played_seconds,
    .cpu_seconds = cw_engine_get_cpu_seconds (self->engine),
  };
}
