/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A Carnivore2 entry's registers, as an RCP file holds them, and the edits that involve them.
 *
 * A preset always counts pages from the start of its ROM, wherever in a shared block that lies.
 * Named fields are in cw-preset-fields.h, and what a preset does in cw-preset-analysis.h. */
#pragma once

#include "core/base/cw-carnivore2-registers.h"
#include "core/image/cw-image.h"

#define CW_N_BANKS 4

/* The memory that CW_DEVICES_RAM gives the MSX. */
#define CW_PRESET_RAM_KB 1024

typedef struct
{
  guint8 select_mask; /* RnMask */
  guint8 select;      /* RnAddr */
  guint8 page;        /* RnReg */
  guint8 mode;        /* RnMult */
  guint8 page_mask;   /* BnMaskR */
  guint8 address;     /* BnAdrD */
} CwBank;

/* Byte for byte an RCP file. */
struct CwPreset
{
  guint8 symbol;
  CwBank banks[CW_N_BANKS];
  guint8 devices;  /* Mconf */
  guint8 control;  /* CardMDR */
  guint8 place;    /* PosSiz */
  guint8 start;    /* RstRun */
  guint8 reserved; /* FFh */
};

G_STATIC_ASSERT (sizeof (CwPreset) == CW_ROM_PRESET_SIZE);

enum
{
  CW_SYMBOL_PLAIN = 'M',
  CW_SYMBOL_ASCII8 = 'a',
  CW_SYMBOL_ASCII16 = 'A',
  CW_SYMBOL_KONAMI = 'k',
  CW_SYMBOL_KONAMI_SCC = 'K',
  CW_SYMBOL_CONFIG = 'C',
  CW_SYMBOL_UNKNOWN = 'U',
};

enum
{
  CW_PLACE_INDEX_MASK = 0x70,
  CW_PLACE_INDEX_SHIFT = 4,
  CW_PLACE_SIZE_MASK = 0x0f,
  CW_PLACE_48K = 0x0e,
};

enum
{
  CW_START_RESET = 0x01,
  CW_START_JUMP = 0x02,
  CW_START_AT_8000 = 0x04,
};

/* What a configuration entry offers. */
typedef enum
{
  CW_CONFIG_RAM = 1 << 0,
  CW_CONFIG_FMPAC = 1 << 1,
  CW_CONFIG_IDE = 1 << 2,
  CW_CONFIG_SCC = 1 << 3,
  CW_CONFIG_SCC_PLUS = 1 << 4, /* an SCC with RAM behind it, like Konami's sound cartridge */
} CwConfigDevices;

/* The registers that make the cartridge behave as `rom`'s own would. Ignores rom->preset. */
gboolean cw_preset_init_for_rom (CwPreset *self, const CwRom *rom, GError **error);
void cw_preset_init_config (CwPreset *self, CwConfigDevices devices);

/* `name` is for messages. */
gboolean
cw_preset_init_from_bytes (CwPreset *self, GBytes *bytes, const char *name, GError **error);
gboolean cw_preset_load (CwPreset *self, const char *path, GError **error);
gboolean cw_preset_save (const CwPreset *self, const char *path, GError **error);

/* The mapper that the registers amount to. `variant` may be NULL. */
CwMapper cw_preset_get_mapper (const CwPreset *self, CwVariant *variant);

/* The size of a bank's pages in bytes, enabled or not; 0 if the hardware has no such size. */
gsize cw_preset_get_bank_size (const CwPreset *self, guint bank);
gboolean cw_preset_is_bank_enabled (const CwPreset *self, guint bank);

/* The calls below need CW_MODEL_PRESETS. */

gboolean
cw_image_get_preset (const CwImage *self, guint position, CwPreset *preset, GError **error);

/* A ROM that shares a block stays in place, and so keeps its own CwPreset.place. Only when the
 * registers cannot reach it there does it move to a block of its own. */
gboolean
cw_image_set_preset (CwImage *self, guint position, const CwPreset *preset, GError **error);

/* Adds an entry without a ROM, at `position` or CW_POSITION_END. */
gboolean cw_image_add_config (
    CwImage *self, const char *name, const CwPreset *preset, guint position, GError **error);

/* Adds an entry that uses the ROM of entry `source`. A NULL `name` or `preset` is the source's. */
gboolean cw_image_add_linked (CwImage *self,
                              guint source,
                              const char *name,
                              const CwPreset *preset,
                              guint position,
                              GError **error);
