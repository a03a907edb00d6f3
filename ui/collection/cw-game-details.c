/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/collection/cw-game-details.h"

#include "core/base/cw-i18n.h"
#include "core/collection/cw-facts.h"
#include "ui/collection/cw-title-screen.h"
#include "ui/common/cw-style.h"
#include "ui/library/cw-badge.h"

struct _CwGameDetails
{
  AdwBin parent_instance;

  CwTitleScreen *screen;
  GtkLabel *title;
  GtkLabel *origin;
  GtkLabel *version;
  AdwActionRow *verdict_row;
  GtkImage *badge;
  AdwActionRow *needs_row;
  AdwActionRow *file_row;
};

G_DEFINE_FINAL_TYPE (CwGameDetails, cw_game_details, ADW_TYPE_BIN)

static void
show_label (GtkLabel *label, const char *text)
{
  gtk_label_set_text (label, text);
  gtk_widget_set_visible (GTK_WIDGET (label), *text != '\0');
}

static void
show_row (AdwActionRow *row, const char *title, const char *subtitle)
{
  g_autofree char *escaped_title = g_markup_escape_text (title, -1);
  g_autofree char *escaped_subtitle = g_markup_escape_text (subtitle != NULL ? subtitle : "", -1);

  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (row), escaped_title);
  adw_action_row_set_subtitle (row, escaped_subtitle);
}

static void
show_verdict (CwGameDetails *self,
              const CwDump *dump,
              const CwFinding *finding,
              const CwTarget *target)
{
  const char *obstacle = cw_finding_get_obstacle (finding, dump);
  CwCheckResult result = { .verdict = finding->verdict };
  const CwCheckResult *shown = finding->tried && obstacle == NULL ? &result : NULL;
  g_autofree char *reason = NULL;

  if (!cw_target_may_run (target, finding, &reason))
    {
      shown = &result;
      if (finding->verdict == CW_VERDICT_OK)
        result.verdict = CW_VERDICT_FAILS;
    }

  cw_badge_show (self->badge, shown);
  show_row (self->verdict_row, cw_badge_get_label (shown), reason != NULL ? reason : obstacle);
}

static void
show_needs (CwGameDetails *self, const CwDump *dump, const CwFinding *finding)
{
  g_autofree char *hardware = cw_describe_hardware (dump, finding);
  g_autofree char *ram = g_strdup_printf (_ ("%u KB RAM"), finding->needs.ram_kb);
  gboolean knows_mapper = !dump->is_disk && (finding->tried || dump->known);
  g_autofree char *rest =
      cw_join_facts (knows_mapper ? cw_mapper_get_label (finding->mapper, CW_VARIANT_NONE) : NULL,
                     finding->needs.ram_kb > 0 ? ram : NULL);

  show_row (self->needs_row, hardware, rest);
}

static char *
describe_folder (const CwDump *dump)
{
  g_autofree char *home = g_strconcat (g_get_home_dir (), G_DIR_SEPARATOR_S, NULL);
  g_autofree char *folder = g_path_get_dirname (dump->name);

  if (g_str_has_prefix (folder, home))
    return g_build_filename ("~", folder + strlen (home), NULL);
  return g_steal_pointer (&folder);
}

void
cw_game_details_show (CwGameDetails *self,
                      const CwGame *game,
                      const CwDump *dump,
                      CwFindings *findings,
                      const CwTarget *target)
{
  CwFinding finding = cw_findings_get (findings, dump);
  g_autofree char *year = cw_format_year (game->year);
  g_autofree char *origin = cw_join_facts (game->maker, year);
  g_autofree char *version =
      cw_join_facts (cw_describe_status (dump), dump->remark,
                     cw_target_holds (target, dump) ? _ ("On the cartridge") : NULL);
  g_autofree char *folder = describe_folder (dump);

  show_label (self->title, game->title);
  show_label (self->origin, origin);
  show_label (self->version, version);
  cw_title_screen_show (self->screen, dump, findings);
  show_verdict (self, dump, &finding, target);
  show_needs (self, dump, &finding);
  show_row (self->file_row, cw_dump_get_file_name (dump), folder);
}

static void
cw_game_details_class_init (CwGameDetailsClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (CW_TYPE_TITLE_SCREEN);
  gtk_widget_class_set_css_name (widget_class, "details");
  gtk_widget_class_set_template_from_resource (widget_class, CW_RESOURCE ("ui/cw-game-details.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwGameDetails, screen);
  gtk_widget_class_bind_template_child (widget_class, CwGameDetails, title);
  gtk_widget_class_bind_template_child (widget_class, CwGameDetails, origin);
  gtk_widget_class_bind_template_child (widget_class, CwGameDetails, version);
  gtk_widget_class_bind_template_child (widget_class, CwGameDetails, verdict_row);
  gtk_widget_class_bind_template_child (widget_class, CwGameDetails, badge);
  gtk_widget_class_bind_template_child (widget_class, CwGameDetails, needs_row);
  gtk_widget_class_bind_template_child (widget_class, CwGameDetails, file_row);
}

static void
cw_game_details_init (CwGameDetails *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
