/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The letters of an image's boot menu. */
#pragma once

#include "core/image/cw-image.h"

#define CW_GLYPH_HEIGHT 8
#define CW_N_GLYPHS 256

typedef struct
{
  guint8 advance;               /* in pixels */
  guint8 rows[CW_GLYPH_HEIGHT]; /* the leftmost pixel is bit 7 */
} CwGlyph;

typedef struct
{
  CwGlyph glyphs[CW_N_GLYPHS];
} CwMenuFont;

/* The maker's font is read from the video memory of the running menu, so this blocks. If that
 * does not run, our own menu's font stands in. Free the result with g_free(). */
CwMenuFont *cw_menu_font_load (const CwImage *image);

/* Equal for images whose menus have the same font. */
char *cw_menu_font_get_key (const CwImage *image);
