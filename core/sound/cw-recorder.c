/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/sound/cw-recorder.h"

#include "core/base/cw-error.h"
#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"
#include "core/base/cw-system.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <sndfile.h>
#include <string.h>
#include <unistd.h>

/* The Vorbis encoder puts what it is given on the stack. */
#define MAX_FRAMES_PER_WRITE 4096
#define VORBIS_QUALITY 0.7

/* A WAV file counts its bytes in 32 bits. */
#define MAX_WAV_FRAMES ((G_MAXUINT32 - 4096) / (2 * sizeof (int16_t)))

struct _CwRecorder
{
  char *path;
  char *target;    /* `path` with links followed */
  char *temporary; /* NULL once it has its name */
  int fd;
  int write_error; /* an errno; libsndfile's encoders do not all pass failures on */
  SNDFILE *file;
  CwRecordingFormat format;
  guint rate;
  guint64 n_frames;
};

gboolean
cw_recording_format_from_path (const char *path, CwRecordingFormat *format, GError **error)
{
  static const struct
  {
    const char *ending;
    CwRecordingFormat format;
  } endings[] = {
    { ".wav", CW_RECORDING_WAV },
    { ".flac", CW_RECORDING_FLAC },
    { ".ogg", CW_RECORDING_OGG },
    { ".oga", CW_RECORDING_OGG },
  };
  g_autofree char *lower = g_ascii_strdown (path, -1);
  g_autofree char *name = g_filename_display_name (path);

  for (gsize i = 0; i < G_N_ELEMENTS (endings); i++)
    if (g_str_has_suffix (lower, endings[i].ending))
      {
        *format = endings[i].format;
        return TRUE;
      }

  g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
               _ ("Cannot record to “%s”: the name must end in .wav, .flac or .ogg"), name);
  return FALSE;
}

static sf_count_t
io_get_length (void *data)
{
  CwRecorder *self = data;
  struct stat info;

  return fstat (self->fd, &info) == 0 ? info.st_size : -1;
}

static sf_count_t
io_seek (sf_count_t offset, int whence, void *data)
{
  CwRecorder *self = data;

  return lseek (self->fd, offset, whence);
}

static sf_count_t
io_tell (void *data)
{
  return io_seek (0, SEEK_CUR, data);
}

static sf_count_t
io_write (const void *bytes, sf_count_t count, void *data)
{
  CwRecorder *self = data;
  sf_count_t done = 0;

  while (done < count)
    {
      gssize written = write (self->fd, (const char *) bytes + done, count - done);

      if (written < 0 && errno != EINTR)
        {
          self->write_error = errno;
          break;
        }
      done += MAX (written, 0);
    }
  return done;
}

static gboolean
fail_encoding (const CwRecorder *self, const char *cause, GError **error)
{
  g_autofree char *name = g_filename_display_name (self->path);

  if (self->write_error != 0)
    return cw_file_fail_write (self->path, self->write_error, error);

  g_set_error (error, G_FILE_ERROR, G_FILE_ERROR_FAILED, _ ("Cannot write “%s”: %s"), name, cause);
  return FALSE;
}

static gboolean
open_temporary (CwRecorder *self, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (self->target);
  g_autofree char *temporary = g_build_filename (folder, ".recording-XXXXXX", NULL);
  GStatBuf info;

  if (g_stat (self->target, &info) == 0)
    {
      if (!S_ISREG (info.st_mode))
        return cw_file_fail_write (self->path, S_ISDIR (info.st_mode) ? EISDIR : EINVAL, error);
      if (g_access (self->target, W_OK) != 0)
        return cw_file_fail_write (self->path, errno, error);
    }

  self->fd = cw_system_create_temporary (temporary);
  if (self->fd < 0)
    return cw_file_fail_write (self->path, errno, error);

  self->temporary = g_steal_pointer (&temporary);
  return TRUE;
}

static gboolean
open_encoder (CwRecorder *self, GError **error)
{
  static const int formats[] = {
    [CW_RECORDING_WAV] = SF_FORMAT_WAV | SF_FORMAT_PCM_16,
    [CW_RECORDING_FLAC] = SF_FORMAT_FLAC | SF_FORMAT_PCM_16,
    [CW_RECORDING_OGG] = SF_FORMAT_OGG | SF_FORMAT_VORBIS,
  };
  SF_VIRTUAL_IO io = { io_get_length, io_seek, NULL, io_write, io_tell };
  SF_INFO info = { .samplerate = self->rate, .channels = 2, .format = formats[self->format] };
  double quality = VORBIS_QUALITY;

  self->file = sf_open_virtual (&io, SFM_WRITE, &info, self);
  if (self->file == NULL)
    return fail_encoding (self, sf_strerror (NULL), error);

  if (self->format == CW_RECORDING_OGG)
    sf_command (self->file, SFC_SET_VBR_ENCODING_QUALITY, &quality, sizeof quality);

  /* Otherwise a FLAC file of no frames would not even have a header. */
  if (self->format == CW_RECORDING_FLAC)
    sf_command (self->file, SFC_UPDATE_HEADER_NOW, NULL, 0);
  return TRUE;
}

CwRecorder *
cw_recorder_new (const char *path, CwRecordingFormat format, guint rate, GError **error)
{
  g_autoptr (CwRecorder) self = g_new0 (CwRecorder, 1);

  self->path = g_strdup (path);
  self->target = cw_file_resolve (path);
  self->fd = -1;
  self->format = format;
  self->rate = rate;

  if (!open_temporary (self, error) || !open_encoder (self, error))
    return NULL;
  return g_steal_pointer (&self);
}

gboolean
cw_recorder_write (CwRecorder *self, const int16_t *frames, gsize n_frames, GError **error)
{
  g_return_val_if_fail (self->file != NULL, FALSE);

  if (self->format == CW_RECORDING_WAV && self->n_frames + n_frames > MAX_WAV_FRAMES)
    return cw_file_fail_write (self->path, EFBIG, error);

  for (gsize done = 0; done < n_frames; done += MAX_FRAMES_PER_WRITE)
    {
      sf_count_t count = MIN (n_frames - done, MAX_FRAMES_PER_WRITE);

      if (sf_writef_short (self->file, frames + 2 * done, count) != count || self->write_error != 0)
        return fail_encoding (self, sf_strerror (self->file), error);
      self->n_frames += count;
    }
  return TRUE;
}

const char *
cw_recorder_close (CwRecorder *self, GError **error)
{
  int status;

  g_return_val_if_fail (self->file != NULL, NULL);

  self->write_error = 0;
  status = sf_close (g_steal_pointer (&self->file));
  if (status != SF_ERR_NO_ERROR || self->write_error != 0)
    fail_encoding (self, sf_error_number (status), error);
  else if ((status = cw_file_write_and_close (g_steal_fd (&self->fd), NULL, 0)) != 0)
    cw_file_fail_write (self->path, status, error);
  else
    return self->temporary;
  return NULL;
}

gboolean
cw_recorder_finish (CwRecorder *self, GError **error)
{
  if (cw_recorder_close (self, error) == NULL)
    return FALSE;
  if (!cw_system_replace (self->temporary, self->target))
    return cw_file_fail_write (self->path, errno, error);

  g_clear_pointer (&self->temporary, g_free);
  return TRUE;
}

void
cw_recorder_free (CwRecorder *self)
{
  if (self == NULL)
    return;

  if (self->file != NULL)
    sf_close (self->file);
  if (self->fd >= 0)
    close (self->fd);
  if (self->temporary != NULL)
    g_unlink (self->temporary);

  g_free (self->temporary);
  g_free (self->target);
  g_free (self->path);
  g_free (self);
}
