/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/link/sim/cw-terminal.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <termios.h>
#include <unistd.h>

#define CHUNK_SIZE 4096
#define PATH_SIZE 64
#define WAKE_MS 10

struct CwTerminal
{
  int fd;
  char path[PATH_SIZE];
};

typedef struct
{
  guint8 data[CHUNK_SIZE];
  gsize start, end;
} Pending;

static gboolean
make_raw (int fd)
{
  struct termios settings;

  if (tcgetattr (fd, &settings) != 0)
    return FALSE;
  cfmakeraw (&settings);
  return tcsetattr (fd, TCSANOW, &settings) == 0;
}

CwTerminal *
cw_terminal_new (GError **error)
{
  g_autoptr (CwTerminal) self = g_new0 (CwTerminal, 1);

  self->fd = posix_openpt (O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
  if (self->fd >= 0 && grantpt (self->fd) == 0 && unlockpt (self->fd) == 0 &&
      ptsname_r (self->fd, self->path, sizeof self->path) == 0 && make_raw (self->fd))
    return g_steal_pointer (&self);

  g_set_error (error, CW_ERROR, CW_ERROR_DEVICE, _ ("Cannot open %s: %s"), "/dev/ptmx",
               g_strerror (errno));
  return NULL;
}

void
cw_terminal_free (CwTerminal *self)
{
  if (self->fd >= 0)
    close (self->fd);
  g_free (self);
}

const char *
cw_terminal_get_path (const CwTerminal *self)
{
  return self->path;
}

int
cw_terminal_get_fd (const CwTerminal *self)
{
  return self->fd;
}

/* Returns whether any bytes went out. */
static gboolean
answer (CwTerminal *self, CwSimulator *simulator, Pending *pending)
{
  gssize count;

  if (pending->start == pending->end)
    {
      pending->start = 0;
      pending->end = cw_simulator_read (simulator, pending->data, sizeof pending->data);
    }

  count = write (self->fd, pending->data + pending->start, pending->end - pending->start);
  pending->start += MAX (count, 0);
  return count > 0;
}

/* What the host sent before it left still happens. */
static void
drain_commands (CwSimulator *simulator)
{
  guint8 data[CHUNK_SIZE];

  while (cw_simulator_read (simulator, data, sizeof data) > 0)
    ;
}

gboolean
cw_terminal_serve (CwTerminal *self, CwSimulator *simulator, GCancellable *cancellable)
{
  Pending pending = { 0 };
  gboolean has_host = FALSE;

  while (!g_cancellable_is_cancelled (cancellable))
    {
      guint8 data[CHUNK_SIZE];
      gssize count = read (self->fd, data, sizeof data);
      gboolean is_closed = count < 0 && errno == EIO;

      if (count > 0)
        cw_simulator_write (simulator, data, count);
      has_host |= count > 0;

      if (cw_simulator_is_unplugged (simulator) || (is_closed && has_host))
        {
          drain_commands (simulator);
          return TRUE;
        }

      if (is_closed)
        g_usleep (WAKE_MS * G_TIME_SPAN_MILLISECOND);
      else if (count <= 0 && !answer (self, simulator, &pending))
        poll (&(struct pollfd){ self->fd, POLLIN | (pending.start < pending.end ? POLLOUT : 0) }, 1,
              WAKE_MS);
    }

  return FALSE;
}
