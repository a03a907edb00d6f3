/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/cli/cw-failing.h"

#include "app/cli/cw-output.h"
#include "core/base/cw-i18n.h"
#include "core/check/cw-check.h"

static void
warn_of_entry (const CwImage *image, GPtrArray *results, guint position)
{
  const CwCheckResult *result = results->pdata[position - 1];
  g_autofree char *line = NULL;

  if (result->verdict != CW_VERDICT_FAILS)
    return;

  line =
      g_strdup_printf (_ ("“%s”: %s"), cw_image_get_entry (image, position)->name, result->reason);
  cw_print_remark (_ ("Warning: %s"), line);
}

void
cw_warn_of_failing (const CwArguments *arguments, const CwImage *image, GArray *positions)
{
  gboolean all = positions == NULL || positions->len == 0;
  g_autoptr (GError) error = NULL;
  g_autoptr (CwBios) bios = NULL;
  g_autoptr (CwChecker) checker = NULL;
  g_autoptr (GPtrArray) results = NULL;

  if (cw_arguments_has (arguments, "no-check"))
    return;

  bios = cw_bios_new (CW_MSX2_PLUS, &error);
  if (bios == NULL)
    {
      cw_print_remark (_ ("Warning: %s"), error->message);
      return;
    }

  checker = cw_checker_new (bios, CW_CHECKER_DEFAULT);
  results = cw_checker_run (checker, image, NULL, NULL, NULL, NULL);
  for (guint i = 0; i < (all ? results->len : positions->len); i++)
    warn_of_entry (image, results, all ? i + 1 : g_array_index (positions, guint, i));
}
