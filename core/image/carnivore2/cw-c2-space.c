/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finding room for a ROM, and making room by compacting.
 *
 * As with c2man, a ROM takes the first long-enough run of 64 KB blocks, and small ROMs share a
 * block with others of their size. Free flash may hold old data. */
#include "core/image/carnivore2/cw-c2-private.h"

#define UNIT_SIZE CW_KIB (8)
#define UNITS_PER_BLOCK (CW_C2_BLOCK_SIZE / UNIT_SIZE)
#define NOWHERE 0 /* no ROM can lie at offset 0 */

typedef struct
{
  guint8 used;    /* a bit for each 8 KB */
  gsize share;    /* of the ROMs in it; 0 unless they are all small and of one size */
  gboolean rigid; /* something in it cannot move apart from the block */
} Block;

typedef struct
{
  Block blocks[CW_C2_N_BLOCKS];
  guint first_block;
} Usage;

static guint8
get_units (gsize offset, gsize size)
{
  return ((1u << MIN (size / UNIT_SIZE, UNITS_PER_BLOCK)) - 1)
         << (offset % CW_C2_BLOCK_SIZE / UNIT_SIZE);
}

static gboolean
can_take_any_share (const CwC2Record *record)
{
  CwPreset preset = cw_c2_record_get_preset (record);
  gsize share = cw_c2_record_get_share (record);

  for (gsize offset = 0; share != 0 && offset < CW_C2_BLOCK_SIZE; offset += share)
    if (!cw_c2_preset_reaches (&preset, offset))
      return FALSE;
  return share != 0;
}

static void
claim (Usage *self, const CwC2Record *record)
{
  CwRange range = cw_c2_record_get_range (record);
  gsize share = cw_c2_record_get_share (record);

  for (gsize at = range.offset; at < range.offset + range.size; at += CW_C2_BLOCK_SIZE)
    {
      Block *block = &self->blocks[at / CW_C2_BLOCK_SIZE];

      block->share = block->used == 0 || block->share == share ? share : 0;
      block->used |= get_units (at, range.size);
      block->rigid |= block->share == 0 || !can_take_any_share (record);
    }
}

static void
measure (Usage *self, const CwC2Directory *directory, guint first_block)
{
  *self = (Usage){ .first_block = first_block };
  for (guint slot = 1; slot < CW_C2_N_SLOTS; slot++)
    claim (self, &directory->records[slot]);
}

static gsize
find_share (const Usage *self, const CwC2Record *record)
{
  CwPreset preset = cw_c2_record_get_preset (record);
  gsize share = cw_c2_record_get_share (record);

  for (guint i = self->first_block; share != 0 && i < CW_C2_N_BLOCKS; i++)
    for (gsize offset = 0; self->blocks[i].share == share && offset < CW_C2_BLOCK_SIZE;
         offset += share)
      if (!(self->blocks[i].used & get_units (offset, share)) &&
          cw_c2_preset_reaches (&preset, offset))
        return i * CW_C2_BLOCK_SIZE + offset;

  return NOWHERE;
}

static gsize
find_blocks (const Usage *self, guint count)
{
  guint run = 0;

  for (guint i = self->first_block; i < CW_C2_N_BLOCKS; i++)
    {
      run = self->blocks[i].used == 0 ? run + 1 : 0;
      if (run == count)
        return (i + 1 - count) * CW_C2_BLOCK_SIZE;
    }

  return NOWHERE;
}

static gsize
find_room (const CwC2Directory *directory, guint first_block, const CwC2Record *record)
{
  Usage usage;
  gsize offset;

  measure (&usage, directory, first_block);
  offset = find_share (&usage, record);
  return offset != NOWHERE ? offset : find_blocks (&usage, record->n_blocks);
}

/* Where each 8 KB of flash goes when compacting, or NOWHERE if nothing uses it. */
typedef struct
{
  gsize targets[CW_C2_FLASH_SIZE / UNIT_SIZE];
  gsize end;
  gsize next_share[UNITS_PER_BLOCK]; /* by the share's size in units; on a block's edge if full */
} Plan;

static void
plan_move (Plan *self, gsize from, gsize to, gsize size)
{
  for (gsize done = 0; done < size; done += UNIT_SIZE)
    self->targets[(from + done) / UNIT_SIZE] = to + done;
}

static gsize
plan_take_block (Plan *self)
{
  self->end += CW_C2_BLOCK_SIZE;
  return self->end - CW_C2_BLOCK_SIZE;
}

static void
plan_shares (Plan *self, const Block *block, gsize start)
{
  gsize *next = &self->next_share[block->share / UNIT_SIZE];

  for (gsize at = start; at < start + CW_C2_BLOCK_SIZE; at += block->share)
    if (block->used & get_units (at, block->share))
      {
        if (*next % CW_C2_BLOCK_SIZE == 0)
          *next = plan_take_block (self);
        plan_move (self, at, *next, block->share);
        *next += block->share;
      }
}

/* Blocks keep their order, so ROMs stay in one piece, even ones that overlap, and what is already
 * packed stays where it is. */
static void
make_plan (Plan *self, const CwC2Directory *directory, guint first_block)
{
  Usage usage;

  measure (&usage, directory, first_block);
  *self = (Plan){ .end = first_block * CW_C2_BLOCK_SIZE };

  for (guint i = first_block; i < CW_C2_N_BLOCKS; i++)
    if (usage.blocks[i].rigid)
      plan_move (self, i * CW_C2_BLOCK_SIZE, plan_take_block (self), CW_C2_BLOCK_SIZE);
    else if (usage.blocks[i].used != 0)
      plan_shares (self, &usage.blocks[i], i * CW_C2_BLOCK_SIZE);
}

static void
move_records (const Plan *plan, CwC2Directory *directory)
{
  for (guint slot = 1; slot < CW_C2_N_SLOTS; slot++)
    {
      CwC2Record *record = &directory->records[slot];
      CwRange range = cw_c2_record_get_range (record);
      gsize target = plan->targets[range.offset / UNIT_SIZE];

      if (target == NOWHERE)
        continue;

      /* One that ran past the end of the flash would otherwise grow into what follows it. */
      cw_c2_record_clip (record);
      cw_c2_record_move (record, target);
    }
}

gboolean
cw_c2_allocate (const CwImage *image,
                const CwC2Directory *directory,
                CwC2Record *record,
                GError **error)
{
  guint first_block = cw_c2_get_layout (image)->first_rom_block;
  gsize offset = find_room (directory, first_block, record);
  CwC2Directory compacted;
  Plan plan;

  if (offset != NOWHERE)
    {
      cw_c2_record_move (record, offset);
      return TRUE;
    }

  compacted = *directory;
  make_plan (&plan, &compacted, first_block);
  move_records (&plan, &compacted);
  return cw_image_fail_no_room (image, cw_c2_record_get_range (record).size,
                                find_room (&compacted, first_block, record) != NOWHERE, error);
}

gboolean
cw_c2_compact (CwImage *image, GError **error)
{
  guint first_block = cw_c2_get_layout (image)->first_rom_block;
  gsize start = first_block * CW_C2_BLOCK_SIZE;
  g_autoptr (GBytes) before = g_bytes_ref (cw_image_get_flash (image));
  const guint8 *old = g_bytes_get_data (before, NULL);
  guint8 *flash = cw_image_edit_flash (image);
  CwC2Directory directory;
  Plan plan;

  cw_c2_directory_load (&directory, image);
  make_plan (&plan, &directory, first_block);

  /* c2man puts a small ROM only in a share that is erased. */
  memset (flash + start, CW_ERASED, CW_C2_FLASH_SIZE - start);
  for (gsize unit = 0; unit < G_N_ELEMENTS (plan.targets); unit++)
    if (plan.targets[unit] != NOWHERE)
      memcpy (flash + plan.targets[unit], old + unit * UNIT_SIZE, UNIT_SIZE);

  move_records (&plan, &directory);
  for (guint slot = 1; slot < CW_C2_N_SLOTS; slot++)
    if (cw_c2_record_is_in_ram (&directory.records[slot]))
      cw_c2_record_delete (&directory.records[slot]);

  cw_c2_directory_pack (&directory);
  cw_c2_directory_store (&directory, image);
  return TRUE;
}
