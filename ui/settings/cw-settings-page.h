/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Every setting in the model's table, and the files that hold settings and saved games. */
#pragma once

#include "ui/common/cw-pane.h"

#define CW_TYPE_SETTINGS_PAGE (cw_settings_page_get_type ())
G_DECLARE_FINAL_TYPE (CwSettingsPage, cw_settings_page, CW, SETTINGS_PAGE, CwPane)

gboolean cw_settings_page_suits (const CwModel *model);
