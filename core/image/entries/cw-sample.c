/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/cw-sample.h"

#include "core/base/cw-builtin.h"
#include "core/image/cw-palette.h"

static const struct
{
  const char *resource;
  const char *title;
  CwMapper mapper;
} samples[] = {
  { "bricks.rom", "Bricks", CW_MAPPER_PLAIN },
  { "plasma.rom", "Plasma (PSG)", CW_MAPPER_PLAIN },
  { "night-drive.rom", "Night Drive (SCC)", CW_MAPPER_KONAMI_SCC },
  { "music-box.rom", "Music Box (FM)", CW_MAPPER_ASCII8 },
};

static const CwScreenColours night_blue = { { 7, 7, 7 }, { 1, 2, 5 } };

CwImage *
cw_sample_image_new (const CwModel *model, GError **error)
{
  g_autoptr (CwImage) image = cw_image_new (model, 0, error);

  if (image == NULL)
    return NULL;

  for (guint i = 0; i < G_N_ELEMENTS (samples); i++)
    {
      g_autoptr (GBytes) bytes = cw_builtin_load (samples[i].resource);
      g_autoptr (CwRom) rom = cw_rom_new_with_mapper (bytes, samples[i].title, samples[i].mapper);

      if (!cw_image_add (image, rom, CW_POSITION_END, error))
        return NULL;
    }

  cw_image_set_colours (image, 0, night_blue);
  return g_steal_pointer (&image);
}
