/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/collection/cw-games.h"

#include "core/collection/cw-facts.h"
#include "core/rom/cw-names.h"

#include <string.h>

typedef struct
{
  GPtrArray *games;
  GHashTable *by_title;       /* each title that a game goes by, with a GSList of those games */
  GHashTable *by_fingerprint; /* to the game */
} Grouping;

static void
game_free (gpointer data)
{
  CwGame *game = data;

  g_ptr_array_unref (game->versions);
  g_free (game->key);
  if (game->copies != NULL)
    g_string_free (game->copies, TRUE);
  g_free (game);
}

static char *
make_key (const char *title)
{
  g_autofree char *folded = cw_fold_text (title);

  if (*folded == '\0')
    return g_strdup (title);

  return g_strdup (folded + (g_str_has_prefix (folded, "the ") ? strlen ("the ") : 0));
}

/* "Knight Mare" is "Knightmare", but "Part 1 2" is not "Part 12". */
static char *
make_alias (const char *title)
{
  char *alias = make_key (title);
  char *end = alias;

  for (const char *p = alias; *p != '\0'; p++)
    if (*p != ' ' || (end > alias && g_ascii_isdigit (end[-1]) && g_ascii_isdigit (p[1])))
      *end++ = *p;
  *end = '\0';
  return alias;
}

static void
add_alias (Grouping *grouping, const char *title, CwGame *game)
{
  g_autofree char *alias = make_alias (title);
  GSList *games = g_hash_table_lookup (grouping->by_title, alias);

  if (games == NULL)
    g_hash_table_insert (grouping->by_title, g_steal_pointer (&alias), g_slist_append (NULL, game));
  else if (g_slist_find (games, game) == NULL)
    games->next = g_slist_append (games->next, game);
}

/* The database joins a game's names: "Gradius 2 - Nemesis 2". */
static void
add_aliases (Grouping *grouping, const CwDump *dump, CwGame *game)
{
  g_auto (GStrv) names = g_strsplit (dump->title, " - ", -1);
  g_autofree char *file_title = cw_name_to_title (cw_dump_get_file_name (dump));

  add_alias (grouping, file_title, game);
  for (char **name = names; *name != NULL && names[1] != NULL; name++)
    add_alias (grouping, *name, game);
}

/* File names and the database agree on little more than a maker's first word. */
static gboolean
may_be_same_maker (const char *a, const char *b)
{
  return a == NULL || b == NULL ||
         g_ascii_strncasecmp (a, b, MIN (strcspn (a, " -,."), strcspn (b, " -,."))) == 0;
}

static gboolean
belongs_to (const CwDump *dump, const CwGame *game)
{
  if (!dump->known)
    return may_be_same_maker (dump->maker, game->maker);

  return g_str_equal (dump->title, game->title) && g_strcmp0 (dump->maker, game->maker) == 0 &&
         dump->generation == game->generation;
}

static CwGame *
find_game (Grouping *grouping, const CwDump *dump)
{
  CwGame *best = g_hash_table_lookup (grouping->by_fingerprint, &dump->fingerprint);
  g_autofree char *alias = NULL;

  if (best == NULL)
    best = g_hash_table_lookup (grouping->by_fingerprint, &dump->original);
  if (best != NULL)
    return best;

  /* Of "Nemesis 2" and "Nemesis 2 - Voice Set", the shorter is meant. */
  alias = make_alias (dump->title);
  for (GSList *link = g_hash_table_lookup (grouping->by_title, alias); link; link = link->next)
    if (belongs_to (dump, link->data) &&
        (best == NULL || strlen (((CwGame *) link->data)->title) < strlen (best->title)))
      best = link->data;

  return best;
}

static void
place (Grouping *grouping, CwDump *dump)
{
  CwGame *game = find_game (grouping, dump);

  if (game == NULL)
    {
      game = g_new (CwGame, 1);
      *game = (CwGame){ dump->title,      dump->maker,     dump->year,
                        dump->generation, cw_dumps_new (), make_key (dump->title) };
      g_ptr_array_add (grouping->games, game);
      add_alias (grouping, dump->title, game);
    }

  if (dump->known)
    add_aliases (grouping, dump, game);
  if (g_hash_table_contains (grouping->by_fingerprint, &dump->fingerprint))
    {
      if (game->copies == NULL)
        game->copies = g_string_new (NULL);
      g_string_append_printf (game->copies, " %s", dump->words);
      return;
    }

  g_hash_table_insert (grouping->by_fingerprint, &dump->fingerprint, game);
  g_ptr_array_add (game->versions, cw_dump_ref (dump));
}

/* Among equals, the name with the fewest tags is the plainest version. */
static int
compare_versions (gconstpointer a, gconstpointer b)
{
  const CwDump *first = *(CwDump *const *) a, *second = *(CwDump *const *) b;

  if (first->flaws != second->flaws)
    return first->flaws < second->flaws ? -1 : 1;
  if (strlen (first->name) != strlen (second->name))
    return strlen (first->name) < strlen (second->name) ? -1 : 1;
  return strcmp (first->name, second->name);
}

/* Those of which most is known found the games, and the others join them. */
static guint
get_turn (const CwDump *dump)
{
  return (dump->patch.path != NULL) << 2 | !dump->known << 1 | (dump->maker == NULL);
}

static int
compare_turns (gconstpointer a, gconstpointer b)
{
  int order = (int) get_turn (*(CwDump *const *) a) - (int) get_turn (*(CwDump *const *) b);

  return order != 0 ? order : compare_versions (a, b);
}

static int
compare_games (gconstpointer a, gconstpointer b)
{
  return strverscmp ((*(CwGame *const *) a)->key, (*(CwGame *const *) b)->key);
}

static int
compare_makers (gconstpointer a, gconstpointer b)
{
  return g_ascii_strcasecmp (*(char *const *) a, *(char *const *) b);
}

static GPtrArray *
list_makers (GPtrArray *games)
{
  g_autoptr (GHashTable) seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  GPtrArray *makers = g_ptr_array_new ();

  for (guint i = 0; i < games->len; i++)
    {
      const CwGame *game = games->pdata[i];

      if (game->maker != NULL && g_hash_table_add (seen, g_ascii_strdown (game->maker, -1)))
        g_ptr_array_add (makers, (char *) game->maker);
    }

  g_ptr_array_sort (makers, compare_makers);
  return makers;
}

CwGames *
cw_games_new (GPtrArray *dumps)
{
  CwGames *self = g_atomic_rc_box_new (CwGames);
  g_autoptr (GPtrArray) in_turn = g_ptr_array_sized_new (dumps->len);
  g_autoptr (GHashTable) by_title =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_slist_free);
  g_autoptr (GHashTable) by_fingerprint = g_hash_table_new (g_int64_hash, g_int64_equal);
  Grouping grouping = { g_ptr_array_new_with_free_func (game_free), by_title, by_fingerprint };

  g_ptr_array_extend (in_turn, dumps, NULL, NULL);
  g_ptr_array_sort (in_turn, compare_turns);
  for (guint i = 0; i < in_turn->len; i++)
    place (&grouping, in_turn->pdata[i]);

  self->games = grouping.games;
  for (guint i = 0; i < self->games->len; i++)
    g_ptr_array_sort (((CwGame *) self->games->pdata[i])->versions, compare_versions);
  g_ptr_array_sort (self->games, compare_games);
  self->makers = list_makers (self->games);
  return self;
}

CwGames *
cw_games_ref (CwGames *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear (gpointer data)
{
  CwGames *self = data;

  g_ptr_array_unref (self->makers);
  g_ptr_array_unref (self->games);
}

void
cw_games_unref (CwGames *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

static const char *
find_telling_name (const CwGame *self, const CwDump *version)
{
  const char *name = cw_dump_get_file_name (version);

  for (guint i = 0; i < self->versions->len && name > version->name; i++)
    if (self->versions->pdata[i] != version &&
        g_ascii_strcasecmp (name, cw_dump_get_file_name (self->versions->pdata[i])) == 0)
      {
        const char *slash = g_strrstr_len (version->name, name - 1 - version->name, "/");

        return slash != NULL ? slash + 1 : version->name;
      }

  return name;
}

char *
cw_game_name_version (const CwGame *self, const CwDump *version)
{
  GString *name = g_string_new (find_telling_name (self, version));
  g_autofree char *origin =
      g_strdup_printf ("(%u)(%s)", self->year, self->maker != NULL ? self->maker : "");

  if (g_string_replace (name, origin, "", 1) > 0)
    g_string_replace (name, " .", ".", 1);
  return g_string_free (name, FALSE);
}
