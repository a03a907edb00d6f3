/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/check/cw-needs.h"

#include "core/base/cw-i18n.h"

/* What nearly every machine of a generation has. */
#define MSX1_RAM_KB 16
#define MSX2_RAM_KB 64

const char *
cw_played_chip_get_name (CwPlayedChips chip)
{
  switch (chip)
    {
    case CW_PLAYS_PSG:
      return "psg";
    case CW_PLAYS_SCC:
      return "scc";
    case CW_PLAYS_FM:
      return "fm";
    }
  return NULL;
}

GStrv
cw_needs_list_labels (const CwNeeds *self)
{
  g_autoptr (GStrvBuilder) labels = g_strv_builder_new ();
  g_autofree char *ram = g_strdup_printf (_ ("%u KB RAM"), self->ram_kb);

  if (self->msx != CW_MSX1)
    g_strv_builder_add (labels, cw_msx_get_label (self->msx));
  if (self->ram_kb > (self->msx == CW_MSX1 ? MSX1_RAM_KB : MSX2_RAM_KB))
    g_strv_builder_add (labels, ram);
  if (self->basic)
    g_strv_builder_add (labels, "BASIC");
  if (self->chips & CW_PLAYS_SCC)
    g_strv_builder_add (labels, "SCC");
  if (self->chips & CW_PLAYS_FM)
    g_strv_builder_add (labels, "FM");
  return g_strv_builder_end (labels);
}

static char *
describe_lack (const CwNeeds *self, const CwBios *bios, guint extra_ram_kb)
{
  guint ram_kb = cw_bios_get_ram_size (bios) / CW_KIB (1);
  guint vram_kb = cw_bios_get_vram_size (bios) / CW_KIB (1);

  if (self->msx > cw_bios_get_msx (bios))
    return g_strdup_printf (_ ("It needs an %s, and this is an %s"), cw_msx_get_label (self->msx),
                            cw_msx_get_label (cw_bios_get_msx (bios)));
  if (self->ram_kb > MAX (ram_kb, extra_ram_kb))
    return g_strdup_printf (_ ("It needs %u KB of RAM, and this MSX has %u KB"), self->ram_kb,
                            ram_kb);
  if (self->vram_kb > vram_kb)
    return g_strdup_printf (_ ("It needs %u KB of video memory, and this MSX has %u KB"),
                            self->vram_kb, vram_kb);
  return NULL;
}

gboolean
cw_needs_are_met (const CwNeeds *self, const CwBios *bios, guint extra_ram_kb, char **lack)
{
  g_autofree char *sentence = describe_lack (self, bios, extra_ram_kb);
  gboolean met = sentence == NULL;

  if (lack != NULL)
    *lack = g_steal_pointer (&sentence);
  return met;
}
