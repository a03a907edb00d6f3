/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Real ports, through libserialport. */
#include "core/link/cw-link-private.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/base/cw-system.h"
#include "core/link/cw-protocol-private.h"

#include <errno.h>
#include <libserialport.h>
#include <string.h>

#define DATA_BITS 8
#define STOP_BITS 1
#define READ_SLICE_MS 100

typedef struct sp_port SerialPort;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (SerialPort, sp_free_port)

static void
port_info_free (gpointer data)
{
  CwPortInfo *self = data;

  g_free (self->name);
  g_free (self->description);
  g_free (self->usb_id);
  g_free (self);
}

static CwPortInfo *
port_info_new (const SerialPort *port)
{
  CwPortInfo *self = g_new0 (CwPortInfo, 1);
  const char *description = sp_get_port_description (port);
  int vendor, product;

  self->name = g_strdup (sp_get_port_name (port));
  if (sp_get_port_usb_vid_pid (port, &vendor, &product) == SP_OK)
    {
      self->usb_id = g_strdup_printf ("%04x:%04x", vendor, product);
      self->is_adapter = vendor == CW_ADAPTER_VENDOR && product == CW_ADAPTER_PRODUCT;
    }

  if (self->is_adapter)
    description = "MSXPLAYer Game Cartridge Adapter";
  self->description = g_utf8_make_valid (description != NULL ? description : "", -1);
  return self;
}

static int
compare_ports (gconstpointer a, gconstpointer b)
{
  const CwPortInfo *first = *(CwPortInfo *const *) a, *second = *(CwPortInfo *const *) b;

  if (first->is_adapter != second->is_adapter)
    return second->is_adapter - first->is_adapter;
  if ((first->usb_id == NULL) != (second->usb_id == NULL))
    return first->usb_id == NULL ? 1 : -1;
  return strverscmp (first->name, second->name);
}

GPtrArray *
cw_ports_list (GError **error)
{
  GPtrArray *list;
  SerialPort **ports;

  if (sp_list_ports (&ports) != SP_OK)
    {
      g_set_error_literal (error, CW_ERROR, CW_ERROR_DEVICE,
                           _ ("The system does not list its serial ports"));
      return NULL;
    }

  list = g_ptr_array_new_with_free_func (port_info_free);
  for (SerialPort **port = ports; *port != NULL; port++)
    g_ptr_array_add (list, port_info_new (*port));
  sp_free_port_list (ports);
  g_ptr_array_sort (list, compare_ports);
  return list;
}

static gssize
write_port (gpointer port, const guint8 *data, gsize size, guint timeout_ms)
{
  int count = sp_blocking_write (port, data, size, timeout_ms);

  return count >= 0 ? count : CW_TRANSPORT_GONE;
}

/* An unplugged device can read as mere silence, but no longer answers other questions. Until its
 * time is up libserialport would spin on it, so the wait goes in slices. */
static gssize
read_port (gpointer port, guint8 *data, gsize size, guint timeout_ms)
{
  int count = 0;

  for (guint waited = 0; count == 0 && waited < timeout_ms; waited += READ_SLICE_MS)
    {
      count = sp_blocking_read_next (port, data, size, MIN (timeout_ms - waited, READ_SLICE_MS));
      if (count < 0 || (count == 0 && sp_input_waiting (port) < 0))
        return CW_TRANSPORT_GONE;
    }

  return count;
}

static int
get_cts (gpointer port)
{
  enum sp_signal signals;

  if (sp_get_signals (port, &signals) != SP_OK)
    return CW_TRANSPORT_GONE;
  return (signals & SP_SIG_CTS) != 0;
}

static gboolean
close_port (gpointer port, GError **error)
{
  sp_close (port);
  sp_free_port (port);
  return TRUE;
}

static gboolean
fail_to_open (const char *name, int code, GError **error)
{
  g_autofree char *shown = g_filename_display_name (name);

  if (code == EACCES || code == EPERM)
    g_set_error (error, CW_ERROR, CW_ERROR_DEVICE,
                 _ ("You have no permission to use %s. Nothing was sent, and the cartridge is "
                    "unchanged. Install the udev rule 70-cartwright.rules and plug the adapter in "
                    "again, or join the group “dialout” and log in again."),
                 shown);
  else if (code == EBUSY || code == EWOULDBLOCK)
    g_set_error (error, CW_ERROR, CW_ERROR_DEVICE,
                 _ ("Another program is using %s. Close it and try again."), shown);
  else if (code == ENOENT || code == ENOTTY)
    g_set_error (error, CW_ERROR, CW_ERROR_NOT_FOUND,
                 _ ("There is no serial port %s. Check that the device is plugged in."), shown);
  else
    g_set_error (error, CW_ERROR, CW_ERROR_DEVICE, _ ("Cannot open %s: %s"), shown,
                 g_strerror (code));
  return FALSE;
}

static gboolean
configure (SerialPort *port, guint baud)
{
  return sp_set_baudrate (port, baud) == SP_OK && sp_set_bits (port, DATA_BITS) == SP_OK &&
         sp_set_parity (port, SP_PARITY_NONE) == SP_OK &&
         sp_set_stopbits (port, STOP_BITS) == SP_OK &&
         sp_set_flowcontrol (port, SP_FLOWCONTROL_NONE) == SP_OK &&
         sp_set_dtr (port, SP_DTR_ON) == SP_OK && sp_set_rts (port, SP_RTS_ON) == SP_OK;
}

static gboolean
open_port (CwLinkTransport *self, const char *name, const CwLinkOptions *options, GError **error)
{
  static const CwLinkTransportOps ops = { write_port, read_port, get_cts, close_port };
  g_autofree char *device = cw_system_find_port (name);
  g_autoptr (SerialPort) port = NULL;

  if (device == NULL)
    return fail_to_open (name, errno, error);
  if (sp_get_port_by_name (device, &port) != SP_OK)
    return fail_to_open (name, ENOTTY, error);
  if (sp_open (port, SP_MODE_READ_WRITE) != SP_OK)
    return fail_to_open (name, cw_system_get_port_error (), error);
  /* Two programs taking turns on one adapter could erase anything. */
  if (!cw_system_claim_port (port) || !configure (port, options->baud))
    {
      fail_to_open (name, cw_system_get_port_error (), error);
      sp_close (port);
      return FALSE;
    }

  *self = (CwLinkTransport){ &ops, g_steal_pointer (&port) };
  return TRUE;
}

CwLink *
cw_link_open_serial (const char *name, const CwLinkOptions *options, GError **error)
{
  return cw_link_open_with (open_port, name, options, error);
}
