/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Turns a model's parts and the ROMs that were found into a table of pages. */
#include "core/machine/cw-bios-private.h"

#include <string.h>

#define WINDOWS_PER_PAGE (CW_SLOT_PAGE_SIZE / CW_PART_WINDOW_SIZE)
#define N_WINDOWS (CW_MACHINE_N_PAGES * WINDOWS_PER_PAGE)
#define LOGO_PAGE 2

static CwBoardPage *
get_page (CwBoard *self, CwSlot slot, guint page)
{
  return &self->pages[slot.primary][self->expanded[slot.primary] ? MAX (slot.secondary, 0) : 0]
                     [page];
}

static guint
get_windows_in_page (const CwPart *part, guint page)
{
  return part->windows >> page * WINDOWS_PER_PAGE & ((1 << WINDOWS_PER_PAGE) - 1);
}

static uint8_t *
new_blank (CwBoard *self, gsize size)
{
  uint8_t *memory = memset (g_malloc (size), CW_CART_OPEN_BUS, size);

  g_ptr_array_add (self->memory, memory);
  return memory;
}

/* Two ROMs of 8 KB may share a page. NULL if something else has it. */
static uint8_t *
claim_rom_page (CwBoard *self, CwSlot slot, guint number, CwDevice device)
{
  CwBoardPage *page = get_page (self, slot, number);

  if (page->device == CW_DEVICE_NONE)
    *page = (CwBoardPage){ device, new_blank (self, CW_SLOT_PAGE_SIZE) };
  return page->device == device ? (uint8_t *) page->rom : NULL;
}

/* A ROM repeats throughout its windows. One with a cartridge's header belongs at 4000h. */
static void
add_rom (CwBoard *self, const CwPart *part, CwDevice device, guint windows, GBytes *rom)
{
  gsize size = 0;
  const uint8_t *data = rom != NULL ? g_bytes_get_data (rom, &size) : NULL;
  guint n_pieces = size / CW_PART_WINDOW_SIZE;
  guint first = part->starts_at_zero ? 0 : g_bit_nth_lsf (windows, -1);

  if (n_pieces == 0)
    return;
  if (first == 0 && !part->starts_at_zero && n_pieces < (guint) __builtin_popcount (windows) &&
      memcmp (data, "AB", 2) == 0)
    first = WINDOWS_PER_PAGE;

  for (guint window = 0; window < N_WINDOWS; window++)
    {
      gsize piece = (window + N_WINDOWS * n_pieces - first) % n_pieces;
      uint8_t *page = windows >> window & 1
                          ? claim_rom_page (self, part->slot, window / WINDOWS_PER_PAGE, device)
                          : NULL;

      if (page != NULL)
        memcpy (page + (gsize) (window % WINDOWS_PER_PAGE) * CW_PART_WINDOW_SIZE,
                data + piece * CW_PART_WINDOW_SIZE, CW_PART_WINDOW_SIZE);
    }
}

/* The model's own ROM for this part, or else the general one, which goes in its usual place. */
static void
add_system_rom (
    CwBoard *self, const CwBios *bios, const CwPart *part, CwDevice device, CwBiosRom kind)
{
  GBytes *own = g_hash_table_lookup (bios->part_roms, part);
  CwPart usual = { .slot = part->slot, .starts_at_zero = kind != CW_BIOS_ROM_MUSIC };
  guint windows = kind == CW_BIOS_ROM_MAIN  ? CW_PART_WINDOWS (0, 0x8000)
                  : kind == CW_BIOS_ROM_SUB ? CW_PART_WINDOWS (0, 0x4000)
                                            : part->windows;

  if (own != NULL)
    add_rom (self, part, device, part->windows, own);
  else
    add_rom (self, &usual, device, windows, bios->roms[kind]);
}

static void
add_disk_rom (CwBoard *self, const CwBios *bios, const CwPart *part)
{
  GBytes *rom = g_hash_table_lookup (bios->part_roms, part);
  gsize size = rom != NULL ? g_bytes_get_size (rom) : 0;
  CwBoardPage *page = get_page (self, part->slot, 1);
  uint8_t *memory;

  if (self->n_disk_banks > 0 || page->device != CW_DEVICE_NONE)
    return;

  self->n_disk_banks = MAX (size / CW_SLOT_PAGE_SIZE, 1);
  memory = new_blank (self, (gsize) self->n_disk_banks * CW_SLOT_PAGE_SIZE);
  *page = (CwBoardPage){ CW_DEVICE_DISK_ROM, memory };
  if (size < CW_SLOT_PAGE_SIZE)
    {
      cw_stand_in_write_disk_rom (memory, bios->has_basic);
      return;
    }

  memcpy (memory, g_bytes_get_data (rom, NULL), (gsize) self->n_disk_banks * CW_SLOT_PAGE_SIZE);
  self->fdc = part->fdc;

  /* The controller answers in page 2 as well. */
  claim_rom_page (self, part->slot, 2, CW_DEVICE_DISK_ROM);
}

static void
add_ram (CwBoard *self, const CwPart *part)
{
  guint n_segments = part->kind == CW_PART_MAPPED_RAM ? part->size / CW_SLOT_PAGE_SIZE : 0;

  for (guint page = 0; page < CW_MACHINE_N_PAGES; page++)
    {
      guint windows = get_windows_in_page (part, page);

      if (windows == 0)
        continue;
      *get_page (self, part->slot, page) = (CwBoardPage){
        .device = CW_DEVICE_RAM,
        .first_segment = self->n_segments,
        .n_segments = n_segments,
        .ram_start = windows & 1 ? 0 : CW_PART_WINDOW_SIZE,
      };
      self->n_segments += n_segments == 0;
    }

  self->n_segments += n_segments;
  if (n_segments > 0)
    self->segment_mask |= (1U << g_bit_storage (n_segments - 1)) - 1;
}

/* C-BIOS cannot call page 0 of another subslot of its own slot. So its sub-ROM goes to a free page
 * elsewhere, the machine's own slots before its cartridge slots. */
static void
move_sub_rom_from_slot_0 (CwBoard *self, const CwMsxModel *model)
{
  const CwPart *part = cw_msx_model_find_part (model, CW_PART_SUB_ROM);
  CwBoardPage *best = NULL;

  if (part == NULL || part->slot.primary != 0)
    return;

  for (int i = CW_N_SLOTS; i < CW_N_SLOTS * CW_N_SLOTS; i++)
    {
      CwSlot slot = { i / CW_N_SLOTS, i % CW_N_SLOTS };
      CwBoardPage *page = get_page (self, slot, 0);

      if (page->device == CW_DEVICE_NONE && page != get_page (self, self->cart_slot, 0) &&
          (best == NULL || !cw_msx_model_check_slot (model, slot, NULL)))
        best = page;
    }

  if (best != NULL)
    {
      *best = *get_page (self, part->slot, 0);
      *get_page (self, part->slot, 0) = (CwBoardPage){ CW_DEVICE_NONE };
    }
}

static void
adapt_cbios (CwBoard *self, const CwMsxModel *model)
{
  const CwPart *sub_rom = cw_msx_model_find_part (model, CW_PART_SUB_ROM);
  const CwSlot slots[] = { { 0, 0 }, sub_rom != NULL ? sub_rom->slot : (CwSlot){ 0, 0 } };

  for (gsize i = 0; i < G_N_ELEMENTS (slots); i++)
    if (get_page (self, slots[i], 0)->rom != NULL)
      cw_stand_in_mend_cbios ((uint8_t *) get_page (self, slots[i], 0)->rom);
  move_sub_rom_from_slot_0 (self, model);
}

static void
add_part (CwBoard *self, const CwBios *bios, const CwPart *part)
{
  switch (part->kind)
    {
    case CW_PART_MAIN_ROM:
      add_system_rom (self, bios, part, CW_DEVICE_MAIN_ROM, CW_BIOS_ROM_MAIN);
      break;
    case CW_PART_SUB_ROM:
      add_system_rom (self, bios, part, CW_DEVICE_SUB_ROM, CW_BIOS_ROM_SUB);
      break;
    case CW_PART_MUSIC_ROM:
      add_system_rom (self, bios, part, CW_DEVICE_MUSIC_ROM, CW_BIOS_ROM_MUSIC);
      self->chips.has_fm |= bios->roms[CW_BIOS_ROM_MUSIC] != NULL;
      break;
    case CW_PART_DISK_ROM:
      add_disk_rom (self, bios, part);
      break;
    case CW_PART_FIRMWARE:
      add_rom (self, part, CW_DEVICE_FIRMWARE, part->windows,
               g_hash_table_lookup (bios->part_roms, part));
      break;
    case CW_PART_RAM:
    case CW_PART_MAPPED_RAM:
      add_ram (self, part);
      break;
    default:
      break;
    }
}

static void
add_mirror (CwBoard *self, const CwPart *part)
{
  for (guint page = 0; page < CW_MACHINE_N_PAGES; page++)
    if (get_windows_in_page (part, page) != 0)
      *get_page (self, part->slot, page) = *get_page (self, part->mirrored, page);
}

static void
add_logo (CwBoard *self, const CwBios *bios)
{
  const CwPart *sub_rom = cw_msx_model_find_part (bios->model, CW_PART_SUB_ROM);
  GBytes *cbios_logo = bios->roms[CW_BIOS_ROM_LOGO];
  uint8_t *page = NULL;

  if (cbios_logo != NULL)
    page = claim_rom_page (self, (CwSlot){ 0, -1 }, LOGO_PAGE, CW_DEVICE_LOGO_ROM);
  else if (bios->has_basic && bios->msx == CW_MSX2_PLUS)
    page = claim_rom_page (self, self->chips.turbo_r ? (CwSlot){ 0, 3 } : sub_rom->slot, 1,
                           CW_DEVICE_LOGO_ROM);

  if (page != NULL && cbios_logo != NULL)
    memcpy (page, g_bytes_get_data (cbios_logo, NULL), CW_SLOT_PAGE_SIZE);
  else if (page != NULL)
    cw_stand_in_write_logo (page);
}

void
cw_board_init (CwBoard *self, const CwBios *bios, CwSlot cart_slot)
{
  const CwMsxModel *model = bios->model;

  *self = (CwBoard){ model->chips, cart_slot, .memory = g_ptr_array_new_with_free_func (g_free) };
  for (guint slot = 0; slot < CW_N_SLOTS; slot++)
    self->expanded[slot] = model->expanded[slot];
  self->expanded[cart_slot.primary] |= cart_slot.secondary >= 0;

  /* A real model's TMS9918A has its rate built in. Elsewhere the BIOS decides. */
  if (model->path == NULL || self->chips.vdp != CW_VDP_TMS9918A)
    self->chips.pal = cw_bios_is_pal (bios);

  for (guint i = 0; i < model->parts->len; i++)
    add_part (self, bios, model->parts->pdata[i]);
  for (guint i = 0; i < model->parts->len; i++)
    if (((const CwPart *) model->parts->pdata[i])->kind == CW_PART_MIRROR)
      add_mirror (self, model->parts->pdata[i]);
  add_logo (self, bios);

  /* In its own layout C-BIOS runs as it is, as in openMSX. */
  if (!bios->has_basic && (model->path != NULL || cart_slot.secondary >= 0))
    adapt_cbios (self, model);
}

void
cw_board_clear (CwBoard *self)
{
  g_clear_pointer (&self->memory, g_ptr_array_unref);
}

static void
hash_page (GChecksum *checksum, const CwBoardPage *page)
{
  const guint facts[] = { page->device, page->first_segment, page->n_segments, page->ram_start };

  g_checksum_update (checksum, (const guchar *) facts, sizeof facts);
  if (page->rom != NULL)
    g_checksum_update (checksum, page->rom, CW_SLOT_PAGE_SIZE);
}

char *
cw_board_compute_id (const CwBoard *self)
{
  g_autoptr (GChecksum) checksum = g_checksum_new (G_CHECKSUM_SHA1);

  g_checksum_update (checksum, (const guchar *) &self->chips, sizeof self->chips);
  g_checksum_update (checksum, (const guchar *) &self->cart_slot, sizeof self->cart_slot);
  g_checksum_update (checksum, (const guchar *) self->expanded, sizeof self->expanded);
  for (guint slot = 0; slot < CW_N_SLOTS; slot++)
    for (guint subslot = 0; subslot < CW_N_SLOTS; subslot++)
      for (guint page = 0; page < CW_MACHINE_N_PAGES; page++)
        hash_page (checksum, &self->pages[slot][subslot][page]);
  return g_strdup (g_checksum_get_string (checksum));
}
