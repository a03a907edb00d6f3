/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Collection's cache files, and the names that games are grouped and searched by. */
#include "core/collection/cw-file-tags.h"
#include "core/collection/cw-findings-private.h"
#include "core/collection/cw-index-private.h"
#include "core/collection/cw-query.h"
#include "core/rom/cw-names.h"

int LLVMFuzzerTestOneInput (const guint8 *data, size_t size);

static void
add_named_dumps (GPtrArray *dumps, const char *text)
{
  g_auto (GStrv) names = g_strsplit (text, "|", 8);

  for (char **name = names; *name != NULL; name++)
    {
      CwDump *dump = cw_dump_new_empty ();

      dump->source.path = g_strdup (*name);
      dump->fingerprint = dump->original = dumps->len;
      cw_file_tags_apply (dump, *name);
      cw_dump_seal (dump);
      g_ptr_array_add (dumps, dump);
    }
}

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  g_autoptr (GBytes) file = g_bytes_new (data, size);
  g_autofree char *raw = g_strndup ((const char *) data, size);
  g_autofree char *text = cw_name_to_utf8 (raw != NULL ? raw : "");
  g_autoptr (CwIndex) index = cw_index_new ("/fuzz");
  g_autoptr (CwFindings) findings = cw_findings_new ();
  g_autoptr (GPtrArray) dumps = cw_dumps_new ();
  g_autoptr (CwGames) games = NULL;
  g_autoptr (GArray) all = NULL;
  g_autoptr (GArray) some = NULL;

  cw_findings_decode (findings, file);
  cw_index_decode (index, file);
  cw_index_list_dumps (index, dumps);
  add_named_dumps (dumps, text);

  games = cw_games_new (dumps);
  all = cw_query_run (&(CwQuery){ .order = size % (CW_ORDER_SIZE + 1) }, games, findings);
  some = cw_query_run (&(CwQuery){ text, .runs = TRUE }, games, findings);
  g_assert_cmpuint (all->len, ==, games->games->len);
  g_assert_cmpuint (some->len, <=, all->len);
  return 0;
}
