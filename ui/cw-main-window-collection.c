/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Collection's place in the window: beside the Library, or over it where there is no room. */
#include "ui/cw-main-window-private.h"

#include "core/base/cw-i18n.h"
#include "core/rom/cw-names.h"
#include "ui/collection/cw-catalogue-export.h"
#include "ui/collection/cw-collection-sources.h"

gboolean
cw_main_window_shows_collection (CwMainWindow *self)
{
  return self->collection != NULL && gtk_widget_get_visible (GTK_WIDGET (self->collection));
}

/* The details are of the list that the user worked in last. */
static void
choose_details (CwMainWindow *self)
{
  GtkWidget *focus = gtk_window_get_focus (GTK_WINDOW (self));
  GtkWidget *game;

  if (self->collection == NULL)
    return;

  game = cw_collection_pane_get_details (self->collection);
  if (!cw_main_window_shows_collection (self) ||
      (focus != NULL && gtk_widget_is_ancestor (focus, GTK_WIDGET (self->library))))
    gtk_stack_set_visible_child_name (self->details, "entry");
  else if (focus != NULL && gtk_widget_is_ancestor (focus, GTK_WIDGET (self->collection)) &&
           gtk_widget_get_visible (game))
    gtk_stack_set_visible_child (self->details, game);
}

static void
arrange (CwMainWindow *self)
{
  gboolean shown = self->collection_open &&
                   adw_view_stack_get_visible_child (self->stack) == GTK_WIDGET (self->library);
  gboolean dragging, covered;

  g_simple_action_set_state (
      G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self), "collection")),
      g_variant_new_boolean (shown));
  gtk_widget_set_visible (self->collection_button,
                          self->collection_open || cw_collection_sources_exist (self->preferences));
  if (self->collection == NULL)
    return;

  /* A covered Library comes forward to take the dragged games. */
  g_object_get (self->collection, "dragging", &dragging, NULL);
  covered = !shown || (dragging && adw_leaflet_get_folded (self->leaflet));

  /* GTK 4.8 leaks a widget that is hidden while it has the focus. */
  if (covered && gtk_widget_get_focus_child (GTK_WIDGET (self->collection)) != NULL)
    gtk_window_set_focus (GTK_WINDOW (self), NULL);

  gtk_widget_set_visible (GTK_WIDGET (self->collection), shown);
  gtk_widget_set_hexpand (GTK_WIDGET (self->stack), !shown);
  adw_leaflet_set_visible_child (self->leaflet, covered ? GTK_WIDGET (self->stack)
                                                        : GTK_WIDGET (self->collection));
  gtk_widget_set_visible (self->collection_separator, shown);
  cw_collection_pane_set_covering (self->collection, adw_leaflet_get_folded (self->leaflet));
  choose_details (self);
}

/* A newcomer's window never pays for it. */
static void
ensure_pane (CwMainWindow *self)
{
  GtkWidget *details;

  if (self->collection != NULL)
    return;

  self->collection = g_object_new (CW_TYPE_COLLECTION_PANE, "document", self->document, "player",
                                   self->player, "hexpand", TRUE, NULL);
  adw_leaflet_prepend (self->leaflet, GTK_WIDGET (self->collection));
  gtk_widget_insert_action_group (GTK_WIDGET (self), "collection",
                                  cw_collection_pane_get_actions (self->collection));
  g_signal_connect_swapped (self->collection, "notify::dragging", G_CALLBACK (arrange), self);

  details = cw_collection_pane_get_details (self->collection);
  gtk_stack_add_child (self->details, details);
  g_signal_connect_object (details, "notify::visible", G_CALLBACK (choose_details), self,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  g_signal_connect_object (self, "notify::focus-widget", G_CALLBACK (choose_details),
                           self->collection, 0);
  g_signal_connect_object (self->leaflet, "notify::folded", G_CALLBACK (arrange), self,
                           G_CONNECT_SWAPPED);
}

static void
set_open (CwMainWindow *self, gboolean open)
{
  if (open != self->collection_open)
    {
      cw_main_window_remember_share (self);
      self->collection_open = open;
      cw_main_window_restore_share (self);
    }

  g_settings_set_boolean (self->preferences, "collection-visible", open);
  if (open)
    {
      ensure_pane (self);
      cw_main_window_show_page (self, "library");
    }

  arrange (self);
  gtk_widget_grab_focus (open ? GTK_WIDGET (self->collection) : GTK_WIDGET (self->library));
}

void
cw_main_window_uncover_library (CwMainWindow *self)
{
  cw_main_window_show_page (self, "library");
  if (self->collection_open && adw_leaflet_get_folded (self->leaflet))
    set_open (self, FALSE);
}

static void
change_collection (GSimpleAction *action, GVariant *state, gpointer data)
{
  set_open (data, g_variant_get_boolean (state));
}

static void
offer_collection (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  CwMainWindow *self = data;
  g_auto (GStrv) paths = NULL;
  g_autofree char *text = NULL;
  const char *sentence;

  g_variant_get (parameter, "(^aay&s)", &paths, &sentence);
  /* Translators: %s is as in "300 ROMs (20 MB) were offered, and there is room for about 90". */
  text = g_strdup_printf (_ ("%s: choose among them below"), sentence);
  cw_collection_sources_add (self->preferences, (const char *const *) paths);
  set_open (self, TRUE);
  cw_collection_pane_show_all (self->collection);
  cw_notice_show (self->notice, text, NULL, NULL);
  self->offered_collection = TRUE;
}

/* The sentence on what fits is no longer true. */
static void
withdraw_offer (CwMainWindow *self)
{
  if (self->offered_collection)
    cw_notice_hide (self->notice);
  self->offered_collection = FALSE;
}

static void
export_list (GSimpleAction *action, GVariant *format, gpointer data)
{
  CwMainWindow *self = data;
  g_autofree char *title = cw_name_to_title (cw_document_get_title (self->document));

  cw_export_image_catalogue (data, g_variant_get_string (format, NULL), title,
                             cw_document_get_image (self->document),
                             cw_player_get_bios (self->player));
}

/* The user may have been away changing files on a drive that reports no changes. */
static void
on_active_changed (CwMainWindow *self)
{
  if (gtk_window_is_active (GTK_WINDOW (self)) && cw_main_window_shows_collection (self))
    cw_collection_pane_rescan (self->collection);
}

void
cw_main_window_init_collection (CwMainWindow *self)
{
  static const GActionEntry actions[] = {
    { "collection", NULL, NULL, "false", change_collection },
    { "offer-collection", offer_collection, "(aays)" },
    { "export-list", export_list, "s" },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  self->collection_open = cw_collection_sources_exist (self->preferences) &&
                          g_settings_get_boolean (self->preferences, "collection-visible");
  if (self->collection_open)
    ensure_pane (self);

  g_signal_connect_swapped (self->stack, "notify::visible-child", G_CALLBACK (arrange), self);
  g_signal_connect_object (self->preferences, "changed::" CW_COLLECTION_SOURCES_KEY,
                           G_CALLBACK (arrange), self, G_CONNECT_SWAPPED);
  g_signal_connect_swapped (self->document, "changed", G_CALLBACK (withdraw_offer), self);
  g_signal_connect (self, "notify::is-active", G_CALLBACK (on_active_changed), NULL);
  arrange (self);
}
