/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/common/cw-check-note.h"

#include "core/base/cw-i18n.h"

#define MAX_FAILING_NAMED 5

void
cw_notes_add_checks (CwNotes *notes, CwChecks *checks, const GArray *positions)
{
  g_auto (GStrv) failing = cw_checks_describe_failing (checks, positions);
  guint n_failing = g_strv_length (failing), n_pending = cw_checks_get_n_pending (checks);
  g_autoptr (GString) text = g_string_new (NULL);

  if (n_failing > 0)
    g_string_printf (
        text, ngettext ("%u entry failed the check:", "%u entries failed the check:", n_failing),
        n_failing);
  else if (n_pending > 0)
    g_string_printf (text,
                     ngettext ("%u entry is still being checked.",
                               "%u entries are still being checked.", n_pending),
                     n_pending);

  for (guint i = 0; i < n_failing && i <= MAX_FAILING_NAMED; i++)
    g_string_append_printf (text, "\n%s", i < MAX_FAILING_NAMED ? failing[i] : "…");
  if (text->len > 0)
    cw_notes_add (notes, n_failing > 0 ? CW_NOTE_ERROR : CW_NOTE_INFO, text->str);
}
