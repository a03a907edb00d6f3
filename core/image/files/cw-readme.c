/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/files/cw-readme-private.h"

#include <string.h>

/* NULL if a character has no ASCII spelling. */
static char *
to_ascii (const char *text)
{
  g_autoptr (GString) result = g_string_new (NULL);

  for (const char *c = text; *c != '\0'; c = g_utf8_next_char (c))
    {
      gunichar character = g_utf8_get_char (c);
      g_autofree char *original = g_strndup (c, g_utf8_next_char (c) - c);
      g_autofree char *plain = g_str_to_ascii (original, "C");

      if (g_utf8_strchr ("“”„«»", -1, character) != NULL)
        g_string_append_c (result, '"');
      else if (g_utf8_strchr ("¿¡", -1, character) != NULL)
        continue;
      else if (*plain == '?' && character != '?')
        return NULL;
      else
        g_string_append (result, plain);
    }

  return g_string_free (g_steal_pointer (&result), FALSE);
}

char *
cw_readme_choose (const char *translated, const char *english)
{
  return to_ascii (translated) ?: to_ascii (english) ?: g_str_to_ascii (english, "C");
}

/* The length of what is best not broken at the start of `text`. */
static gsize
measure_word (const char *text, gsize room)
{
  const char *close = *text == '"' ? strchr (text + 1, '"') : NULL;
  gsize quoted = close != NULL ? close - text + strcspn (close, " ") : 0;

  return quoted > 0 && quoted <= room ? quoted : MIN (strcspn (text, " "), room);
}

void
cw_readme_append (GString *readme, const char *label, const char *text)
{
  int indent = strlen (label);
  gsize room = CW_README_WIDTH - indent, used = 0;

  g_string_append (readme, label);
  while (*(text += strspn (text, " ")) != '\0')
    {
      gsize length = measure_word (text, room);

      if (used > 0 && used + 1 + length > room)
        {
          g_string_append_printf (readme, "\n%*s", indent, "");
          used = 0;
        }
      else if (used > 0)
        {
          g_string_append_c (readme, ' ');
          used++;
        }

      g_string_append_len (readme, text, length);
      used += length;
      text += length;
    }

  g_string_append (readme, "\n\n");
}
