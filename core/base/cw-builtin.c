/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/base/cw-builtin.h"

#include "data/z80/cw-builtin-resources.h"

/* GLib sets a resource up at its first use, and gives NULL to a thread that asks meanwhile. */
static gpointer
set_up_resource (gpointer data)
{
  return cw_builtin_get_resource ();
}

GBytes *
cw_builtin_load (const char *name)
{
  static GOnce once = G_ONCE_INIT;
  g_autofree char *path = g_strconcat ("/org/cartwright/Cartwright/z80/", name, NULL);
  GBytes *bytes = g_resource_lookup_data (g_once (&once, set_up_resource, NULL), path, 0, NULL);

  g_return_val_if_fail (bytes != NULL, NULL);
  return bytes;
}
