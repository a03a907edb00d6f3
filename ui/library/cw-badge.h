/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The icon and the words for a check's verdict. */
#pragma once

#include "core/check/cw-check.h"

#include <gtk/gtk.h>

/* A NULL `result` stands for an entry that has not been checked yet. */
const char *cw_badge_get_label (const CwCheckResult *result);
void cw_badge_show (GtkImage *icon, const CwCheckResult *result);
