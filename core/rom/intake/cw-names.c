/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/rom/cw-names.h"

#include "core/rom/intake/cw-code-page.h"

#include <string.h>

#define LONGEST_EXTENSION 4

char *
cw_name_to_utf8 (const char *name)
{
  g_autofree char *decoded = cw_code_page_decode (name, NULL);

  /* macOS keeps accents and voicing marks apart from their letters. */
  char *text = g_utf8_normalize (decoded, -1, G_NORMALIZE_NFC);

  for (char *p = text; *p != '\0'; p++)
    if (g_ascii_iscntrl (*p))
      *p = ' ';
  return g_strdelimit (text, G_DIR_SEPARATOR_S, '/');
}

static const char *
find_base (const char *name)
{
  const char *slash = strrchr (name, '/');

  return slash != NULL ? slash + 1 : name;
}

/* The dot, or the end of the name. "Dr. Hello" and "Game v1.2" have no extension. */
static const char *
find_extension (const char *name)
{
  const char *base = find_base (name);
  const char *end = base + strlen (base);
  const char *dot = strrchr (base, '.');
  gboolean has_letter = FALSE;

  if (dot == NULL || dot == base || end - dot - 1 > LONGEST_EXTENSION)
    return end;

  for (const char *p = dot + 1; p < end; p++)
    {
      if (!g_ascii_isalnum (*p))
        return end;
      has_letter |= g_ascii_isalpha (*p);
    }
  return has_letter ? dot : end;
}

char *
cw_name_get_stem (const char *name)
{
  g_autofree char *text = cw_name_to_utf8 (name);

  return g_utf8_casefold (text, find_extension (text) - text);
}

gboolean
cw_name_has_extension (const char *name, const char *extensions)
{
  const char *dot = find_extension (name);
  gsize wanted = *dot == '\0' ? 0 : strlen (dot + 1);

  for (const char *p = extensions; wanted > 0 && *p != '\0'; p += *p == ' ')
    {
      gsize length = strcspn (p, " ");

      if (length == wanted && g_ascii_strncasecmp (p, dot + 1, length) == 0)
        return TRUE;
      p += length;
    }
  return FALSE;
}

/* Collections put year, publisher, region and dump notes in brackets after the title. */
static void
cut_tags (char *text)
{
  for (char *p = text + (*text != '\0'); *p != '\0'; p++)
    if ((*p == '(' && strchr (p, ')') != NULL) || (*p == '[' && strchr (p, ']') != NULL))
      {
        *p = '\0';
        break;
      }
}

static char *
join_words (const char *text, gboolean capitalise)
{
  g_auto (GStrv) words = g_strsplit_set (text, " _", -1);
  GString *title = g_string_new (NULL);

  for (char **word = words; *word != NULL; word++)
    {
      if (**word == '\0')
        continue;
      if (title->len > 0)
        g_string_append_c (title, ' ');
      g_string_append_unichar (title, capitalise ? g_unichar_totitle (g_utf8_get_char (*word))
                                                 : g_utf8_get_char (*word));
      g_string_append (title, g_utf8_next_char (*word));
    }
  return g_string_free (title, FALSE);
}

/* Collections sort "The Goonies" as "Goonies, The". */
static char *
restore_article (const char *title)
{
  static const char article[] = ", The";
  const char *comma = strstr (title, article);
  const char *rest = comma != NULL ? comma + strlen (article) : NULL;

  if (comma == NULL || (*rest != '\0' && !g_str_has_prefix (rest, " - ")))
    return g_strdup (title);

  return g_strdup_printf ("The %.*s%s", (int) (comma - title), title, rest);
}

char *
cw_name_to_title (const char *name)
{
  g_autofree char *text = cw_name_to_utf8 (name);
  const char *base = find_base (text);
  g_autofree char *stem = g_strndup (base, find_extension (base) - base);
  g_autofree char *lower = NULL;
  g_autofree char *title = NULL;

  cut_tags (stem);
  lower = g_utf8_strdown (stem, -1);
  title = join_words (stem, g_str_equal (stem, lower));
  if (*title == '\0')
    return g_strdup (*base != '\0' ? base : "ROM");

  return restore_article (title);
}
