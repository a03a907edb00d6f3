/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/library/cw-badge.h"

#include "core/base/cw-i18n.h"

typedef struct
{
  const char *label;
  const char *icon;
  const char *style;
} Badge;

static const Badge *
find_badge (const CwCheckResult *result)
{
  static const Badge unchecked = { N_ ("Not checked yet"), "content-loading-symbolic",
                                   "dim-label" };
  static const Badge badges[] = {
    [CW_VERDICT_OK] = { N_ ("Starts in the emulator"), "object-select-symbolic", "success" },
    [CW_VERDICT_FAILS] = { N_ ("Does not start"), "dialog-error-symbolic", "error" },
    [CW_VERDICT_UNSURE] = { N_ ("May not start"), "dialog-question-symbolic", "warning" },
  };

  return result != NULL ? &badges[result->verdict] : &unchecked;
}

const char *
cw_badge_get_label (const CwCheckResult *result)
{
  return _ (find_badge (result)->label);
}

void
cw_badge_show (GtkImage *icon, const CwCheckResult *result)
{
  const Badge *badge = find_badge (result);

  gtk_image_set_from_icon_name (icon, badge->icon);
  gtk_widget_set_css_classes (GTK_WIDGET (icon), (const char *[]){ badge->style, NULL });
  gtk_widget_set_tooltip_text (GTK_WIDGET (icon), _ (badge->label));
  gtk_accessible_update_property (GTK_ACCESSIBLE (icon), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ (badge->label), -1);
}
