/* SPDX-License-Identifier: GPL-3.0-or-later */
/* GTK keeps about two hundred rows bound, however few fit. Each is therefore an empty cell, and
 * only those in view are given a tile, which keeps searching fast and title screens few. */
#include "ui/collection/cw-game-view-private.h"

#include "ui/collection/cw-game-tile.h"
#include "ui/common/cw-style.h"

#define MAX_COLUMNS 8

enum
{
  PROP_GRID = 1,
  PROP_DRAGGING,
};

G_DEFINE_FINAL_TYPE (CwGameView, cw_game_view, ADW_TYPE_BIN)

static AdwBin *
get_cell (GtkListItem *item)
{
  return ADW_BIN (gtk_list_item_get_child (item));
}

/* The widget that GTK puts around a cell, and that takes the focus. */
static GtkWidget *
get_holder (GtkListItem *item)
{
  return gtk_widget_get_parent (gtk_list_item_get_child (item));
}

static void
take_tile_back (CwGameView *self, GtkListItem *item)
{
  GtkWidget *tile = adw_bin_get_child (get_cell (item));

  if (tile == NULL)
    return;

  g_ptr_array_add (self->spare_tiles, g_object_ref (tile));
  adw_bin_set_child (get_cell (item), NULL);
}

static void
fill_cell (CwGameView *self, GtkListItem *item, const CwGameRow *row)
{
  if (adw_bin_get_child (get_cell (item)) == NULL)
    {
      GPtrArray *spare = self->spare_tiles;
      g_autoptr (CwGameTile) tile = spare->len > 0
                                        ? g_ptr_array_steal_index (spare, spare->len - 1)
                                        : g_object_ref_sink (cw_game_tile_new (self->grid));

      adw_bin_set_child (get_cell (item), GTK_WIDGET (tile));
    }

  cw_game_tile_show (CW_GAME_TILE (adw_bin_get_child (get_cell (item))),
                     GTK_ACCESSIBLE (get_holder (item)), row, gtk_list_item_get_position (item),
                     cw_collection_get_findings (self->collection), self->target);
}

static gboolean
is_in_view (CwGameView *self, GtkListItem *item)
{
  graphene_rect_t bounds;

  return gtk_widget_get_mapped (get_holder (item)) &&
         gtk_widget_compute_bounds (get_holder (item), GTK_WIDGET (self), &bounds) &&
         bounds.size.height > 0 && bounds.origin.y + bounds.size.height > 0 &&
         bounds.origin.y < (float) gtk_widget_get_height (GTK_WIDGET (self));
}

static int
compare_positions (gconstpointer a, gconstpointer b)
{
  return (int) gtk_list_item_get_position (*(GtkListItem *const *) a) -
         (int) gtk_list_item_get_position (*(GtkListItem *const *) b);
}

/* Takes the tiles from the others. */
static GPtrArray *
list_items_in_view (CwGameView *self)
{
  GPtrArray *items = g_ptr_array_new ();
  GHashTableIter iter;
  gpointer item;

  g_hash_table_iter_init (&iter, self->items);
  while (g_hash_table_iter_next (&iter, &item, NULL))
    if (is_in_view (self, item))
      g_ptr_array_add (items, item);
    else
      take_tile_back (self, item);

  g_ptr_array_sort (items, compare_positions);
  return items;
}

/* After each layout, which the frame clock repeats before painting if this changes any widget. */
static void
fill_cells_in_view (CwGameView *self)
{
  g_autoptr (GPtrArray) items = list_items_in_view (self);
  g_autoptr (GPtrArray) dumps = g_ptr_array_new ();
  gboolean changed = FALSE;

  for (guint i = 0; i < items->len; i++)
    {
      GtkListItem *item = items->pdata[i];
      const CwGameRow *row = cw_game_list_get_row (self->list, gtk_list_item_get_position (item));

      g_ptr_array_add (dumps, (gpointer) row->dump);
      if (self->stale || adw_bin_get_child (get_cell (item)) == NULL)
        {
          fill_cell (self, item, row);
          changed = TRUE;
        }
      if (gtk_list_item_get_position (item) == self->focus_position)
        {
          self->focus_position = GTK_INVALID_LIST_POSITION;
          gtk_widget_grab_focus (get_holder (item));
        }
    }

  self->stale = FALSE;
  if (changed)
    cw_collection_set_in_view (self->collection, dumps);
}

static void
on_rows_changed (CwGameView *self)
{
  self->stale = TRUE;
  gtk_widget_queue_allocate (GTK_WIDGET (self));
}

static void
set_up_item (CwGameView *self, GtkListItem *item)
{
  gtk_list_item_set_child (item, g_object_new (ADW_TYPE_BIN, "css-name", "gamecell", NULL));
}

static void
bind_item (CwGameView *self, GtkListItem *item)
{
  g_hash_table_add (self->items, item);
}

static void
unbind_item (CwGameView *self, GtkListItem *item)
{
  take_tile_back (self, item);
  g_hash_table_remove (self->items, item);
}

static void
on_activated (CwGameView *self, guint position)
{
  gtk_selection_model_select_item (cw_game_list_get_selection (self->list), position, TRUE);
  gtk_widget_activate_action (GTK_WIDGET (self), "collection.play", NULL);
}

static void
build_view (CwGameView *self)
{
  GtkSelectionModel *selection = g_object_ref (cw_game_list_get_selection (self->list));
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();
  guint selected = cw_game_list_get_first_selected (self->list);
  GtkWidget *view;

  gtk_scrolled_window_set_child (self->scroller, NULL);
  g_ptr_array_set_size (self->spare_tiles, 0);

  g_signal_connect_swapped (factory, "setup", G_CALLBACK (set_up_item), self);
  g_signal_connect_swapped (factory, "bind", G_CALLBACK (bind_item), self);
  g_signal_connect_swapped (factory, "unbind", G_CALLBACK (unbind_item), self);
  view =
      self->grid ? gtk_grid_view_new (selection, factory) : gtk_list_view_new (selection, factory);
  if (self->grid)
    gtk_grid_view_set_max_columns (GTK_GRID_VIEW (view), MAX_COLUMNS);

  g_signal_connect_swapped (view, "activate", G_CALLBACK (on_activated), self);
  gtk_scrolled_window_set_child (self->scroller, view);
  if (selected != GTK_INVALID_LIST_POSITION)
    gtk_widget_activate_action (view, "list.scroll-to-item", "u", selected);
}

void
cw_game_view_set_up (CwGameView *self,
                     CwCollection *collection,
                     CwGameList *list,
                     const CwTarget *target)
{
  self->collection = g_object_ref (collection);
  self->list = g_object_ref (list);
  self->target = target;
  g_signal_connect_object (list, "rows-changed", G_CALLBACK (on_rows_changed), self,
                           G_CONNECT_SWAPPED);
  build_view (self);
}

void
cw_game_view_scroll_to_top (CwGameView *self)
{
  gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (self->scroller), 0);
}

gboolean
cw_game_view_get_dragging (CwGameView *self)
{
  return self->dragging;
}

guint
cw_game_view_find_position (CwGameView *self, GtkWidget *widget)
{
  GHashTableIter iter;
  gpointer item;

  g_hash_table_iter_init (&iter, self->items);
  while (widget != NULL && g_hash_table_iter_next (&iter, &item, NULL))
    if (widget == get_holder (item) || gtk_widget_is_ancestor (widget, get_holder (item)))
      return gtk_list_item_get_position (item);

  return GTK_INVALID_LIST_POSITION;
}

static void
focus_row (CwGameView *self, guint position)
{
  gtk_widget_activate_action (gtk_scrolled_window_get_child (self->scroller), "list.scroll-to-item",
                              "u", position);
  self->focus_position = position;
  gtk_widget_queue_allocate (GTK_WIDGET (self));
}

void
cw_game_view_go_to (CwGameView *self, guint position)
{
  gtk_widget_activate_action (gtk_scrolled_window_get_child (self->scroller), "list.select-item",
                              "(ubb)", position, FALSE, FALSE);
  focus_row (self, position);
}

static gboolean
cw_game_view_grab_focus (GtkWidget *widget)
{
  CwGameView *self = CW_GAME_VIEW (widget);
  guint selected = cw_game_list_get_first_selected (self->list);

  if (cw_game_list_get_row (self->list, 0) == NULL)
    return FALSE;

  if (selected != GTK_INVALID_LIST_POSITION)
    focus_row (self, selected);
  else
    cw_game_view_go_to (self, 0);

  /* So that keys pressed before the next frame already come here. */
  gtk_widget_child_focus (GTK_WIDGET (self->scroller), GTK_DIR_TAB_FORWARD);
  return TRUE;
}

static void
cw_game_view_realize (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (cw_game_view_parent_class)->realize (widget);
  g_signal_connect_object (gtk_widget_get_frame_clock (widget), "layout",
                           G_CALLBACK (fill_cells_in_view), widget,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}

static void
cw_game_view_unrealize (GtkWidget *widget)
{
  g_signal_handlers_disconnect_by_data (gtk_widget_get_frame_clock (widget), widget);
  GTK_WIDGET_CLASS (cw_game_view_parent_class)->unrealize (widget);
}

static void
cw_game_view_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  CwGameView *self = CW_GAME_VIEW (object);

  g_value_set_boolean (value, id == PROP_GRID ? self->grid : self->dragging);
}

static void
cw_game_view_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  CwGameView *self = CW_GAME_VIEW (object);
  gboolean was_grid = self->grid;

  self->grid = g_value_get_boolean (value);
  if (self->list != NULL && self->grid != was_grid)
    build_view (self);
}

static void
cw_game_view_dispose (GObject *object)
{
  CwGameView *self = CW_GAME_VIEW (object);

  g_clear_pointer (&self->popover, gtk_widget_unparent);
  G_OBJECT_CLASS (cw_game_view_parent_class)->dispose (object);
  g_clear_object (&self->collection);
}

static void
cw_game_view_finalize (GObject *object)
{
  CwGameView *self = CW_GAME_VIEW (object);

  g_ptr_array_unref (self->spare_tiles);
  g_hash_table_unref (self->items);
  g_clear_object (&self->list);

  G_OBJECT_CLASS (cw_game_view_parent_class)->finalize (object);
}

static void
cw_game_view_class_init (CwGameViewClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->get_property = cw_game_view_get_property;
  object_class->set_property = cw_game_view_set_property;
  object_class->dispose = cw_game_view_dispose;
  object_class->finalize = cw_game_view_finalize;
  widget_class->grab_focus = cw_game_view_grab_focus;
  widget_class->realize = cw_game_view_realize;
  widget_class->unrealize = cw_game_view_unrealize;

  g_object_class_install_property (
      object_class, PROP_GRID,
      g_param_spec_boolean ("grid", NULL, NULL, FALSE, G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS));
  g_object_class_install_property (
      object_class, PROP_DRAGGING,
      g_param_spec_boolean ("dragging", NULL, NULL, FALSE,
                            G_PARAM_READABLE | G_PARAM_STATIC_STRINGS));

  gtk_widget_class_set_css_name (widget_class, "gameview");
  gtk_widget_class_set_template_from_resource (widget_class, CW_RESOURCE ("ui/cw-game-view.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwGameView, scroller);
  gtk_widget_class_bind_template_child (widget_class, CwGameView, menu);
  cw_game_view_class_init_input (widget_class);
}

static void
cw_game_view_init (CwGameView *self)
{
  self->items = g_hash_table_new (NULL, NULL);
  self->spare_tiles = g_ptr_array_new_with_free_func (g_object_unref);
  self->focus_position = GTK_INVALID_LIST_POSITION;
  gtk_widget_init_template (GTK_WIDGET (self));
  cw_game_view_init_input (self);
}
