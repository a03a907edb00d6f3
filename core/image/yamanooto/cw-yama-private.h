/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The layout of our Yamanooto images, and what the files of this folder share.
 * data/z80/yamanooto-menu.asm reads the same bytes; docs/yamanooto-images.md describes them. */
#pragma once

#include "core/image/cw-image-private.h"
#include "core/image/cw-settings.h"

#define CW_YAMA_SEGMENT_SIZE CW_KIB (8)
#define CW_YAMA_SMALL_FLASH CW_KIB (2048)
#define CW_YAMA_LARGE_FLASH CW_KIB (8192)
#define CW_YAMA_MAX_SEGMENTS (CW_YAMA_LARGE_FLASH / CW_YAMA_SEGMENT_SIZE)
#define CW_YAMA_N_WINDOWS 4
#define CW_YAMA_FIRST_WINDOW 0x4000
#define CW_YAMA_N_BANKS 256   /* that a bank register reaches */
#define CW_YAMA_OFFSET_STEP 4 /* segments */
#define CW_YAMA_MAX_ROM_SIZE CW_KIB (4096)

#define CW_YAMA_MENU_RESOURCE "yamanooto-menu.bin"
#define CW_YAMA_DIRECTORY CW_KIB (16)
#define CW_YAMA_FIRST_SEGMENT 8 /* games share no flash sector with the directory */

#define CW_YAMA_MAGIC "CWYD"
#define CW_YAMA_VERSION 2
#define CW_YAMA_MAX_ENTRIES 255
#define CW_YAMA_TITLE_LENGTH 48
#define CW_YAMA_HEADING_LENGTH 32
#define CW_YAMA_N_SCREENS 2
#define CW_YAMA_N_SETTINGS 6

typedef struct
{
  char magic[4];
  guint8 version;
  guint8 count;
  guint8 flash_megabytes;
  guint8 frequency;
  guint8 autostart;
  guint8 autostart_delay;
  guint8 key_delay;
  guint8 ascii_modes;
  guint8 reserved[4];
  guint8 colours[CW_YAMA_N_SCREENS][4];
  guint8 more_reserved[8];
  char heading[CW_YAMA_HEADING_LENGTH];
  guint8 spare[64];
} CwYamaHeader;

typedef enum
{
  CW_YAMA_START_RESET = 1 << 0,
  CW_YAMA_START_JUMP = 1 << 1,
  CW_YAMA_START_AT_8000 = 1 << 2,
  CW_YAMA_START_FROM_RAM = 1 << 3,
} CwYamaStart;

#define CW_YAMA_NEEDS_RESET 0x01
#define CW_YAMA_NEEDS_OWN_SLOT 0x02
#define CW_YAMA_NEEDS_DISK_OFF 0x04

#define CW_YAMA_CONFIG_FROZEN 0x01 /* MDIS */
#define CW_YAMA_CONFIG_ASCII 0x04  /* the 2025 core's ASCII8, or with K4 its ASCII16 */
#define CW_YAMA_CONFIG_K4 0x08
#define CW_YAMA_SCC_PLUS 0x20

/* Numbers are little-endian in flash, and in the host's order everywhere else. */
typedef struct
{
  char symbol; /* of the original's mapper */
  guint8 start;
  guint8 config;
  guint8 scc_mode;
  guint16 segment;                 /* of the ROM's first byte */
  guint8 banks[CW_YAMA_N_WINDOWS]; /* of the windows; or from RAM, of the four pages */
  guint8 plain_start;              /* the high byte of the address */
  guint8 needs;                    /* of the original, for when it is taken out again */
  guint32 size;
  guint16 appendix; /* segments before the ROM that hold its conversion */
  guint16 routines; /* bytes of code in them */
  guint8 padding;   /* blank segments after the ROM */
  guint8 variant;
  guint16 routines_address; /* 0 in version 1, for F975h */
  guint8 blanks;            /* a bit for each window that shows nothing */
  guint8 page_3_rows;       /* from RAM: how many times 256 bytes go to C000h */
  guint8 aligned;           /* its segment must be a whole step of the offset register */
  guint8 version;           /* that it was stored for; 0 for 1 */
  guint8 reserved[4];
  char title[CW_YAMA_TITLE_LENGTH];
  guint8 spare[16];
  guint8 mirrors[CW_YAMA_N_BANKS / 8]; /* bank numbers past the end that hold a copy of a bank */
} CwYamaRecord;

G_STATIC_ASSERT (sizeof (CwYamaHeader) == 128 && sizeof (CwYamaRecord) == 128);

static inline gboolean
cw_bank_set_has (const guint8 *set, guint bank)
{
  return (set[bank / 8] >> bank % 8) & 1;
}

static inline void
cw_bank_set_add (guint8 *set, guint bank)
{
  set[bank / 8] |= 1 << bank % 8;
}

/* cw-yama-directory.c */

const CwYamaHeader *cw_yama_get_header (const CwImage *image);
CwYamaHeader *cw_yama_edit_header (CwImage *image);
CwYamaRecord cw_yama_get_record (const CwImage *image, guint position);
void cw_yama_set_record (CwImage *image, guint position, const CwYamaRecord *record);
void cw_yama_arrange (CwImage *image, const guint *positions, guint count);

/* CW_MAPPER_CUSTOM and 0 stand for what the other side lacks. */
CwMapper cw_yama_symbol_to_mapper (char symbol);
char cw_yama_symbol_from_mapper (CwMapper mapper);

guint cw_yama_count_segments (gsize size);
/* Whether all that the record claims lies in the flash for games. The next calls need that. */
gboolean cw_yama_record_is_sound (const CwYamaRecord *record, const CwImage *image);
/* The appendix, the ROM and its padding. */
CwRange cw_yama_record_get_range (const CwYamaRecord *record);
/* Where `bank` is, and the bank of the ROM that the original cartridge shows for that number. */
gsize cw_yama_record_locate (const CwYamaRecord *record, guint bank);
guint cw_yama_record_wrap (const CwYamaRecord *record, guint bank);

/* cw-yama-game.c: between a ROM and what is stored of it. */

typedef struct
{
  CwYamaRecord record; /* without its segment and title */
  GByteArray *data;    /* for cw_yama_record_get_range() */
} CwYamaGame;

/* Whether the 2025 core has a mode for it. With `ascii_modes`, such a ROM is not patched. */
gboolean cw_yama_has_ascii_mode (CwMapper mapper);

CwYamaGame *cw_yama_game_new (const CwRom *rom, gboolean ascii_modes, GError **error);
void cw_yama_game_free (CwYamaGame *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwYamaGame, cw_yama_game_free)

CwRom *cw_yama_get_rom (const CwImage *image, guint position, GError **error);

/* cw-yama-plain.c */

/* Fills in the record of a game whose `data` has the ROM already. */
gboolean cw_yama_plan_plain (CwYamaGame *self, const CwRom *rom, GError **error);

/* cw-yama-update.c */

/* Makes `rom` entry `position`, which may be the one after the last. */
gboolean cw_yama_put_rom (
    CwImage *image, guint position, const CwRom *rom, const char *name, GError **error);
gboolean cw_yama_remap (CwImage *image, guint position, const CwRom *rom, GError **error);

gboolean cw_yama_is_outdated (const CwImage *image);
void cw_yama_update (CwImage *image);

/* A game that cannot be stored the other way stays as it is. */
void cw_yama_set_ascii_modes (CwImage *image, gboolean on);

/* cw-yama-space.c */

/* Finds room for `game`, counting entry `position`'s as free, and makes it that entry. */
gboolean cw_yama_store (
    CwImage *image, guint position, const CwYamaGame *game, const char *name, GError **error);
void cw_yama_write_mirrors (CwImage *image, const CwYamaRecord *record);
gboolean cw_yama_compact (CwImage *image, GError **error);
/* Appends the guint number of each segment that a sound record claims. */
void cw_yama_record_list_segments (const CwYamaRecord *record, GArray *segments);

/* cw-yama-settings.c */

extern const CwSetting cw_yama_settings[CW_YAMA_N_SETTINGS];
extern const CwScreen cw_yama_screens[CW_YAMA_N_SCREENS];

void cw_yama_format_settings (CwImage *image);
CwScreenColours cw_yama_get_colours (const CwImage *image, guint screen);
void cw_yama_set_colours (CwImage *image, guint screen, CwScreenColours colours);

/* cw-yama-commit-marks.c */

void cw_yama_list_hiding_marks (const guint8 *flash,
                                const CwImage *image,
                                GArray *changed,
                                GArray *offsets);
void cw_yama_list_showing_marks (GArray *offsets);

/* cw-yama-health.c */

/* Also raises the directory's version to the menu's. */
void cw_yama_install_menu (CwImage *image);
void cw_yama_diagnose (const CwImage *image, GPtrArray *problems);
gboolean cw_yama_repair (CwImage *image, const CwProblem *problem, GError **error);

/* cw-yama-file.c: for all three kinds of image. */

extern const gsize cw_yama_flash_sizes[];

#define CW_YAMA_SHARED_LIMITS                                                                      \
  .extension = "rom", .hardware = CW_HARDWARE_YAMANOOTO, .flash_sizes = cw_yama_flash_sizes

/* Refuses a file that stops short of `least` bytes, or between the two sizes of flash. */
gsize cw_yama_measure_whole (gsize size, gsize least, GError **error);

/* The smallest flash that holds a file of any length. */
gsize cw_yama_measure_any (const CwModel *model, const guint8 *data, gsize size, GError **error);
gboolean cw_yama_export (const CwImage *image, CwExport *export, GError **error);
