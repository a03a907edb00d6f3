/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which machine runs: booting it, following edits, and keeping what it wrote. */
#include "app/player/cw-launch.h"
#include "app/player/cw-live-edit.h"
#include "app/player/cw-player-private.h"
#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/cart/cw-carnivore2.h"

/* Once a palette drag has rested this long, the menu boots again and reads the colours itself. */
#define COLOUR_REST_MS 600

#define STATUS_INTERVAL (200 * G_TIME_SPAN_MILLISECOND)

static void
set_image_pointer (CwImage **pointer, CwImage *image)
{
  G_GNUC_UNUSED g_autoptr (CwImage) previous = *pointer;

  *pointer = image != NULL ? cw_image_ref (image) : NULL;
}

static void
set_entry (CwPlayer *self, guint entry)
{
  if (self->entry == entry)
    return;

  self->entry = entry;
  g_object_notify (G_OBJECT (self), "entry");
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
  CwLockedStage *stage = cw_engine_lock (self->engine);

  cw_stage_swap_machine (stage, &swapped_machine, &swapped_frame);
  cw_engine_unlock (stage);

  set_image_pointer (&self->running_image, image);
  self->menu_untouched = machine != NULL && self->entry == 0;
  self->status_due = 0;
  cw_player_poll_machine (self);
}

static void
insert_card (CwPlayer *self, CwMachine *machine)
{
  g_autoptr (GError) error = NULL;

  if (self->card_path != NULL &&
      !cw_machine_set_card (machine, self->card_path, self->card_writable, &error))
    {
      g_clear_pointer (&self->card_path, g_free);
      cw_player_report (self, error);
    }
}

static void launch (CwPlayer *self, guint entry);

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
      launch (self, 0);
      cw_player_report (self, error);
      return;
    }

  self->shown_screen = done->screen;
  insert_card (self, machine);
  install_machine (self, machine, done->image);
  if (done->image != self->image)
    launch (self, 0);
  g_object_notify (G_OBJECT (self), "booting");
}

static void
launch (CwPlayer *self, guint entry)
{
  const CwLaunch request = { self->boot, self->image, entry, self->screen };

  cw_player_cancel_launch (self);
  set_entry (self, entry);

  if (self->boot != NULL && self->image != NULL)
    {
      self->launching = g_cancellable_new ();
      cw_launch_async (&request, self->launching, on_launched, self);
    }
  else
    install_machine (self, NULL, NULL);

  g_object_notify (G_OBJECT (self), "booting");
}

static void
on_colours_rested (gpointer data)
{
  CwPlayer *self = data;

  self->relaunch_source = 0;
  if (self->menu_untouched)
    launch (self, 0);
}

/* FALSE if the machine has to boot again to show the present image. */
static gboolean
edit_live (CwPlayer *self)
{
  g_autoptr (CwLockedStage) stage = NULL;
  CwEditKind kind;

  if (self->running_image == NULL || self->launching != NULL)
    return FALSE;
  if (self->image == self->kept_image)
    return TRUE;

  kind = cw_edit_classify (self->running_image, self->image);
  if (kind == CW_EDIT_OTHER || (kind == CW_EDIT_COLOURS && !self->menu_untouched))
    return FALSE;

  stage = cw_engine_lock (self->engine);
  cw_live_edit_store (stage->machine, self->running_image, self->image);
  if (kind == CW_EDIT_COLOURS)
    {
      cw_live_edit_colours (stage->machine, self->image, self->shown_screen);
      cw_stage_redraw (stage);
      g_clear_handle_id (&self->relaunch_source, g_source_remove);
      self->relaunch_source = g_timeout_add_once (COLOUR_REST_MS, on_colours_rested, self);
    }

  return TRUE;
}

static void
restart (CwPlayer *self, void (*press_button) (CwMachine *))
{
  CwLockedStage *stage;

  cw_player_stop_tune (self);
  stage = cw_engine_lock (self->engine);
  if (stage->machine != NULL)
    press_button (stage->machine);
  cw_engine_unlock (stage);

  /* A boot that is under way is about to replace this machine, and `entry` describes that one. */
  self->menu_untouched = FALSE;
  if (self->launching == NULL)
    set_entry (self, 0);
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
      has_writes = cw_boot_has_writes (machine, self->running_image);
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
  launch (self, self->entry);
}

void
cw_player_set_image (CwPlayer *self, CwImage *image)
{
  g_return_if_fail (image != NULL);

  set_image_pointer (&self->image, image);
  if (edit_live (self))
    {
      set_image_pointer (&self->running_image, image);
      self->status_due = 0;
      cw_player_poll_machine (self);
    }
  /* A boot to the menu is left to finish and then repeated, or a drag would starve the picture. */
  else if (self->launching == NULL || self->entry != 0)
    launch (self, 0);

  set_image_pointer (&self->kept_image, NULL);
}

void
cw_player_show_screen (CwPlayer *self, CwBootScreen screen)
{
  gboolean on_its_way = self->launching != NULL ? self->entry == 0 : self->menu_untouched;

  if (screen == self->screen && on_its_way)
    return;

  self->screen = screen;
  launch (self, 0);
}

void
cw_player_start_entry (CwPlayer *self, guint position)
{
  cw_player_stop_tune (self);
  cw_player_set_paused (self, FALSE);
  launch (self, position);
}

guint
cw_player_get_entry (CwPlayer *self)
{
  return self->entry;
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
  CwLockedStage *stage = cw_engine_lock (self->engine);
  gboolean inserted =
      stage->machine == NULL || cw_machine_set_card (stage->machine, path, writable, error);
  char *copy;

  cw_engine_unlock (stage);
  if (!inserted)
    return FALSE;

  copy = g_strdup (path);
  g_free (self->card_path);
  self->card_path = copy;
  self->card_writable = writable;
  launch (self, 0);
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
