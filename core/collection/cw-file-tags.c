/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/collection/cw-file-tags.h"

#include "core/machine/cw-bios.h"
#include "core/rom/cw-names.h"
#include "core/rom/intake/cw-file-title.h"

#include <string.h>

gboolean
cw_has_word (const char *folded, const char *const *words)
{
  for (; *words != NULL; words++)
    for (const char *p = folded; (p = strstr (p, *words)) != NULL; p++)
      {
        char after = p[strlen (*words)];

        if ((p == folded || p[-1] == ' ') && (after == '\0' || after == ' '))
          return TRUE;
      }

  return FALSE;
}

/* "1986", "198x" or "1986-07-22". */
static gboolean
is_date (const char *tag)
{
  return (g_str_has_prefix (tag, "19") || g_str_has_prefix (tag, "20")) &&
         strspn (tag, "0123456789xX?") == strlen ("1986") && (tag[4] == '\0' || tag[4] == '-');
}

static CwDumpStatus
read_flag (const char *tag)
{
  static const struct
  {
    const char *letters;
    CwDumpStatus status;
  } flags[] = {
    { "!", CW_DUMP_GOOD },        { "b", CW_DUMP_BAD },        { "o", CW_DUMP_OVERDUMP },
    { "h", CW_DUMP_HACK },        { "t", CW_DUMP_HACK },       { "cr", CW_DUMP_HACK },
    { "m", CW_DUMP_HACK },        { "Hack", CW_DUMP_HACK },    { "hack", CW_DUMP_HACK },
    { "tr", CW_DUMP_TRANSLATED }, { "T", CW_DUMP_TRANSLATED },
  };
  gsize length = strcspn (tag, " +-0123456789");

  for (guint i = 0; i < G_N_ELEMENTS (flags); i++)
    if (strlen (flags[i].letters) == length && strncmp (tag, flags[i].letters, length) == 0)
      return flags[i].status;

  return CW_DUMP_UNKNOWN;
}

void
cw_file_tags_apply (CwDump *dump, const char *name)
{
  const guint first_year = 1980;
  g_autofree char *base = g_path_get_basename (name);
  gboolean after_date = FALSE;

  dump->title = cw_file_title_find (name);
  if (cw_name_has_extension (base, "mx2"))
    dump->generation = CW_MSX2;

  for (const char *open = base; (open = strpbrk (open, "([")) != NULL; open++)
    {
      g_autofree char *tag = g_strndup (open + 1, strcspn (open + 1, ")]"));
      guint64 year = g_ascii_strtoull (tag, NULL, 10);

      if (g_ascii_strncasecmp (tag, "MSX2", strlen ("MSX2")) == 0)
        dump->generation = tag[strlen ("MSX2")] == '+' ? CW_MSX2_PLUS : CW_MSX2;
      else if (*open == '[' || g_str_equal (tag, "Hack"))
        dump->status = MAX (dump->status, read_flag (tag));
      else if (is_date (tag) && year >= first_year)
        dump->year = year;
      else if (after_date && dump->maker == NULL && g_unichar_isalnum (g_utf8_get_char (tag)))
        dump->maker = g_strdup (tag);

      after_date = is_date (tag);
    }
}
