/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/collection/cw-game-filters.h"

#include "ui/common/cw-style.h"

/* The first choice of each list. The others follow the order of CwMsx and CwPlayedChips. */
#define ANY 0

struct _CwGameFilters
{
  AdwBin parent_instance;

  GtkWidget *button;
  GtkDropDown *generation;
  GtkDropDown *sound;
  GtkDropDown *maker;
  GtkStringList *makers;
  GtkCheckButton *runs;
  GtkCheckButton *is_new;
  GtkDropDown *order;
  GtkWidget *clear_button;

  CwGames *games;
  gboolean makers_stale;
  gboolean quiet;
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE (CwGameFilters, cw_game_filters, ADW_TYPE_BIN)

CwQuery
cw_game_filters_get_query (CwGameFilters *self)
{
  guint generation = gtk_drop_down_get_selected (self->generation);
  guint sound = gtk_drop_down_get_selected (self->sound);
  guint maker = gtk_drop_down_get_selected (self->maker);

  return (CwQuery){
    .generations = generation != ANY ? 1u << (generation - 1) : 0,
    .chip = sound != ANY ? 1u << (sound - 1) : 0,
    .maker = maker != ANY ? gtk_string_list_get_string (self->makers, maker) : NULL,
    .runs = gtk_check_button_get_active (self->runs),
    .is_new = gtk_check_button_get_active (self->is_new),
    .order = gtk_drop_down_get_selected (self->order),
  };
}

static void
on_changed (CwGameFilters *self)
{
  CwQuery query;
  gboolean any;

  if (self->quiet)
    return;

  query = cw_game_filters_get_query (self);
  any = query.generations != 0 || query.chip != 0 || query.maker || query.runs || query.is_new;
  cw_widget_set_css_class (self->button, "filtering", any);
  gtk_widget_set_sensitive (self->clear_button, any);
  g_signal_emit (self, changed_signal, 0);
}

void
cw_game_filters_clear (CwGameFilters *self)
{
  self->quiet = TRUE;
  gtk_drop_down_set_selected (self->generation, ANY);
  gtk_drop_down_set_selected (self->sound, ANY);
  gtk_drop_down_set_selected (self->maker, ANY);
  gtk_check_button_set_active (self->runs, FALSE);
  gtk_check_button_set_active (self->is_new, FALSE);
  self->quiet = FALSE;
  on_changed (self);
}

/* Only when they are about to be seen, since a long drop-down list is slow to fill. */
static void
list_makers (CwGameFilters *self)
{
  g_autofree char *chosen = g_strdup (cw_game_filters_get_query (self).maker);
  g_autoptr (GPtrArray) names = g_ptr_array_new_null_terminated (0, NULL, TRUE);
  guint index = 0;

  if (!self->makers_stale)
    return;

  g_ptr_array_extend (names, self->games->makers, NULL, NULL);
  if (chosen != NULL && !g_ptr_array_find_with_equal_func (names, chosen, g_str_equal, &index))
    g_ptr_array_insert (names, (int) (index = 0), chosen);

  self->makers_stale = FALSE;
  self->quiet = TRUE;
  gtk_string_list_splice (self->makers, ANY + 1,
                          g_list_model_get_n_items (G_LIST_MODEL (self->makers)) - 1,
                          (const char *const *) names->pdata);
  gtk_drop_down_set_selected (self->maker, chosen != NULL ? index + 1 : ANY);
  self->quiet = FALSE;
}

void
cw_game_filters_set_games (CwGameFilters *self, CwGames *games)
{
  g_autoptr (CwGames) old = self->games;

  self->games = cw_games_ref (games);
  self->makers_stale |= games != old;
}

static void
cw_game_filters_finalize (GObject *object)
{
  g_clear_pointer (&CW_GAME_FILTERS (object)->games, cw_games_unref);
  G_OBJECT_CLASS (cw_game_filters_parent_class)->finalize (object);
}

static void
cw_game_filters_class_init (CwGameFiltersClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cw_game_filters_finalize;
  changed_signal = g_signal_new ("changed", CW_TYPE_GAME_FILTERS, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);

  gtk_widget_class_set_template_from_resource (widget_class, CW_RESOURCE ("ui/cw-game-filters.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwGameFilters, button);
  gtk_widget_class_bind_template_child (widget_class, CwGameFilters, generation);
  gtk_widget_class_bind_template_child (widget_class, CwGameFilters, sound);
  gtk_widget_class_bind_template_child (widget_class, CwGameFilters, maker);
  gtk_widget_class_bind_template_child (widget_class, CwGameFilters, makers);
  gtk_widget_class_bind_template_child (widget_class, CwGameFilters, runs);
  gtk_widget_class_bind_template_child (widget_class, CwGameFilters, is_new);
  gtk_widget_class_bind_template_child (widget_class, CwGameFilters, order);
  gtk_widget_class_bind_template_child (widget_class, CwGameFilters, clear_button);
  gtk_widget_class_bind_template_callback (widget_class, on_changed);
  gtk_widget_class_bind_template_callback (widget_class, list_makers);
  gtk_widget_class_bind_template_callback (widget_class, cw_game_filters_clear);
}

static void
cw_game_filters_init (CwGameFilters *self)
{
  self->quiet = TRUE;
  gtk_widget_init_template (GTK_WIDGET (self));
  self->quiet = FALSE;
}
