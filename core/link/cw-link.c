/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/link/cw-link-private.h"

#include "core/base/cw-error.h"
#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"
#include "core/base/cw-system.h"
#include "core/image/cw-image-file.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdio.h>

#define DEFAULT_BAUD 115200
#define DEFAULT_TIMEOUT 5.0
#define INPUT_SIZE 4096
#define MAX_DRAINED_READS 4096

/* The estimate counts for this many seconds of observed pace, which steadies the first figures. */
#define TRUSTED_SECONDS 3.0

#define MINUTE 60
#define SECONDS_STEP 5
#define MOST_IN_SECONDS 90

struct CwLink
{
  CwLinkTransport transport;
  char *name;
  CwLinkOptions options;
  GError *error;

  guint8 input[INPUT_SIZE];
  gsize input_start, input_end;

  char *transcript_path;
  FILE *transcript;
  gint64 opened;

  char *stage;
  double total, done;
  gint64 work_began;
};

gboolean
cw_port_is_practice (const char *name)
{
  return g_str_has_prefix (name, CW_PRACTICE_PREFIX);
}

CwLink *
cw_link_new (CwLinkTransport transport, const char *name, const CwLinkOptions *options)
{
  CwLink *self = g_new0 (CwLink, 1);

  self->transport = transport;
  self->name = g_filename_display_name (name);
  self->opened = g_get_monotonic_time ();
  if (options != NULL)
    self->options = *options;
  if (self->options.baud == 0)
    self->options.baud = DEFAULT_BAUD;
  if (self->options.timeout == 0)
    self->options.timeout = DEFAULT_TIMEOUT;
  return self;
}

/* A slip in a file name must not cost the user an image or a backup. */
static gboolean
begin_transcript (CwLink *self, const char *path, GError **error)
{
  int fd;

  if (g_file_test (path, G_FILE_TEST_IS_REGULAR) && cw_image_probe (path))
    return cw_file_fail_write (path, EEXIST, error);

  fd = cw_system_open (path, O_WRONLY | O_CREAT | O_TRUNC, 0666);
  self->transcript = fd >= 0 ? fdopen (fd, "w") : NULL;
  if (self->transcript == NULL)
    return cw_file_fail_write (path, errno, error);

  /* A crash is just what an owner would want to report. */
  setlinebuf (self->transcript);
  self->transcript_path = g_strdup (path);
  cw_link_log (self, "Cartwright %s, port %s, %u baud", CW_VERSION, self->name, self->options.baud);
  return TRUE;
}

CwLink *
cw_link_open_with (CwLinkOpenFunc open_transport,
                   const char *name,
                   const CwLinkOptions *options,
                   GError **error)
{
  g_autoptr (CwLink) self = cw_link_new ((CwLinkTransport){ NULL }, name, options);
  GError *failure = NULL;

  if (self->options.transcript != NULL && !begin_transcript (self, self->options.transcript, error))
    return NULL;
  if (open_transport (&self->transport, name, &self->options, &failure))
    return g_steal_pointer (&self);

  cw_link_log (self, "! %s", failure->message);
  g_propagate_error (error, failure);
  return NULL;
}

gboolean
cw_link_close (CwLink *self, GError **error)
{
  const CwLinkTransportOps *ops = self->transport.ops;
  gboolean ok = ops == NULL || ops->close == NULL || ops->close (self->transport.handle, error);

  if (self->transcript != NULL)
    {
      gboolean incomplete = ferror (self->transcript);
      int code = fclose (self->transcript) != 0 ? errno : EIO;

      if (ok && (incomplete || code != EIO))
        ok = cw_file_fail_write (self->transcript_path, code, error);
    }

  g_clear_error (&self->error);
  g_free (self->transcript_path);
  g_free (self->stage);
  g_free (self->name);
  g_free (self);
  return ok;
}

void
cw_link_free (CwLink *self)
{
  cw_link_close (self, NULL);
}

const char *
cw_link_get_name (const CwLink *self)
{
  return self->name;
}

guint
cw_link_get_baud (const CwLink *self)
{
  return self->options.baud;
}

guint
cw_link_get_timeout_ms (const CwLink *self)
{
  return MAX (self->options.timeout * G_TIME_SPAN_MILLISECOND, 1);
}

static double
seconds_since (gint64 time)
{
  return (double) (g_get_monotonic_time () - time) / G_USEC_PER_SEC;
}

void
cw_link_log (CwLink *self, const char *format, ...)
{
  va_list arguments;

  if (self->transcript == NULL)
    return;

  fprintf (self->transcript, "%9.3f ", seconds_since (self->opened));
  va_start (arguments, format);
  vfprintf (self->transcript, format, arguments);
  va_end (arguments);
  fputc ('\n', self->transcript);
}

/* Failure */

void
cw_link_set_error (CwLink *self, GError *error)
{
  if (self->error != NULL)
    {
      g_error_free (error);
      return;
    }

  self->error = error;
  cw_link_log (self, "! %s", error->message);
}

void
cw_link_fail (CwLink *self, int code, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  cw_link_set_error (self, g_error_new_valist (CW_ERROR, code, format, arguments));
  va_end (arguments);
}

void
cw_link_fail_timeout (CwLink *self)
{
  cw_link_fail (self, CW_ERROR_DEVICE,
                _ ("Nothing answers on %s. Check that it is the right port, then unplug the USB "
                   "cable, plug it in and try again."),
                self->name);
}

static void
fail_unplugged (CwLink *self)
{
  cw_link_fail (self, CW_ERROR_DEVICE,
                _ ("The device on %s was unplugged. Plug it in and try again."), self->name);
}

gboolean
cw_link_ok (const CwLink *self)
{
  return self->error == NULL;
}

GError *
cw_link_take_error (CwLink *self)
{
  return g_steal_pointer (&self->error);
}

gboolean
cw_link_can_continue (CwLink *self)
{
  if (g_cancellable_is_cancelled (self->options.cancellable))
    cw_link_set_error (self, g_error_new_literal (G_IO_ERROR, G_IO_ERROR_CANCELLED,
                                                  _ ("The work was cancelled.")));
  return cw_link_ok (self);
}

/* Bytes */

void
cw_link_send (CwLink *self, gconstpointer data, gsize size)
{
  gssize sent;

  if (!cw_link_ok (self))
    return;

  sent = self->transport.ops->write (self->transport.handle, data, size,
                                     cw_link_get_timeout_ms (self));
  if (sent == CW_TRANSPORT_GONE)
    fail_unplugged (self);
  else if ((gsize) sent < size)
    cw_link_fail_timeout (self);
}

static gboolean
refill (CwLink *self, guint timeout_ms)
{
  gssize count = 0;

  if (cw_link_ok (self))
    count = self->transport.ops->read (self->transport.handle, self->input, INPUT_SIZE, timeout_ms);
  if (count == CW_TRANSPORT_GONE)
    fail_unplugged (self);

  self->input_start = 0;
  self->input_end = MAX (count, 0);
  return count > 0;
}

gsize
cw_link_receive (CwLink *self, gpointer data, gsize size, guint timeout_ms)
{
  gsize received = 0;

  while (received < size && cw_link_ok (self) &&
         (self->input_start < self->input_end || refill (self, timeout_ms)))
    {
      gsize count = MIN (size - received, self->input_end - self->input_start);

      memcpy ((guint8 *) data + received, self->input + self->input_start, count);
      self->input_start += count;
      received += count;
    }

  return received;
}

void
cw_link_drain (CwLink *self, guint quiet_ms)
{
  gsize dropped = self->input_end - self->input_start;

  for (guint i = 0; i < MAX_DRAINED_READS && refill (self, quiet_ms); i++)
    dropped += self->input_end;
  self->input_start = self->input_end;
  if (dropped > 0)
    cw_link_log (self, "< (%zu stale bytes)", dropped);
}

gboolean
cw_link_get_cts (CwLink *self)
{
  const CwLinkTransportOps *ops = self->transport.ops;
  int state = ops->get_cts != NULL ? ops->get_cts (self->transport.handle) : FALSE;

  if (state == CW_TRANSPORT_GONE)
    fail_unplugged (self);
  return state > 0;
}

/* Progress */

void
cw_link_begin_work (CwLink *self, double seconds)
{
  self->total = seconds;
  self->done = 0;
  self->work_began = g_get_monotonic_time ();
}

void
cw_link_add_work (CwLink *self, double seconds)
{
  self->total += seconds;
}

void
cw_link_exclude_wait (CwLink *self, gint64 microseconds)
{
  self->work_began += microseconds;
}

void
cw_link_set_stage (CwLink *self, const char *stage)
{
  if (g_strcmp0 (stage, self->stage) != 0)
    {
      g_free (self->stage);
      self->stage = g_strdup (stage);
      cw_link_log (self, "# %s", stage);
    }
  cw_link_advance (self, 0);
}

void
cw_link_advance (CwLink *self, double seconds)
{
  double pace;

  self->done = MIN (self->done + seconds, self->total);
  if (self->options.progress == NULL || self->stage == NULL)
    return;

  pace = (seconds_since (self->work_began) + TRUSTED_SECONDS) / (self->done + TRUSTED_SECONDS);
  self->options.progress (&(CwProgress){ self->stage,
                                         self->total > 0 ? self->done / self->total : 0,
                                         (self->total - self->done) * pace },
                          self->options.user_data);
}

char *
cw_format_estimate (double seconds)
{
  guint count;

  if (seconds > MOST_IN_SECONDS)
    {
      count = lround (seconds / MINUTE);
      return g_strdup_printf (ngettext ("about %u minute", "about %u minutes", count), count);
    }

  count = MAX (ceil (seconds / SECONDS_STEP), 1) * SECONDS_STEP;
  return g_strdup_printf (ngettext ("about %u second", "about %u seconds", count), count);
}
