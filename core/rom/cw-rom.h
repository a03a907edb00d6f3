/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A ROM and what is known of it. This header looks only at the bytes: files and archives are
 * cw-intake.h's, and trial runs are core/check/cw-identify.h's. */
#pragma once

#include "core/rom/cw-mapper.h"

#define CW_ROM_MAX_SIZE CW_KIB (64 * 1024) /* the largest NEO-16 ROM */
#define CW_ROM_MAX_PLAIN_SIZE CW_KIB (64)
#define CW_ROM_PRESET_SIZE 30

typedef enum
{
  CW_CONFIDENCE_LOW, /* a guess */
  CW_CONFIDENCE_MEDIUM,
  CW_CONFIDENCE_HIGH,
  CW_CONFIDENCE_CERTAIN, /* from the database, a signature or the user */
} CwConfidence;

/* Hardware of the original cartridge that its mapper's name does not imply. */
typedef enum
{
  CW_ROM_EXTRA_SRAM = 1 << 0,        /* battery-backed saves */
  CW_ROM_EXTRA_FLASH_SAVES = 1 << 1, /* it saves by programming its own flash chip */
  CW_ROM_EXTRA_DAC = 1 << 2,         /* a sample player */
  CW_ROM_EXTRA_OTHER_BOARD = 1 << 3, /* a board that no CwLayout describes; see `board` */
} CwRomExtras;

/* What the database thinks of a dump. */
typedef enum
{
  CW_DUMP_UNKNOWN,
  CW_DUMP_GOOD, /* verified, or from its author */
  CW_DUMP_TRANSLATED,
  CW_DUMP_HACK,
  CW_DUMP_OVERDUMP,
  CW_DUMP_BAD,
} CwDumpStatus;

/* An instruction that was seen writing a bank register in a trial run. */
typedef struct
{
  guint32 offset;  /* of the instruction's first byte in the ROM, or CW_BANK_WRITE_FROM_RAM */
  guint16 pc;      /* the Z80 address that it ran at */
  guint16 address; /* what it wrote to; an instruction is listed once for each register */
} CwBankWrite;

/* Code that ran from RAM and whose source in the ROM could not be found. */
#define CW_BANK_WRITE_FROM_RAM G_MAXUINT32

/* A bank write that ran from RAM and has no source in the ROM, with the code that led up to it. */
#define CW_RAM_STORE_LEAD 12
typedef struct
{
  guint16 pc; /* 0 if there is none */
  guint8 code[CW_RAM_STORE_LEAD + 4];
} CwRamStore;

/* What a trial run saw a ROM do with memory, for those who must give it routines to call.
 * All zeros until one looked. */
typedef struct
{
  guint16 spare_ram;      /* the address of RAM that it never wrote to */
  guint16 spare_size;     /* 0 if there is none, or if the run could not follow the ROM */
  guint8 looked;          /* the rest is known */
  guint8 switches_unseen; /* it switched a bank of page 2 while another slot was there */
  CwRamStore ram_stores[4];
} CwMemoryUse;

/* Read the fields freely. Change only a ROM that nobody else holds: see cw_rom_copy(). */
typedef struct
{
  GBytes *bytes;   /* never empty; any size, so pad the last bank with FFh */
  GBytes *dump;    /* the same before an overdump was cut to size */
  gsize file_size; /* of all that came, with any copier's header before `dump` */
  char *file_name; /* for messages, valid UTF-8: "games.zip/Nemesis.rom" */
  char *title;     /* valid UTF-8, of any length */

  CwMapper mapper;
  CwVariant variant;
  guint16 start;           /* plain ROMs: the Z80 address of the first byte, a multiple of 4000h */
  gboolean needs_reset;    /* only the BIOS can start it: BASIC text, a hook, a header in page 0 */
  gboolean needs_own_slot; /* it knows nothing of subslots, so its slot must not be expanded */
  gboolean needs_disk_off; /* a disk system would start in its place, or take its memory */
  CwRomExtras extras;
  char *board; /* the database's name for the board, or NULL */

  gboolean known; /* the database has it, and gave it its `title`, which is in Latin letters */
  char *maker;    /* from the database, or NULL */
  char *country;  /* likewise: "JP" */
  char *remark;   /* likewise, on this dump: "Translated into English" */
  CwDumpStatus status;
  guint year;       /* or 0 */
  guint generation; /* the MSX that the database says it is for: 0 MSX1, 1 MSX2, 2 MSX2+ or later */

  CwConfidence confidence;
  char *reason;    /* one translated line */
  gboolean hinted; /* its file name or its unpatched original names the mapper */

  GBytes *preset;    /* the CW_ROM_PRESET_SIZE bytes of an RCP file beside the ROM, or NULL */
  char *preset_name; /* that file's name, valid UTF-8 */
  char *patch_name;  /* the IPS or BPS patch that was applied, or NULL */
  GBytes *unpatched; /* the `dump` from before any patch, or NULL */

  GArray *bank_writes;    /* CwBankWrite, in order of offset; NULL until a trial run looked */
  guint8 bank_values[32]; /* bit v % 8 of byte v / 8: that run wrote v to a bank register */
  CwMemoryUse memory_use; /* in that run */
} CwRom;

/* The "AB" header that the BIOS would find first. */
typedef struct
{
  guint32 offset;  /* in the ROM */
  guint16 address; /* where the Z80 sees it: 4000h or 8000h, or 0 for a ROM in page 0 alone */
  guint16 init;
  guint16 statement;
  guint16 device;
  guint16 text;
} CwRomHeader;

/* Identifies `bytes` by signatures and a scan of the code, and makes a title of `file_name`,
 * which may be in any encoding. Refuses what is empty, too large or no MSX ROM, naming the file
 * and what it is instead. Overdumps are cut to size. */
CwRom *cw_rom_new (GBytes *bytes, const char *file_name, GError **error);

/* Takes the caller's word, and so accepts any bytes but none: for ROMs from an image, and tests.
 * `start` and `needs_reset` are worked out from the header. */
CwRom *cw_rom_new_with_mapper (GBytes *bytes, const char *title, CwMapper mapper);

CwRom *cw_rom_copy (const CwRom *self);
CwRom *cw_rom_ref (CwRom *self);
void cw_rom_unref (CwRom *self);

void cw_rom_set_title (CwRom *self, const char *title);

/* The user's choice, which uses the whole dump if it can. Drops the preset and `bank_writes`;
 * works out `start` and `needs_reset`. */
void cw_rom_set_mapper (CwRom *self, CwMapper mapper, CwVariant variant);

/* `preset` has CW_ROM_PRESET_SIZE bytes, or is NULL to drop it. */
void cw_rom_set_preset (CwRom *self, GBytes *preset, const char *name);

/* Says that `self` is `original` with a patch applied, so that the database still finds it. */
void cw_rom_set_original (CwRom *self, const CwRom *original);

/* Whether it is a floppy disk behind dsk2rom's disk ROM. */
gboolean cw_rom_holds_disk (const CwRom *self);

gsize cw_rom_get_size (const CwRom *self);
gboolean cw_rom_get_layout (const CwRom *self, CwLayout *layout);

/* FALSE if the present mapper and start address show no header. */
gboolean cw_rom_get_header (const CwRom *self, CwRomHeader *header);

/* A translated sentence on what `extras` a flash cartridge loses, or NULL if there are none. */
char *cw_rom_describe_losses (const CwRom *self);

/* "low", "medium", "high" or "certain"; the label is translated. */
const char *cw_confidence_get_name (CwConfidence confidence);
const char *cw_confidence_get_label (CwConfidence confidence);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwRom, cw_rom_unref)
