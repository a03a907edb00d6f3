/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/common/cw-format.h"

#include "core/base/cw-i18n.h"
#include "core/rom/cw-mapper.h"

#define KIB CW_KIB (1)
#define MIB CW_KIB (1024)

char *
cw_format_size (gsize bytes)
{
  if (bytes < MIB)
    return g_strdup_printf (_ ("%u KB"), (guint) ((bytes + KIB - 1) / KIB));
  if (bytes % MIB == 0)
    return g_strdup_printf (_ ("%u MB"), (guint) (bytes / MIB));

  return g_strdup_printf (_ ("%.1f MB"), (double) bytes / MIB);
}
