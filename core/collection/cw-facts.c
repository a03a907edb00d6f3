/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/collection/cw-facts.h"

#include "core/base/cw-i18n.h"

char *
cw_join_fact_list (const char *const *facts, gsize count)
{
  GString *text = g_string_new (NULL);

  for (gsize i = 0; i < count; i++)
    if (facts[i] != NULL && *facts[i] != '\0')
      g_string_append (g_string_append (text, text->len > 0 ? " · " : ""), facts[i]);

  return g_string_free (text, FALSE);
}

char *
cw_format_game_count (guint count)
{
  return g_strdup_printf (ngettext ("%u game", "%u games", count), count);
}

char *
cw_format_year (guint year)
{
  return year != 0 ? g_strdup_printf ("%u", year) : NULL;
}

char *
cw_format_chips (CwPlayedChips chips)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (CwPlayedChips chip = CW_PLAYS_PSG; cw_played_chip_get_name (chip) != NULL; chip <<= 1)
    if (chips & chip)
      g_string_append_printf (text, "+%s", cw_played_chip_get_name (chip));

  return text->len > 0 ? g_ascii_strup (text->str + 1, -1) : NULL;
}

static gboolean
is_ignored (gunichar c)
{
  const gunichar first_accent = 0x300, last_accent = 0x36f, curly_apostrophe = 0x2019;

  return c == '\'' || c == curly_apostrophe || (c >= first_accent && c <= last_accent);
}

char *
cw_fold_text (const char *text)
{
  g_autofree char *decomposed =
      g_str_is_ascii (text) ? NULL : g_utf8_normalize (text, -1, G_NORMALIZE_ALL);
  GString *folded = g_string_new (NULL);
  gboolean after_gap = FALSE;

  for (const char *p = decomposed != NULL ? decomposed : text; *p != '\0'; p = g_utf8_next_char (p))
    {
      gunichar c = g_utf8_get_char (p);

      if (is_ignored (c))
        continue;
      if (!g_unichar_isalnum (c) && !g_unichar_ismark (c))
        {
          after_gap = TRUE;
          continue;
        }

      if (after_gap && folded->len > 0)
        g_string_append_c (folded, ' ');
      if (c < 0x80)
        g_string_append_c (folded, g_ascii_tolower ((char) c));
      else
        g_string_append_unichar (folded, g_unichar_tolower (c));
      after_gap = FALSE;
    }

  return g_string_free (folded, FALSE);
}

char *
cw_describe_hardware (const CwDump *dump, const CwFinding *finding)
{
  gboolean was_run = finding->tried && (!dump->is_disk || finding->bios != 0);
  gboolean knows_msx = was_run || dump->known || finding->needs.msx != CW_MSX1;
  g_autofree char *size = cw_format_size (dump->size);
  g_autofree char *chips = cw_format_chips (finding->needs.chips);

  return cw_join_facts (dump->is_disk ? _ ("Disk") : NULL, size,
                        knows_msx ? cw_msx_get_label (finding->needs.msx) : NULL,
                        finding->needs.basic && !dump->is_disk ? "BASIC" : NULL, chips);
}

const char *
cw_describe_status (const CwDump *dump)
{
  static const char *const labels[] = {
    [CW_DUMP_GOOD] = N_ ("Good dump"), [CW_DUMP_TRANSLATED] = N_ ("Translation"),
    [CW_DUMP_HACK] = N_ ("Hack"),      [CW_DUMP_OVERDUMP] = N_ ("Overdump"),
    [CW_DUMP_BAD] = N_ ("Bad dump"),
  };

  if (dump->patch.path != NULL)
    return _ ("Patch");

  return labels[dump->status] != NULL ? _ (labels[dump->status]) : NULL;
}
