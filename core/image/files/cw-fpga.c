/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/cw-fpga.h"

#include "core/base/cw-i18n.h"
#include "core/image/cw-firmware.h"

#define MUSIC_MASK 0x07

CwFpga
cw_fpga_from_registers (CwHardware hardware, const guint8 version[3], guint8 music)
{
  CwFpga self = { 0 };
  guint module = CW_MUSIC_FMPAC + (music & MUSIC_MASK);

  if (!g_ascii_isdigit (version[0]) || !g_ascii_isdigit (version[1]) ||
      !g_ascii_isdigit (version[2]))
    return self;

  self.version = (version[0] - '0') * 100 + (version[1] - '0') * 10 + (version[2] - '0');
  if (hardware == CW_HARDWARE_CARNIVORE2_PLUS && module <= CW_MUSIC_MSX_AUDIO)
    self.music = module;
  return self;
}

const char *
cw_music_module_get_name (CwMusicModule music)
{
  static const char *const names[] = { NULL, "FMPAC", "SFG", "MSX-Audio" };

  g_return_val_if_fail (music < G_N_ELEMENTS (names), NULL);

  return names[music];
}

char *
cw_fpga_describe (CwFpga self)
{
  if (self.version == 0)
    return NULL;
  if (self.music == CW_MUSIC_UNKNOWN)
    return g_strdup_printf ("%u.%02u", self.version / 100, self.version % 100);
  return g_strdup_printf ("%u.%02u (%s)", self.version / 100, self.version % 100,
                          cw_music_module_get_name (self.music));
}

char *
cw_image_explain_misfit (const CwImage *self, const char *key, CwFpga fpga)
{
  const CwModelOps *ops = cw_image_get_model (self)->ops;

  return ops->explain_misfit != NULL ? ops->explain_misfit (self, key, &fpga) : NULL;
}

static char *
dup_music_version (const CwImage *image)
{
  g_autoptr (GPtrArray) parts = cw_image_list_firmware (image);

  for (guint i = 0; i < parts->len; i++)
    if (g_str_equal (((CwFirmwarePart *) parts->pdata[i])->key, "music"))
      return g_strdup (((CwFirmwarePart *) parts->pdata[i])->version);
  return NULL;
}

char *
cw_image_explain_music_change (const CwImage *before, const CwImage *after)
{
  g_autofree char *old = dup_music_version (before);
  g_autofree char *new = dup_music_version (after);

  if (old == NULL || new == NULL || g_str_equal (old, new))
    return NULL;
  return g_strdup_printf (_ ("The music BIOS is now %s in place of %s. It must match the module in "
                             "the cartridge’s FPGA, which RBSC’s C2FWUPD changes."),
                          new, old);
}

GPtrArray *
cw_image_list_misfits (const CwImage *self, CwFpga fpga)
{
  g_autoptr (GPtrArray) parts = cw_image_list_firmware (self);
  GPtrArray *sentences = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; i < parts->len; i++)
    {
      const CwFirmwarePart *part = g_ptr_array_index (parts, i);
      char *sentence = cw_image_explain_misfit (self, part->key, fpga);

      if (sentence != NULL)
        g_ptr_array_add (sentences, sentence);
    }

  return sentences;
}
