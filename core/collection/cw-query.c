/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/collection/cw-query.h"

#include "core/add/cw-extract.h"
#include "core/base/cw-i18n.h"
#include "core/collection/cw-facts.h"
#include "core/image/cw-preset.h"

#include <string.h>

static void
add_fingerprint (GHashTable *contents, GBytes *taken)
{
  g_autoptr (GBytes) bytes = taken;

  if (bytes != NULL)
    g_hash_table_add (contents, g_memdup2 (&(guint64){ cw_fingerprint (bytes) }, sizeof (guint64)));
}

GHashTable *
cw_list_contents (const CwImage *image)
{
  GHashTable *contents = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);

  for (guint position = 1; position <= cw_image_get_n_entries (image); position++)
    {
      add_fingerprint (contents, cw_image_extract (image, position, NULL));
      if (cw_entry_is_disk (image, position))
        add_fingerprint (contents, cw_extract_game (image, position, NULL));
    }

  return contents;
}

gboolean
cw_target_holds (const CwTarget *self, const CwDump *dump)
{
  return self->contents != NULL && g_hash_table_contains (self->contents, &dump->fingerprint);
}

gboolean
cw_target_holds_game (const CwTarget *self, const CwGame *game)
{
  for (guint i = 0; i < game->versions->len; i++)
    if (cw_target_holds (self, game->versions->pdata[i]))
      return TRUE;

  return FALSE;
}

static gboolean
is_refused (const CwModel *model, const CwFinding *finding)
{
  for (guint i = 0; model != NULL && cw_model_get (i) != NULL; i++)
    if (cw_model_get (i)->hardware == model->hardware)
      return (finding->refused >> i & 1) != 0;

  return FALSE;
}

gboolean
cw_target_may_run (const CwTarget *self, const CwFinding *finding, char **reason)
{
  gboolean awaits_basic = finding->needs.basic && finding->bios == 0;
  gboolean brings_ram = self->model != NULL && cw_model_has (self->model, CW_MODEL_PRESETS);
  const char *sentence;

  if (is_refused (self->model, finding))
    sentence = _ ("This cartridge cannot run it");
  else if (self->bios != NULL && !cw_needs_are_met (&finding->needs, self->bios,
                                                    brings_ram ? CW_PRESET_RAM_KB : 0, reason))
    return FALSE;
  else if (finding->tried && finding->verdict != CW_VERDICT_OK && !awaits_basic)
    sentence = _ ("It was not seen to start in the emulator");
  else
    return TRUE;

  if (reason != NULL)
    *reason = g_strdup (sentence);
  return FALSE;
}

const char *
cw_finding_get_obstacle (const CwFinding *self, const CwDump *dump)
{
  if (!self->needs.basic || self->bios != 0 || self->verdict == CW_VERDICT_OK)
    return NULL;

  return dump->is_disk && !self->tried ? _ ("Trying it takes dsk2rom.rom and a BIOS with BASIC")
                                       : _ ("Trying it takes a BIOS with BASIC");
}

/* A number or a letter or two must begin a word, or "Nemesis 2" would find all of 1982. */
static gboolean
contains (const char *text, const char *word)
{
  const gsize shortest_inside = 3;
  gboolean anywhere = strlen (word) >= shortest_inside && !g_ascii_isdigit (*word);

  for (const char *p = text; (p = strstr (p, word)) != NULL; p++)
    if (anywhere || p == text || p[-1] == ' ' ||
        (g_ascii_isdigit (*word) && !g_ascii_isdigit (p[-1])))
      return TRUE;

  return FALSE;
}

static gboolean
has_words (const CwGame *game, const char *text, char **words)
{
  for (; *words != NULL; words++)
    if (!contains (text, *words) && !contains (game->key, *words))
      return FALSE;

  return TRUE;
}

static gboolean
has_hardware (const CwQuery *self, const CwNeeds *needs)
{
  if (self->generations != 0 && (self->generations & 1u << needs->msx) == 0)
    return FALSE;
  if (self->chip == CW_PLAYS_PSG)
    return (needs->chips & ~CW_PLAYS_PSG) == 0;

  return (needs->chips & self->chip) == self->chip;
}

static const CwDump *
choose_version (const CwQuery *self, const CwGame *game, char **words, CwFindings *findings)
{
  const CwDump *best = NULL;

  for (guint i = 0; i < game->versions->len; i++)
    {
      const CwDump *dump = game->versions->pdata[i];
      CwFinding finding;

      if (!has_words (game, dump->words, words))
        continue;

      finding = cw_findings_get (findings, dump);
      if (!has_hardware (self, &finding.needs))
        continue;
      if (cw_target_may_run (&self->target, &finding, NULL) && (best == NULL || finding.tried))
        return dump;
      if (best == NULL && !self->runs)
        best = dump;
    }

  return best;
}

static gboolean
is_wanted (const CwQuery *self, const CwGame *game)
{
  if (self->maker != NULL &&
      (game->maker == NULL || g_ascii_strcasecmp (game->maker, self->maker) != 0))
    return FALSE;

  return !self->is_new || !cw_target_holds_game (&self->target, game);
}

/* Games of no known maker or year come last. */
static int
compare_matches (gconstpointer a, gconstpointer b, gpointer order)
{
  const CwMatch *first = a, *second = b;
  const char *maker = first->game->maker, *other_maker = second->game->maker;

  if (GPOINTER_TO_UINT (order) == CW_ORDER_SIZE)
    return (int) first->dump->size - (int) second->dump->size;
  if (GPOINTER_TO_UINT (order) == CW_ORDER_YEAR)
    return (first->game->year - 1 > second->game->year - 1) -
           (first->game->year - 1 < second->game->year - 1);
  if (maker == NULL || other_maker == NULL)
    return (maker == NULL) - (other_maker == NULL);

  return g_ascii_strcasecmp (maker, other_maker);
}

GArray *
cw_query_run (const CwQuery *self, const CwGames *games, CwFindings *findings)
{
  g_autofree char *text = cw_fold_text (self->text != NULL ? self->text : "");
  g_auto (GStrv) words = g_strsplit (text, " ", -1);
  GArray *matches = g_array_new (FALSE, FALSE, sizeof (CwMatch));

  for (guint i = 0; i < games->games->len; i++)
    {
      CwMatch match = { games->games->pdata[i] };

      if (!is_wanted (self, match.game))
        continue;

      match.dump = choose_version (self, match.game, words, findings);
      if (match.dump == NULL && match.game->copies != NULL &&
          has_words (match.game, match.game->copies->str, words))
        match.dump = choose_version (self, match.game, (char *[]){ NULL }, findings);
      if (match.dump != NULL)
        g_array_append_val (matches, match);
    }

  if (self->order != CW_ORDER_TITLE)
    g_array_sort_with_data (matches, compare_matches, GUINT_TO_POINTER (self->order));
  return matches;
}
