/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/cw-name.h"

#include "core/image/cw-image-types.h"

#define REPLACEMENT_CHARACTER 0xfffd

#define HIRAGANA_FIRST 0x3041
#define KATAKANA_FIRST 0x30a1
#define KANA_LONG_VOWEL 0x30fc
#define CYRILLIC_SMALL_A 0x0430
#define HANGUL_FIRST 0xac00

/* Hepburn, in the order of both Unicode blocks. '+' marks a small kana, which changes the sound
 * before it; '*' is the small tsu, which doubles the consonant after it. */
/* clang-format off */
static const char kana[][4] = {
  "+a", "a", "+i", "i", "+u", "u", "+e", "e", "+o", "o",
  "ka", "ga", "ki", "gi", "ku", "gu", "ke", "ge", "ko", "go",
  "sa", "za", "shi", "ji", "su", "zu", "se", "ze", "so", "zo",
  "ta", "da", "chi", "ji", "*", "tsu", "zu", "te", "de", "to", "do",
  "na", "ni", "nu", "ne", "no",
  "ha", "ba", "pa", "hi", "bi", "pi", "fu", "bu", "pu", "he", "be", "pe", "ho", "bo", "po",
  "ma", "mi", "mu", "me", "mo", "+ya", "ya", "+yu", "yu", "+yo", "yo",
  "ra", "ri", "ru", "re", "ro", "wa", "wa", "i", "e", "o", "n", "vu", "ka", "ke",
};

static const char cyrillic[][5] = {
  "a", "b", "v", "g", "d", "e", "zh", "z", "i", "y", "k", "l", "m", "n", "o", "p",
  "r", "s", "t", "u", "f", "kh", "ts", "ch", "sh", "shch", "", "y", "", "e", "yu", "ya",
};

/* The Revised Romanisation. A syllable's code counts through these three lists. */
static const char hangul_initials[][3] = {
  "g", "kk", "n", "d", "tt", "r", "m", "b", "pp", "s", "ss", "", "j", "jj", "ch", "k", "t", "p", "h",
};
static const char hangul_vowels[][4] = {
  "a", "ae", "ya", "yae", "eo", "e", "yeo", "ye", "o", "wa", "wae", "oe", "yo", "u", "wo", "we", "wi",
  "yu", "eu", "ui", "i",
};
static const char hangul_finals[][3] = {
  "", "k", "k", "k", "n", "n", "n", "t", "l", "k", "m", "l", "l", "l", "p", "l", "m", "p", "p", "t",
  "t", "ng", "t", "t", "k", "t", "p", "t",
};

/* RBSC's font has graphics in place of ^ and ~. */
static const struct { gunichar character; const char *text; } substitutes[] = {
  { '^', " " }, { '~', "-" }, { 0x301c, "-" }, { 0x30fb, " " }, { 0x3001, "," }, { 0x3002, "." },
  { 0x300c, "\"" }, { 0x300d, "\"" }, { 0x00a1, "" }, { 0x00bf, "" }, { 0x0451, "yo" },
  { 0x0401, "Yo" }, { KANA_LONG_VOWEL, "" }, { REPLACEMENT_CHARACTER, " " },
};
/* clang-format on */

static const char *
find_kana (gunichar c)
{
  gunichar index = c - (c >= KATAKANA_FIRST ? KATAKANA_FIRST : HIRAGANA_FIRST);

  return index < G_N_ELEMENTS (kana) ? kana[index] : NULL;
}

static gboolean
is_vowel (char c)
{
  return c != '\0' && strchr ("aeiou", c) != NULL;
}

/* "ki" and a small "ya" make "kya", "shi" and it "sha"; "fu" and a small "a" make "fa". */
static void
join_small_kana (GString *word, const char *sound)
{
  if (word->len > 1 && is_vowel (word->str[word->len - 1]) && !is_vowel (word->str[word->len - 2]))
    g_string_truncate (word, word->len - 1);
  else if (g_str_has_suffix (word->str, "u"))
    word->str[word->len - 1] = 'w';

  if (*sound == 'y' && (g_str_has_suffix (word->str, "sh") || g_str_has_suffix (word->str, "ch") ||
                        g_str_has_suffix (word->str, "j")))
    sound++;
  g_string_append (word, sound);
}

static void
append_capitalised (GString *result, const char *word)
{
  if (*word != '\0')
    g_string_append_printf (result, "%c%s", g_ascii_toupper (*word), word + 1);
}

/* Appends the run of kana at `text` as one word, and returns where the run ends. */
static const char *
append_kana (GString *result, const char *text)
{
  g_autoptr (GString) word = g_string_new (NULL);
  gboolean doubles = FALSE;

  for (;; text = g_utf8_next_char (text))
    {
      const char *sound = find_kana (g_utf8_get_char (text));

      if (g_utf8_get_char (text) == KANA_LONG_VOWEL)
        continue;
      if (sound == NULL)
        break;

      if (*sound == '+')
        join_small_kana (word, sound + 1);
      else if (*sound != '*')
        {
          if (doubles && !is_vowel (*sound))
            g_string_append_c (word, *sound == 'c' ? 't' : *sound);
          g_string_append (word, sound);
        }
      doubles = *sound == '*';
    }

  append_capitalised (result, word->str);
  return text;
}

static gboolean
is_hangul (gunichar c)
{
  return c - HANGUL_FIRST < G_N_ELEMENTS (hangul_initials) * G_N_ELEMENTS (hangul_vowels) *
                                G_N_ELEMENTS (hangul_finals);
}

/* Like append_kana(). */
static const char *
append_hangul (GString *result, const char *text)
{
  g_autoptr (GString) word = g_string_new (NULL);

  for (; is_hangul (g_utf8_get_char (text)); text = g_utf8_next_char (text))
    {
      guint code = g_utf8_get_char (text) - HANGUL_FIRST;
      guint open = code / G_N_ELEMENTS (hangul_finals);
      const char *initial = hangul_initials[open / G_N_ELEMENTS (hangul_vowels)];

      g_string_append (word, *initial == 'r' && g_str_has_suffix (word->str, "l") ? "l" : initial);
      g_string_append (word, hangul_vowels[open % G_N_ELEMENTS (hangul_vowels)]);
      g_string_append (word, hangul_finals[code % G_N_ELEMENTS (hangul_finals)]);
    }

  append_capitalised (result, word->str);
  return text;
}

static void
append_character (GString *result, gunichar c)
{
  gunichar letter = g_unichar_tolower (c) - CYRILLIC_SMALL_A;
  char utf8[8] = { 0 };
  g_autofree char *ascii = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (substitutes); i++)
    if (substitutes[i].character == c)
      {
        g_string_append (result, substitutes[i].text);
        return;
      }

  if (letter < G_N_ELEMENTS (cyrillic) && g_unichar_isupper (c))
    append_capitalised (result, cyrillic[letter]);
  else if (letter < G_N_ELEMENTS (cyrillic))
    g_string_append (result, cyrillic[letter]);
  else if (g_unichar_isspace (c) || g_unichar_iscntrl (c))
    g_string_append_c (result, ' ');
  else if (!g_unichar_iszerowidth (c))
    {
      g_unichar_to_utf8 (c, utf8);
      ascii = g_str_to_ascii (utf8, "C");
      g_string_append (result, g_strdelimit (ascii, "^~", '-'));
    }
}

char *
cw_name_fit (const char *text, guint max_length)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  /* Joins accents to their letters, and turns half- and full-width forms into ordinary ones. */
  g_autofree char *normal = g_utf8_normalize (valid, -1, G_NORMALIZE_NFKC);
  GString *result = g_string_new (NULL);

  for (const char *p = normal; *p != '\0';)
    if (find_kana (g_utf8_get_char (p)) != NULL)
      p = append_kana (result, p);
    else if (is_hangul (g_utf8_get_char (p)))
      p = append_hangul (result, p);
    else
      {
        append_character (result, g_utf8_get_char (p));
        p = g_utf8_next_char (p);
      }

  g_string_erase (result, 0, strspn (result->str, " "));
  g_string_truncate (result, max_length);
  return g_strchomp (g_string_free (result, FALSE));
}

char *
cw_name_fit_legibly (const char *text, gboolean *lost)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_autofree char *normal = g_utf8_normalize (valid, -1, G_NORMALIZE_NFKC);
  g_autoptr (GString) kept = g_string_new (NULL);
  g_autofree char *fitted = NULL;
  gboolean any_lost = FALSE;

  for (const char *p = normal; *p != '\0'; p = g_utf8_next_char (p))
    {
      g_autofree char *character = g_strndup (p, g_utf8_next_char (p) - p);
      g_autofree char *alone = cw_name_fit (character, CW_ENTRY_NAME_SIZE);
      gboolean is_lost = *p != '?' && g_str_equal (alone, "?");

      g_string_append (kept, is_lost ? " " : character);
      any_lost |= is_lost;
    }

  if (lost != NULL)
    *lost = any_lost;
  fitted = cw_name_fit (kept->str, CW_ENTRY_NAME_SIZE);
  g_string_assign (kept, fitted);
  while (g_string_replace (kept, "  ", " ", 0) > 0)
    continue;
  return g_strdup (kept->str);
}

void
cw_name_decode (const guint8 *stored, gsize length, char *name)
{
  const guint longest_character = 3;
  char *end = name;

  length = MIN (length, (CW_ENTRY_NAME_SIZE - 1) / longest_character);
  for (gsize i = 0; i < length && stored[i] != 0; i++)
    end += g_unichar_to_utf8 (g_ascii_isprint (stored[i]) ? stored[i] : REPLACEMENT_CHARACTER, end);

  *end = '\0';
  g_strchomp (name);
}

char *
cw_name_to_file_name (const char *name, const char *extension)
{
  g_autofree char *base = cw_name_fit (name, CW_ENTRY_NAME_SIZE);
  const char *start = g_strdelimit (base, "/\\:*?\"<>|", '_');

  start += strspn (start, ".- ");
  return g_strconcat (*start != '\0' ? start : "rom", ".", extension, NULL);
}

int
cw_name_compare (const char *a, const char *b)
{
  static const char digits[] = "0123456789";

  while (*a != '\0' || *b != '\0')
    {
      gsize a_length = 1, b_length = 1;
      int order;

      if (g_ascii_isdigit (*a) && g_ascii_isdigit (*b))
        {
          a += strspn (a, "0");
          b += strspn (b, "0");
          a_length = strspn (a, digits);
          b_length = strspn (b, digits);
        }

      if (a_length != b_length)
        return a_length < b_length ? -1 : 1;
      order = g_ascii_strncasecmp (a, b, a_length);
      if (order != 0)
        return order;

      a += a_length;
      b += b_length;
    }

  return 0;
}
