/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/yamanooto/cw-yama-private.h"

#include "core/base/cw-builtin.h"
#include "core/base/cw-i18n.h"
#include "core/image/cw-health.h"
#include "core/image/yamanooto/cw-yama-model.h"

#define KIND_MENU "menu"
#define KIND_RECORD "out-of-range"
#define KIND_OVERLAP "overlap"
#define KIND_MIRROR "mirror"
#define KIND_PATCHES "patches"
#define KIND_AUTOSTART "autostart"

/* The segment that the menu shows where a game has nothing. If a game's INIT returns, the BIOS goes
 * on reading what it took for the menu's header, and must find no BASIC program or device there. */
#define BLANK_SEGMENT 7
#define BLANK_VECTORS (BLANK_SEGMENT * CW_YAMA_SEGMENT_SIZE + 4)
static const guint8 no_vectors[6] = { 0 };

void
cw_yama_install_menu (CwImage *image)
{
  g_autoptr (GBytes) menu = cw_builtin_load (CW_YAMA_MENU_RESOURCE);

  memcpy (cw_image_edit_flash (image), g_bytes_get_data (menu, NULL), g_bytes_get_size (menu));
  memcpy (cw_image_edit_flash (image) + BLANK_VECTORS, no_vectors, sizeof no_vectors);
  cw_yama_edit_header (image)->version = CW_YAMA_VERSION;
}

static void
diagnose_menu (const CwImage *image, GPtrArray *problems)
{
  g_autoptr (GBytes) menu = cw_builtin_load (CW_YAMA_MENU_RESOURCE);
  const guint8 *flash = cw_image_peek (image);
  const CwYamaHeader *header = cw_yama_get_header (image);
  gboolean has_menu = memcmp (flash, "AB", 2) == 0;

  if (has_menu && cw_yama_is_outdated (image))
    cw_problems_add (problems, CW_YAMA_PROBLEM_OUTDATED, FALSE, CW_POSITION_NONE,
                     _ ("Bring it up to date"), "%s",
                     _ ("The image was made by an earlier version of Cartwright"));
  else if (memcmp (flash, g_bytes_get_data (menu, NULL), g_bytes_get_size (menu)) != 0 ||
           memcmp (flash + BLANK_VECTORS, no_vectors, sizeof no_vectors) != 0)
    cw_problems_add (problems, KIND_MENU, !has_menu, CW_POSITION_NONE,
                     _ ("Install the current menu"), "%s",
                     _ ("The menu is damaged, or from another version of Cartwright"));

  if (header->autostart > header->count)
    cw_problems_add (problems, KIND_AUTOSTART, FALSE, CW_POSITION_NONE, _ ("Turn autostart off"),
                     "%s", _ ("Autostart points at an entry that does not exist"));
}

/* Marks the record's segments in `owners`, and returns an entry that had one of them before. */
static guint
claim_segments (const CwYamaRecord *record, guint position, guint8 *owners)
{
  g_autoptr (GArray) segments = g_array_new (FALSE, FALSE, sizeof (guint));
  guint other = CW_POSITION_NONE;

  cw_yama_record_list_segments (record, segments);
  for (guint i = 0; i < segments->len; i++)
    {
      guint8 *owner = &owners[g_array_index (segments, guint, i)];

      other = MAX (other, *owner);
      *owner = position;
    }

  return other;
}

static gboolean
has_stale_mirror (const CwImage *image, const CwYamaRecord *record)
{
  const guint8 *flash = cw_image_peek (image);

  for (guint bank = 0; bank < CW_YAMA_N_BANKS; bank++)
    if (cw_bank_set_has (record->mirrors, bank) &&
        memcmp (flash + cw_yama_record_locate (record, bank),
                flash + cw_yama_record_locate (record, cw_yama_record_wrap (record, bank)),
                CW_YAMA_SEGMENT_SIZE) != 0)
      return TRUE;
  return FALSE;
}

static void
diagnose_contents (const CwImage *image, guint position, gboolean overlaps, GPtrArray *problems)
{
  CwYamaRecord record = cw_yama_get_record (image, position);
  g_autoptr (GError) error = NULL;
  g_autoptr (CwRom) rom = NULL;

  /* With an overlap, the place of a copy may be all that is left of another game. */
  if (has_stale_mirror (image, &record))
    cw_problems_add (problems, KIND_MIRROR, TRUE, position,
                     overlaps ? NULL : _ ("Copy the bank again"),
                     _ ("A copy of one of the banks of “%s” differs from that bank"),
                     cw_image_get_entry (image, position)->name);

  if (record.appendix > 0 && (rom = cw_yama_get_rom (image, position, &error)) == NULL)
    cw_problems_add (problems, KIND_PATCHES, TRUE, position, NULL, "%s", error->message);
}

void
cw_yama_diagnose (const CwImage *image, GPtrArray *problems)
{
  guint8 owners[CW_YAMA_MAX_SEGMENTS] = { CW_POSITION_NONE };
  guint count = cw_image_get_n_entries (image);
  gboolean overlaps = FALSE;

  diagnose_menu (image, problems);

  for (guint position = 1; position <= count; position++)
    {
      const CwEntry *entry = cw_image_get_entry (image, position);
      CwYamaRecord record = cw_yama_get_record (image, position);
      guint other;

      if (entry->size == 0)
        cw_problems_add (problems, KIND_RECORD, TRUE, position, _ ("Remove the entry"),
                         _ ("The record of “%s” describes no ROM in this flash"), entry->name);
      else if ((other = claim_segments (&record, position, owners)) != CW_POSITION_NONE)
        {
          cw_problems_add (problems, KIND_OVERLAP, TRUE, position, NULL,
                           _ ("“%s” and “%s” claim the same part of the flash"),
                           cw_image_get_entry (image, other)->name, entry->name);
          overlaps = TRUE;
        }
    }

  for (guint position = 1; position <= count; position++)
    if (cw_image_get_entry (image, position)->size > 0)
      diagnose_contents (image, position, overlaps, problems);
}

gboolean
cw_yama_repair (CwImage *image, const CwProblem *problem, GError **error)
{
  if (g_str_equal (problem->kind, KIND_RECORD))
    return cw_image_remove (image, &problem->position, 1, error);

  if (g_str_equal (problem->kind, KIND_MIRROR))
    {
      CwYamaRecord record = cw_yama_get_record (image, problem->position);

      cw_yama_write_mirrors (image, &record);
    }
  else if (g_str_equal (problem->kind, KIND_AUTOSTART))
    cw_yama_edit_header (image)->autostart = CW_POSITION_NONE;
  else if (g_str_equal (problem->kind, CW_YAMA_PROBLEM_OUTDATED))
    cw_yama_update (image);
  else
    cw_yama_install_menu (image);
  return TRUE;
}
