/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/document/cw-menu-font.h"

#include "core/base/cw-builtin.h"
#include "core/check/cw-boot.h"
#include "core/image/cw-firmware.h"

#define PATTERN_TABLE_REGISTER 4
#define PATTERN_TABLE_SIZE (CW_N_GLYPHS * CW_GLYPH_HEIGHT)
#define TEXT_MODE_ADVANCE 6

static gboolean
read_running_font (CwMenuFont *font, const CwImage *image)
{
  g_autoptr (CwBios) bios = cw_bios_new (CW_MSX2_PLUS, NULL);
  g_autoptr (CwBoot) boot = bios != NULL ? cw_boot_new (bios) : NULL;
  g_autoptr (CwMachine) machine = NULL;
  g_autoptr (GBytes) vram = NULL;
  gboolean reached = FALSE;
  const guint8 *patterns;
  gsize table;

  if (boot != NULL)
    machine = cw_boot_to_menu (boot, image, CW_BOOT_IGNORE_AUTOSTART, &reached);
  if (!reached)
    return FALSE;

  vram = cw_vdp_dump_vram (cw_machine_get_vdp (machine));
  table = cw_vdp_get_register (cw_machine_get_vdp (machine), PATTERN_TABLE_REGISTER);
  patterns = g_bytes_get_region (vram, PATTERN_TABLE_SIZE, table * PATTERN_TABLE_SIZE, 1);
  for (guint i = 0; patterns != NULL && i < CW_N_GLYPHS; i++)
    {
      font->glyphs[i].advance = TEXT_MODE_ADVANCE;
      memcpy (font->glyphs[i].rows, patterns + i * CW_GLYPH_HEIGHT, CW_GLYPH_HEIGHT);
    }

  return patterns != NULL;
}

/* The file holds CwGlyphs from the space on. */
static void
read_own_font (CwMenuFont *font)
{
  g_autoptr (GBytes) glyphs = cw_builtin_load ("menu-font.bin");

  memcpy (&font->glyphs[' '], g_bytes_get_data (glyphs, NULL),
          MIN (g_bytes_get_size (glyphs), (CW_N_GLYPHS - ' ') * sizeof (CwGlyph)));
}

CwMenuFont *
cw_menu_font_load (const CwImage *image)
{
  CwMenuFont *font = g_new0 (CwMenuFont, 1);

  if (!cw_image_has_makers_menu (image) || !read_running_font (font, image))
    read_own_font (font);

  return font;
}

char *
cw_menu_font_get_key (const CwImage *image)
{
  g_autoptr (GPtrArray) parts = cw_image_list_firmware (image);
  const CwFirmwarePart *menu = parts->len > 0 ? parts->pdata[0] : NULL;

  return g_strjoin (" ", cw_image_get_model (image)->id, menu != NULL ? menu->version : NULL, NULL);
}
