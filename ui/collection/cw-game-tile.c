/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/collection/cw-game-tile.h"

#include "core/base/cw-i18n.h"
#include "core/collection/cw-facts.h"
#include "ui/collection/cw-title-screen.h"
#include "ui/common/cw-style.h"

struct _CwGameTile
{
  GtkBox parent_instance;

  GtkOverlay *frame;
  CwTitleScreen *screen;
  GtkInscription *title;
  GtkInscription *origin;
  GtkInscription *hardware; /* hidden in the list, where `origin` has room for it */
  GtkWidget *marks;
  GtkImage *badge;
  GtkWidget *versions_button;
  GtkLabel *versions_count;
  GtkImage *versions_arrow;

  guint position;
};

G_DEFINE_FINAL_TYPE (CwGameTile, cw_game_tile, GTK_TYPE_BOX)

/* GTK redraws, or asks the display for the pointer, even when a text is set to what it was. */
static void
update (gpointer widget, const char *property, const char *text)
{
  g_autofree char *old = NULL;

  g_object_get (widget, property, &old, NULL);
  if (g_strcmp0 (old, text) != 0)
    g_object_set (widget, property, text, NULL);
}

/* Returns what the badge means, or NULL if there is none. */
static char *
show_badge (CwGameTile *self,
            const CwGameRow *row,
            const CwFinding *finding,
            const CwTarget *target)
{
  gboolean held = row->is_version ? cw_target_holds (target, row->dump)
                                  : cw_target_holds_game (target, row->game);
  char *meaning = NULL;

  if (held)
    meaning = g_strdup (_ ("On the cartridge"));
  else
    cw_target_may_run (target, finding, &meaning);

  gtk_widget_set_visible (GTK_WIDGET (self->badge), meaning != NULL);
  if (meaning == NULL)
    return NULL;

  update (self->badge, "icon-name", held ? "cw-cartridge-symbolic" : "dialog-warning-symbolic");
  update (self->badge, "tooltip-text", meaning);
  cw_widget_set_css_class (GTK_WIDGET (self->badge), "accent", held);
  cw_widget_set_css_class (GTK_WIDGET (self->badge), "warning", !held);
  return meaning;
}

static char *
show_versions (CwGameTile *self, const CwGameRow *row)
{
  guint count = row->is_version ? 1 : row->game->versions->len;
  g_autofree char *number = g_strdup_printf ("%u", count);
  char *text;

  gtk_widget_set_visible (self->versions_button, count > 1);
  if (count == 1)
    return NULL;

  text = g_strdup_printf (ngettext ("%u version", "%u versions", count), count);
  update (self->versions_count, "label", number);
  update (self->versions_arrow, "icon-name",
          row->unfolded ? "pan-up-symbolic" : "pan-down-symbolic");
  update (self->versions_button, "tooltip-text", text);
  return text;
}

/* A game's row names its version too when a search or filter chose another than the best. */
static char *
describe_origin (const CwGameRow *row)
{
  g_autofree char *year = cw_format_year (row->game->year);
  gboolean is_best = row->dump == row->game->versions->pdata[0];

  if (row->is_version || !is_best)
    return cw_join_facts (cw_describe_status (row->dump), row->dump->remark,
                          row->is_version ? NULL : row->game->maker, row->is_version ? NULL : year);

  return cw_join_facts (row->game->maker, year);
}

void
cw_game_tile_show (CwGameTile *self,
                   GtkAccessible *item,
                   const CwGameRow *row,
                   guint position,
                   CwFindings *findings,
                   const CwTarget *target)
{
  CwFinding finding = cw_findings_get (findings, row->dump);
  g_autofree char *title =
      row->is_version ? cw_game_name_version (row->game, row->dump) : g_strdup (row->game->title);
  g_autofree char *origin = describe_origin (row);
  g_autofree char *hardware = cw_describe_hardware (row->dump, &finding);
  g_autofree char *facts = cw_join_facts (origin, hardware);
  g_autofree char *badge = show_badge (self, row, &finding, target);
  g_autofree char *versions = show_versions (self, row);
  g_autofree char *description = cw_join_facts (facts, badge, versions);
  g_autofree char *tooltip = g_strjoin ("\n", title, facts, NULL);
  gboolean in_grid = gtk_widget_get_visible (GTK_WIDGET (self->hardware));
  gboolean in_two_lines = in_grid && *origin != '\0';

  self->position = position;
  update (self->title, "text", title);

  /* What tells versions apart is at the end of their names. */
  gtk_inscription_set_text_overflow (self->title, row->is_version
                                                      ? GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_START
                                                      : GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END);
  update (self->origin, "text", in_two_lines ? origin : facts);
  update (self->hardware, "text", in_two_lines ? hardware : "");
  update (self, "tooltip-text", in_grid ? tooltip : NULL);
  cw_widget_set_css_class (GTK_WIDGET (self), "version", row->is_version);
  cw_title_screen_show (self->screen, row->dump, findings);
  gtk_accessible_update_property (item, GTK_ACCESSIBLE_PROPERTY_LABEL, title,
                                  GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, description, -1);
}

static void
toggle_versions (CwGameTile *self)
{
  gtk_widget_activate_action (GTK_WIDGET (self), "games.toggle-versions", "u", self->position);
}

CwGameTile *
cw_game_tile_new (gboolean for_grid)
{
  CwGameTile *self = g_object_new (CW_TYPE_GAME_TILE, NULL);

  if (for_grid)
    {
      g_autoptr (GtkWidget) marks = g_object_ref (self->marks);

      g_object_set (self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6, "halign",
                    GTK_ALIGN_CENTER, NULL);
      gtk_widget_set_visible (GTK_WIDGET (self->hardware), TRUE);
      gtk_box_remove (GTK_BOX (self), marks);
      g_object_set (marks, "halign", GTK_ALIGN_END, "valign", GTK_ALIGN_END, NULL);
      gtk_overlay_add_overlay (self->frame, marks);
    }

  return self;
}

static void
cw_game_tile_class_init (CwGameTileClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (CW_TYPE_TITLE_SCREEN);
  gtk_widget_class_set_css_name (widget_class, "gametile");
  gtk_widget_class_set_template_from_resource (widget_class, CW_RESOURCE ("ui/cw-game-tile.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwGameTile, frame);
  gtk_widget_class_bind_template_child (widget_class, CwGameTile, screen);
  gtk_widget_class_bind_template_child (widget_class, CwGameTile, title);
  gtk_widget_class_bind_template_child (widget_class, CwGameTile, origin);
  gtk_widget_class_bind_template_child (widget_class, CwGameTile, hardware);
  gtk_widget_class_bind_template_child (widget_class, CwGameTile, marks);
  gtk_widget_class_bind_template_child (widget_class, CwGameTile, badge);
  gtk_widget_class_bind_template_child (widget_class, CwGameTile, versions_button);
  gtk_widget_class_bind_template_child (widget_class, CwGameTile, versions_count);
  gtk_widget_class_bind_template_child (widget_class, CwGameTile, versions_arrow);
  gtk_widget_class_bind_template_callback (widget_class, toggle_versions);
}

static void
cw_game_tile_init (CwGameTile *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
