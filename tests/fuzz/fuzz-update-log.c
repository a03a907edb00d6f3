/* SPDX-License-Identifier: GPL-3.0-or-later */
/* CWUPDATE.LOG, as it is and after a heading that gets it past the first check. */
#include "core/update/cw-update-log.h"

#define HEADING "CWUPDATE log 1\r\nCartridge: Carnivore2+\r\n"

int LLVMFuzzerTestOneInput (const guint8 *data, size_t size);

static void
read_log (GBytes *contents)
{
  g_autoptr (CwUpdateLog) log = cw_update_log_parse (contents, NULL);

  if (log == NULL)
    return;
  g_assert_true (g_str_is_ascii (log->text));
  g_assert_nonnull (cw_update_outcome_describe (log->outcome));
  g_strfreev (cw_update_log_list_facts (log));
}

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  GString *text = g_string_append_len (g_string_new (HEADING), (const char *) data, (gssize) size);
  g_autoptr (GBytes) headed = g_string_free_to_bytes (text);
  g_autoptr (GBytes) bare = g_bytes_new (data, size);

  read_log (bare);
  read_log (headed);
  return 0;
}
