/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/cw-name.h"

#define DOS_NAME_LENGTH 8
#define MAX_NUMBER_LENGTH 4
#define N_LETTERS 26

static gboolean
is_device_name (const char *name)
{
  return g_regex_match_simple ("^(CON|AUX|PRN|LST|NUL|COM[0-9]|LPT[0-9])$", name, 0, 0);
}

/* Cut short, "III" would read as "II". */
static const char *
to_digits (const char *word)
{
  static const char *const numerals[][2] = { { "II", "2" }, { "III", "3" }, { "IV", "4" },
                                             { "VI", "6" }, { "VII", "7" }, { "VIII", "8" } };

  for (guint i = 0; i < G_N_ELEMENTS (numerals); i++)
    if (g_str_equal (word, numerals[i][0]))
      return numerals[i][1];
  return word;
}

/* Letters and digits only, so that no name can mean anything else in a batch file. The numbers in
 * a closing tag such as "(alt 2)" are not the game's. */
static char *
make_stem (const char *name)
{
  g_autofree char *title = g_ascii_strup (name, *name == '(' ? -1 : (gssize) strcspn (name, "("));
  g_auto (GStrv) words = g_regex_split_simple ("[^A-Z0-9]+", title, G_REGEX_RAW, 0);
  GString *stem = g_string_new (NULL);

  for (char **word = words; *word != NULL; word++)
    g_string_append (stem, to_digits (*word));
  if (stem->len == 0)
    g_string_assign (stem, "ROM");
  return g_string_free (stem, FALSE);
}

/* Keeps the first number whole, at the cost of the letters before it. */
static char *
shorten (const char *stem, const char *suffix)
{
  static const char digits[] = "0123456789";
  int room = DOS_NAME_LENGTH - (int) strlen (suffix);
  int start = (int) strcspn (stem, digits);
  int length = (int) strspn (stem + start, digits);

  if (start + length <= room || length > MIN (MAX_NUMBER_LENGTH, room))
    return g_strdup_printf ("%.*s%s", room, stem, suffix);
  return g_strdup_printf ("%.*s%.*s%s", room - length, stem, length, stem + start, suffix);
}

const char *
cw_name_to_dos_name (const char *name, GHashTable *taken)
{
  g_autofree char *stem = make_stem (name);
  char *result = shorten (stem, "");

  for (guint count = 1; g_hash_table_contains (taken, result) || is_device_name (result); count++)
    {
      g_autoptr (GString) suffix = g_string_new ("_");

      for (guint rest = count; rest > 0; rest /= N_LETTERS)
        g_string_insert_c (suffix, 1, (char) ('A' + rest % N_LETTERS));
      g_free (result);
      result = shorten (stem, suffix->str);
    }

  g_hash_table_add (taken, result);
  return result;
}
