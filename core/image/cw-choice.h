/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Looking up CwChoices, and reading the words that stand for on and off. */
#pragma once

#include "core/image/cw-image-types.h"

/* NULL if no choice has this value. */
const CwChoice *cw_choices_find (const CwChoice *choices, int value);

/* By key, in any letter case. The error lists the keys. */
gboolean cw_choices_parse (const CwChoice *choices, const char *text, int *value, GError **error);

/* The keys, separated by `separator`. */
char *cw_choices_join (const CwChoice *choices, const char *separator);

/* "on" and "off", and also yes, no, true, false, 1 and 0. */
gboolean cw_switch_parse (const char *text, int *value, GError **error);
const char *cw_switch_format (int value);
