/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What can be wrong with a directory, and the repair for each. No repair discards ROM data that
 * an entry could still read. */
#include "core/image/carnivore2/cw-c2-private.h"

#include "core/base/cw-i18n.h"
#include "core/image/cw-health.h"

#define KIND_NO_MENU "no-menu"
#define KIND_OUTDATED "outdated"
#define KIND_DEFAULT_ENTRY "default-entry"
#define KIND_OUT_OF_RANGE "out-of-range"
#define KIND_OVERLAP "overlap"
#define KIND_ERASED "erased"
#define KIND_RAM "ram-entry"
#define KIND_OLD_ASCII "outdated-ascii"
#define KIND_DUPLICATE_NUMBERS "duplicate-numbers"
#define KIND_HOLES "holes"

/* The name differs between RBSC's own tools, so only the registers count. */
static gboolean
has_default_entry (const CwC2Directory *directory, const CwC2Layout *layout)
{
  CwC2Record expected = cw_c2_record_new_default (layout);

  return cw_c2_record_is_live (&directory->records[0]) &&
         memcmp (directory->records[0].setup.banks, expected.setup.banks,
                 sizeof expected.setup.banks) == 0;
}

static gboolean
is_out_of_range (const CwC2Record *record, const CwC2Layout *layout)
{
  return record->n_blocks > 0 && (record->first_block < layout->first_rom_block ||
                                  record->first_block + record->n_blocks > CW_C2_N_BLOCKS);
}

static gboolean
starts_in_range (const CwC2Record *record, const CwC2Layout *layout)
{
  return record->first_block >= layout->first_rom_block && record->first_block < CW_C2_N_BLOCKS;
}

/* The first earlier entry that claims part, but not exactly all, of this one's flash. */
static const CwEntry *
find_overlap (const CwImage *image, const CwEntry *entry)
{
  for (guint position = 1; position < entry->position; position++)
    {
      const CwEntry *other = cw_image_get_entry (image, position);
      CwRange a = entry->data, b = other->data;

      if (a.offset < b.offset + b.size && b.offset < a.offset + a.size &&
          (a.offset != b.offset || a.size != b.size))
        return other;
    }

  return NULL;
}

/* Before version 2.50 c2man started ASCII ROMs with ascending pages, as no real board does. */
static gboolean
is_old_ascii (const CwC2Record *record)
{
  const CwPreset *setup = &record->setup;
  CwMapper mapper = cw_preset_get_mapper (setup, NULL);

  return (mapper == CW_MAPPER_ASCII8 || mapper == CW_MAPPER_ASCII16) && record->n_blocks > 0 &&
         setup->banks[0].page == 0 && setup->banks[1].page == 1 &&
         !(setup->banks[0].mode & CW_BANK_RAM);
}

static void
diagnose_entry (const CwImage *image,
                const CwEntry *entry,
                const CwC2Record *record,
                GPtrArray *problems)
{
  const CwC2Layout *layout = cw_c2_get_layout (image);
  const CwEntry *other = find_overlap (image, entry);
  const char *remove = _ ("Remove the entry");
  guint position = entry->position;

  if (entry->in_ram)
    cw_problems_add (problems, KIND_RAM, FALSE, position, remove,
                     _ ("“%s” was loaded into the cartridge’s RAM, which an image does not hold"),
                     entry->name);
  else if (is_out_of_range (record, layout))
    cw_problems_add (
        problems, KIND_OUT_OF_RANGE, TRUE, position,
        starts_in_range (record, layout) ? _ ("Cut it off at the end of the flash") : remove,
        _ ("“%s” claims blocks outside the part of the flash that holds ROMs"), entry->name);
  else if (other != NULL)
    cw_problems_add (problems, KIND_OVERLAP, TRUE, position, _ ("Give it a copy of its own"),
                     _ ("“%s” overlaps “%s”, so one of them is probably damaged"), entry->name,
                     other->name);
  else if (entry->size > 0 &&
           cw_is_erased (cw_image_peek (image) + entry->data.offset, entry->size))
    cw_problems_add (problems, KIND_ERASED, TRUE, position, remove,
                     _ ("The flash that should hold “%s” is erased"), entry->name);

  if (is_old_ascii (record))
    cw_problems_add (problems, KIND_OLD_ASCII, FALSE, position, _ ("Set it up afresh"),
                     _ ("“%s” has the ASCII mapper set-up of c2man before 2.50, which stops some "
                        "games. A few presets use it on purpose"),
                     entry->name)
        ->risky = TRUE;
}

static gboolean
has_duplicate_numbers (const CwC2Directory *directory)
{
  gboolean seen[CW_C2_N_SLOTS] = { FALSE };

  for (guint slot = 0; slot <= CW_C2_MAX_ENTRIES; slot++)
    {
      const CwC2Record *record = &directory->records[slot];

      if (cw_c2_record_is_live (record) && seen[record->number])
        return TRUE;
      seen[record->number] |= cw_c2_record_is_live (record);
    }

  return FALSE;
}

static guint
count_holes (const CwC2Directory *directory)
{
  guint count = 0;
  gboolean before_end = FALSE;

  for (guint slot = CW_C2_N_SLOTS - 1; slot > 0; slot--)
    {
      before_end |= !cw_c2_record_is_free (&directory->records[slot]);
      count += before_end && !cw_c2_record_is_live (&directory->records[slot]);
    }

  return count;
}

void
cw_c2_diagnose (const CwImage *image, GPtrArray *problems)
{
  const CwC2Layout *layout = cw_c2_get_layout (image);
  CwC2Directory directory;
  guint n_holes;

  cw_c2_directory_load (&directory, image);
  n_holes = count_holes (&directory);

  if (!cw_c2_has_menu (layout, cw_image_peek (image), CW_C2_FLASH_SIZE))
    cw_problems_add (problems, KIND_NO_MENU, TRUE, CW_POSITION_NONE,
                     _ ("Install Cartwright’s menu"), _ ("The boot menu is missing or damaged"));
  else if (cw_c2_has_outdated_own_menu (image))
    cw_problems_add (problems, KIND_OUTDATED, FALSE, CW_POSITION_NONE, _ ("Bring it up to date"),
                     _ ("The image was made by an earlier version of Cartwright"));
  if (!has_default_entry (&directory, layout))
    cw_problems_add (problems, KIND_DEFAULT_ENTRY, TRUE, CW_POSITION_NONE, _ ("Restore it"),
                     _ ("The default entry, which leads to DOS, is missing or damaged"));

  for (guint position = 1; position <= cw_image_get_n_entries (image); position++)
    diagnose_entry (image, cw_image_get_entry (image, position),
                    cw_c2_directory_get_record (&directory, position), problems);

  if (has_duplicate_numbers (&directory))
    cw_problems_add (
        problems, KIND_DUPLICATE_NUMBERS, FALSE, CW_POSITION_NONE, _ ("Renumber the entries"),
        _ ("Some entries have the same number, so “last used” may find the wrong one"));
  if (n_holes > 0)
    cw_problems_add (problems, KIND_HOLES, FALSE, CW_POSITION_NONE, _ ("Close the gaps"),
                     ngettext ("The directory has %u deleted or empty record",
                               "The directory has %u deleted or empty records", n_holes),
                     n_holes);
}

static gboolean
repair_old_ascii (CwImage *image, guint position, GError **error)
{
  g_autoptr (CwRom) rom = cw_image_get_rom (image, position, error);

  return rom != NULL && cw_c2_remap (image, position, rom, error);
}

static gboolean
repair_entry (CwImage *image, const char *kind, guint position, GError **error)
{
  CwC2Directory directory;
  CwC2Record *record;
  CwPreset preset;

  cw_c2_directory_load (&directory, image);
  record = cw_c2_directory_get_record (&directory, position);
  preset = cw_c2_record_get_preset (record);

  if (g_str_equal (kind, KIND_OVERLAP))
    return cw_c2_relocate (image, position, &preset, error);
  if (g_str_equal (kind, KIND_OLD_ASCII))
    return repair_old_ascii (image, position, error);
  if (!g_str_equal (kind, KIND_OUT_OF_RANGE) || !starts_in_range (record, cw_c2_get_layout (image)))
    return cw_image_remove (image, &position, 1, error);

  cw_c2_record_clip (record);
  cw_c2_directory_store (&directory, image);
  return TRUE;
}

/* A ROM's record that strayed into slot 0 is kept as an ordinary entry. */
static void
restore_default_entry (CwC2Directory *directory, const CwImage *image)
{
  CwC2Record stray = directory->records[0];

  directory->records[0] = cw_c2_record_new_default (cw_c2_get_layout (image));
  if (cw_c2_record_get_range (&stray).size > 0 &&
      cw_image_get_n_entries (image) < CW_C2_MAX_ENTRIES)
    cw_c2_directory_append (directory, &stray);
}

gboolean
cw_c2_repair (CwImage *image, const CwProblem *problem, GError **error)
{
  CwC2Directory directory;

  if (problem->position != CW_POSITION_NONE)
    return repair_entry (image, problem->kind, problem->position, error);

  cw_c2_directory_load (&directory, image);
  if (g_str_equal (problem->kind, KIND_NO_MENU) || g_str_equal (problem->kind, KIND_OUTDATED))
    cw_c2_install_own_menu (image);
  else if (g_str_equal (problem->kind, KIND_DEFAULT_ENTRY))
    restore_default_entry (&directory, image);
  else if (g_str_equal (problem->kind, KIND_HOLES))
    cw_c2_directory_pack (&directory);
  else
    cw_c2_directory_renumber (&directory);

  cw_c2_directory_store (&directory, image);
  return TRUE;
}
