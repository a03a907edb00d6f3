/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/link/cw-adapter-version-private.h"

#include "core/base/cw-i18n.h"

#define NEW_PREFIX "FIRMWARE VER"
#define FIRMWARE_ADDRESS "https://github.com/uniskie/MSXPLAYer_GameAdapter"
#define MONTHS "JanFebMarAprMayJunJulAugSepOctNovDec"
#define MONTH_LENGTH 3

/* From the firmware's change log and the names of its .uf2 files. A build's stamp is that of its
 * newest source file, so 1.43 is anything made after 1.42 was published. */
static const struct
{
  guint version;
  guint first_day, published;
} releases[] = {
  { 100, 0, 20260406 },        { 112, 20260418, 20260418 }, { 120, 20260520, 20260520 },
  { 121, 20260524, 20260524 }, { 130, 20260525, 20260528 }, { 140, 20260531, 20260531 },
  { 141, 20260601, 20260601 }, { 142, 20260602, 20260603 }, { 143, 20260604, 20260614 },
  { 200, 20260907, 20260907 }, { 210, 20260927, 20260927 },
};

/* NULL unless `pattern` matches. Element 0 is the whole match, and the groups follow. */
static GStrv
match (const char *pattern, const char *text)
{
  g_autoptr (GRegex) regex = g_regex_new (pattern, G_REGEX_RAW, 0, NULL);
  g_autoptr (GMatchInfo) info = NULL;

  return g_regex_match (regex, text, 0, &info) ? g_match_info_fetch_all (info) : NULL;
}

static guint
to_number (const char *digits)
{
  return g_ascii_strtoull (digits, NULL, 10);
}

static guint
make_day (guint year, guint month, guint day)
{
  return (year * 100 + month) * 100 + day;
}

/* 0 if the line has no date. */
static guint
parse_day (const char *line)
{
  g_auto (GStrv) stamp = match ("(20\\d\\d)[-/]?(\\d\\d)[-/]?(\\d\\d)", line);
  g_auto (GStrv) words = match ("([A-Z][a-z][a-z]) +(\\d\\d?) (20\\d\\d)", line);
  const char *months = MONTHS, *month = words != NULL ? strstr (months, words[1]) : NULL;

  if (stamp != NULL)
    return make_day (to_number (stamp[1]), to_number (stamp[2]), to_number (stamp[3]));
  if (month != NULL)
    return make_day (to_number (words[3]), (month - months) / MONTH_LENGTH + 1,
                     to_number (words[2]));
  return 0;
}

guint
cw_adapter_version_parse (const char *line)
{
  gboolean is_new = g_str_has_prefix (line, NEW_PREFIX);
  g_auto (GStrv) number = match ("(?<![\\d.])(\\d)\\.(\\d)(\\d?)(?![\\d.])", line);
  guint day = parse_day (line), version = 0;

  if (number != NULL)
    return to_number (number[1]) * 100 + to_number (number[2]) * 10 + to_number (number[3]);

  /* The form of the answer outweighs the day, since old sources can be built again. */
  for (guint i = 0; i < G_N_ELEMENTS (releases); i++)
    if ((releases[i].version >= CW_ADAPTER_WITH_NEW_HVER) == is_new &&
        (version == 0 || day >= releases[i].first_day))
      version = releases[i].version;
  return version;
}

guint
cw_adapter_version_get_day (guint version)
{
  for (guint i = 0; i < G_N_ELEMENTS (releases); i++)
    if (releases[i].version == version)
      return releases[i].published;
  return 0;
}

char *
cw_adapter_version_format (guint version)
{
  return g_strdup_printf ("%u.%02u", version / 100, version % 100);
}

char *
cw_adapter_version_advise (guint version)
{
  g_autofree char *found = cw_adapter_version_format (version);
  g_autofree char *least = cw_adapter_version_format (CW_ADAPTER_LEAST_FOR_WRITING);
  g_autofree char *best = cw_adapter_version_format (CW_ADAPTER_RECOMMENDED);
  g_autoptr (GString) text = g_string_new (NULL);

  if (version < CW_ADAPTER_LEAST_FOR_WRITING)
    g_string_printf (text, _ ("The adapter’s firmware %s is too old: writing needs %s or later."),
                     found, least);
  else
    g_string_printf (text, _ ("The adapter’s firmware %s can lose data in long transfers."), found);

  g_string_append_c (text, ' ');
  g_string_append_printf (text,
                          _ ("Update it to %s: get the newest .uf2 file from %s, hold the "
                             "adapter’s BOOT switch while you plug it in, and copy the file to the "
                             "drive “RP2350”."),
                          best, FIRMWARE_ADDRESS);
  return g_string_free (g_steal_pointer (&text), FALSE);
}
