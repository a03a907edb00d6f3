/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The command that runs an image in the emulator, flat out and with no display. */
#include "app/cli/cw-command.h"
#include "app/cli/cw-edit.h"
#include "app/cli/cw-machine-option.h"
#include "app/cli/cw-output.h"
#include "core/base/cw-error.h"
#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"
#include "core/cart/cw-circuit.h"
#include "core/check/cw-boot.h"
#include "core/check/cw-prompt.h"
#include "core/check/cw-rehearsal.h"
#include "core/image/cw-image-file.h"
#include "core/sound/cw-recorder.h"
#include "core/sound/cw-sound-output.h"

#define DEFAULT_CYCLES CW_MACHINE_CYCLES (10)
#define CYCLES_AFTER_LAST_KEY CW_MACHINE_CYCLES (1)
#define KEY_CYCLES CW_MACHINE_CYCLES (0.1)
#define DRAWN_CYCLES CW_MACHINE_CYCLES (0.1) /* only the last frames are ever seen */
#define STRIDE_CYCLES CW_MACHINE_CYCLES (0.1)
#define LONGEST_COMMAND CW_MACHINE_CYCLES (3600)
#define SILENCE_FRAMES 1024

typedef struct
{
  CwBios *bios;
  CwYamanootoCore core;
  guint entry;
  guint second; /* of a pair */
  gboolean starts_dos;
  const char *const *lines; /* to type */
  gboolean has_end;
  uint64_t end;
  GArray *key_events; /* in order of time */
  guint next_event;

  const char *path;
  CwImageFile *file;
  CwImage *image;
  CwImage *wanted; /* to compare with */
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
  g_clear_pointer (&run->bios, cw_bios_unref);
  g_clear_pointer (&run->file, cw_image_file_free);
  g_clear_pointer (&run->image, cw_image_unref);
  g_clear_pointer (&run->wanted, cw_image_unref);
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

static void
add_press (GArray *key_events, uint64_t time, CwKey key)
{
  const CwKeyEvent events[] = { { time, key, TRUE }, { time + KEY_CYCLES, key, FALSE } };

  g_array_append_vals (key_events, events, G_N_ELEMENTS (events));
}

static gboolean
parse_press (const char *text, CwBios *bios, GArray *key_events, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (text, ":", 2);
  uint64_t time;
  CwKey key;
  gboolean shifted;

  if (g_strv_length (parts) != 2)
    return cw_usage_error (error, _ ("“%s” is not a time and a key, such as 2.5:space."), text);
  if (!parse_time (parts[0], &time, error))
    return FALSE;

  key = cw_bios_find_named_key (bios, parts[1], &shifted);
  if (key == CW_KEY_NONE)
    return cw_usage_error (error, _ ("The MSX has no key “%s”."), parts[1]);

  /* A sign names its key and no more, but on some keyboards a digit needs Shift. */
  if (shifted && g_ascii_isdigit (parts[1][0]))
    add_press (key_events, time, CW_KEY_SHIFT);
  add_press (key_events, time, key);
  return TRUE;
}

static int
compare_key_events (gconstpointer a, gconstpointer b)
{
  const CwKeyEvent *left = a, *right = b;

  return (left->time > right->time) - (left->time < right->time);
}

static gboolean
parse_hardware (Run *run, const CwArguments *arguments, GError **error)
{
  const char *core = cw_arguments_value (arguments, "core");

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
parse_start (Run *run, const CwArguments *arguments, GError **error)
{
  const char *entry = cw_arguments_value (arguments, "entry");
  const char *pair = cw_arguments_value (arguments, "pair");

  run->starts_dos = cw_arguments_has (arguments, "dos");
  run->lines = cw_arguments_values (arguments, "type");
  if ((entry != NULL) + (pair != NULL) + run->starts_dos > 1)
    return cw_usage_error (error, _ ("Give only one of --entry, --pair and --dos."));
  if (pair != NULL)
    return cw_machine_option_parse_pair (pair, &run->entry, &run->second, error);
  return entry == NULL || cw_parse_position (entry, &run->entry, error);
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
  const char *seconds = cw_arguments_value (arguments, "seconds");

  run->bios = cw_machine_option_load (arguments, error);
  if (run->bios == NULL)
    return FALSE;

  run->key_events = g_array_new (FALSE, FALSE, sizeof (CwKeyEvent));
  for (const char *const *press = cw_arguments_values (arguments, "press"); *press != NULL; press++)
    if (!parse_press (*press, run->bios, run->key_events, error))
      return FALSE;
  g_array_sort (run->key_events, compare_key_events);

  run->has_end = seconds != NULL;
  return parse_hardware (run, arguments, error) && parse_start (run, arguments, error) &&
         (seconds == NULL || parse_time (seconds, &run->end, error)) &&
         check_outputs (arguments, error);
}

/* Setting up */

static gboolean
insert_card (Run *run, CwBoot *boot, const CwArguments *arguments, GError **error)
{
  const char *const *paths = cw_arguments_values (arguments, "card");
  g_autoptr (CwDisk) card = NULL;

  if (paths[0] == NULL)
    return TRUE;
  if (!cw_circuit_get (cw_image_get_model (run->image)->hardware)->has_card_slot)
    {
      g_set_error_literal (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
                           _ ("This cartridge takes no CompactFlash card."));
      return FALSE;
    }

  /* Only folders add up. Of several images, as of any other option's values, the last counts. */
  while (paths[1] != NULL && g_file_test (paths[0], G_FILE_TEST_IS_REGULAR))
    paths++;
  card = cw_disk_open_all (
      paths, cw_arguments_has (arguments, "write-card") ? CW_DISK_WRITABLE : CW_DISK_SCRATCH,
      error);
  cw_boot_set_card (boot, card);
  return card != NULL;
}

static CwMachine *
start_dos (Run *run, CwBoot *boot, GError **error)
{
  const char *obstacle = cw_boot_explain_no_dos (run->bios, run->image);

  if (obstacle == NULL)
    return cw_boot_start_default (boot, run->image, error);

  g_set_error_literal (error, CW_ERROR, CW_ERROR_UNSUPPORTED, obstacle);
  return NULL;
}

static gboolean
make_machine (Run *run, const CwArguments *arguments, GError **error)
{
  const char *wanted = cw_arguments_value (arguments, "compare");
  g_autoptr (CwBoot) boot = NULL;

  run->path = cw_arguments_operand (arguments, 0);
  run->file = cw_image_file_new (run->path);
  run->image = cw_image_file_load (run->file, error);
  if (run->image != NULL && wanted != NULL)
    run->wanted = cw_image_load (wanted, error);
  if (run->image == NULL || (wanted != NULL && run->wanted == NULL))
    return FALSE;

  boot = cw_boot_new_for_core (run->bios, run->core);
  if (!insert_card (run, boot, arguments, error))
    return FALSE;

  if (run->starts_dos)
    run->machine = start_dos (run, boot, error);
  else if (run->second != CW_POSITION_NONE)
    run->machine = cw_boot_start_pair (boot, run->image, run->entry, run->second, error);
  else if (run->entry != CW_POSITION_NONE)
    run->machine = cw_boot_start_entry (boot, run->image, run->entry, error);
  else
    run->machine = cw_boot_new_machine (boot, run->image);
  return run->machine != NULL;
}

/* Then the run ends when the last command has, unless --seconds ends it sooner. */
static gboolean
is_dialogue (const Run *run)
{
  return run->starts_dos || run->lines[0] != NULL;
}

static gboolean
settle_times (Run *run, GError **error)
{
  uint64_t start = cw_machine_get_time (run->machine);

  if (!run->has_end)
    run->end = start + (is_dialogue (run) ? LONGEST_COMMAND : DEFAULT_CYCLES);
  if (run->end < start)
    {
      g_set_error (error, CW_ERROR, CW_ERROR_INVALID,
                   _ ("The menu starts this entry %.1f seconds after power-on. Run for longer."),
                   (double) start / CW_MACHINE_HZ);
      return FALSE;
    }

  for (guint i = 0; i < run->key_events->len; i++)
    {
      const CwKeyEvent *event = &g_array_index (run->key_events, CwKeyEvent, i);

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

/* Runs to `goal` or to the end, pressing the keys that are due on the way. */
static gboolean
play_until (Run *run, uint64_t goal, GError **error)
{
  goal = MIN (goal, run->end);
  for (; run->next_event < run->key_events->len; run->next_event++)
    {
      const CwKeyEvent *event = &g_array_index (run->key_events, CwKeyEvent, run->next_event);

      if (event->time >= goal)
        break;
      if (!advance (run, event->time, error))
        return FALSE;
      cw_machine_set_key (run->machine, event->key, event->pressed);
    }
  return advance (run, goal, error);
}

static gboolean
await_prompt (Run *run, GError **error)
{
  CwPromptWatch watch = { 0 };

  while (
      cw_machine_get_time (run->machine) < run->end &&
      (!cw_prompt_watch_is_over (&watch, run->machine) || run->next_event < run->key_events->len))
    if (!play_until (run, cw_machine_get_time (run->machine) + STRIDE_CYCLES, error))
      return FALSE;
  return TRUE;
}

static gboolean
play (Run *run, GError **error)
{
  uint64_t start = cw_machine_get_time (run->machine);

  while (run->next_event < run->key_events->len &&
         g_array_index (run->key_events, CwKeyEvent, run->next_event).time < start)
    run->next_event++;
  if (!is_dialogue (run))
    return play_until (run, run->end, error);

  for (const char *const *line = run->lines; await_prompt (run, error); line++)
    {
      if (*line == NULL)
        return !run->has_end || play_until (run, run->end, error);
      if (!cw_prompt_plan_line (run->machine, *line, run->key_events))
        return cw_usage_error (error, _ ("The MSX’s keyboard cannot type “%s”."), *line);
    }
  return FALSE;
}

/* Results */

static gboolean
save_vram (Run *run, const CwArguments *arguments, const char *path, GError **error)
{
  g_autoptr (GBytes) vram = cw_vdp_dump_vram (cw_machine_get_vdp (run->machine));

  return cw_edit_write_output (arguments, path, vram, error);
}

static gboolean
save_image (Run *run, const char *path, GError **error)
{
  g_autoptr (CwImage) kept = cw_boot_keep_writes (run->machine, run->image, error);
  g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);

  if (kept == NULL)
    return FALSE;

  /* Another program may have edited the image while it ran. */
  if (cw_file_is_same (path, run->path))
    return cw_image_file_save (run->file, kept, CW_SAVE_CHECKED, error);
  if (!cw_image_save_keeping (kept, path, notes, error))
    return FALSE;

  cw_print_remarks (notes);
  return TRUE;
}

static gboolean
print_screen (Run *run)
{
  g_autofree char *text = cw_prompt_read_screen (run->machine);
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);

  for (gsize i = 0; lines[i] != NULL; i++)
    cw_print ("%s", lines[i]);
  return TRUE;
}

static gboolean
compare (Run *run, GError **error)
{
  g_auto (GStrv) differences = cw_rehearsal_list_differences (run->machine, run->wanted);

  for (gsize i = 0; differences[i] != NULL; i++)
    cw_print ("%s", differences[i]);
  if (differences[0] == NULL)
    cw_print ("%s", _ ("The emulated cartridge matches the image."));
  else
    g_set_error_literal (error, CW_ERROR, CW_ERROR_INVALID,
                         _ ("The emulated cartridge differs from the image."));
  return differences[0] == NULL;
}

/* This goes on to the end of the frame, so it comes after all that is saved. */
static gboolean
save_screenshot (Run *run, const CwArguments *arguments, const char *path, GError **error)
{
  g_autoptr (GBytes) png = NULL;

  cw_machine_set_frame (run->machine, run->frame);
  cw_machine_run_frame (run->machine);

  /* A dialogue ends unforeseen, so nothing was drawn of the frame that it ended in. */
  if (is_dialogue (run) && !run->has_end)
    cw_machine_run_frame (run->machine);
  png = cw_frame_to_png (run->frame, CW_FRAME_PNG_WIDTH, CW_FRAME_PNG_HEIGHT);
  return cw_edit_write_output (arguments, path, png, error);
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
         play (&run, error) &&
         (wav == NULL || cw_edit_finish_recording (run.recorder, wav, error)) &&
         (vram == NULL || save_vram (&run, arguments, vram, error)) &&
         (save == NULL || save_image (&run, save, error)) &&
         (screenshot == NULL || save_screenshot (&run, arguments, screenshot, error)) &&
         (!cw_arguments_has (arguments, "text") || print_screen (&run)) &&
         (run.wanted == NULL || compare (&run, error));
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
          { "pair", "A,B", N_ ("Start entry A with entry B as a second cartridge") },
          { "dos", NULL, N_ ("Start the default entry, which boots DOS from the card") },
          CW_OPTIONS_MACHINE,
          { "seconds", "S", N_ ("When to stop (default: 10 seconds after the start)") },
          { "press", "T:KEY", N_ ("Press a key at this time; may be repeated") },
          { "type", "LINE", N_ ("Type this when the MSX next waits for input; may be repeated") },
          { "text", NULL, N_ ("Print the text that is on the screen at the end") },
          { "compare", "IMAGE", N_ ("Fail unless the cartridge holds this image at the end") },
          { "screenshot", "PNG", N_ ("Save the last picture") },
          { "vram", "FILE", N_ ("Save the video memory as it is at the end") },
          { "wav", "FILE", N_ ("Record the sound, as FLAC or Ogg if the name says so") },
          { "card", "PATH",
            N_ ("Insert a raw card image, or folders as a card; they stay unchanged") },
          { "write-card", NULL, N_ ("Let programs change the CompactFlash image") },
          { "core", "2024|2025", N_ ("The Yamanooto’s core (default: 2024)") },
          { "save", "IMAGE", N_ ("Save an image with what the programs wrote to the cartridge") },
          { NULL },
      },
  .run = run_image,
};
