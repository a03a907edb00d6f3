/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/flash/cw-flash-job.h"

#include "core/link/cw-backup.h"

/* Slow enough to follow, and quick enough to try twice. */
#define PRACTICE_SPEED 20
#define FOLDER_MODE 0700

struct CwFlashJob
{
  char *port;
  CwFlashRequest request;
  GCancellable *cancellable;
  GThread *thread;
  CwFlashOutcome outcome; /* the thread's until `ended` */

  GMutex lock; /* of what follows */
  gboolean ended;
  char *stage;
  double fraction, seconds_left;
};

char *
cw_flash_get_transcript_path (void)
{
  return g_build_filename (g_get_user_cache_dir (), "cartwright", "transcript.txt", NULL);
}

static void
on_progress (const CwProgress *progress, gpointer data)
{
  CwFlashJob *self = data;
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);

  g_free (self->stage);
  self->stage = g_strdup (progress->stage);
  self->fraction = progress->fraction;
  self->seconds_left = progress->seconds_left;
}

static void
work (CwFlashJob *self, CwLink *link)
{
  const CwFlashRequest *request = &self->request;
  CwFlashOutcome *outcome = &self->outcome;
  g_autofree char *folder = cw_backup_get_folder (self->port);

  switch (request->kind)
    {
    case CW_FLASH_READ:
      outcome->contents = cw_cartridge_read (link, &outcome->error);
      break;
    case CW_FLASH_COMPARE:
      outcome->contents =
          cw_cartridge_compare (link, request->wanted, request->comparison, &outcome->error);
      break;
    case CW_FLASH_WRITE:
      cw_cartridge_write (link, request->plan, folder, &outcome->backup, &outcome->error);
      break;
    case CW_FLASH_SEND:
      cw_joysertrans_send (link, request->files, &outcome->error);
      break;
    }
}

static gpointer
run (gpointer data)
{
  CwFlashJob *self = data;
  GError **error = &self->outcome.error;
  g_autofree char *transcript = cw_flash_get_transcript_path ();
  g_autofree char *folder = g_path_get_dirname (transcript);
  CwLinkOptions options = {
    .baud = self->request.baud,
    .transcript = g_mkdir_with_parents (folder, FOLDER_MODE) == 0 ? transcript : NULL,
    .practice_speed = PRACTICE_SPEED,
    .cancellable = self->cancellable,
    .progress = on_progress,
    .user_data = self,
  };
  CwLink *link = cw_link_open (self->port, &options, error);

  if (link != NULL)
    {
      work (self, link);
      /* Nobody asked for the transcript, so only a practice image is worth an error. */
      cw_link_close (link, *error == NULL && cw_port_is_practice (self->port) ? error : NULL);
    }

  g_mutex_lock (&self->lock);
  self->ended = TRUE;
  g_mutex_unlock (&self->lock);
  return NULL;
}

CwFlashJob *
cw_flash_job_start (const char *port, const CwFlashRequest *request)
{
  CwFlashJob *self = g_new0 (CwFlashJob, 1);

  self->port = g_strdup (port);
  self->request = *request;
  self->outcome.kind = request->kind;
  self->cancellable = g_cancellable_new ();
  g_mutex_init (&self->lock);
  self->thread = g_thread_new ("flash", run, self);
  return self;
}

void
cw_flash_job_cancel (CwFlashJob *self)
{
  g_cancellable_cancel (self->cancellable);
}

void
cw_flash_job_free (CwFlashJob *self)
{
  cw_flash_job_cancel (self);
  g_thread_join (self->thread);

  g_clear_error (&self->outcome.error);
  g_clear_pointer (&self->outcome.contents, cw_contents_unref);
  g_free (self->outcome.backup);
  g_object_unref (self->cancellable);
  g_mutex_clear (&self->lock);
  g_free (self->stage);
  g_free (self->port);
  g_free (self);
}

char *
cw_flash_job_get_progress (CwFlashJob *self, double *fraction, double *seconds_left)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);

  *fraction = self->fraction;
  *seconds_left = self->seconds_left;
  return g_strdup (self->stage);
}

const CwFlashOutcome *
cw_flash_job_get_outcome (CwFlashJob *self)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);

  return self->ended ? &self->outcome : NULL;
}
