/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/base/cw-error.h"

GQuark
cw_error_quark (void)
{
  return g_quark_from_static_string ("cw-error-quark");
}
