/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Links to a simulator in the same process: a caller's own, or a practice port's. */
#include "core/link/cw-adapter-version-private.h"
#include "core/link/cw-link-private.h"
#include "core/link/sim/cw-simulator.h"

typedef struct
{
  CwSimulator *simulator;
  char *path; /* of a practice port's image; NULL when the simulator is the caller's */
  double speed;
  gint64 opened;
} Practice;

static gssize
write_simulator (gpointer handle, const guint8 *data, gsize size, guint timeout_ms)
{
  Practice *self = handle;

  cw_simulator_write (self->simulator, data, size);
  return cw_simulator_is_unplugged (self->simulator) ? CW_TRANSPORT_GONE : (gssize) size;
}

static void
throttle (const Practice *self)
{
  double seconds = cw_simulator_get_counts (self->simulator).seconds / self->speed;
  gint64 early = self->opened + (gint64) (seconds * G_USEC_PER_SEC) - g_get_monotonic_time ();

  if (early > 0)
    g_usleep (early);
}

static gssize
read_simulator (gpointer handle, guint8 *data, gsize size, guint timeout_ms)
{
  Practice *self = handle;

  if (cw_simulator_is_unplugged (self->simulator))
    return CW_TRANSPORT_GONE;
  if (self->speed > 0)
    throttle (self);
  return cw_simulator_read (self->simulator, data, size);
}

static gboolean
close_simulator (gpointer handle, GError **error)
{
  g_autofree Practice *self = handle;
  g_autofree char *path = self->path;
  g_autoptr (CwSimulator) owned = path != NULL ? self->simulator : NULL;

  return owned == NULL || cw_simulator_save (owned, path, error);
}

static CwLinkTransport
make_transport (CwSimulator *simulator, const char *path, double speed)
{
  static const CwLinkTransportOps ops = { write_simulator, read_simulator,
                                          .close = close_simulator };
  Practice practice = { simulator, g_strdup (path), speed, g_get_monotonic_time () };

  return (CwLinkTransport){ &ops, g_memdup2 (&practice, sizeof practice) };
}

static gboolean
open_practice (CwLinkTransport *self,
               const char *name,
               const CwLinkOptions *options,
               GError **error)
{
  const char *path = name + strlen (CW_PRACTICE_PREFIX);
  g_autoptr (CwContents) contents = cw_contents_load (path, error);
  CwSimulator *simulator;

  if (contents == NULL)
    return FALSE;

  simulator = cw_simulator_new_for_contents (contents);
  cw_simulator_set_firmware (simulator, CW_ADAPTER_RECOMMENDED);
  *self = make_transport (simulator, path, options->practice_speed);
  return TRUE;
}

CwLink *
cw_link_open (const char *name, const CwLinkOptions *options, GError **error)
{
  if (cw_port_is_practice (name))
    return cw_link_open_with (open_practice, name, options, error);
  return cw_link_open_serial (name, options, error);
}

CwLink *
cw_simulator_connect (CwSimulator *self, const CwLinkOptions *options)
{
  return cw_link_new (make_transport (self, NULL, 0), CW_PRACTICE_PREFIX, options);
}
