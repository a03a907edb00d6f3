/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/cli/cw-command.h"
#include "app/cli/cw-edit.h"
#include "app/cli/cw-output.h"
#include "core/base/cw-i18n.h"
#include "core/check/cw-image-mixer.h"
#include "core/image/cw-image-file.h"
#include "core/sound/cw-recorder.h"
#include "core/sound/tune/cw-tune-player.h"

#define MAX_LOOPS 100
#define BLOCK_SECONDS 0.5

typedef struct
{
  const char *path;
  CwRecordingFormat format;
  guint rate;
  guint loops;
  double seconds; /* negative to go by `loops` */
} Request;

static gboolean
read_number (const CwArguments *arguments,
             const char *option,
             guint min,
             guint max,
             guint *number,
             GError **error)
{
  const char *text = cw_arguments_value (arguments, option);

  return text == NULL || cw_parse_number (text, min, max, number, error);
}

static gboolean
read_request (const CwArguments *arguments, Request *request, GError **error)
{
  const char *seconds = cw_arguments_value (arguments, "seconds");

  *request = (Request){ .rate = CW_SOUND_DEFAULT_RATE, .seconds = -1 };
  request->path = cw_arguments_require (arguments, "output", error);
  if (request->path == NULL)
    return FALSE;

  if (seconds != NULL && cw_arguments_has (arguments, "loops"))
    return cw_usage_error (error, _ ("Give either --seconds or --loops, not both"));

  return read_number (arguments, "rate", CW_SOUND_MIN_RATE, CW_SOUND_MAX_RATE, &request->rate,
                      error) &&
         read_number (arguments, "loops", 0, MAX_LOOPS, &request->loops, error) &&
         (seconds == NULL || cw_parse_seconds (seconds, &request->seconds, error)) &&
         cw_recording_format_from_path (request->path, &request->format, error);
}

static gboolean
find_mixer (const char *image_path, CwMixer *mixer, GError **error)
{
  g_autoptr (CwImage) image = NULL;

  *mixer = cw_mixer_default (CW_MIXER_CARNIVORE2);
  if (image_path == NULL)
    return TRUE;

  image = cw_image_load (image_path, error);
  if (image != NULL)
    *mixer = cw_image_get_mixer (image);
  return image != NULL;
}

static double
measure_request (const Request *request, const CwTune *tune)
{
  double length = cw_tune_get_length (tune);
  double loop = cw_tune_get_loop_length (tune);

  return request->seconds >= 0 ? request->seconds
                               : length + request->loops * (loop > 0 ? loop : length);
}

static gboolean
record (const Request *request, CwTune *tune, CwMixer mixer, GError **error)
{
  g_autoptr (CwSoundOutput) output = cw_sound_output_new (request->rate);
  g_autoptr (CwTunePlayer) player = cw_tune_player_new (tune, output, mixer);
  g_autoptr (CwRecorder) recorder =
      cw_recorder_new (request->path, request->format, request->rate, error);
  double seconds = measure_request (request, tune);

  if (recorder == NULL)
    return FALSE;

  cw_tune_player_set_looping (player, TRUE);
  for (guint block = 0; block * BLOCK_SECONDS < seconds; block++)
    {
      double left = seconds - block * BLOCK_SECONDS;
      gsize n_frames;
      const int16_t *frames = cw_tune_player_render (player, MIN (left, BLOCK_SECONDS), &n_frames);

      if (!cw_recorder_write (recorder, frames, n_frames, error))
        return FALSE;
    }

  return cw_edit_finish_recording (recorder, request->path, error);
}

static gboolean
run_render (const CwArguments *arguments, GError **error)
{
  g_autoptr (CwTune) tune = NULL;
  Request request;
  CwMixer mixer;

  if (!read_request (arguments, &request, error) ||
      !find_mixer (cw_arguments_value (arguments, "image"), &mixer, error))
    return FALSE;

  tune = cw_tune_load (cw_arguments_operand (arguments, 0), error);
  if (tune == NULL)
    return FALSE;

  if (cw_tune_get_note (tune) != NULL)
    cw_print_remark ("%s", cw_tune_get_note (tune));
  return record (&request, tune, mixer, error);
}

static const CwOption render_options[] = {
  { "output", "FILE", N_ ("The file to write, ending in .wav, .flac or .ogg"), 'o' },
  { "image", "IMAGE", N_ ("Mix as this image’s cartridge and volume settings would") },
  { "loops", "N", N_ ("Repeat the tune’s loop this many more times") },
  { "seconds", "S", N_ ("Play for exactly this long, looping if need be") },
  { "rate", "HZ", N_ ("Samples a second, from 22050 to 96000; otherwise 44100") },
  { NULL },
};

const CwCommand cw_command_render = {
  .name = "render",
  .operands = "VGM -o FILE",
  .summary = N_ ("Play a VGM or VGZ file through the cartridge’s chips into a sound file"),
  .min_operands = 1,
  .max_operands = 1,
  .options = render_options,
  .run = run_render,
};
