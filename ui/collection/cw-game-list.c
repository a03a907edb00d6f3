/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/collection/cw-game-list.h"

struct _CwGameList
{
  GObject parent_instance;

  CwGames *games;
  GArray *matches;
  GArray *rows;
  GHashTable *unfolded; /* the set of those games' keys, as get_key() makes them */
  GListStore *items;
  GtkSelectionModel *selection;
};

static guint rows_changed_signal;

G_DEFINE_FINAL_TYPE (CwGameList, cw_game_list, G_TYPE_OBJECT)

static GHashTable *
new_key_set (void)
{
  return g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);
}

/* Outlasts a scan, which makes all games anew, and a filter that picks another version. */
static guint64
get_key (const CwGameRow *row)
{
  const CwDump *best = row->game->versions->pdata[0];

  return row->is_version ? ~row->dump->fingerprint : best->fingerprint;
}

static void
add_key (GHashTable *set, const CwGameRow *row)
{
  guint64 key = get_key (row);

  g_hash_table_add (set, g_memdup2 (&key, sizeof key));
}

static gboolean
has_key (GHashTable *set, const CwGameRow *row)
{
  return g_hash_table_size (set) > 0 && g_hash_table_contains (set, &(guint64){ get_key (row) });
}

static GHashTable *
list_selected_keys (CwGameList *self)
{
  g_autoptr (GtkBitset) selected = gtk_selection_model_get_selection (self->selection);
  GHashTable *keys = new_key_set ();
  GtkBitsetIter iter;
  guint position;

  for (gboolean more = gtk_bitset_iter_init_first (&iter, selected, &position); more;
       more = gtk_bitset_iter_next (&iter, &position))
    add_key (keys, cw_game_list_get_row (self, position));

  return keys;
}

static void
select_keys (CwGameList *self, GHashTable *keys)
{
  g_autoptr (GtkBitset) selected = gtk_bitset_new_empty ();
  g_autoptr (GtkBitset) all = gtk_bitset_new_range (0, self->rows->len);

  for (guint i = 0; i < self->rows->len; i++)
    if (has_key (keys, cw_game_list_get_row (self, i)))
      gtk_bitset_add (selected, i);

  gtk_selection_model_set_selection (self->selection, selected, all);
}

static void
append_rows (CwGameList *self, const CwMatch *match)
{
  CwGameRow row = { match->game, match->dump };
  GPtrArray *versions = match->game->versions;

  row.unfolded = versions->len > 1 && has_key (self->unfolded, &row);
  g_array_append_val (self->rows, row);
  for (guint i = 0; row.unfolded && i < versions->len; i++)
    g_array_append_vals (self->rows, &(CwGameRow){ match->game, versions->pdata[i], TRUE }, 1);
}

static void
fit_items (CwGameList *self)
{
  guint count = g_list_model_get_n_items (G_LIST_MODEL (self->items));
  guint kept = MIN (count, self->rows->len);
  g_autoptr (GPtrArray) added = g_ptr_array_new_with_free_func (g_object_unref);

  while (kept + added->len < self->rows->len)
    g_ptr_array_add (added, g_object_new (G_TYPE_OBJECT, NULL));
  if (count != self->rows->len)
    g_list_store_splice (self->items, kept, count - kept, added->pdata, added->len);
}

/* The old rows' games must still be alive. */
static void
rebuild (CwGameList *self)
{
  g_autoptr (GHashTable) selected = list_selected_keys (self);

  g_array_set_size (self->rows, 0);
  for (guint i = 0; i < self->matches->len; i++)
    append_rows (self, &g_array_index (self->matches, CwMatch, i));

  fit_items (self);
  select_keys (self, selected);
  g_signal_emit (self, rows_changed_signal, 0);
}

void
cw_game_list_set_matches (CwGameList *self, CwGames *games, GArray *matches)
{
  G_GNUC_UNUSED g_autoptr (CwGames) old = self->games;

  self->games = cw_games_ref (games);
  g_array_unref (self->matches);
  self->matches = matches;
  rebuild (self);
}

GArray *
cw_game_list_get_matches (CwGameList *self)
{
  return self->matches;
}

const CwGameRow *
cw_game_list_get_row (CwGameList *self, guint position)
{
  return position < self->rows->len ? &g_array_index (self->rows, CwGameRow, position) : NULL;
}

guint
cw_game_list_set_unfolded (CwGameList *self, guint position, gboolean unfolded)
{
  const CwGameRow *row = cw_game_list_get_row (self, position);

  g_return_val_if_fail (row != NULL, position);

  for (; row->is_version; row--)
    position--;

  if (unfolded)
    add_key (self->unfolded, row);
  else
    g_hash_table_remove (self->unfolded, &(guint64){ get_key (row) });

  rebuild (self);
  return position;
}

GtkSelectionModel *
cw_game_list_get_selection (CwGameList *self)
{
  return self->selection;
}

GPtrArray *
cw_game_list_dup_selected (CwGameList *self)
{
  g_autoptr (GtkBitset) selected = gtk_selection_model_get_selection (self->selection);
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  GPtrArray *dumps = cw_dumps_new ();
  GtkBitsetIter iter;
  guint position;

  for (gboolean more = gtk_bitset_iter_init_first (&iter, selected, &position); more;
       more = gtk_bitset_iter_next (&iter, &position))
    {
      const CwGameRow *row = cw_game_list_get_row (self, position);

      if (row != NULL && g_hash_table_add (seen, (gpointer) row->dump))
        g_ptr_array_add (dumps, cw_dump_ref (row->dump));
    }

  return dumps;
}

guint
cw_game_list_get_first_selected (CwGameList *self)
{
  g_autoptr (GtkBitset) selected = gtk_selection_model_get_selection (self->selection);

  return gtk_bitset_get_minimum (selected);
}

CwGameList *
cw_game_list_new (void)
{
  return g_object_new (CW_TYPE_GAME_LIST, NULL);
}

static void
cw_game_list_finalize (GObject *object)
{
  CwGameList *self = CW_GAME_LIST (object);

  g_object_unref (self->selection);
  g_hash_table_unref (self->unfolded);
  g_array_unref (self->rows);
  g_array_unref (self->matches);
  g_clear_pointer (&self->games, cw_games_unref);

  G_OBJECT_CLASS (cw_game_list_parent_class)->finalize (object);
}

static void
cw_game_list_class_init (CwGameListClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cw_game_list_finalize;

  rows_changed_signal = g_signal_new ("rows-changed", CW_TYPE_GAME_LIST, G_SIGNAL_RUN_LAST, 0, NULL,
                                      NULL, NULL, G_TYPE_NONE, 0);
}

static void
cw_game_list_init (CwGameList *self)
{
  self->matches = g_array_new (FALSE, FALSE, sizeof (CwMatch));
  self->rows = g_array_new (FALSE, FALSE, sizeof (CwGameRow));
  self->unfolded = new_key_set ();
  self->items = g_list_store_new (G_TYPE_OBJECT);
  self->selection = GTK_SELECTION_MODEL (gtk_multi_selection_new (G_LIST_MODEL (self->items)));
}
