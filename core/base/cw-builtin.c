/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/base/cw-builtin.h"

#include "data/z80/cw-builtin-resources.h"

GBytes *
cw_builtin_load (const char *name)
{
  g_autofree char *path = g_strconcat ("/org/cartwright/Cartwright/z80/", name, NULL);
  GBytes *bytes = g_resource_lookup_data (cw_builtin_get_resource (), path, 0, NULL);

  g_return_val_if_fail (bytes != NULL, NULL);
  return bytes;
}
