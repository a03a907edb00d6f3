/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/rom/cw-mapper.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"

#define FIXED(at, bank)                                                                            \
  {                                                                                                \
    .address = (at), .first_bank = (bank)                                                          \
  }
#define SWITCHED(at, bank, by, mask)                                                               \
  {                                                                                                \
    .address = (at), .select = (by), .select_mask = (mask), .first_bank = (bank),                  \
    .switchable = TRUE                                                                             \
  }

/* Stands for the ROM's last bank in the tables. */
#define LAST_BANK G_MAXUINT16

typedef struct
{
  const char *name;
  const char *label;
  CwLayout layout;
} Board;

/* clang-format off */
#define KONAMI_SCC_LAYOUT                                                                          \
  { CW_KIB (8), 4, { SWITCHED (0x4000, 0, 0x5000, 0xf800), SWITCHED (0x6000, 1, 0x7000, 0xf800),   \
                     SWITCHED (0x8000, 2, 0x9000, 0xf800), SWITCHED (0xa000, 3, 0xb000, 0xf800) } }

static const Board mappers[CW_N_MAPPERS] = {
  [CW_MAPPER_PLAIN] = { "plain", N_("Plain") },
  [CW_MAPPER_ASCII8] = { "ascii8", "ASCII8",
    { CW_KIB (8), 4, { SWITCHED (0x4000, 0, 0x6000, 0xf800), SWITCHED (0x6000, 0, 0x6800, 0xf800),
                       SWITCHED (0x8000, 0, 0x7000, 0xf800), SWITCHED (0xa000, 0, 0x7800, 0xf800) } } },
  [CW_MAPPER_ASCII16] = { "ascii16", "ASCII16",
    { CW_KIB (16), 2, { SWITCHED (0x4000, 0, 0x6000, 0xf800), SWITCHED (0x8000, 0, 0x7000, 0xf800) } } },
  [CW_MAPPER_KONAMI] = { "konami", "Konami",
    { CW_KIB (8), 4, { FIXED (0x4000, 0),                    SWITCHED (0x6000, 1, 0x6000, 0xe000),
                       SWITCHED (0x8000, 2, 0x8000, 0xe000), SWITCHED (0xa000, 3, 0xa000, 0xe000) } } },
  [CW_MAPPER_KONAMI_SCC] = { "konami-scc", "Konami SCC", KONAMI_SCC_LAYOUT },
  [CW_MAPPER_CONFIG] = { "config", N_("Configuration") },
  [CW_MAPPER_CUSTOM] = { "custom", N_("Custom") },
  [CW_MAPPER_NEO8] = { "neo8", "NEO-8",
    { CW_KIB (8), 6, { SWITCHED (0x0000, 0, 0x1000, 0x3800), SWITCHED (0x2000, 0, 0x1800, 0x3800),
                       SWITCHED (0x4000, 0, 0x2000, 0x3800), SWITCHED (0x6000, 0, 0x2800, 0x3800),
                       SWITCHED (0x8000, 0, 0x3000, 0x3800), SWITCHED (0xa000, 0, 0x3800, 0x3800) } } },
  [CW_MAPPER_NEO16] = { "neo16", "NEO-16",
    { CW_KIB (16), 3, { SWITCHED (0x0000, 0, 0x1000, 0x3800), SWITCHED (0x4000, 0, 0x2000, 0x3800),
                        SWITCHED (0x8000, 0, 0x3000, 0x3800) } } },
  [CW_MAPPER_ASCII16X] = { "ascii16x", "ASCII16-X",
    { CW_KIB (16), 2, { SWITCHED (0x4000, 0, 0x2000, 0x3000), SWITCHED (0x8000, 0, 0x3000, 0x3000) } } },
  [CW_MAPPER_YAMANOOTO] = { "yamanooto", "Yamanooto", KONAMI_SCC_LAYOUT },
};

static const Board variants[CW_N_VARIANTS] = {
  [CW_VARIANT_NONE] = { "none", "" },
  [CW_VARIANT_R_TYPE] = { "r-type", "R-Type",
    { CW_KIB (16), 2, { FIXED (0x4000, LAST_BANK), SWITCHED (0x8000, 0, 0x7000, 0xf000) } } },
  [CW_VARIANT_CROSS_BLAIM] = { "cross-blaim", "Cross Blaim",
    { CW_KIB (16), 2, { FIXED (0x4000, 0), SWITCHED (0x8000, 1, 0x0000, 0x0000) } } },
  [CW_VARIANT_GENERIC8] = { "generic8", N_("Generic 8 KB"),
    { CW_KIB (8), 4, { SWITCHED (0x4000, 0, 0x4000, 0xe000), SWITCHED (0x6000, 1, 0x6000, 0xe000),
                       SWITCHED (0x8000, 2, 0x8000, 0xe000), SWITCHED (0xa000, 3, 0xa000, 0xe000) } } },
  [CW_VARIANT_GENERIC16] = { "generic16", N_("Generic 16 KB"),
    { CW_KIB (16), 2, { SWITCHED (0x4000, 0, 0x4000, 0xc000), SWITCHED (0x8000, 1, 0x8000, 0xc000) } } },
  [CW_VARIANT_MSX_WRITE] = { "msx-write", "MSX-Write",
    { CW_KIB (16), 2, { SWITCHED (0x4000, 0, 0x6000, 0xf000), SWITCHED (0x8000, 0, 0x7000, 0xf000) } } },
  [CW_VARIANT_MSX_DOS2] = { "msx-dos2", "MSX-DOS2",
    { CW_KIB (16), 1, { SWITCHED (0x4000, 0, 0x6000, 0xe000) } } },
  [CW_VARIANT_NAMCO] = { "namco", "Namco",
    { CW_KIB (8), 4, { FIXED (0x4000, 0), FIXED (0x6000, 0), FIXED (0x8000, 1), FIXED (0xa000, 1) } } },
  [CW_VARIANT_WONDER_KID] = { "wonder-kid", "Wonder Kid",
    { CW_KIB (16), 3, { FIXED (0x4000, 0), SWITCHED (0x8000, 2, 0x8000, 0xc000), FIXED (0x0000, 0) } } },
  [CW_VARIANT_PADIAL8] = { "padial8", "Padial 8",
    { CW_KIB (8), 4, { SWITCHED (0x4000, 0, 0x6000, 0xf800), SWITCHED (0x6000, 1, 0x6800, 0xf800),
                       SWITCHED (0x8000, 2, 0x7000, 0xf800), SWITCHED (0xa000, 3, 0x7800, 0xf800) } } },
  [CW_VARIANT_PADIAL16] = { "padial16", "Padial 16",
    { CW_KIB (16), 2, { SWITCHED (0x4000, 0, 0x6000, 0xf800), SWITCHED (0x8000, 2, 0x7000, 0xf800) } } },
};
/* clang-format on */

static const Board *
get_board (CwMapper mapper, CwVariant variant)
{
  g_assert (mapper < CW_N_MAPPERS && variant < CW_N_VARIANTS);

  return variant == CW_VARIANT_NONE ? &mappers[mapper] : &variants[variant];
}

const char *
cw_mapper_get_name (CwMapper mapper)
{
  return get_board (mapper, CW_VARIANT_NONE)->name;
}

const char *
cw_variant_get_name (CwVariant variant)
{
  g_return_val_if_fail (variant < CW_N_VARIANTS, NULL);

  return variants[variant].name;
}

const char *
cw_mapper_get_label (CwMapper mapper, CwVariant variant)
{
  return _ (get_board (mapper, variant)->label);
}

gboolean
cw_mapper_parse (const char *name, CwMapper *mapper, CwVariant *variant, GError **error)
{
  g_autoptr (GString) names = g_string_new (NULL);
  g_autofree char *shown = g_utf8_make_valid (name, -1);

  for (CwMapper candidate = 0; candidate < CW_N_MAPPERS; candidate++)
    {
      if (g_ascii_strcasecmp (name, mappers[candidate].name) == 0)
        {
          *mapper = candidate;
          if (variant != NULL)
            *variant = CW_VARIANT_NONE;
          return TRUE;
        }
      g_string_append_printf (names, "%s%s", candidate > 0 ? ", " : "", mappers[candidate].name);
    }

  for (CwVariant candidate = 1; variant != NULL && candidate < CW_N_VARIANTS; candidate++)
    {
      if (g_ascii_strcasecmp (name, variants[candidate].name) == 0)
        {
          *mapper = CW_MAPPER_CUSTOM;
          *variant = candidate;
          return TRUE;
        }
      g_string_append_printf (names, ", %s", variants[candidate].name);
    }

  g_set_error (error, CW_ERROR, CW_ERROR_NOT_FOUND,
               _ ("There is no mapper “%s”. The mappers are: %s"), shown, names->str);
  return FALSE;
}

gboolean
cw_mapper_get_layout (CwMapper mapper, CwVariant variant, gsize size, CwLayout *layout)
{
  guint last_bank;

  *layout = get_board (mapper, variant)->layout;
  if (layout->n_windows == 0)
    return FALSE;

  last_bank = (MAX (size, 1) - 1) / layout->bank_size;
  for (guint i = 0; i < layout->n_windows; i++)
    {
      CwWindow *window = &layout->windows[i];

      window->bank_mask = last_bank == 0 ? 0 : (1u << g_bit_storage (last_bank)) - 1;
      if (window->first_bank == LAST_BANK)
        window->first_bank = last_bank;
    }
  return TRUE;
}

int
cw_layout_find_switched (const CwLayout *layout, guint16 address)
{
  for (guint i = 0; i < layout->n_windows; i++)
    {
      const CwWindow *window = &layout->windows[i];

      if (window->switchable && (address & window->select_mask) == window->select)
        return i;
    }
  return -1;
}
