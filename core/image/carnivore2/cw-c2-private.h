/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the parts of the Carnivore2 model share. docs/carnivore2-images.md maps the bytes. */
#pragma once

#include "core/image/cw-fpga.h"
#include "core/image/cw-image-private.h"
#include "core/image/cw-preset.h"
#include "core/image/cw-settings.h"

#define CW_C2_FLASH_SIZE CW_KIB (8192)
#define CW_C2_BLOCK_SIZE CW_KIB (64)
#define CW_C2_N_BLOCKS 128

#define CW_C2_MENU_CODE_SIZE CW_KIB (16)
#define CW_C2_DIRECTORY_OFFSET 0x4000
#define CW_C2_DIRECTORY_SIZE CW_KIB (16)
#define CW_C2_SPARE_OFFSET 0x8000
#define CW_C2_SIGNATURE_OFFSET 0x10
#define CW_C2_SIGNATURE_SIZE 8

#define CW_C2_RECORD_SIZE 64
#define CW_C2_NAME_SIZE 30
#define CW_C2_N_SLOTS 256
#define CW_C2_MAX_ENTRIES 254 /* slot 0 is the default entry, and c2man never uses the last */
#define CW_C2_NO_SLOT (-1)

/* How the two cartridges differ. */
typedef struct
{
  const char *signature;
  const char *default_name;
  gsize menu_data_offset; /* where the menu file continues after its first 16 KB, to 64 KB */
  guint first_rom_block;
  gboolean has_sd_card;
} CwC2Layout;

static inline const CwC2Layout *
cw_c2_get_layout (const CwImage *image)
{
  return cw_image_get_model (image)->details;
}

/* cw-c2-directory.c: the records, and the settings that point at them. */

typedef struct
{
  guint8 number; /* NUM */
  guint8 active; /* ACT */
  guint8 first_block;
  guint8 n_blocks;
  guint8 name[CW_C2_NAME_SIZE];
  CwPreset setup; /* as stored: pages count from the block, and `reserved` is the size note */
} CwC2Record;

/* A working copy. Edits change it and then store it, so that the pointers follow their entries. */
typedef struct
{
  CwC2Record records[CW_C2_N_SLOTS];
  int autostart; /* a slot, or CW_C2_NO_SLOT */
  int last_used;
} CwC2Directory;

void cw_c2_directory_load (CwC2Directory *self, const CwImage *image);
void cw_c2_directory_store (const CwC2Directory *self, CwImage *image);

int cw_c2_directory_find_slot (const CwC2Directory *self, guint position);
guint cw_c2_directory_get_position (const CwC2Directory *self, int slot);
CwC2Record *cw_c2_directory_get_record (CwC2Directory *self, guint position);

/* There must be fewer than CW_C2_MAX_ENTRIES entries. */
void cw_c2_directory_append (CwC2Directory *self, const CwC2Record *record);
/* Closes the gaps left by free and deleted records, and renumbers. */
void cw_c2_directory_pack (CwC2Directory *self);
void cw_c2_directory_renumber (CwC2Directory *self);

CwC2Record cw_c2_record_new (const char *name);
CwC2Record cw_c2_record_new_default (const CwC2Layout *layout);
gboolean cw_c2_record_is_live (const CwC2Record *self);
gboolean cw_c2_record_is_free (const CwC2Record *self);
gboolean cw_c2_record_is_in_ram (const CwC2Record *self);
/* Neither changes whether the record counts as one in RAM. */
void cw_c2_record_set_name (CwC2Record *self, const char *name);
void cw_c2_record_set_setup (CwC2Record *self, const CwPreset *setup);
void cw_c2_record_delete (CwC2Record *self);

guint cw_c2_get_menu_row (const CwImage *image, guint position);
void cw_c2_arrange (CwImage *image, const guint *positions, guint count);
void cw_c2_rename (CwImage *image, guint position, const char *name);

/* cw-c2-storage.c: where a record's ROM lies, and how long it is. */

/* The size of each place in a block that small ROMs share, or 0 if the record has whole blocks. */
gsize cw_c2_record_get_share (const CwC2Record *self);
/* Clipped to the flash; empty for a record that is not live or has no ROM there. */
CwRange cw_c2_record_get_range (const CwC2Record *self);
gsize cw_c2_record_get_rom_size (const CwC2Record *self, const guint8 *flash);
GBytes *cw_c2_record_read_rom (const CwC2Record *self, const CwImage *image);

/* The registers with pages counted from the ROM's start. */
CwPreset cw_c2_record_get_preset (const CwC2Record *self);
/* The same for a preset that another tool may have saved from a ROM in a shared block. */
CwPreset cw_c2_preset_from_rom_start (const CwPreset *preset);
/* Whether `preset` works for a ROM that starts `offset` bytes into its block. */
gboolean cw_c2_preset_reaches (const CwPreset *preset, gsize offset);
/* Takes `preset`'s registers for the ROM where it is now. Its place is not taken. */
void cw_c2_record_set_registers (CwC2Record *self, const CwPreset *preset);
/* Makes a record that starts within the flash end there too, with the same data. */
void cw_c2_record_clip (CwC2Record *self);
/* Points the record at another address, which its registers must be able to reach. */
void cw_c2_record_move (CwC2Record *self, gsize offset);

/* Gives the record `preset` and the room that a ROM of `size` bytes takes, at block 0. */
void cw_c2_record_shape (CwC2Record *self, const CwPreset *preset, gsize size);
/* Fills the record's range with `rom` and padding, and notes the size if it would be lost. */
void cw_c2_record_write_rom (CwC2Record *self, GBytes *rom, guint8 *flash);

/* cw-c2-space.c: finding and making room. */

/* Moves a shaped record to where nothing in `directory` lies. */
gboolean cw_c2_allocate (const CwImage *image,
                         const CwC2Directory *directory,
                         CwC2Record *record,
                         GError **error);
gboolean cw_c2_compact (CwImage *image, GError **error);

/* cw-c2-entries.c: the operations on entries that have both a record and data. */

void cw_c2_list_entries (const CwImage *image, GArray *entries);
CwRom *cw_c2_get_rom (const CwImage *image, guint position, GError **error);
gboolean cw_c2_assess (const CwModel *model, const CwRom *rom, char **loss, GError **error);
gboolean cw_c2_add (
    CwImage *image, const CwRom *rom, const char *name, const CwPreset *preset, GError **error);
gboolean cw_c2_add_linked (
    CwImage *image, guint source, const char *name, const CwPreset *preset, GError **error);
gboolean cw_c2_remap (CwImage *image, guint position, const CwRom *rom, GError **error);
void cw_c2_get_preset (const CwImage *image, guint position, CwPreset *preset);
gboolean cw_c2_set_preset (CwImage *image, guint position, const CwPreset *preset, GError **error);
/* Gives an entry a copy of its ROM in free flash, with `preset`. */
gboolean cw_c2_relocate (CwImage *image, guint position, const CwPreset *preset, GError **error);

/* cw-c2-settings.c: the EEPROM. The Carnivore2+ has all the settings, the other the first few. */

#define CW_C2_N_SETTINGS 20
#define CW_C2_PLUS_N_SETTINGS 22
#define CW_C2_N_SCREENS 4

enum
{
  CW_C2_EEPROM_SORT = 0x04,
  CW_C2_EEPROM_CUSTOM = 0x17,
  CW_C2_EEPROM_LAST_USED = 0x1a,
  CW_C2_EEPROM_AUTOSTART = 0x1c,

  CW_C2_CUSTOM_MARK = 0x42, /* without it the menu ignores bytes 04h to 16h */
};

extern const CwSetting cw_c2_settings[CW_C2_PLUS_N_SETTINGS];
extern const CwScreen cw_c2_screens[CW_C2_N_SCREENS];
extern const CwScreen cw_c2_plus_screens[CW_C2_N_SCREENS];

CwScreenColours cw_c2_get_colours (const CwImage *image, guint screen);
void cw_c2_set_colours (CwImage *image, guint screen, CwScreenColours colours);

/* cw-c2-firmware.c */

gboolean cw_c2_has_menu (const CwC2Layout *layout, const guint8 *data, gsize size);
gboolean cw_c2_has_ide_bios (const CwImage *image);
/* In RBSC's own words, which need no translating: "IDE BIOS, SD BIOS". NULL if it has all. */
char *cw_c2_name_missing_parts (const CwImage *image);
CwMusicModule cw_c2_get_music_bios (const CwImage *image);
char *cw_c2_explain_misfit (const CwImage *image, const char *key, const CwFpga *fpga);
gboolean cw_c2_has_outdated_own_menu (const CwImage *image);
void cw_c2_install_own_menu (CwImage *image);
void cw_c2_list_system_regions (const CwImage *image, GArray *regions);
void cw_c2_list_firmware (const CwImage *image, GPtrArray *list);
gboolean cw_c2_install_firmware (CwImage *image,
                                 const CwFirmware *firmware,
                                 GPtrArray *installed,
                                 GError **error);

/* cw-c2-commit-marks.c */

void cw_c2_list_hiding_marks (const guint8 *flash,
                              const CwImage *image,
                              GArray *changed,
                              GArray *offsets);
void cw_c2_list_showing_marks (GArray *offsets);

/* cw-c2-health.c */

void cw_c2_diagnose (const CwImage *image, GPtrArray *problems);
gboolean cw_c2_repair (CwImage *image, const CwProblem *problem, GError **error);

/* cw-c2-export.c */

gboolean cw_c2_export (const CwImage *image, CwExport *export, GError **error);
