/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The colours of the boot menu's screens (CwModel.screens). An MSX1 has no palette and ignores
 * them. */
#pragma once

#include "core/image/cw-image.h"

typedef struct
{
  const char *key;
  const char *label; /* untranslated */
  CwScreenColours list;
  CwScreenColours others; /* every screen but the first */
} CwTheme;

/* NULL past the last. */
const CwTheme *cw_theme_get (guint index);
const CwTheme *cw_theme_find (const char *key, GError **error);

/* 0xRRGGBB, and the nearest colour to one. */
guint32 cw_colour_to_rgb (CwColour self);
CwColour cw_colour_from_rgb (guint32 rgb);

/* Three digits of 0 to 7 for red, green and blue, or "#rrggbb". */
gboolean cw_colour_parse (const char *text, CwColour *colour, GError **error);

/* The WCAG contrast ratio, 1 to 21, and whether it is enough to read by. */
double cw_screen_colours_get_contrast (CwScreenColours self);
gboolean cw_screen_colours_are_readable (CwScreenColours self);

/* `screen` is an index into the model's screens. */
CwScreenColours cw_image_get_colours (const CwImage *self, guint screen);
void cw_image_set_colours (CwImage *self, guint screen, CwScreenColours colours);
void cw_image_apply_theme (CwImage *self, const CwTheme *theme);
void cw_image_reset_colours (CwImage *self);
