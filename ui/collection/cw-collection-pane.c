/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/collection/cw-collection-pane-private.h"

#include "core/add/cw-disk-kernel-source.h"
#include "core/base/cw-i18n.h"
#include "core/collection/cw-facts.h"
#include "ui/collection/cw-collection-sources.h"
#include "ui/common/cw-preferences.h"
#include "ui/common/cw-style.h"

#define PROP_DRAGGING 1

G_DEFINE_FINAL_TYPE (CwCollectionPane, cw_collection_pane, CW_TYPE_PANE)

GPtrArray *
cw_collection_pane_dup_new (CwCollectionPane *self)
{
  g_autoptr (GPtrArray) selected = cw_game_list_dup_selected (self->list);
  GPtrArray *dumps = cw_dumps_new ();

  for (guint i = 0; i < selected->len; i++)
    if (!cw_target_holds (&self->target, selected->pdata[i]))
      g_ptr_array_add (dumps, cw_dump_ref (selected->pdata[i]));

  return dumps;
}

static void
show_space (CwCollectionPane *self, GPtrArray *dumps, guint n_held)
{
  GArray *shapes = g_array_new (FALSE, TRUE, sizeof (CwRomShape));
  g_autofree char *warning = NULL;

  if (n_held > 0)
    warning = g_strdup_printf (
        ngettext ("%u is on the cartridge already", "%u are on the cartridge already", n_held),
        n_held);

  g_array_set_size (shapes, dumps->len);
  for (guint i = 0; i < dumps->len; i++)
    {
      CwFinding finding =
          cw_findings_get (cw_collection_get_findings (self->collection), dumps->pdata[i]);

      g_array_index (shapes, CwRomShape, i).size = finding.size;
      g_array_index (shapes, CwRomShape, i).mapper = finding.mapper;
      if (dumps->len == 1 && n_held == 0)
        cw_target_may_run (&self->target, &finding, &warning);
    }

  cw_space_bar_show (self->space_bar, cw_document_get_image (cw_pane_get_document (CW_PANE (self))),
                     shapes, warning);
}

static void
show_selection (CwCollectionPane *self)
{
  g_autoptr (GPtrArray) selected = cw_game_list_dup_selected (self->list);
  g_autoptr (GPtrArray) dumps = cw_collection_pane_dup_new (self);
  const CwGameRow *row =
      cw_game_list_get_row (self->list, cw_game_list_get_first_selected (self->list));
  gboolean single = selected->len == 1 && row != NULL;

  if (single)
    cw_game_details_show (self->details, row->game, row->dump,
                          cw_collection_get_findings (self->collection), &self->target);
  gtk_widget_set_visible (GTK_WIDGET (self->details), single);
  show_space (self, dumps, selected->len - dumps->len);
  cw_collection_pane_update_actions (self, selected->len, dumps->len);
}

static char *
describe_trying (CwCollectionPane *self, guint n_untried)
{
  GPtrArray *games = cw_collection_get_games (self->collection)->games;
  guint n_versions = 0;

  for (guint i = 0; i < games->len; i++)
    n_versions += ((CwGame *) games->pdata[i])->versions->len;
  n_versions = MAX (n_versions, n_untried);

  /* Translators: how many of the games have been run in the emulator so far. */
  return g_strdup_printf (_ ("%u%% tried"), (n_versions - n_untried) * 100 / n_versions);
}

static void
show_status (CwCollectionPane *self, guint n_shown, guint n_games)
{
  guint n_untried = cw_collection_get_n_untried (self->collection);
  gboolean scanning = cw_collection_is_scanning (self->collection);
  g_autofree char *count =
      n_shown == n_games ? cw_format_game_count (n_games)
                         : g_strdup_printf (ngettext ("%u of %u game", "%u of %u games", n_games),
                                            n_shown, n_games);
  g_autofree char *trying = n_untried > 0 ? describe_trying (self, n_untried) : NULL;
  g_autofree char *text = cw_join_facts (count, scanning ? _ ("scanning…") : trying);
  const char *page = "games";

  if (n_shown == 0 && n_games > 0)
    page = "no-match";
  else if (n_games == 0 && !scanning)
    page = "no-games";

  gtk_label_set_text (self->status, text);
  gtk_stack_set_visible_child_name (self->results, page);
  gtk_widget_set_visible (self->problems_button,
                          cw_collection_get_problems (self->collection)->len > 0);
}

static void
refresh (CwCollectionPane *self)
{
  CwGames *games = cw_collection_get_games (self->collection);
  CwQuery query = cw_game_filters_get_query (self->filters);
  GArray *matches;

  query.text = gtk_editable_get_text (self->search);
  query.target = self->target;
  matches = cw_query_run (&query, games, cw_collection_get_findings (self->collection));

  show_status (self, matches->len, games->games->len);
  cw_game_filters_set_games (self->filters, games);
  cw_game_list_set_matches (self->list, games, matches);
}

static void
on_query_changed (CwCollectionPane *self)
{
  cw_game_view_scroll_to_top (self->view);
  refresh (self);
}

static void
focus_games (CwCollectionPane *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->view));
}

static void
on_search_stopped (CwCollectionPane *self)
{
  gtk_editable_set_text (self->search, "");
  focus_games (self);
}

static gboolean
on_search_key (CwCollectionPane *self, guint key)
{
  return key == GDK_KEY_Down && gtk_widget_grab_focus (GTK_WIDGET (self->view));
}

/* Typing among the games searches them. The keys that they use themselves never get here. */
static gboolean
on_games_key (CwCollectionPane *self, guint key, guint code, GdkModifierType state)
{
  gunichar c = gdk_keyval_to_unicode (key);
  char text[8] = "";

  if (key == GDK_KEY_Escape && *gtk_editable_get_text (self->search) != '\0')
    {
      on_search_stopped (self);
      return TRUE;
    }
  if (!g_unichar_isalnum (c) || (state & (GDK_CONTROL_MASK | GDK_ALT_MASK)) != 0)
    return FALSE;

  g_unichar_to_utf8 (c, text);
  cw_collection_pane_focus_search (self);
  gtk_editable_set_text (self->search, text);
  gtk_editable_set_position (self->search, -1);
  return TRUE;
}

void
cw_collection_pane_show_all (CwCollectionPane *self)
{
  gtk_editable_set_text (self->search, "");
  cw_game_filters_clear (self->filters);
}

void
cw_collection_pane_focus_search (CwCollectionPane *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->search));
  gtk_editable_select_region (self->search, 0, -1);
}

void
cw_collection_pane_rescan (CwCollectionPane *self)
{
  cw_collection_rescan (self->collection);
}

GtkWidget *
cw_collection_pane_get_details (CwCollectionPane *self)
{
  return GTK_WIDGET (self->details);
}

void
cw_collection_pane_set_covering (CwCollectionPane *self, gboolean covering)
{
  gtk_widget_set_visible (self->back_button, covering);
}

GActionGroup *
cw_collection_pane_get_actions (CwCollectionPane *self)
{
  return G_ACTION_GROUP (self->actions);
}

/* The Collection's disks are tried with the remembered disk ROM, whichever image is open. */
static void
adopt_disk_rom (const CwImage *image)
{
  g_autoptr (GBytes) remembered = cw_disk_kernel_find (NULL, NULL);
  g_autoptr (GBytes) kernel = remembered == NULL ? cw_disk_kernel_find (image, NULL) : NULL;

  if (kernel != NULL)
    cw_disk_kernel_remember (kernel, NULL);
}

static void
list_contents_in_thread (GTask *task, gpointer source, gpointer image, GCancellable *cancellable)
{
  adopt_disk_rom (image);
  g_task_return_pointer (task, cw_list_contents (image), (GDestroyNotify) g_hash_table_unref);
}

static void
on_contents_listed (GObject *source, GAsyncResult *result, gpointer data)
{
  GHashTable *contents = g_task_propagate_pointer (G_TASK (result), NULL);
  CwCollectionPane *self = data;

  /* Cancelled, perhaps because the pane has gone. */
  if (contents == NULL)
    return;

  g_clear_pointer (&self->target.contents, g_hash_table_unref);
  self->target.contents = contents;

  /* Adding a disk brings the disk ROM that the others have been waiting for. */
  cw_collection_set_bios (self->collection, self->target.bios);
  refresh (self);
}

static void
cw_collection_pane_image_changed (CwPane *pane, CwImage *image)
{
  CwCollectionPane *self = CW_COLLECTION_PANE (pane);
  g_autoptr (GTask) task = NULL;

  g_cancellable_cancel (self->listing);
  g_clear_object (&self->listing);
  self->listing = g_cancellable_new ();
  task = g_task_new (NULL, self->listing, on_contents_listed, self);
  g_task_set_task_data (task, cw_image_ref (image), (GDestroyNotify) cw_image_unref);
  g_task_run_in_thread (task, list_contents_in_thread);

  self->target.model = cw_image_get_model (image);
  show_selection (self);
}

static void
follow_bios (CwCollectionPane *self)
{
  CwBios *bios = cw_player_get_bios (cw_pane_get_player (CW_PANE (self)));

  g_clear_pointer (&self->target.bios, cw_bios_unref);
  self->target.bios = bios != NULL ? cw_bios_ref (bios) : NULL;
  cw_collection_set_bios (self->collection, bios);
  refresh (self);
}

static void
follow_sources (CwCollectionPane *self)
{
  gtk_stack_set_visible_child_name (
      self->pages, cw_collection_sources_exist (self->preferences) ? "collection" : "welcome");
}

static void
on_dragging_changed (CwCollectionPane *self)
{
  g_object_notify (G_OBJECT (self), "dragging");
}

static void
watch (CwCollectionPane *self,
       gpointer object,
       const char *signal,
       void (*func) (CwCollectionPane *))
{
  g_signal_connect_object (object, signal, G_CALLBACK (func), self, G_CONNECT_SWAPPED);
}

static void
cw_collection_pane_constructed (GObject *object)
{
  CwCollectionPane *self = CW_COLLECTION_PANE (object);

  G_OBJECT_CLASS (cw_collection_pane_parent_class)->constructed (object);

  watch (self, self->collection, "changed", refresh);
  watch (self, self->collection, "found", refresh);
  watch (self, self->list, "rows-changed", show_selection);
  watch (self, cw_game_list_get_selection (self->list), "selection-changed", show_selection);
  watch (self, cw_pane_get_player (CW_PANE (self)), "notify::bios", follow_bios);
  watch (self, self->preferences, "changed::" CW_COLLECTION_SOURCES_KEY, follow_sources);
  follow_bios (self);
  follow_sources (self);
}

static gboolean
cw_collection_pane_grab_focus (GtkWidget *widget)
{
  CwCollectionPane *self = CW_COLLECTION_PANE (widget);

  if (cw_collection_sources_exist (self->preferences))
    return gtk_widget_grab_focus (GTK_WIDGET (self->search));

  return gtk_widget_child_focus (GTK_WIDGET (self->pages), GTK_DIR_TAB_FORWARD);
}

static void
cw_collection_pane_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  g_value_set_boolean (value, cw_game_view_get_dragging (CW_COLLECTION_PANE (object)->view));
}

static void
cw_collection_pane_dispose (GObject *object)
{
  CwCollectionPane *self = CW_COLLECTION_PANE (object);

  g_cancellable_cancel (self->listing);
  g_cancellable_cancel (self->loading);
  G_OBJECT_CLASS (cw_collection_pane_parent_class)->dispose (object);

  g_clear_pointer (&self->target.contents, g_hash_table_unref);
  g_clear_pointer (&self->target.bios, cw_bios_unref);
  g_clear_object (&self->listing);
  g_clear_object (&self->loading);
  g_clear_object (&self->details);
  g_clear_object (&self->list);
  g_clear_object (&self->collection);
  g_clear_object (&self->actions);
  g_clear_object (&self->preferences);
}

static void
cw_collection_pane_class_init (CwCollectionPaneClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->constructed = cw_collection_pane_constructed;
  object_class->get_property = cw_collection_pane_get_property;
  object_class->dispose = cw_collection_pane_dispose;
  widget_class->grab_focus = cw_collection_pane_grab_focus;
  CW_PANE_CLASS (klass)->image_changed = cw_collection_pane_image_changed;

  g_object_class_install_property (
      object_class, PROP_DRAGGING,
      g_param_spec_boolean ("dragging", NULL, NULL, FALSE,
                            G_PARAM_READABLE | G_PARAM_STATIC_STRINGS));

  g_type_ensure (CW_TYPE_GAME_FILTERS);
  g_type_ensure (CW_TYPE_GAME_VIEW);
  g_type_ensure (CW_TYPE_SPACE_BAR);
  gtk_widget_class_set_css_name (widget_class, "collection");
  gtk_widget_class_set_template_from_resource (widget_class,
                                               CW_RESOURCE ("ui/cw-collection-pane.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwCollectionPane, pages);
  gtk_widget_class_bind_template_child (widget_class, CwCollectionPane, back_button);
  gtk_widget_class_bind_template_child (widget_class, CwCollectionPane, status);
  gtk_widget_class_bind_template_child (widget_class, CwCollectionPane, problems_button);
  gtk_widget_class_bind_template_child (widget_class, CwCollectionPane, search);
  gtk_widget_class_bind_template_child (widget_class, CwCollectionPane, filters);
  gtk_widget_class_bind_template_child (widget_class, CwCollectionPane, grid_button);
  gtk_widget_class_bind_template_child (widget_class, CwCollectionPane, results);
  gtk_widget_class_bind_template_child (widget_class, CwCollectionPane, view);
  gtk_widget_class_bind_template_child (widget_class, CwCollectionPane, space_bar);
  gtk_widget_class_bind_template_callback (widget_class, on_query_changed);
  gtk_widget_class_bind_template_callback (widget_class, focus_games);
  gtk_widget_class_bind_template_callback (widget_class, on_search_stopped);
  gtk_widget_class_bind_template_callback (widget_class, on_search_key);
  gtk_widget_class_bind_template_callback (widget_class, on_games_key);
  gtk_widget_class_bind_template_callback (widget_class, on_dragging_changed);
  gtk_widget_class_bind_template_callback (widget_class, cw_collection_pane_show_all);
}

static void
cw_collection_pane_init (CwCollectionPane *self)
{
  self->preferences = cw_preferences_new ();
  self->collection = cw_collection_dup_shared ();
  self->list = cw_game_list_new ();
  self->details = g_object_ref_sink (g_object_new (CW_TYPE_GAME_DETAILS, NULL));

  gtk_widget_init_template (GTK_WIDGET (self));
  g_settings_bind (self->preferences, "collection-grid", self->grid_button, "active",
                   G_SETTINGS_BIND_DEFAULT);
  cw_game_view_set_up (self->view, self->collection, self->list, &self->target);
  cw_collection_pane_init_actions (self);
}
