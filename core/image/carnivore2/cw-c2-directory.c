/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The directory's 256 records, and the two settings that point into it. Knows nothing of ROM data.
 *
 * A position counts live records from slot 1. Another tool may have left free and deleted records
 * between them, which stay until the image is compacted or their slots are needed. */
#include "core/image/carnivore2/cw-c2-private.h"

#define NONE 0xff
#define DELETED 0x00
#define SORT_KEY_SIZE 5
#define RAM_PREFIX "RAM: "

#define VERSION_OFFSET 0x19
#define AUTOSTART_TABLE_SIZE CW_KIB (8)

enum
{
  RECORD_SYMBOL = 0x04,
  RECORD_NAME = 0x05,
  RECORD_REGISTERS = 0x23,
  REGISTERS_SIZE = CW_C2_RECORD_SIZE - RECORD_REGISTERS,
};

static void
decode_record (CwC2Record *self, const guint8 *bytes)
{
  memcpy (self, bytes, RECORD_SYMBOL);
  self->setup.symbol = bytes[RECORD_SYMBOL];
  memcpy (self->name, bytes + RECORD_NAME, sizeof self->name);
  memcpy ((guint8 *) &self->setup + 1, bytes + RECORD_REGISTERS, REGISTERS_SIZE);
}

static void
encode_record (const CwC2Record *self, guint8 *bytes)
{
  memcpy (bytes, self, RECORD_SYMBOL);
  bytes[RECORD_SYMBOL] = self->setup.symbol;
  memcpy (bytes + RECORD_NAME, self->name, sizeof self->name);
  memcpy (bytes + RECORD_REGISTERS, (const guint8 *) &self->setup + 1, REGISTERS_SIZE);
}

gboolean
cw_c2_record_is_live (const CwC2Record *self)
{
  return self->number != NONE && self->active != DELETED;
}

gboolean
cw_c2_record_is_free (const CwC2Record *self)
{
  return cw_is_erased ((const guint8 *) self, sizeof *self);
}

static gboolean
has_ram_prefix (const CwC2Record *self)
{
  return memcmp (self->name, RAM_PREFIX, strlen (RAM_PREFIX)) == 0;
}

/* c2ramldr's records. Either sign alone can also be seen on a ROM in flash. */
gboolean
cw_c2_record_is_in_ram (const CwC2Record *self)
{
  for (guint i = 0; i < CW_N_BANKS; i++)
    if (!(self->setup.banks[i].mode & CW_BANK_RAM))
      return FALSE;
  return has_ram_prefix (self);
}

/* For a ROM in flash: c2man would drop a record of that name when it next tidies up. */
static void
disarm_ram_prefix (CwC2Record *self)
{
  if (has_ram_prefix (self))
    self->name[strlen ("RAM")] = ';';
}

void
cw_c2_record_set_name (CwC2Record *self, const char *name)
{
  gboolean in_ram = cw_c2_record_is_in_ram (self);
  const char *prefix = in_ram && !g_str_has_prefix (name, RAM_PREFIX) ? RAM_PREFIX : "";
  char padded[CW_C2_NAME_SIZE + 1];

  g_snprintf (padded, sizeof padded, "%s%-*s", prefix, CW_C2_NAME_SIZE, name);
  memcpy (self->name, padded, sizeof self->name);
  if (!in_ram)
    disarm_ram_prefix (self);
}

void
cw_c2_record_set_setup (CwC2Record *self, const CwPreset *setup)
{
  gboolean in_ram = cw_c2_record_is_in_ram (self);

  self->setup = *setup;
  for (guint i = 0; in_ram && i < CW_N_BANKS; i++)
    self->setup.banks[i].mode |= CW_BANK_RAM;
  if (!in_ram && cw_c2_record_is_in_ram (self))
    disarm_ram_prefix (self);
}

void
cw_c2_record_delete (CwC2Record *self)
{
  self->active = DELETED;
}

CwC2Record
cw_c2_record_new (const char *name)
{
  CwC2Record self = { .active = CW_ERASED, .setup.reserved = CW_ERASED };

  cw_c2_record_set_name (&self, name);
  return self;
}

/* The menu steps aside for DOS only when it finds exactly these registers in force. */
CwC2Record
cw_c2_record_new_default (const CwC2Layout *layout)
{
  CwC2Record self = cw_c2_record_new (layout->default_name);

  cw_preset_init_config (&self.setup,
                         CW_CONFIG_RAM | CW_CONFIG_FMPAC | CW_CONFIG_IDE | CW_CONFIG_SCC);
  self.setup.banks[0].mode = CW_BANK_SWITCHABLE | CW_SIZE_16K;
  self.setup.control &= ~CW_CONTROL_HIDDEN;
  return self;
}

static gboolean
is_sorted_by_menu (const CwImage *image)
{
  const guint8 *eeprom = cw_image_get_eeprom (image);

  return eeprom[CW_C2_EEPROM_CUSTOM] == CW_C2_CUSTOM_MARK && eeprom[CW_C2_EEPROM_SORT] != 0;
}

/* Fills `order` with the slots as the menu has them. Its bubble sort ends each pass at the first
 * two unused records, so with gaps in the directory no other sort gives the same result. */
static void
get_menu_order (const CwC2Directory *self, const CwImage *image, guint8 *order)
{
  gboolean swapped = is_sorted_by_menu (image);

  for (guint i = 0; i < CW_C2_N_SLOTS; i++)
    order[i] = i;

  while (swapped)
    {
      swapped = FALSE;
      for (guint i = 1; i + 1 < CW_C2_N_SLOTS; i++)
        {
          guint8 first = order[i], second = order[i + 1];
          const guint8 *first_name = self->records[first].name;
          const guint8 *second_name = self->records[second].name;

          if (*first_name == CW_ERASED && *second_name == CW_ERASED)
            break;
          if (memcmp (first_name, second_name, SORT_KEY_SIZE) > 0)
            {
              order[i] = second;
              order[i + 1] = first;
              swapped = TRUE;
            }
        }
    }
}

/* Up to menu 2.30 autostart is not in the EEPROM but in flash: pairs of a flag and a value, of
 * which the first with a flag other than zero counts. */
static gboolean
has_autostart_table (const CwImage *image)
{
  const char *version = (const char *) cw_image_peek (image) + VERSION_OFFSET;

  return strncmp (version, "v2.00", strlen ("v2.00")) >= 0 &&
         strncmp (version, "v2.40", strlen ("v2.40")) < 0;
}

static guint8
read_autostart (const CwImage *image)
{
  const guint8 *table = cw_image_peek (image) + CW_C2_SPARE_OFFSET;

  if (!has_autostart_table (image))
    return cw_image_get_eeprom (image)[CW_C2_EEPROM_AUTOSTART];

  for (gsize i = 0; i < AUTOSTART_TABLE_SIZE; i += 2)
    if (table[i] != 0)
      return table[i + 1];
  return NONE;
}

static void
write_autostart (CwImage *image, guint8 value)
{
  if (value == read_autostart (image))
    return;

  if (has_autostart_table (image))
    {
      guint8 *table = cw_image_edit_flash (image) + CW_C2_SPARE_OFFSET;

      memset (table, CW_ERASED, AUTOSTART_TABLE_SIZE);
      table[1] = value;
    }
  else
    cw_image_edit_eeprom (image)[CW_C2_EEPROM_AUTOSTART] = value;
}

static int
live_or_none (const CwC2Directory *self, int slot)
{
  return slot != CW_C2_NO_SLOT && cw_c2_record_is_live (&self->records[slot]) ? slot
                                                                              : CW_C2_NO_SLOT;
}

/* Autostart is an index into the menu's order. */
static int
resolve_autostart (const CwC2Directory *self, const CwImage *image, const guint8 *order)
{
  guint8 index = read_autostart (image);

  return index == NONE ? CW_C2_NO_SLOT : live_or_none (self, order[index]);
}

/* Last used is a record's number, which need not be unique. */
static int
resolve_last_used (const CwC2Directory *self, const CwImage *image, const guint8 *order)
{
  guint8 number = cw_image_get_eeprom (image)[CW_C2_EEPROM_LAST_USED];

  for (guint i = 0; i < CW_C2_N_SLOTS; i++)
    if (self->records[order[i]].number == number && live_or_none (self, order[i]) != CW_C2_NO_SLOT)
      return order[i];
  return CW_C2_NO_SLOT;
}

void
cw_c2_directory_load (CwC2Directory *self, const CwImage *image)
{
  const guint8 *bytes = cw_image_peek (image) + CW_C2_DIRECTORY_OFFSET;
  guint8 order[CW_C2_N_SLOTS];

  for (guint slot = 0; slot < CW_C2_N_SLOTS; slot++)
    decode_record (&self->records[slot], bytes + slot * CW_C2_RECORD_SIZE);

  get_menu_order (self, image, order);
  self->autostart = resolve_autostart (self, image, order);
  self->last_used = resolve_last_used (self, image, order);
}

void
cw_c2_directory_store (const CwC2Directory *self, CwImage *image)
{
  int autostart = live_or_none (self, self->autostart);
  int last_used = live_or_none (self, self->last_used);
  guint8 bytes[CW_C2_DIRECTORY_SIZE];
  guint8 order[CW_C2_N_SLOTS];

  for (guint slot = 0; slot < CW_C2_N_SLOTS; slot++)
    encode_record (&self->records[slot], bytes + slot * CW_C2_RECORD_SIZE);

  /* A change of settings alone must not cost a copy of the flash. */
  if (memcmp (cw_image_peek (image) + CW_C2_DIRECTORY_OFFSET, bytes, sizeof bytes) != 0)
    memcpy (cw_image_edit_flash (image) + CW_C2_DIRECTORY_OFFSET, bytes, sizeof bytes);

  get_menu_order (self, image, order);

  write_autostart (image, autostart != CW_C2_NO_SLOT
                              ? (const guint8 *) memchr (order, autostart, sizeof order) - order
                              : NONE);
  cw_image_edit_eeprom (image)[CW_C2_EEPROM_LAST_USED] =
      last_used != CW_C2_NO_SLOT ? self->records[last_used].number : NONE;
}

int
cw_c2_directory_find_slot (const CwC2Directory *self, guint position)
{
  for (int slot = 1; slot < CW_C2_N_SLOTS; slot++)
    if (cw_c2_record_is_live (&self->records[slot]) && --position == 0)
      return slot;
  return CW_C2_NO_SLOT;
}

guint
cw_c2_directory_get_position (const CwC2Directory *self, int slot)
{
  guint position = 0;

  for (int i = 1; i <= slot; i++)
    position += cw_c2_record_is_live (&self->records[i]);
  return position;
}

CwC2Record *
cw_c2_directory_get_record (CwC2Directory *self, guint position)
{
  int slot = cw_c2_directory_find_slot (self, position);

  g_assert (slot != CW_C2_NO_SLOT);
  return &self->records[slot];
}

void
cw_c2_directory_renumber (CwC2Directory *self)
{
  /* The last slot's own number would mark it as free. */
  for (guint slot = 0; slot <= CW_C2_MAX_ENTRIES; slot++)
    if (cw_c2_record_is_live (&self->records[slot]))
      self->records[slot].number = slot;
}

/* Makes `slots` the contents of the directory from slot 1 on. */
static void
reorder (CwC2Directory *self, const guint8 *slots, guint count)
{
  const CwC2Directory old = *self;

  memset (&self->records[1], CW_ERASED, sizeof self->records - sizeof self->records[0]);
  self->autostart = old.autostart == 0 ? 0 : CW_C2_NO_SLOT;
  self->last_used = old.last_used == 0 ? 0 : CW_C2_NO_SLOT;

  for (guint i = 0; i < count; i++)
    {
      self->records[i + 1] = old.records[slots[i]];
      if (old.autostart == slots[i])
        self->autostart = i + 1;
      if (old.last_used == slots[i])
        self->last_used = i + 1;
    }

  cw_c2_directory_renumber (self);
}

void
cw_c2_directory_pack (CwC2Directory *self)
{
  guint8 slots[CW_C2_N_SLOTS];
  guint count = 0;

  for (guint slot = 1; slot < CW_C2_N_SLOTS; slot++)
    if (cw_c2_record_is_live (&self->records[slot]))
      slots[count++] = slot;
  reorder (self, slots, count);
}

static guint
find_end (const CwC2Directory *self)
{
  guint end = CW_C2_N_SLOTS;

  while (end > 1 && cw_c2_record_is_free (&self->records[end - 1]))
    end--;
  return end;
}

void
cw_c2_directory_append (CwC2Directory *self, const CwC2Record *record)
{
  guint slot;

  if (find_end (self) > CW_C2_MAX_ENTRIES)
    cw_c2_directory_pack (self);

  slot = find_end (self);
  g_assert (slot <= CW_C2_MAX_ENTRIES);
  self->records[slot] = *record;
  self->records[slot].number = slot;
}

guint
cw_c2_get_menu_row (const CwImage *image, guint position)
{
  CwC2Directory directory;
  guint8 order[CW_C2_N_SLOTS];
  guint row = 0;
  int slot;

  cw_c2_directory_load (&directory, image);
  get_menu_order (&directory, image, order);
  slot = cw_c2_directory_find_slot (&directory, position);

  for (guint i = 0; order[i] != slot; i++)
    row += cw_c2_record_is_live (&directory.records[order[i]]);
  return row;
}

/* Removed entries leave no gap, so that the menu's numbers stay the positions. */
void
cw_c2_arrange (CwImage *image, const guint *positions, guint count)
{
  CwC2Directory directory;
  gboolean stays[CW_C2_N_SLOTS] = { FALSE };
  guint8 slots[CW_C2_N_SLOTS];
  guint n_slots = 0, next = 0;

  cw_c2_directory_load (&directory, image);
  for (guint i = 0; i < count; i++)
    stays[cw_c2_directory_find_slot (&directory, positions[i])] = TRUE;

  for (guint slot = 1; slot < CW_C2_N_SLOTS; slot++)
    if (stays[slot])
      slots[n_slots++] = cw_c2_directory_find_slot (&directory, positions[next++]);
    else if (!cw_c2_record_is_live (&directory.records[slot]))
      slots[n_slots++] = slot;

  reorder (&directory, slots, n_slots);
  cw_c2_directory_store (&directory, image);
}

void
cw_c2_rename (CwImage *image, guint position, const char *name)
{
  CwC2Directory directory;

  cw_c2_directory_load (&directory, image);
  cw_c2_record_set_name (cw_c2_directory_get_record (&directory, position), name);
  cw_c2_directory_store (&directory, image);
}
