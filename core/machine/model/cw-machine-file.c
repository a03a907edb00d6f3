/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Reads a machine file of openMSX. Whatever device it does not know goes into `missing`. */
#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/base/cw-openmsx-data.h"
#include "core/machine/model/cw-part-private.h"
#include "core/machine/model/cw-xml-private.h"

#include <string.h>

#define KB 1024
#define ADDRESS_SPACE 0x10000
#define MAX_ROM_SIZE (16 * KB * KB)
#define MAX_MAPPER_KB 4096
#define MAX_RAM_SIZE ((gsize) 8 * KB * KB)
#define MAX_PARTS 128
#define FIRMWARE_BLOCK_SIZE 0x2000

#define ONE_OF(text, ...) g_strv_contains ((const char *const[]){ __VA_ARGS__, NULL }, text)

typedef struct
{
  CwMsxModel *model;
  const CwXml *firmware; /* a turbo R's one large <rom>, of which devices take blocks */
  const CwXml *flaw;     /* the first element with a value that makes no sense */
  gboolean has_vdp;
  gboolean has_ppi;
  gboolean sold_at_60_hz;
} Reader;

static void
note_flaw (Reader *reader, const CwXml *element)
{
  if (reader->flaw == NULL)
    reader->flaw = element;
}

static guint
read_number (Reader *reader, const CwXml *element, const char *text, guint max)
{
  gboolean is_hex = text != NULL && g_ascii_strncasecmp (text, "0x", 2) == 0;
  guint64 number = 0;

  if (text == NULL || !g_ascii_string_to_unsigned (is_hex ? text + 2 : text, is_hex ? 16 : 10, 0,
                                                   max, &number, NULL))
    note_flaw (reader, element);
  return number;
}

static guint
read_attribute (Reader *reader, const CwXml *element, const char *name, guint max)
{
  return read_number (reader, element, cw_xml_get_attribute (element, name), max);
}

static guint
read_child (Reader *reader, const CwXml *element, const char *name, guint max)
{
  const CwXml *child = cw_xml_get_child (element, name);

  return read_number (reader, child != NULL ? child : element,
                      cw_xml_get_child_text (element, name), max);
}

static const char *
get_text (const CwXml *element, const char *name)
{
  const char *text = cw_xml_get_child_text (element, name);

  return text != NULL ? text : "";
}

static gboolean
is_true (const char *text)
{
  return text != NULL && ONE_OF (text, "true", "yes", "1");
}

static const char *
get_id (const CwXml *device)
{
  const char *id = cw_xml_get_attribute (device, "id");

  return id != NULL ? id : device->name;
}

static void
note_missing (Reader *reader, const char *name)
{
  if (!g_ptr_array_find_with_equal_func (reader->model->missing, name, g_str_equal, NULL))
    g_ptr_array_add (reader->model->missing, g_strdup (name));
}

/* Devices in slots */

/* The 8 KB windows that the device's <mem> elements touch; 0 if one is smaller than a window. */
static guint
read_windows (Reader *reader, const CwXml *device)
{
  gboolean has_fragment = FALSE;
  guint windows = 0;

  for (guint i = 0; i < device->children->len; i++)
    {
      const CwXml *range = device->children->pdata[i];
      guint start, size;

      if (!g_str_equal (range->name, "mem"))
        continue;
      start = read_attribute (reader, range, "base", ADDRESS_SPACE - 1);
      size = read_attribute (reader, range, "size", ADDRESS_SPACE - start);
      has_fragment |= start % CW_PART_WINDOW_SIZE != 0 || size < CW_PART_WINDOW_SIZE;
      windows |= CW_PART_WINDOWS (start, size + CW_PART_WINDOW_SIZE - 1);
    }
  return has_fragment ? 0 : windows;
}

static GStrv
read_hashes (const CwXml *rom)
{
  g_autoptr (GStrvBuilder) hashes = g_strv_builder_new ();

  for (guint i = 0; i < rom->children->len; i++)
    {
      const CwXml *child = rom->children->pdata[i];
      g_autofree char *hash = g_ascii_strdown (child->text->str, -1);

      if (g_str_equal (child->name, "sha1"))
        g_strv_builder_add (hashes, hash);
    }
  return g_strv_builder_end (hashes);
}

static CwPart *
add_rom (Reader *reader, const CwXml *device, CwPartKind kind, CwSlot slot, guint windows)
{
  CwPart *part = cw_msx_model_add_part (reader->model, kind, slot, windows);
  const CwXml *rom = cw_xml_get_child (device, "rom");
  const CwXml *window = cw_xml_get_child (rom, "window");

  if (cw_xml_get_child (rom, "firstblock") != NULL)
    {
      guint last = read_child (reader, rom, "lastblock", MAX_ROM_SIZE / FIRMWARE_BLOCK_SIZE);

      part->offset = read_child (reader, rom, "firstblock", last) * FIRMWARE_BLOCK_SIZE;
      part->size = (last + 1) * FIRMWARE_BLOCK_SIZE - part->offset;
      rom = reader->firmware;
    }
  else if (window != NULL)
    {
      if (cw_xml_get_attribute (window, "base") != NULL)
        part->offset = read_attribute (reader, window, "base", MAX_ROM_SIZE);
      if (cw_xml_get_attribute (window, "size") != NULL)
        part->size = read_attribute (reader, window, "size", MAX_ROM_SIZE);
    }

  part->file_name = *get_text (rom, "filename") != '\0'
                        ? g_path_get_basename (get_text (rom, "filename"))
                        : g_strdup (get_id (device));
  part->starts_at_zero = g_str_has_suffix (get_text (device, "mappertype"), "0000");
  if (rom != NULL && cw_xml_get_child (rom, "patches") == NULL)
    part->hashes = read_hashes (rom);
  return part;
}

/* Only its place and its free-form name tell what a plain ROM is. */
static CwPartKind
classify_rom (const Reader *reader, const CwXml *device, CwSlot slot, guint windows)
{
  gboolean named_as_sub_rom =
      g_regex_match_simple ("sub|\\bext", get_id (device), G_REGEX_CASELESS, 0);

  if (slot.primary == 0 && slot.secondary <= 0 && (windows & CW_PART_WINDOWS (0, 0x8000)) != 0)
    return CW_PART_MAIN_ROM;
  if (reader->model->msx != CW_MSX1 && named_as_sub_rom && (windows & 1) != 0 &&
      cw_msx_model_find_part (reader->model, CW_PART_SUB_ROM) == NULL)
    return CW_PART_SUB_ROM;
  return CW_PART_FIRMWARE;
}

static gboolean
is_plain_rom (const CwXml *device)
{
  const char *mapper = get_text (device, "mappertype");

  return g_str_equal (device->name, "ROM") &&
         (ONE_OF (mapper, "", "DRAM") || g_str_has_prefix (mapper, "Mirrored") ||
          g_str_has_prefix (mapper, "Normal"));
}

static void
add_disk_rom (Reader *reader, const CwXml *device, CwSlot slot)
{
  const char *wiring = g_str_equal (device->name, "TC8566AF")
                           ? device->name
                           : cw_xml_get_child_text (device, "connectionstyle");
  CwPart *part = add_rom (reader, device, CW_PART_DISK_ROM, slot, CW_PART_WINDOWS (0x4000, 0x4000));

  part->fdc = cw_fdc_kind_from_name (wiring != NULL ? wiring : "Philips");
  if (part->fdc == CW_FDC_NONE)
    g_clear_pointer (&part->hashes, g_strfreev);
  note_missing (reader, _ ("floppy disks"));
}

static void
add_mapped_ram (Reader *reader, const CwXml *device, CwSlot slot, guint windows)
{
  guint kb = read_child (reader, device, "size", MAX_MAPPER_KB);

  if (kb == 0 || kb % 16 != 0 ||
      cw_msx_model_get_ram_size (reader->model) + (gsize) kb * KB > MAX_RAM_SIZE)
    note_flaw (reader, device);
  cw_msx_model_add_part (reader->model, CW_PART_MAPPED_RAM, slot, windows)->size = kb * KB;
}

static void
add_mirror (Reader *reader, const CwXml *device, CwSlot slot, guint windows)
{
  CwPart *part = cw_msx_model_add_part (reader->model, CW_PART_MIRROR, slot, windows);

  part->mirrored = (CwSlot){ (int) read_child (reader, device, "ps", CW_N_SLOTS - 1), -1 };
  if (cw_xml_get_child (device, "ss") != NULL)
    part->mirrored.secondary = (int) read_child (reader, device, "ss", CW_N_SLOTS - 1);
}

/* FALSE if it is not emulated. */
static gboolean
read_slotted_device (Reader *reader, const CwXml *device, CwSlot slot)
{
  const char *type = device->name;
  guint windows = read_windows (reader, device);

  if (windows == 0)
    return FALSE;

  if (g_str_equal (type, "RAM"))
    cw_msx_model_add_part (reader->model, CW_PART_RAM, slot, windows)->size =
        __builtin_popcount (windows) * CW_PART_WINDOW_SIZE;
  else if (ONE_OF (type, "MemoryMapper", "PanasonicRAM"))
    add_mapped_ram (reader, device, slot, windows);
  else if (g_str_equal (type, "Mirror"))
    add_mirror (reader, device, slot, windows);
  else if (ONE_OF (type, "WD2793", "TC8566AF"))
    add_disk_rom (reader, device, slot);
  else if (ONE_OF (type, "MSX-MUSIC", "MSX-MUSIC-WX", "FMPAC"))
    add_rom (reader, device, CW_PART_MUSIC_ROM, slot, CW_PART_WINDOWS (0x4000, 0x4000));
  else if (is_plain_rom (device) || g_str_equal (type, "FraelSwitchableROM"))
    add_rom (reader, device, classify_rom (reader, device, slot, windows), slot, windows);
  else
    return FALSE;

  /* Of the Frael's two ROMs, the first is in place for good. */
  return !g_str_equal (type, "FraelSwitchableROM");
}

/* Devices on ports */

static void
read_vdp (Reader *reader, const CwXml *device)
{
  CwMsxChips *chips = &reader->model->chips;
  const char *version = get_text (device, "version");

  reader->has_vdp = TRUE;
  chips->vram_size = 16 * KB;
  if (ONE_OF (version, "V9938", "V9958"))
    {
      guint size = read_child (reader, device, "vram", 192) * KB;

      chips->vdp = g_str_equal (version, "V9938") ? CW_VDP_V9938 : CW_VDP_V9958;
      chips->vram_size = CLAMP (size, 16 * KB, CW_VDP_VRAM_SIZE);
      if (size > CW_VDP_VRAM_SIZE)
        note_missing (reader, _ ("video memory above 128 KB"));
    }
  else if (g_regex_match_simple ("^(TMS9|T6950|T7937|YM2220)", version, 0, 0))
    chips->pal = g_regex_match_simple ("(29A?|PAL)$", version, 0, 0);
  else
    note_flaw (reader, device);
}

static void
read_keyboard (Reader *reader, const CwXml *device)
{
  CwMsxChips *chips = &reader->model->chips;
  const char *layout = get_text (device, "keyboard_type");
  const char *has_keypad = cw_xml_get_child_text (device, "has_keypad");

  reader->has_ppi = TRUE;
  reader->sold_at_60_hz = g_regex_match_simple ("^(jp|kr|br)", layout, 0, 0);
  chips->japanese_keys = g_str_has_prefix (layout, "jp");
  chips->has_keypad = has_keypad == NULL || is_true (has_keypad);
}

/* FALSE if it is not emulated. */
static gboolean
read_port_device (Reader *reader, const CwXml *device)
{
  CwMsxChips *chips = &reader->model->chips;
  const char *type = device->name;

  if (g_str_equal (type, "VDP"))
    read_vdp (reader, device);
  else if (g_str_equal (type, "PPI"))
    read_keyboard (reader, device);
  else if (g_str_equal (type, "PSG"))
    chips->jis_keys = g_ascii_strcasecmp (get_text (device, "keyboardlayout"), "JIS") == 0;
  else if (g_str_equal (type, "RTC"))
    chips->has_clock = TRUE;
  else if (ONE_OF (type, "ResetStatusRegister", "F4Device"))
    chips->reset_port =
        is_true (get_text (device, "inverted")) ? CW_RESET_PORT_INVERTED : CW_RESET_PORT_PLAIN;
  else if (g_str_equal (type, "S1985"))
    {
      chips->has_s1985 = TRUE;
      return FALSE; /* for its backup RAM and its pattern generator */
    }
  else if (g_str_equal (type, "S1990"))
    note_missing (reader, "R800");
  else /* a turbo R's other ports, and chips that only combine the standard ones */
    return ONE_OF (type, "E6Timer", "TurboRPause", "T7775", "T7937", "T9769");
  return TRUE;
}

/* The tree */

static void
read_device (Reader *reader, const CwXml *device, CwSlot slot)
{
  if (reader->model->parts->len >= MAX_PARTS || reader->model->missing->len >= MAX_PARTS)
    note_flaw (reader, device);
  else if (!read_port_device (reader, device) &&
           (slot.primary < 0 || !read_slotted_device (reader, device, slot)))
    note_missing (reader, get_id (device));
}

static void
read_slot (Reader *reader, const CwXml *element, CwSlot slot)
{
  if (is_true (cw_xml_get_attribute (element, "external")))
    g_array_append_val (reader->model->cartridge_slots, slot);
  for (guint i = 0; i < element->children->len; i++)
    if (!g_str_equal (((const CwXml *) element->children->pdata[i])->name, "secondary"))
      read_device (reader, element->children->pdata[i], slot);
}

static void
read_primary_slot (Reader *reader, const CwXml *element)
{
  int primary = (int) read_attribute (reader, element, "slot", CW_N_SLOTS - 1);

  read_slot (reader, element, (CwSlot){ primary, -1 });
  for (guint i = 0; i < element->children->len; i++)
    {
      const CwXml *child = element->children->pdata[i];

      if (!g_str_equal (child->name, "secondary"))
        continue;
      reader->model->expanded[primary] = TRUE;
      read_slot (reader, child,
                 (CwSlot){ primary, (int) read_attribute (reader, child, "slot", CW_N_SLOTS - 1) });
    }
}

/* Some files call a slot external and also put a device in it. */
static void
drop_occupied_cartridge_slots (CwMsxModel *model)
{
  for (guint i = 0; i < model->parts->len; i++)
    {
      CwSlot taken = ((const CwPart *) model->parts->pdata[i])->slot;

      for (guint j = model->cartridge_slots->len; j-- > 0;)
        {
          CwSlot slot = g_array_index (model->cartridge_slots, CwSlot, j);

          if (slot.primary == taken.primary &&
              (slot.secondary < 0 || slot.secondary == taken.secondary))
            g_array_remove_index (model->cartridge_slots, j);
        }
    }
}

static void
read_root (Reader *reader, const CwXml *root)
{
  const CwXml *devices = cw_xml_get_child (root, "devices");
  CwMsxModel *model = reader->model;

  reader->firmware = cw_xml_get_child (cw_xml_get_child (root, "PanasonicRom"), "rom");
  if (!ONE_OF (get_text (root, "MapperReadBackBits"), "", "largest"))
    model->chips.mapper_read_bits = read_child (reader, root, "MapperReadBackBits", 8);

  for (guint i = 0; i < devices->children->len; i++)
    {
      const CwXml *child = devices->children->pdata[i];

      if (g_str_equal (child->name, "primary"))
        read_primary_slot (reader, child);
      else
        read_device (reader, child, (CwSlot){ -1, -1 });
    }
  drop_occupied_cartridge_slots (model);

  if (cw_xml_get_child (root, "CassettePort") != NULL)
    note_missing (reader, _ ("cassette"));
  if (cw_xml_get_child (root, "RenShaTurbo") != NULL)
    note_missing (reader, "Ren-Sha Turbo");
  if (model->chips.vdp != CW_VDP_TMS9918A)
    model->chips.pal = !reader->sold_at_60_hz;
  model->chips.has_fm = cw_msx_model_find_part (model, CW_PART_MUSIC_ROM) != NULL;
}

/* FALSE if the file is for another kind of computer. */
static gboolean
read_info (CwMsxModel *model, const CwXml *info)
{
  const char *type = get_text (info, "type");
  const char *maker = get_text (info, "manufacturer");
  const char *code = get_text (info, "code");
  guint64 year = 0;

  g_ascii_string_to_unsigned (get_text (info, "release_year"), 10, 0, 9999, &year, NULL);
  model->year = year;
  model->label = *code != '\0' ? g_strstrip (g_strjoin (" ", maker, code, NULL))
                               : g_strdelimit (g_strdup (model->name), "_", ' ');
  model->chips.turbo_r = g_str_equal (type, "MSXturboR");
  if (model->chips.turbo_r)
    model->msx = CW_MSX2_PLUS;
  return model->chips.turbo_r || ONE_OF (type, "MSX") || cw_msx_from_name (type, &model->msx, NULL);
}

/* A part that every MSX has and this one does not, or NULL. */
static const char *
find_absent_part (const Reader *reader)
{
  const CwMsxModel *model = reader->model;

  if (!reader->has_vdp)
    return _ ("video chip");
  if (!reader->has_ppi)
    return "PPI";
  if (cw_msx_model_find_part (model, CW_PART_MAIN_ROM) == NULL)
    return _ ("main ROM");
  if (model->msx != CW_MSX1 && cw_msx_model_find_part (model, CW_PART_SUB_ROM) == NULL)
    return _ ("sub-ROM");
  return cw_msx_model_get_ram_size (model) == 0 ? _ ("RAM") : NULL;
}

static gboolean
check_read (const Reader *reader, GError **error)
{
  const char *name = reader->model->name;
  const char *absent = find_absent_part (reader);

  if (reader->flaw != NULL)
    g_set_error (error, CW_ERROR, CW_ERROR_INVALID,
                 _ ("The machine file “%s” is damaged: <%s> in line %d has a wrong value."), name,
                 reader->flaw->name, reader->flaw->line);
  else if (absent != NULL)
    g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
                 /* Translators: the second is a part of a computer, such as “video chip”. */
                 _ ("The machine file “%s” cannot be used. This part was not found in it: %s."),
                 name, absent);
  else if (reader->model->cartridge_slots->len == 0)
    g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
                 _ ("The machine “%s” has no cartridge slot."), name);
  else
    return TRUE;
  return FALSE;
}

CwMsxModel *
cw_msx_model_new_from_xml (GBytes *xml, const char *name, GError **error)
{
  g_autofree char *text = cw_openmsx_decode (xml);
  int line;
  g_autoptr (CwXml) root = cw_xml_parse (text, &line);
  g_autoptr (CwMsxModel) self = cw_msx_model_new_empty (name);
  Reader reader = { self };

  if (root == NULL)
    g_set_error (error, CW_ERROR, CW_ERROR_INVALID,
                 _ ("The machine file “%s” is damaged: its XML breaks off or is wrong in line %d."),
                 name, line);
  else if (cw_xml_get_child (root, "devices") == NULL ||
           !read_info (self, cw_xml_get_child (root, "info")))
    g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
                 _ ("The file “%s” does not describe an MSX computer."), name);
  else
    {
      read_root (&reader, root);
      return check_read (&reader, error) ? g_steal_pointer (&self) : NULL;
    }
  return NULL;
}
