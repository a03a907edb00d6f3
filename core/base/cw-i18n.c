/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/base/cw-i18n.h"

#include "core/base/cw-system.h"

#include <locale.h>

void
cw_i18n_init (void)
{
  setlocale (LC_ALL, "");
  cw_system_bind_translations (GETTEXT_PACKAGE);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);
}
