/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Text for TYPE on any MSX: plain ASCII, in lines that fit the narrowest screen. */
#pragma once

#include <glib.h>

/* A European MSX1 starts with 37 columns, and a full line would be followed by an empty one. */
#define CW_README_WIDTH 36

/* `translated` without its accents, or `english` if it is in another script. */
char *cw_readme_choose (const char *translated, const char *english);

/* Appends `text` after `label`, with later lines indented to match, and then an empty line. A
 * command in quotation marks is broken only if no line can hold it. */
void cw_readme_append (GString *readme, const char *label, const char *text);
