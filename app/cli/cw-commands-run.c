/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The command that runs an image in the emulator, flat out and with no display. */
#include "app/cli/cw-command.h"
#include "app/cli/cw-edit.h"
#include "app/cli/cw-output.h"
#include "core/base/cw-error.h"
#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"
#include "core/cart/cw-circuit.h"
#include "core/check/cw-boot.h"
#include "core/image/cw-image-file.h"
#include "core/sound/cw-recorder.h"
#include "core/sound/cw-sound-output.h"

#define DEFAULT_CYCLES CW_MACHINE_CYCLES (10)
#define CYCLES_AFTER_LAST_KEY CW_MACHINE_CYCLES (1)
#define KEY_CYCLES CW_MACHINE_CYCLES (0.1)
#define DRAWN_CYCLES CW_MACHINE_CYCLES (0.1) /* only the last frames are ever seen */
#define STRIDE_CYCLES CW_MACHINE_CYCLES (0.1)
#define SILENCE_FRAMES 1024

typedef struct
{
  uint64_t time;
  CwKey key;
  gboolean pressed;
} KeyEvent;

typedef struct
{
  CwMsx msx;
  CwYamanootoCore core;
  guint entry;
  gboolean has_end;
  uint64_t end;
  GArray *key_events; /* in order of time */

  const char *path;
  CwImageFile *file;
  CwImage *image;
  CwMachine *machine;
  CwFrame *frame;
  CwSoundOutput *sound;
  CwRecorder *recorder;
} Run;

static void
run_clear (Run *run)
{
  g_clear_pointer (&run->key_events, g_array_unref);
  g_clear_pointer (&run->machine, cw_machine_free);
  g_clear_pointer (&run->file, cw_image_file_free);
  g_clear_pointer (&run->image, cw_image_unref);
  g_clear_pointer (&run->frame, cw_frame_free);
  g_clear_pointer (&run->sound, cw_sound_output_free);
  g_clear_pointer (&run->recorder, cw_recorder_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Run, run_clear)

/* Options */

static gboolean
parse_time (const char *text, uint64_t *time, GError **error)
{
  double seconds;

  if (!cw_parse_seconds (text, &seconds, error))
    return FALSE;
  *time = CW_MACHINE_CYCLES (seconds);
  return TRUE;
}

static gboolean
parse_press (const char *text, GArray *key_events, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (text, ":", 2);
  KeyEvent event = { .pressed = TRUE };

  if (g_strv_length (parts) != 2)
    return cw_usage_error (error, _ ("“%s” is not a time and a key, such as 2.5:space."), text);
  if (!parse_time (parts[0], &event.time, error))
    return FALSE;

  event.key = cw_key_from_name (parts[1]);
  if (event.key == CW_KEY_NONE)
    return cw_usage_error (error, _ ("The MSX has no key “%s”."), parts[1]);

  g_array_append_val (key_events, event);
  event.time += KEY_CYCLES;
  event.pressed = FALSE;
  g_array_append_val (key_events, event);
  return TRUE;
}

static int
compare_key_events (gconstpointer a, gconstpointer b)
{
  const KeyEvent *left = a, *right = b;

  return (left->time > right->time) - (left->time < right->time);
}

static gboolean
parse_hardware (Run *run, const CwArguments *arguments, GError **error)
{
  const char *machine = cw_arguments_value (arguments, "machine");
  const char *core = cw_arguments_value (arguments, "core");
  g_autoptr (GError) unknown = NULL;

  run->msx = CW_MSX2_PLUS;
  if (machine != NULL && !cw_msx_from_name (machine, &run->msx, &unknown))
    return cw_usage_error (error, "%s", unknown->message);

  if (core == NULL || g_str_equal (core, "2024"))
    run->core = CW_YAMANOOTO_CORE_2024;
  else if (g_str_equal (core, "2025"))
    run->core = CW_YAMANOOTO_CORE_2025;
  else
    return cw_usage_error (error, _ ("There is no core “%s”. Choose 2024 or 2025."), core);

  return !cw_arguments_has (arguments, "write-card") ||
         cw_arguments_require (arguments, "card", error) != NULL;
}

static gboolean
check_outputs (const CwArguments *arguments, GError **error)
{
  static const char *const options[] = { "screenshot", "vram", "wav" };

  for (gsize i = 0; i < G_N_ELEMENTS (options); i++)
    {
      const char *path = cw_arguments_value (arguments, options[i]);

      if (path != NULL && !cw_edit_check_output (arguments, path, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
parse_options (Run *run, const CwArguments *arguments, GError **error)
{
  const char *entry = cw_arguments_value (arguments, "entry");
  const char *seconds = cw_arguments_value (arguments, "seconds");

  run->key_events = g_array_new (FALSE, FALSE, sizeof (KeyEvent));
  for (const char *const *press = cw_arguments_values (arguments, "press"); *press != NULL; press++)
    if (!parse_press (*press, run->key_events, error))
      return FALSE;
  g_array_sort (run->key_events, compare_key_events);

  run->has_end = seconds != NULL;
  return parse_hardware (run, arguments, error) &&
         (entry == NULL || cw_parse_position (entry, &run->entry, error)) &&
         (seconds == NULL || parse_time (seconds, &run->end, error)) &&
         check_outputs (arguments, error);
}

/* Setting up */

static gboolean
insert_card (Run *run, const CwArguments *arguments, GError **error)
{
  const char *card = cw_arguments_value (arguments, "card");

  if (card != NULL && !cw_circuit_get (cw_image_get_model (run->image)->hardware)->has_card_slot)
    {
      g_set_error_literal (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
                           _ ("This cartridge takes no CompactFlash card."));
      return FALSE;
    }
  return cw_machine_set_card (run->machine, card, cw_arguments_has (arguments, "write-card"),
                              error);
}

static gboolean
make_machine (Run *run, const CwArguments *arguments, GError **error)
{
  g_autoptr (CwBios) bios = NULL;
  g_autoptr (CwBoot) boot = NULL;

  run->path = cw_arguments_operand (arguments, 0);
  run->file = cw_image_file_new (run->path);
  run->image = cw_image_file_load (run->file, error);
  if (run->image == NULL)
    return FALSE;
  bios = cw_bios_new_from_paths (run->msx, cw_arguments_values (arguments, "bios"), error);
  if (bios == NULL)
    return FALSE;

  boot = cw_boot_new_for_core (bios, run->core);
  run->machine = run->entry == CW_POSITION_NONE
                     ? cw_boot_new_machine (boot, run->image)
                     : cw_boot_start_entry (boot, run->image, run->entry, error);
  return run->machine != NULL && insert_card (run, arguments, error);
}

static gboolean
settle_times (Run *run, GError **error)
{
  uint64_t start = cw_machine_get_time (run->machine);

  if (!run->has_end)
    run->end = start + DEFAULT_CYCLES;
  if (run->end < start)
    {
      g_set_error (error, CW_ERROR, CW_ERROR_INVALID,
                   _ ("The menu starts this entry %.1f seconds after power-on. Run for longer."),
                   (double) start / CW_MACHINE_HZ);
      return FALSE;
    }

  for (guint i = 0; i < run->key_events->len; i++)
    {
      const KeyEvent *event = &g_array_index (run->key_events, KeyEvent, i);

      if (!run->has_end)
        run->end = MAX (run->end, event->time + CYCLES_AFTER_LAST_KEY);
      if (event->pressed && (event->time < start || event->time >= run->end))
        cw_print_remark (_ ("The key at %.1f seconds is left out: keys count from %.1f to %.1f."),
                         (double) event->time / CW_MACHINE_HZ, (double) start / CW_MACHINE_HZ,
                         (double) run->end / CW_MACHINE_HZ);
    }
  return TRUE;
}

/* The recording counts from power-on too, so the way through the menu to an entry is silence. */
static gboolean
start_recording (Run *run, const char *path, GError **error)
{
  static const int16_t silence[2 * SILENCE_FRAMES];
  uint64_t missed = cw_machine_get_time (run->machine) * CW_SOUND_DEFAULT_RATE / CW_MACHINE_HZ;
  CwRecordingFormat format;

  if (!cw_recording_format_from_path (path, &format, NULL))
    format = CW_RECORDING_WAV;
  run->recorder = cw_recorder_new (path, format, CW_SOUND_DEFAULT_RATE, error);
  if (run->recorder == NULL)
    return FALSE;

  for (uint64_t done = 0; done < missed; done += SILENCE_FRAMES)
    if (!cw_recorder_write (run->recorder, silence, MIN (missed - done, SILENCE_FRAMES), error))
      return FALSE;

  run->sound = cw_sound_output_new (CW_SOUND_DEFAULT_RATE);
  cw_machine_set_sound_output (run->machine, run->sound);
  return TRUE;
}

/* Running */

static gboolean
record (Run *run, GError **error)
{
  gsize n_frames;
  const int16_t *frames =
      cw_sound_output_take (run->sound, cw_machine_get_time (run->machine), &n_frames);

  return cw_recorder_write (run->recorder, frames, n_frames, error);
}

static gboolean
advance (Run *run, uint64_t goal, GError **error)
{
  for (uint64_t now; (now = cw_machine_get_time (run->machine)) < goal;)
    {
      uint64_t next = MIN (goal, now + STRIDE_CYCLES);

      if (next + DRAWN_CYCLES >= run->end)
        cw_machine_set_frame (run->machine, run->frame);
      cw_machine_run_until (run->machine, next);
      if (run->recorder != NULL && !record (run, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
play (Run *run, GError **error)
{
  uint64_t start = cw_machine_get_time (run->machine);

  for (guint i = 0; i < run->key_events->len; i++)
    {
      const KeyEvent *event = &g_array_index (run->key_events, KeyEvent, i);

      if (event->time < start || event->time >= run->end)
        continue;
      if (!advance (run, event->time, error))
        return FALSE;
      cw_machine_set_key (run->machine, event->key, event->pressed);
    }
  return advance (run, run->end, error);
}

/* Results */

static gboolean
save_vram (Run *run, const char *path, GError **error)
{
  g_autoptr (GBytes) vram = cw_vdp_dump_vram (cw_machine_get_vdp (run->machine));

  return cw_file_write (path, g_bytes_get_data (vram, NULL), g_bytes_get_size (vram), error);
}

static gboolean
save_image (Run *run, const char *path, GError **error)
{
  g_autoptr (CwImage) kept = cw_boot_keep_writes (run->machine, run->image, error);

  if (kept == NULL)
    return FALSE;

  /* Another program may have edited the image while it ran. */
  if (cw_file_is_same (path, run->path))
    return cw_image_file_save (run->file, kept, CW_SAVE_CHECKED, error);
  return cw_image_save (kept, path, error);
}

/* This goes on to the end of the frame, so it comes last. */
static gboolean
save_screenshot (Run *run, const char *path, GError **error)
{
  cw_machine_set_frame (run->machine, run->frame);
  cw_machine_run_frame (run->machine);
  return cw_frame_save_png (run->frame, path, error);
}

static gboolean
run_image (const CwArguments *arguments, GError **error)
{
  const char *screenshot = cw_arguments_value (arguments, "screenshot");
  const char *vram = cw_arguments_value (arguments, "vram");
  const char *wav = cw_arguments_value (arguments, "wav");
  const char *save = cw_arguments_value (arguments, "save");
  g_auto (Run) run = { .frame = screenshot != NULL ? cw_frame_new () : NULL };

  return parse_options (&run, arguments, error) && make_machine (&run, arguments, error) &&
         settle_times (&run, error) && (wav == NULL || start_recording (&run, wav, error)) &&
         play (&run, error) && (wav == NULL || cw_recorder_finish (run.recorder, error)) &&
         (vram == NULL || save_vram (&run, vram, error)) &&
         (save == NULL || save_image (&run, save, error)) &&
         (screenshot == NULL || save_screenshot (&run, screenshot, error));
}

const CwCommand cw_command_run_image = {
  .name = "run",
  .operands = "IMAGE",
  .summary = N_ ("Run an image in the emulator"),
  .details = N_ ("Times are emulated seconds from power-on. The image itself is left as it is.\n"
                 "Keys are letters, digits, signs, space, return, esc, tab, up, down, left, right, "
                 "f1 to f5 and the like."),
  .min_operands = 1,
  .max_operands = 1,
  .options =
      (const CwOption[]){
          { "entry", "N", N_ ("Start this entry from the menu") },
          { "machine", "msx1|msx2|msx2+", N_ ("The computer to emulate (default: msx2+)") },
          { "seconds", "S", N_ ("When to stop (default: 10 seconds after the start)") },
          { "press", "T:KEY", N_ ("Press a key at this time; may be repeated") },
          { "screenshot", "PNG", N_ ("Save the last picture") },
          { "vram", "FILE", N_ ("Save the video memory as it is at the end") },
          { "wav", "FILE", N_ ("Record the sound, as FLAC or Ogg if the name says so") },
          { "bios", "PATH",
            N_ ("A file or folder of BIOS ROMs in place of C-BIOS; may be repeated") },
          { "card", "FILE", N_ ("Insert a raw CompactFlash image, read-only") },
          { "write-card", NULL, N_ ("Let programs change the CompactFlash image") },
          { "core", "2024|2025", N_ ("The Yamanooto’s core (default: 2024)") },
          { "save", "IMAGE", N_ ("Save an image with what the programs wrote to the cartridge") },
          { NULL },
      },
  .run = run_image,
};
