/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/rom/intake/cw-code-page.h"

#include <string.h>

/* What each byte of a character counts for a reading. */
enum
{
  SCORE_ABSURD = -6,
  SCORE_ODD = -2,
  SCORE_RARE = 1,
  SCORE_USUAL = 3,
  SCORE_COMMON = 4,
  SCORE_TELLING = 5,
  SCORE_HINTED = 2, /* on top of those */
};

/* Double-byte codes whose two bytes each lie in a range. */
typedef struct
{
  guint16 first, last;
  int score;
} Block;

typedef struct
{
  const char *name;
  gboolean double_byte;
  Block blocks[3]; /* of the characters in everyday use */
} CodePage;

/* clang-format off */
/* In a tie the first wins, so those of the MSX's countries lead. */
static const CodePage code_pages[] = {
  { "CP850" }, { "CP437" },
  { "CP932", TRUE, { { 0x8240, 0x83fc, SCORE_TELLING }, { 0x8840, 0x98fc, SCORE_USUAL },
                     { 0x8140, 0x81fc, SCORE_USUAL } } },
  { "CP1252" }, { "CP866" },
  { "CP949", TRUE, { { 0xb0a1, 0xc8fe, SCORE_COMMON } } },
  { "CP1251" }, { "CP852" },
  { "CP936", TRUE, { { 0xb0a1, 0xd7fe, SCORE_USUAL } } },
  { "CP950", TRUE, { { 0xa440, 0xc6fe, SCORE_USUAL } } },
};
/* clang-format on */

typedef struct
{
  gunichar previous, current, next;
} Context;

static gboolean
is_among (gunichar c, const char *characters)
{
  return g_utf8_strchr (characters, -1, g_unichar_tolower (c)) != NULL;
}

static gboolean
is_ascii_letter (gunichar c)
{
  return c < 0x80 && g_ascii_isalpha (c);
}

static int
score_halfwidth_kana (Context c)
{
  const gunichar first_letter = 0xff71, first_voiced = 0xff76, last_voiced = 0xff8e,
                 voicing = 0xff9e;
  gboolean follows_kana = c.previous >= 0xff66 && c.previous <= 0xff9f;

  if (c.current >= voicing)
    return c.previous >= first_voiced && c.previous <= last_voiced ? SCORE_TELLING : SCORE_ABSURD;
  if (c.current < first_letter && !follows_kana)
    return SCORE_ABSURD;
  return follows_kana || c.next >= 0xff66 ? SCORE_USUAL : SCORE_ODD;
}

static int
score_letter (Context c)
{
  gboolean in_ascii_word = is_ascii_letter (c.previous) || is_ascii_letter (c.next);

  if (g_unichar_isupper (c.current) && g_unichar_islower (c.previous))
    return SCORE_ABSURD;

  switch ((int) g_unichar_get_script (c.current))
    {
    case G_UNICODE_SCRIPT_LATIN:
      if (c.previous >= 0x80 && c.next >= 0x80)
        return SCORE_ODD;
      /* Code page 850 has ß where Windows has á. */
      if ((c.current == 0xdf && !is_among (c.previous, "aeiouäöü")) ||
          (g_unichar_islower (c.current) && g_unichar_isupper (c.next)))
        return SCORE_ODD;
      return in_ascii_word && is_among (c.current, "áàâãäåçéèêëíïñóôõöúüß") ? SCORE_COMMON
                                                                            : SCORE_RARE;

    case G_UNICODE_SCRIPT_CYRILLIC:
      if (in_ascii_word)
        return SCORE_ABSURD;
      if (is_among (c.current, "оеаинтсрвлкмдпу"))
        return SCORE_COMMON;
      return is_among (c.current, "яыьгзбчйхжшюц") ? SCORE_USUAL : SCORE_ODD;

    case G_UNICODE_SCRIPT_KATAKANA:
    case G_UNICODE_SCRIPT_COMMON:
      return c.current >= 0xff66 ? score_halfwidth_kana (c) : SCORE_ODD;

    default:
      return SCORE_ABSURD;
    }
}

static int
score_single_byte (Context c)
{
  if (g_unichar_isalpha (c.current))
    return score_letter (c);
  return is_among (c.current, "¡¿’–—°©®™№") ? SCORE_RARE : SCORE_ABSURD;
}

/* An accent and the letter after it also spell a kanji, so one inside a Latin word is doubted. */
static int
score_double_byte (const CodePage *page, const guint8 *bytes, Context c)
{
  if (c.previous < 0x80 && c.next < 0x80 &&
      (is_ascii_letter (c.previous) || is_ascii_letter (c.next)))
    return 0;

  for (const Block *block = page->blocks; block < page->blocks + G_N_ELEMENTS (page->blocks);
       block++)
    if (bytes[0] >= block->first >> 8 && bytes[0] <= block->last >> 8 &&
        bytes[1] >= (block->first & 0xff) && bytes[1] <= (block->last & 0xff))
      return block->score;
  return SCORE_ODD;
}

static int
score_reading (const CodePage *page, const guint8 *bytes, const char *text, int bonus)
{
  const gunichar first_halfwidth = 0xff61, last_halfwidth = 0xff9f;
  Context c = { 0 };
  int score = 0;

  for (const char *p = text; *p != '\0' && *bytes != 0; p = g_utf8_next_char (p), bytes++)
    {
      c = (Context){ c.current, g_utf8_get_char (p), g_utf8_get_char (g_utf8_next_char (p)) };
      if (*bytes < 0x80)
        continue;

      if (page->double_byte && bytes[1] != 0 &&
          (c.current < first_halfwidth || c.current > last_halfwidth))
        score += 2 * (score_double_byte (page, bytes++, c) + bonus);
      else
        score += score_single_byte (c) + bonus;
    }
  return score;
}

/* Returns the best reading, or NULL if iconv knows none of the code pages. */
static char *
read_best (const char *text, const char *hint, const char **name)
{
  int best_score = G_MININT;
  char *best = NULL;

  for (const CodePage *page = code_pages; page < code_pages + G_N_ELEMENTS (code_pages); page++)
    {
      g_autofree char *reading = g_convert (text, -1, "UTF-8", page->name, NULL, NULL, NULL);
      int bonus = g_strcmp0 (hint, page->name) == 0 ? SCORE_HINTED : 0;
      int score =
          reading != NULL ? score_reading (page, (const guint8 *) text, reading, bonus) : G_MININT;

      if (score > best_score)
        {
          g_free (best);
          best = g_steal_pointer (&reading);
          best_score = score;
          *name = page->name;
        }
    }
  return best;
}

const char *
cw_code_page_guess (const char *text)
{
  const char *name = NULL;

  g_free (read_best (text, NULL, &name));
  return name;
}

char *
cw_code_page_decode (const char *name, const char *hint)
{
  const char *page;
  char *text = g_utf8_validate (name, -1, NULL) ? g_strdup (name) : read_best (name, hint, &page);

  return text != NULL ? text : g_utf8_make_valid (name, -1);
}
