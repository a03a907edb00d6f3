/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/base/cw-size.h"

#include "core/base/cw-i18n.h"

#define KIB ((gsize) 1024)
#define MIB (1024 * KIB)

char *
cw_format_size (gsize bytes)
{
  if (bytes < MIB)
    return g_strdup_printf (_ ("%u KB"), (guint) ((bytes + KIB - 1) / KIB));
  if (bytes % MIB == 0)
    return g_strdup_printf (_ ("%u MB"), (guint) (bytes / MIB));

  return g_strdup_printf (_ ("%.1f MB"), (double) bytes / MIB);
}
