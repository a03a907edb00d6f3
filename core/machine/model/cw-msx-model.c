/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/base/cw-i18n.h"
#include "core/machine/model/cw-part-private.h"

#define KB 1024
#define ADDRESS_SPACE 0x10000
#define SLOT_RAM 3

static void
part_free (gpointer data)
{
  CwPart *part = data;

  g_free (part->file_name);
  g_strfreev (part->hashes);
  g_free (part);
}

CwMsxModel *
cw_msx_model_new_empty (const char *name)
{
  CwMsxModel *self = g_atomic_rc_box_new0 (CwMsxModel);

  self->name = g_strdup (name);
  self->chips.mapper_read_bits = 8;
  self->chips.has_keypad = TRUE;
  self->cartridge_slots = g_array_new (FALSE, FALSE, sizeof (CwSlot));
  self->parts = g_ptr_array_new_with_free_func (part_free);
  self->missing = g_ptr_array_new_with_free_func (g_free);
  return self;
}

CwPart *
cw_msx_model_add_part (CwMsxModel *self, CwPartKind kind, CwSlot slot, guint windows)
{
  CwPart *part = g_new (CwPart, 1);

  *part = (CwPart){ kind, slot, windows };
  self->expanded[slot.primary] |= slot.secondary >= 0;
  g_ptr_array_add (self->parts, part);
  return part;
}

const CwPart *
cw_msx_model_find_part (const CwMsxModel *self, CwPartKind kind)
{
  for (guint i = 0; i < self->parts->len; i++)
    if (((const CwPart *) self->parts->pdata[i])->kind == kind)
      return self->parts->pdata[i];
  return NULL;
}

/* The layout of openMSX's C-BIOS machines. */
CwMsxModel *
cw_msx_model_new_generic (CwMsx msx, guint ram_kb)
{
  static const CwVdpModel vdps[CW_N_MSX] = { CW_VDP_TMS9918A, CW_VDP_V9938, CW_VDP_V9958 };
  static const CwSlot cartridge_slots[] = { { 1, -1 }, { 2, -1 } };
  CwMsxModel *self = cw_msx_model_new_empty (cw_msx_get_name (msx));
  gboolean is_msx1 = msx == CW_MSX1;
  guint ram_size = KB * (ram_kb != 0 ? ram_kb : is_msx1 ? 64 : 512);
  guint shown = MIN (ram_size, ADDRESS_SPACE);

  self->label = g_strdup (cw_msx_get_label (msx));
  self->msx = msx;
  self->chips.vdp = vdps[msx];
  self->chips.vram_size = is_msx1 ? 16 * KB : 128 * KB;
  self->chips.has_clock = !is_msx1;
  self->chips.reset_port = msx == CW_MSX2_PLUS ? CW_RESET_PORT_INVERTED : CW_RESET_PORT_NONE;
  g_array_append_vals (self->cartridge_slots, cartridge_slots, G_N_ELEMENTS (cartridge_slots));

  cw_msx_model_add_part (self, CW_PART_MAIN_ROM, (CwSlot){ 0, -1 }, CW_PART_WINDOWS (0, 0x8000));
  if (!is_msx1)
    {
      cw_msx_model_add_part (self, CW_PART_SUB_ROM, (CwSlot){ SLOT_RAM, 0 },
                             CW_PART_WINDOWS (0, 0x4000));
      cw_msx_model_add_part (self, CW_PART_MUSIC_ROM, (CwSlot){ SLOT_RAM, 1 },
                             CW_PART_WINDOWS (0x4000, 0x4000));
    }
  cw_msx_model_add_part (self, ram_size > ADDRESS_SPACE ? CW_PART_MAPPED_RAM : CW_PART_RAM,
                         (CwSlot){ SLOT_RAM, is_msx1 ? -1 : 2 },
                         CW_PART_WINDOWS (ADDRESS_SPACE - shown, shown))
      ->size = ram_size;
  return self;
}

CwMsxModel *
cw_msx_model_ref (CwMsxModel *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear (gpointer data)
{
  CwMsxModel *self = data;

  g_free (self->name);
  g_free (self->label);
  g_free (self->path);
  g_array_unref (self->cartridge_slots);
  g_ptr_array_unref (self->parts);
  g_ptr_array_unref (self->missing);
}

void
cw_msx_model_unref (CwMsxModel *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

const char *
cw_msx_model_get_kind (const CwMsxModel *self)
{
  return self->chips.turbo_r ? "MSX turbo R" : cw_msx_get_label (self->msx);
}

gsize
cw_msx_model_get_ram_size (const CwMsxModel *self)
{
  gsize size = 0;

  for (guint i = 0; i < self->parts->len; i++)
    {
      const CwPart *part = self->parts->pdata[i];

      if (part->kind == CW_PART_RAM || part->kind == CW_PART_MAPPED_RAM)
        size += part->size;
    }
  return size;
}

gboolean
cw_msx_model_has_disk (const CwMsxModel *self)
{
  return cw_msx_model_find_part (self, CW_PART_DISK_ROM) != NULL;
}

/* Slots */

char *
cw_slot_to_string (CwSlot slot)
{
  return slot.secondary < 0 ? g_strdup_printf ("%d", slot.primary)
                            : g_strdup_printf ("%d-%d", slot.primary, slot.secondary);
}

char *
cw_msx_model_describe_slots (const CwMsxModel *self)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < self->cartridge_slots->len; i++)
    {
      g_autofree char *slot = cw_slot_to_string (g_array_index (self->cartridge_slots, CwSlot, i));

      g_string_append_printf (text, "%s%s", i > 0 ? ", " : "", slot);
    }
  return g_string_free (text, FALSE);
}

static gboolean
fail_slot (const CwMsxModel *self, const char *text, GError **error)
{
  g_autofree char *shown = g_utf8_make_valid (text, -1);
  g_autofree char *slots = cw_msx_model_describe_slots (self);

  g_set_error (error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
               _ ("The %s has no cartridge slot “%s”. Its slots are: %s."), self->label, shown,
               slots);
  return FALSE;
}

gboolean
cw_msx_model_check_slot (const CwMsxModel *self, CwSlot slot, GError **error)
{
  g_autofree char *text = cw_slot_to_string (slot);

  for (guint i = 0; i < self->cartridge_slots->len && slot.secondary < CW_N_SLOTS; i++)
    {
      CwSlot own = g_array_index (self->cartridge_slots, CwSlot, i);

      if (own.primary == slot.primary && (own.secondary < 0 || own.secondary == slot.secondary))
        return TRUE;
    }
  return fail_slot (self, text, error);
}

gboolean
cw_msx_model_parse_slot (const CwMsxModel *self, const char *text, CwSlot *slot, GError **error)
{
  if (text == NULL || *text == '\0')
    *slot = g_array_index (self->cartridge_slots, CwSlot, 0);
  else if (g_regex_match_simple ("^[0-9]([-.][0-9])?\\z", text, G_REGEX_RAW, 0))
    *slot = (CwSlot){ text[0] - '0', text[1] != '\0' ? text[2] - '0' : -1 };
  else
    return fail_slot (self, text, error);

  return cw_msx_model_check_slot (self, *slot, error);
}
