/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/entries/cw-name-tags-private.h"

#include "core/image/cw-name.h"
#include "core/rom/cw-names.h"

#define MAX_TAG_LENGTH 16

/* The first that matches a bracket's whole text wins. */
/* clang-format off */
static const struct
{
  CwTagKind kind;
  const char *pattern;
  const char *replacement;
} rules[] = {
  { CW_TAG_DISK, "(?i)((?:dis[ck]|side|part|tape) ?\\w+)(?: of \\d+)?(.*)", "\\1\\2" },
  { CW_TAG_LANGUAGE, "(?i)(?:tr |t[-+])([a-z]{2})[a-z]*(?:[ _-]*(v?\\d[\\d.]*))?.*", "\\U\\1\\E \\2" },
  { CW_TAG_LANGUAGE, "(?i)tr|translat.*", "translated" },
  { CW_TAG_LANGUAGE, "(?i)english|spanish|portuguese|french|german|dutch|italian|korean|japanese", "\\0" },
  { CW_TAG_LANGUAGE, "(?i)(en|es|pt|fr|de|nl|it|ko|ja|ru|ar)([,-][a-z]{2})*", "\\U\\0" },
  { CW_TAG_HACK, "h ?(\\d*)(?: (.*))?", "hack \\1 \\2" },
  { CW_TAG_HACK, "t ?\\+?(\\d*)(?: .*)?", "trainer \\1" },
  { CW_TAG_HACK, "f(\\d*)(?: .*)?", "fixed \\1" },
  { CW_TAG_HACK, "cr(\\d*)(?: .*)?", "cracked \\1" },
  { CW_TAG_HACK, "(?i).*\\b(hack|scc|fm|patch|enhanced|smooth|turbo|cheat).*", "\\0" },
  { CW_TAG_VERSION, "(?i)(v ?\\d|rev|beta|proto|demo|sample).*", "\\0" },
  { CW_TAG_DUMP, "(?i)a(?:lt)? ?(\\d*)(?: .*)?", "alt \\1" },
  { CW_TAG_DUMP, "b(\\d*)(?: .*)?", "bad \\1" },
  { CW_TAG_DUMP, "o(\\d*)", "overdump \\1" },
  { CW_TAG_REGION, "[A-Z]{2}(-[A-Z]{2})*|[JEUK]|(Japan|Europe|USA|Korea|Spain|Brazil|World).*", "\\0" },
};
/* clang-format on */

static void
tag_clear (gpointer data)
{
  g_free (((CwTag *) data)->text);
}

static void
add_tag (GArray *tags, CwTagKind kind, const char *text)
{
  g_autofree char *fitted = text != NULL ? cw_name_fit_legibly (text, NULL) : NULL;
  char *space;

  if (fitted == NULL || *fitted == '\0')
    return;

  if (strlen (fitted) > MAX_TAG_LENGTH)
    {
      space = g_strrstr_len (fitted, MAX_TAG_LENGTH + 1, " ");
      *(space != NULL ? space : fitted + MAX_TAG_LENGTH) = '\0';
    }

  for (guint i = 0; i < tags->len; i++)
    if (g_ascii_strcasecmp (g_array_index (tags, CwTag, i).text, fitted) == 0)
      return;
  g_array_append_vals (tags, &(CwTag){ kind, g_steal_pointer (&fitted) }, 1);
}

static void
add_bracket (GArray *tags, const char *text)
{
  for (guint i = 0; i < G_N_ELEMENTS (rules); i++)
    {
      g_autofree char *whole = g_strconcat ("^(?:", rules[i].pattern, ")$", NULL);
      g_autoptr (GRegex) regex = g_regex_new (whole, 0, 0, NULL);
      g_autoptr (GMatchInfo) match = NULL;

      if (g_regex_match (regex, text, 0, &match))
        {
          g_autofree char *tag = g_match_info_expand_references (match, rules[i].replacement, NULL);

          add_tag (tags, rules[i].kind, tag);
          return;
        }
    }

  add_tag (tags, CW_TAG_OTHER, text);
}

static void
add_brackets (GArray *tags, const char *name)
{
  for (const char *p = strpbrk (name, "(["); p != NULL; p = strpbrk (p + 1, "(["))
    {
      const char *end = strchr (p, *p == '(' ? ')' : ']');
      g_autofree char *text = end != NULL ? g_strndup (p + 1, end - p - 1) : NULL;

      if (text != NULL)
        add_bracket (tags, text);
    }
}

/* What a file's name adds to the database's title, as in "Nemesis SCC.rom". */
static void
add_file_words (GArray *tags, const CwRom *rom)
{
  g_autofree char *file_title = cw_name_to_title (rom->file_name);
  g_auto (GStrv) words = g_strsplit (file_title, " ", -1);
  g_autoptr (GString) added = g_string_new (NULL);

  for (char **word = words; *word != NULL; word++)
    if (strcasestr (rom->title, *word) == NULL)
      g_string_append_printf (added, " %s", *word);
  add_tag (tags, CW_TAG_FILE, added->str);
}

static void
add_database_tags (GArray *tags, const CwRom *rom)
{
  static const CwTag statuses[] = {
    [CW_DUMP_TRANSLATED] = { CW_TAG_LANGUAGE, "translated" },
    [CW_DUMP_HACK] = { CW_TAG_HACK, "hack" },
    [CW_DUMP_OVERDUMP] = { CW_TAG_DUMP, "overdump" },
    [CW_DUMP_BAD] = { CW_TAG_DUMP, "bad" },
  };

  add_tag (tags, statuses[rom->status].kind, statuses[rom->status].text);
  add_tag (tags, CW_TAG_OTHER, rom->maker);
  add_tag (tags, CW_TAG_OTHER, rom->country);
  if (rom->known)
    add_tag (tags, CW_TAG_OTHER, rom->generation > 0 ? "MSX2" : "MSX1");
}

static void
add_folder (GArray *tags, const char *file_name)
{
  g_autofree char *folder = g_path_get_dirname (file_name);
  g_autofree char *base = g_path_get_basename (folder);
  g_autofree char *title = cw_name_to_title (base);

  if (g_str_equal (folder, "."))
    return;

  /* A set's archives often carry the tags that the short names inside them lack. */
  add_brackets (tags, base);
  add_tag (tags, CW_TAG_FOLDER, title);
}

static int
compare_kinds (gconstpointer a, gconstpointer b)
{
  return (int) ((const CwTag *) a)->kind - (int) ((const CwTag *) b)->kind;
}

GArray *
cw_name_list_tags (const CwRom *rom, const char *edition)
{
  GArray *tags = g_array_new (FALSE, FALSE, sizeof (CwTag));
  g_autofree char *base = g_path_get_basename (rom->file_name);

  g_array_set_clear_func (tags, tag_clear);
  if (edition != NULL && strspn (edition, "([") > 0)
    add_brackets (tags, edition);
  else
    add_tag (tags, CW_TAG_EDITION, edition);
  for (guint i = 0; i < tags->len; i++)
    g_array_index (tags, CwTag, i).kind = CW_TAG_EDITION;

  add_brackets (tags, base);
  add_database_tags (tags, rom);
  if (rom->patch_name != NULL)
    add_tag (tags, CW_TAG_PATCH, "patched");
  add_file_words (tags, rom);
  add_folder (tags, rom->file_name);
  g_array_sort (tags, compare_kinds);
  return tags;
}
