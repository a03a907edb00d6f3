/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/player/cw-live-edit.h"

#include "core/image/cw-firmware.h"
#include "core/image/cw-palette.h"
#include "core/image/cw-settings.h"

/* The text colour's palette index is in its upper half, the background's in the lower. */
#define VDP_TEXT_COLOUR_REGISTER 7

static gboolean
bytes_equal (GBytes *one, GBytes *other)
{
  return one == other || (one != NULL && other != NULL && g_bytes_equal (one, other));
}

static gboolean
settings_differ_beyond_sound (const CwImage *before, const CwImage *after)
{
  const CwModel *model = cw_image_get_model (after);

  for (guint i = 0; i < model->n_settings; i++)
    {
      const CwSetting *setting = &model->settings[i];
      g_autofree char *was = cw_image_get_setting_text (before, setting);
      g_autofree char *is = cw_image_get_setting_text (after, setting);

      if (setting->group != CW_SETTING_GROUP_SOUND && g_strcmp0 (was, is) != 0)
        return TRUE;
    }

  return FALSE;
}

static gboolean
colours_differ (const CwImage *before, const CwImage *after)
{
  for (guint screen = 0; screen < cw_image_get_model (after)->n_screens; screen++)
    {
      CwScreenColours was = cw_image_get_colours (before, screen);
      CwScreenColours is = cw_image_get_colours (after, screen);

      if (cw_colour_to_rgb (was.text) != cw_colour_to_rgb (is.text) ||
          cw_colour_to_rgb (was.background) != cw_colour_to_rgb (is.background))
        return TRUE;
    }

  return FALSE;
}

CwEditKind
cw_edit_classify (const CwImage *before, const CwImage *after)
{
  if (cw_image_get_model (before) != cw_image_get_model (after) ||
      !bytes_equal (cw_image_get_sram (before), cw_image_get_sram (after)) ||
      !bytes_equal (cw_image_get_flash (before), cw_image_get_flash (after)) ||
      settings_differ_beyond_sound (before, after))
    return CW_EDIT_OTHER;

  if (!colours_differ (before, after))
    return CW_EDIT_SOUND;

  /* Our own menu mixes shades from the colours, and boots within a frame. */
  return cw_image_has_makers_menu (after) ? CW_EDIT_COLOURS : CW_EDIT_OTHER;
}

void
cw_live_edit_store (CwMachine *machine, const CwImage *before, const CwImage *after)
{
  CwCart *cart = cw_machine_get_cart (machine);
  g_autoptr (GBytes) live = cw_cart_dup_store (cart, CW_CART_EEPROM);
  g_autoptr (GBytes) merged = NULL;
  guint8 eeprom[CW_EEPROM_SIZE];

  if (live == NULL)
    return;

  memcpy (eeprom, g_bytes_get_data (live, NULL), sizeof eeprom);
  for (guint i = 0; i < sizeof eeprom; i++)
    if (cw_image_get_eeprom (before)[i] != cw_image_get_eeprom (after)[i])
      eeprom[i] = cw_image_get_eeprom (after)[i];

  merged = g_bytes_new (eeprom, sizeof eeprom);
  cw_cart_set_store (cart, CW_CART_EEPROM, merged);
}

static void
set_palette (CwMachine *machine, guint index, CwColour colour)
{
  cw_machine_set_palette (machine, index, colour.green << 8 | colour.red << 4 | colour.blue);
}

void
cw_live_edit_colours (CwMachine *machine, const CwImage *image, CwBootScreen screen)
{
  guint indices = cw_vdp_get_register (cw_machine_get_vdp (machine), VDP_TEXT_COLOUR_REGISTER);
  CwScreenColours colours;

  /* A model lists its screens in the order of CwBootScreen. */
  if (screen >= cw_image_get_model (image)->n_screens)
    return;

  colours = cw_image_get_colours (image, screen);
  set_palette (machine, indices >> 4, colours.text);
  set_palette (machine, indices & 0xf, colours.background);
}
