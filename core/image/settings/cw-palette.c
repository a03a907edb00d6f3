/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/cw-palette.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"

#include <math.h>

/* WCAG's floor for large text, which the menu's 40 columns are. */
#define MIN_READABLE_CONTRAST 3.0

/* clang-format off */
static const CwTheme themes[] = {
  { "msx",      N_("MSX blue"),       { { 7, 7, 7 }, { 1, 1, 7 } }, { { 7, 7, 7 }, { 1, 1, 5 } } },
  { "midnight", N_("Midnight"),       { { 5, 6, 7 }, { 0, 0, 2 } }, { { 7, 7, 7 }, { 1, 1, 3 } } },
  { "green",    N_("Green phosphor"), { { 2, 7, 2 }, { 0, 0, 0 } }, { { 4, 7, 4 }, { 0, 1, 0 } } },
  { "amber",    N_("Amber"),          { { 7, 5, 0 }, { 0, 0, 0 } }, { { 7, 6, 2 }, { 1, 0, 0 } } },
  { "crimson",  N_("Crimson"),        { { 7, 7, 6 }, { 4, 0, 1 } }, { { 7, 6, 5 }, { 2, 0, 0 } } },
  { "forest",   N_("Forest"),         { { 7, 7, 5 }, { 0, 2, 1 } }, { { 6, 7, 5 }, { 1, 2, 0 } } },
  { "paper",    N_("Paper"),          { { 1, 1, 1 }, { 7, 7, 6 } }, { { 1, 1, 2 }, { 6, 6, 5 } } },
  { "contrast", N_("High contrast"),  { { 7, 7, 7 }, { 0, 0, 0 } }, { { 7, 7, 0 }, { 0, 0, 0 } } },
};
/* clang-format on */

const CwTheme *
cw_theme_get (guint index)
{
  return index < G_N_ELEMENTS (themes) ? &themes[index] : NULL;
}

const CwTheme *
cw_theme_find (const char *key, GError **error)
{
  g_autoptr (GString) keys = g_string_new (NULL);
  g_autofree char *shown = g_utf8_make_valid (key, -1);

  for (guint i = 0; i < G_N_ELEMENTS (themes); i++)
    {
      if (g_ascii_strcasecmp (themes[i].key, key) == 0)
        return &themes[i];
      g_string_append_printf (keys, "%s%s", i > 0 ? ", " : "", themes[i].key);
    }

  g_set_error (error, CW_ERROR, CW_ERROR_NOT_FOUND, _ ("“%s” is not one of: %s"), shown, keys->str);
  return NULL;
}

static guint
rescale (guint value, guint from_max, guint to_max)
{
  return (value * to_max + from_max / 2) / from_max;
}

guint32
cw_colour_to_rgb (CwColour self)
{
  return rescale (self.red, CW_COLOUR_MAX, G_MAXUINT8) << 16 |
         rescale (self.green, CW_COLOUR_MAX, G_MAXUINT8) << 8 |
         rescale (self.blue, CW_COLOUR_MAX, G_MAXUINT8);
}

CwColour
cw_colour_from_rgb (guint32 rgb)
{
  return (CwColour){ rescale (rgb >> 16 & G_MAXUINT8, G_MAXUINT8, CW_COLOUR_MAX),
                     rescale (rgb >> 8 & G_MAXUINT8, G_MAXUINT8, CW_COLOUR_MAX),
                     rescale (rgb & G_MAXUINT8, G_MAXUINT8, CW_COLOUR_MAX) };
}

gboolean
cw_colour_parse (const char *text, CwColour *colour, GError **error)
{
  g_autofree char *shown = g_utf8_make_valid (text, -1);

  if (g_regex_match_simple ("^[0-7]{3}$", shown, G_REGEX_DOLLAR_ENDONLY, 0))
    *colour = (CwColour){ text[0] - '0', text[1] - '0', text[2] - '0' };
  else if (g_regex_match_simple ("^#[[:xdigit:]]{6}$", shown, G_REGEX_DOLLAR_ENDONLY, 0))
    *colour = cw_colour_from_rgb (g_ascii_strtoull (text + 1, NULL, 16));
  else
    {
      g_set_error (error, CW_ERROR, CW_ERROR_INVALID,
                   _ ("“%s” is not a colour: give red, green and blue from 0 to 7, as in 117, or "
                      "#rrggbb"),
                   shown);
      return FALSE;
    }

  return TRUE;
}

/* The figures from here to the contrast ratio are those of WCAG 2. */
static double
to_linear (guint8 level)
{
  double value = (double) level / CW_COLOUR_MAX;

  return level == 0 ? 0 : pow ((value + 0.055) / 1.055, 2.4);
}

static double
get_luminance (CwColour colour)
{
  return 0.2126 * to_linear (colour.red) + 0.7152 * to_linear (colour.green) +
         0.0722 * to_linear (colour.blue);
}

double
cw_screen_colours_get_contrast (CwScreenColours self)
{
  double text = get_luminance (self.text) + 0.05;
  double background = get_luminance (self.background) + 0.05;

  return MAX (text, background) / MIN (text, background);
}

gboolean
cw_screen_colours_are_readable (CwScreenColours self)
{
  return cw_screen_colours_get_contrast (self) >= MIN_READABLE_CONTRAST;
}

CwScreenColours
cw_image_get_colours (const CwImage *self, guint screen)
{
  const CwModel *model = cw_image_get_model (self);

  g_return_val_if_fail (screen < model->n_screens, (CwScreenColours){ 0 });

  return model->ops->get_colours (self, screen);
}

static gboolean
is_real (CwColour colour)
{
  return (colour.red | colour.green | colour.blue) <= CW_COLOUR_MAX;
}

void
cw_image_set_colours (CwImage *self, guint screen, CwScreenColours colours)
{
  const CwModel *model = cw_image_get_model (self);
  CwScreenColours old;

  g_return_if_fail (screen < model->n_screens);
  g_return_if_fail (is_real (colours.text) && is_real (colours.background));

  old = model->ops->get_colours (self, screen);
  if (memcmp (&old, &colours, sizeof old) != 0)
    model->ops->set_colours (self, screen, colours);
}

void
cw_image_apply_theme (CwImage *self, const CwTheme *theme)
{
  for (guint screen = 0; screen < cw_image_get_model (self)->n_screens; screen++)
    cw_image_set_colours (self, screen, screen == 0 ? theme->list : theme->others);
}

void
cw_image_reset_colours (CwImage *self)
{
  const CwModel *model = cw_image_get_model (self);

  for (guint screen = 0; screen < model->n_screens; screen++)
    cw_image_set_colours (self, screen, model->screens[screen].defaults);
}
