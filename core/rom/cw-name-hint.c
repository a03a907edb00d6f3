/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Mappers in file names, as emulators, compilers and other cartridges' tools spell them. */
#include "core/rom/cw-rom-private.h"

#include <string.h>

#define OPENERS "[{(."
#define CLOSERS "]})."

/* In lower case, without spaces, hyphens and underscores. */
static const struct
{
  const char *spellings;
  CwNameHint hint;
} hints[] = {
  { " ascii8 ascii8k ascii8kb asc8 asc08 a8 ", { CW_MAPPER_ASCII8 } },
  { " ascii16 ascii16k ascii16kb asc16 as16 a16 ", { CW_MAPPER_ASCII16 } },
  { " konamiscc konscc konami5 kon5 k5 ", { CW_MAPPER_KONAMI_SCC } },
  { " konami4 kon4 k4 konaminoscc ", { CW_MAPPER_KONAMI } },
  { " konami ", { CW_MAPPER_KONAMI, .weak = TRUE } },
  { " scc ", { CW_MAPPER_KONAMI_SCC, .weak = TRUE } },
  { " plain normal mirrored linear linear0 planar pl16 pl32 pla16 pla32 pln32 pln48 pln64 ",
    { CW_MAPPER_PLAIN } },
  { " ascii16x asc16x ", { CW_MAPPER_ASCII16X } },
  { " neo8 ", { CW_MAPPER_NEO8 } },
  { " neo16 ", { CW_MAPPER_NEO16 } },
  { " yamanooto ", { CW_MAPPER_YAMANOOTO, .weak = TRUE } },
  { " rtype ", { CW_MAPPER_CUSTOM, CW_VARIANT_R_TYPE } },
  { " crossblaim ", { CW_MAPPER_CUSTOM, CW_VARIANT_CROSS_BLAIM } },
  { " generic8 generic8kb ", { CW_MAPPER_CUSTOM, CW_VARIANT_GENERIC8 } },
  { " generic16 generic16kb ", { CW_MAPPER_CUSTOM, CW_VARIANT_GENERIC16 } },
};

/* Reads the word after the opener at `at`, and returns where it ends; or NULL if it is no hint. */
static const char *
read_hint (const char *at, CwNameHint *hint)
{
  const char *end = strchr (at + 1, CLOSERS[strchr (OPENERS, *at) - OPENERS]);
  g_autoptr (GString) word = g_string_new (" ");

  for (const char *letter = at + 1; end != NULL && letter < end; letter++)
    if (strchr (" -_", *letter) == NULL)
      g_string_append_c (word, g_ascii_tolower (*letter));
  g_string_append_c (word, ' ');

  /* Round brackets are where makers go, and "[a8]" is the eighth alternative dump. */
  for (guint i = 0; end != NULL && i < G_N_ELEMENTS (hints); i++)
    if (strstr (hints[i].spellings, word->str) != NULL && !(*at == '(' && hints[i].hint.weak) &&
        !(*at == '[' && word->str[1] == 'a' && g_ascii_isdigit (word->str[2])))
      {
        *hint = hints[i].hint;
        hint->weak &= *at != '.';
        return end;
      }
  return NULL;
}

static const char *
skip_folders (const char *name)
{
  const char *slash = strrchr (name, '/');

  return slash != NULL ? slash + 1 : name;
}

gboolean
cw_name_find_hint (const char *name, CwNameHint *hint)
{
  gboolean found = FALSE;

  for (const char *at = skip_folders (name); (at = strpbrk (at, OPENERS)) != NULL; at++)
    if (read_hint (at, hint) != NULL)
      {
        found = TRUE;
        if (!hint->weak)
          break;
      }
  return found;
}

char *
cw_name_drop_hint (const char *name)
{
  CwNameHint hint;

  for (const char *at = skip_folders (name); (at = strchr (at, '.')) != NULL; at++)
    {
      const char *end = read_hint (at, &hint);

      if (end != NULL)
        return g_strdup_printf ("%.*s%s", (int) (at - name), name, end);
    }
  return g_strdup (name);
}
