/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/update/cw-update-file-private.h"

#include "core/image/cw-commit-marks.h"
#include "core/image/cw-firmware.h"
#include "core/image/cw-fpga.h"
#include "core/link/cw-write-order.h"

#define MAGIC "CWUP"
#define MENU_VERSION_OFFSET 0x21
#define SHA256_SIZE 32

typedef struct
{
  const CwImage *image;
  const guint8 *flash;
  gsize flash_size;
  CwUpdateHeader header;
  CwUpdateRow table[CW_UPDATE_MAX_SEGMENTS];
} Builder;

static GChecksum *
digest_image (const CwImage *image)
{
  GChecksum *digest = g_checksum_new (G_CHECKSUM_SHA256);
  gsize size;
  const guint8 *flash = g_bytes_get_data (cw_image_get_flash (image), &size);

  g_checksum_update (digest, flash, (gssize) size);
  g_checksum_update (digest, cw_image_get_eeprom (image), CW_EEPROM_SIZE);
  return digest;
}

char *
cw_update_identify_image (const CwImage *image)
{
  g_autoptr (GChecksum) digest = digest_image (image);

  return g_ascii_strup (g_checksum_get_string (digest), (gssize) 2 * CW_UPDATE_ID_SIZE);
}

static void
set_image_id (Builder *self)
{
  g_autoptr (GChecksum) digest = digest_image (self->image);
  guint8 bytes[SHA256_SIZE];

  g_checksum_get_digest (digest, bytes, &(gsize){ sizeof bytes });
  memcpy (self->header.image_id, bytes, CW_UPDATE_ID_SIZE);
}

static void
set_group (Builder *self, CwRange range, guint group)
{
  for (gsize at = range.offset; at < range.offset + range.size; at += CW_UPDATE_SEGMENT_SIZE)
    self->table[at / CW_UPDATE_SEGMENT_SIZE].group = group;
}

/* The order */

static CwUpdateStep
make_step (guint last_segment, guint count)
{
  return (CwUpdateStep){ { last_segment, last_segment >> 8 }, count };
}

static void
set_order (CwUpdateOrder *order, GArray *sectors)
{
  CwUpdateStep *step = order->steps;
  gboolean has_settings = FALSE;

  g_return_if_fail (sectors->len + 2 <= CW_UPDATE_MAX_STEPS);

  for (guint i = 0; i < sectors->len; i++)
    {
      const CwOrderedSector *sector = &g_array_index (sectors, CwOrderedSector, i);
      guint count = sector->range.size / CW_UPDATE_SEGMENT_SIZE;

      if (sector->phase == CW_PHASE_UNUSED && !has_settings)
        {
          *step++ = make_step (0, 0);
          has_settings = TRUE;
        }
      *step++ = make_step (sector->range.offset / CW_UPDATE_SEGMENT_SIZE + count - 1, count);
    }

  if (!has_settings)
    *step++ = make_step (0, 0);
  *step = make_step (CW_UPDATE_END_OF_LIST, 0);
}

static int
compare_offsets (gconstpointer a, gconstpointer b)
{
  return (*(const gsize *) a > *(const gsize *) b) - (*(const gsize *) a < *(const gsize *) b);
}

static void
set_marks (Builder *self)
{
  g_autoptr (GArray) offsets =
      cw_write_order_list_showing_marks (self->header.hardware, self->image);
  CwUpdateMark *mark = self->header.marks;

  g_return_if_fail (offsets->len < CW_UPDATE_MAX_MARKS);

  g_array_sort (offsets, compare_offsets);
  for (guint i = 0; i < offsets->len; i++, mark++)
    {
      gsize offset = g_array_index (offsets, gsize, i);

      g_warn_if_fail (offset / CW_UPDATE_SEGMENT_SIZE < CW_UPDATE_MARKED_SEGMENTS);
      mark->segment = GUINT16_TO_LE (offset / CW_UPDATE_SEGMENT_SIZE);
      mark->offset = GUINT16_TO_LE (offset % CW_UPDATE_SEGMENT_SIZE);
    }
  mark->segment = CW_UPDATE_END_OF_LIST;
}

static void
group_by_phase (Builder *self, GArray *sectors)
{
  static const CwUpdateGroup groups[] = {
    [CW_PHASE_ROMS] = CW_UPDATE_GROUP_GAMES,
    [CW_PHASE_DIRECTORY] = CW_UPDATE_GROUP_DIRECTORY,
    [CW_PHASE_FIRMWARE] = CW_UPDATE_GROUP_MENU,
    [CW_PHASE_UNUSED] = CW_UPDATE_GROUP_UNUSED,
  };

  for (guint i = 0; i < sectors->len; i++)
    set_group (self, g_array_index (sectors, CwOrderedSector, i).range,
               groups[g_array_index (sectors, CwOrderedSector, i).phase]);
}

/* The menu and BIOSes */

static CwUpdatePolicy
choose_policy (CwPlanMode mode, gboolean is_present)
{
  if (mode == CW_PLAN_RESTORE)
    return CW_UPDATE_REPLACE;
  if (!is_present)
    return CW_UPDATE_KEEP;
  return mode == CW_PLAN_REPLACE_FIRMWARE ? CW_UPDATE_REPLACE : CW_UPDATE_IF_MISSING;
}

/* An image that is a single ROM has no menu, but its first segment stands for one. */
static void
set_parts (Builder *self, CwPlanMode mode)
{
  g_autoptr (GPtrArray) parts = cw_image_list_firmware (self->image);

  g_return_if_fail (parts->len <= CW_UPDATE_N_PARTS);

  self->header.parts[0].policy = choose_policy (mode, TRUE);
  for (guint i = 0; i < parts->len; i++)
    {
      const CwFirmwarePart *part = parts->pdata[i];

      self->header.parts[i] = (CwUpdatePart){ choose_policy (mode, part->version != NULL),
                                              part->range.offset / CW_UPDATE_SEGMENT_SIZE };
      if (i > 0)
        set_group (self, part->range, CW_UPDATE_GROUP_MENU + i);
    }
}

static guint8
find_music_modules (const CwImage *image, CwPlanMode mode)
{
  guint8 modules = G_MAXUINT8;

  for (CwMusicModule music = CW_MUSIC_FMPAC; music <= CW_MUSIC_MSX_AUDIO; music++)
    {
      g_autofree char *misfit = cw_image_explain_misfit (image, "music", (CwFpga){ 0, music });

      if (misfit != NULL && mode != CW_PLAN_RESTORE)
        modules &= ~(1u << (music - CW_MUSIC_FMPAC));
    }

  return modules;
}

/* The segments */

static gboolean
is_blank (const guint8 *segment)
{
  return *segment == CW_ERASED && memcmp (segment, segment + 1, CW_UPDATE_SEGMENT_SIZE - 1) == 0;
}

/* Returns the segment's index in the file. */
static guint
store_segment (Builder *self, guint number, GByteArray *stored)
{
  const guint8 *segment = self->flash + number * CW_UPDATE_SEGMENT_SIZE;
  CwUpdateRow *row = &self->table[number];

  row->checksum = cw_update_checksum (segment, CW_UPDATE_SEGMENT_SIZE);
  if (is_blank (segment))
    return CW_UPDATE_BLANK;

  g_byte_array_append (stored, segment, CW_UPDATE_SEGMENT_SIZE);
  return ++self->header.n_stored;
}

static void
store_sectors (Builder *self, GArray *sectors, gboolean directory, GByteArray *stored)
{
  for (guint i = 0; i < sectors->len; i++)
    {
      const CwOrderedSector *sector = &g_array_index (sectors, CwOrderedSector, i);
      guint first = sector->range.offset / CW_UPDATE_SEGMENT_SIZE;

      if ((sector->phase == CW_PHASE_DIRECTORY) != directory)
        continue;
      for (guint number = first + sector->range.size / CW_UPDATE_SEGMENT_SIZE; number-- > first;)
        self->table[number].index = GUINT16_TO_LE (store_segment (self, number, stored));
    }
}

/* DOS takes two seconds to seek across the file, and seeks backwards from its start. So the
 * directory, which is read often, comes first, and the rest in the order of writing. */
static void
store_segments (Builder *self, GArray *sectors, GByteArray *stored)
{
  store_sectors (self, sectors, TRUE, stored);
  store_sectors (self, sectors, FALSE, stored);
  self->header.n_stored = GUINT16_TO_LE (self->header.n_stored);
}

static void
describe_image (Builder *self, CwPlanOptions options)
{
  const CwModel *model = cw_image_get_model (self->image);
  CwUpdateHeader *header = &self->header;

  memcpy (header->magic, MAGIC, sizeof header->magic);
  header->version = CW_UPDATE_VERSION;
  header->hardware = model->hardware;
  header->menu_kind =
      cw_model_has_commit_marks (model) ? CW_UPDATE_MENU_WITH_MARKS : CW_UPDATE_MENU_FOREIGN;
  header->n_segments = GUINT16_TO_LE (self->flash_size / CW_UPDATE_SEGMENT_SIZE);
  header->has_settings = cw_model_has (model, CW_MODEL_EEPROM) && !options.keep_settings &&
                         cw_image_has_settings (self->image);
  header->music_modules = find_music_modules (self->image, options.mode);
  memcpy (header->eeprom, cw_image_get_eeprom (self->image), CW_EEPROM_SIZE);
  memcpy (header->menu_version, self->flash + MENU_VERSION_OFFSET, sizeof header->menu_version);
  set_image_id (self);
}

GBytes *
cw_update_file_new (const CwImage *image, CwPlanOptions options)
{
  g_autofree Builder *self = g_new0 (Builder, 1);
  CwSectorMap map = cw_sector_map_get_usual (g_bytes_get_size (cw_image_get_flash (image)));
  g_autoptr (GArray) sectors = cw_write_order_list_sectors (image, &map);
  g_autoptr (GArray) undo_sectors = cw_write_order_list_sectors (NULL, &map);
  GByteArray *file = g_byte_array_new ();

  self->image = image;
  self->flash = g_bytes_get_data (cw_image_get_flash (image), &self->flash_size);
  describe_image (self, options);
  set_order (&self->header.order, sectors);
  set_order (&self->header.undo_order, undo_sectors);
  set_marks (self);
  group_by_phase (self, sectors);
  set_parts (self, options.mode);

  g_byte_array_set_size (file, sizeof self->header + sizeof self->table);
  store_segments (self, sectors, file);
  self->header.table_checksum = cw_update_checksum (self->table, sizeof self->table);
  self->header.checksum = cw_update_checksum (&self->header, sizeof self->header);
  memcpy (file->data, &self->header, sizeof self->header);
  memcpy (file->data + sizeof self->header, self->table, sizeof self->table);
  return g_byte_array_free_to_bytes (file);
}
