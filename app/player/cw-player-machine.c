/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which machine runs: booting it, following edits, and keeping what it wrote. */
#include "app/player/cw-live-edit.h"
#include "app/player/cw-player-private.h"
#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/cart/cw-carnivore2.h"

/* Once a palette drag has rested this long, the menu boots again and reads the colours itself. */
#define COLOUR_DEBOUNCE_MS 600

#define STATUS_INTERVAL (200 * G_TIME_SPAN_MILLISECOND)

static void
set_image_pointer (CwImage **pointer, CwImage *image)
{
  G_GNUC_UNUSED g_autoptr (CwImage) previous = *pointer;

  *pointer = image != NULL ? cw_image_ref (image) : NULL;
}

static void
set_target (CwPlayer *self, CwLaunchTarget target)
{
  gboolean is_other_entry = target.entry != self->target.entry;

  self->target = target;
  if (is_other_entry)
    g_object_notify (G_OBJECT (self), "entry");
}

static void
set_trial (CwPlayer *self, CwImage *image)
{
  if (image == NULL && self->trial == NULL)
    return;

  set_image_pointer (&self->trial, image);
  g_object_notify (G_OBJECT (self), "trial");
}

static CwImage *
get_image_to_run (const CwPlayer *self)
{
  return self->trial != NULL ? self->trial : self->image;
}

static CwFrame *
draw_first_picture (CwMachine *machine)
{
  CwFrame *frame = cw_frame_new ();

  /* The first of the two frames began before there was anything to draw on. */
  cw_machine_set_frame (machine, frame);
  cw_machine_run_frame (machine);
  cw_machine_run_frame (machine);
  return frame;
}

static void
install_machine (CwPlayer *self, CwMachine *machine, CwImage *image)
{
  g_autoptr (CwFrame) swapped_frame = machine != NULL ? draw_first_picture (machine) : NULL;
  g_autoptr (CwMachine) swapped_machine = machine;
  CwLockedPlayback *playback = cw_engine_lock (self->engine);

  cw_playback_swap_machine (playback, &swapped_machine, &swapped_frame);
  cw_engine_unlock (playback);

  set_image_pointer (&self->running_image, image);
  self->menu_untouched = machine != NULL && cw_launch_target_is_menu (self->target);
  self->status_due = 0;
  cw_player_poll_machine (self);
}

static void launch (CwPlayer *self, CwLaunchTarget target);

static void
launch_menu (CwPlayer *self)
{
  set_trial (self, NULL);
  launch (self, (CwLaunchTarget){ 0 });
}

static void
on_launched (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (GError) error = NULL;
  const CwLaunch *done;
  CwMachine *machine = cw_launch_finish (result, &done, &error);
  CwPlayer *self = data;

  /* The player may be gone. */
  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;

  g_clear_object (&self->launching);
  if (machine == NULL)
    {
      launch_menu (self);
      cw_player_report (self, error);
      return;
    }

  self->shown_screen = done->screen;
  if (done->card_error != NULL)
    {
      g_clear_pointer (&self->card_path, g_free);
      cw_player_report (self, done->card_error);
    }
  install_machine (self, machine, done->image);
  if (done->image != get_image_to_run (self))
    launch_menu (self);
  g_object_notify (G_OBJECT (self), "booting");
}

static void
launch (CwPlayer *self, CwLaunchTarget target)
{
  const CwLaunch request = { self->boot,   get_image_to_run (self), target,
                             self->screen, self->card_path,         self->card_writable };

  cw_player_cancel_launch (self);
  set_target (self, target);

  if (request.boot != NULL && request.image != NULL)
    {
      self->launching = g_cancellable_new ();
      cw_launch_async (&request, self->launching, on_launched, self);
    }
  else
    install_machine (self, NULL, NULL);

  g_object_notify (G_OBJECT (self), "booting");
}

static void
on_colours_idle (gpointer data)
{
  CwPlayer *self = data;

  self->relaunch_source = 0;
  if (self->menu_untouched)
    launch_menu (self);
}

/* FALSE if the machine has to boot again to show the present image. */
static gboolean
edit_live (CwPlayer *self)
{
  g_autoptr (CwLockedPlayback) playback = NULL;
  CwEditKind kind;

  if (self->running_image == NULL || self->launching != NULL || self->trial != NULL)
    return FALSE;
  if (self->image == self->kept_image)
    return TRUE;

  kind = cw_edit_classify (self->running_image, self->image);
  if (kind == CW_EDIT_OTHER || (kind == CW_EDIT_COLOURS && !self->menu_untouched))
    return FALSE;

  playback = cw_engine_lock (self->engine);
  cw_live_edit_store (playback->machine, self->running_image, self->image);
  if (kind == CW_EDIT_COLOURS)
    {
      cw_live_edit_colours (playback->machine, self->image, self->shown_screen);
      cw_playback_redraw (playback);
      g_clear_handle_id (&self->relaunch_source, g_source_remove);
      self->relaunch_source = g_timeout_add_once (COLOUR_DEBOUNCE_MS, on_colours_idle, self);
    }

  return TRUE;
}

static void
restart (CwPlayer *self, void (*press_button) (CwMachine *))
{
  CwLockedPlayback *playback;

  cw_player_stop_tune (self);
  playback = cw_engine_lock (self->engine);
  if (playback->machine != NULL)
    press_button (playback->machine);
  cw_engine_unlock (playback);

  /* A boot that is under way is about to replace this machine, and `target` describes that one. */
  self->menu_untouched = FALSE;
  if (self->launching == NULL && self->trial == NULL)
    set_target (self, (CwLaunchTarget){ 0 });
  cw_player_set_paused (self, FALSE);
}

void
cw_player_cancel_launch (CwPlayer *self)
{
  g_clear_handle_id (&self->relaunch_source, g_source_remove);
  g_cancellable_cancel (self->launching);
  g_clear_object (&self->launching);
}

void
cw_player_poll_machine (CwPlayer *self)
{
  gint64 now = g_get_monotonic_time ();
  gboolean has_writes = FALSE;
  gboolean uses_fm_stand_in = FALSE;
  g_autoptr (CwMachine) machine = NULL;

  if (now < self->status_due && !self->paused)
    return;
  self->status_due = now + STATUS_INTERVAL;

  /* Comparing a flash that was written to takes too long to hold up the sound for. */
  machine = cw_player_copy_machine (self);
  if (machine != NULL)
    {
      has_writes = self->trial == NULL && cw_boot_has_writes (machine, self->running_image);
      uses_fm_stand_in = cw_carnivore2_get_fm_stand_in_used (cw_machine_get_cart (machine));
    }

  cw_player_update_flag (self, &self->has_writes, has_writes, "has-writes");
  cw_player_update_flag (self, &self->uses_fm_stand_in, uses_fm_stand_in, "uses-fm-stand-in");
}

void
cw_player_set_boot (CwPlayer *self, CwBoot *boot)
{
  G_GNUC_UNUSED g_autoptr (CwBoot) previous = self->boot;

  self->boot = boot != NULL ? cw_boot_ref (boot) : NULL;
  launch (self, self->target);
  g_object_notify (G_OBJECT (self), "bios");
}

CwBios *
cw_player_get_bios (CwPlayer *self)
{
  return self->boot != NULL ? cw_boot_get_bios (self->boot) : NULL;
}

void
cw_player_set_image (CwPlayer *self, CwImage *image)
{
  g_return_if_fail (image != NULL);

  if (image == self->image && self->trial != NULL)
    return;

  set_image_pointer (&self->image, image);
  if (edit_live (self))
    {
      set_image_pointer (&self->running_image, image);
      self->status_due = 0;
      cw_player_poll_machine (self);
    }
  /* A boot to the menu is left to finish and then repeated, or a drag would starve the picture. */
  else if (self->launching == NULL || !cw_launch_target_is_menu (self->target))
    launch_menu (self);

  set_image_pointer (&self->kept_image, NULL);
}

void
cw_player_show_screen (CwPlayer *self, CwBootScreen screen)
{
  gboolean on_its_way =
      self->launching != NULL ? cw_launch_target_is_menu (self->target) : self->menu_untouched;

  if (screen == self->screen && on_its_way)
    return;

  self->screen = screen;
  launch_menu (self);
}

static void
start (CwPlayer *self, CwImage *trial, CwLaunchTarget target)
{
  cw_player_stop_tune (self);
  cw_player_set_paused (self, FALSE);
  set_target (self, target);
  set_trial (self, trial);
  launch (self, target);
}

void
cw_player_start_entry (CwPlayer *self, guint position)
{
  start (self, NULL, (CwLaunchTarget){ position });
}

void
cw_player_start_pair (CwPlayer *self, guint master, guint second)
{
  start (self, NULL, (CwLaunchTarget){ master, second });
}

void
cw_player_start_dos (CwPlayer *self)
{
  start (self, NULL, (CwLaunchTarget){ .dos = TRUE });
}

void
cw_player_try_image (CwPlayer *self, CwImage *image, guint position)
{
  g_return_if_fail (position >= 1 && position <= cw_image_get_n_entries (image));

  start (self, image, (CwLaunchTarget){ position });
}

void
cw_player_rehearse (CwPlayer *self, CwImage *image)
{
  start (self, image, (CwLaunchTarget){ .dos = TRUE });
}

CwImage *
cw_player_get_trial (CwPlayer *self)
{
  return self->trial;
}

gboolean
cw_player_get_rehearsing (CwPlayer *self)
{
  return self->trial != NULL && self->target.dos;
}

guint
cw_player_get_entry (CwPlayer *self)
{
  return self->target.entry;
}

gboolean
cw_player_get_booting (CwPlayer *self)
{
  return self->launching != NULL;
}

void
cw_player_reset (CwPlayer *self)
{
  restart (self, cw_machine_reset);
}

void
cw_player_power_cycle (CwPlayer *self)
{
  restart (self, cw_machine_power_cycle);
}

gboolean
cw_player_set_card (CwPlayer *self, const char *path, gboolean writable, GError **error)
{
  g_autoptr (CwDisk) card = NULL;
  char *copy;

  /* Reading a folder may take a while, and is left to the boot. */
  if (path != NULL && (writable || !g_file_test (path, G_FILE_TEST_IS_DIR)))
    {
      card = cw_disk_open (path, writable ? CW_DISK_WRITABLE : CW_DISK_READ_ONLY, error);
      if (card == NULL)
        return FALSE;
    }

  copy = g_strdup (path);
  g_free (self->card_path);
  self->card_path = copy;
  self->card_writable = writable;
  launch_menu (self);
  return TRUE;
}

const char *
cw_player_get_card (CwPlayer *self)
{
  return self->card_path;
}

gboolean
cw_player_get_has_writes (CwPlayer *self)
{
  return self->has_writes;
}

CwImage *
cw_player_keep_writes (CwPlayer *self, GError **error)
{
  g_autoptr (CwMachine) machine = cw_player_copy_machine (self);
  CwImage *kept;

  /* Writes to an older image would undo the edit that is being booted. */
  if (machine == NULL || self->running_image != self->image)
    {
      g_set_error_literal (error, CW_ERROR, CW_ERROR_CHANGED,
                           _ ("The preview is not running this image"));
      return NULL;
    }

  kept = cw_boot_keep_writes (machine, self->running_image, error);
  set_image_pointer (&self->kept_image, kept);
  return kept;
}

gboolean
cw_player_get_uses_fm_stand_in (CwPlayer *self)
{
  return self->uses_fm_stand_in;
}
