/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An MSX that is ready to be switched on: its model, its system ROMs (C-BIOS or the user's own)
 * and the slot that takes the cartridge. */
#pragma once

#include "core/machine/cw-keys.h"
#include "core/machine/cw-system-roms.h"

typedef enum
{
  CW_MSX1,
  CW_MSX2,
  CW_MSX2_PLUS,
  CW_N_MSX,
} CwMsx;

/* Names are "msx1", "msx2" and "msx2+"; labels are "MSX1", "MSX2" and "MSX2+". */
const char *cw_msx_get_name (CwMsx msx);
const char *cw_msx_get_label (CwMsx msx);
gboolean cw_msx_from_name (const char *name, CwMsx *msx, GError **error);

typedef enum
{
  CW_BIOS_ROM_MAIN,  /* 32 KB */
  CW_BIOS_ROM_LOGO,  /* 16 KB, as are the rest; C-BIOS only */
  CW_BIOS_ROM_SUB,   /* MSX2 and later */
  CW_BIOS_ROM_MUSIC, /* MSX-MUSIC; optional */
  CW_N_BIOS_ROMS,
} CwBiosRom;

typedef struct
{
  int primary;
  int secondary; /* -1 when the slot is not expanded */
} CwSlot;

/* "2" or "2-1". */
char *cw_slot_to_string (CwSlot slot);

/* See cw-msx-model.h. */
typedef struct _CwMsxModel CwMsxModel;

/* Immutable, so any number of threads may share one. */
typedef struct _CwBios CwBios;

/* C-BIOS, from "cbios" in the user's, the system's or the installation's data folder. */
CwBios *cw_bios_new (CwMsx msx, GError **error);

/* The user's ROMs. `paths` is a NULL-terminated list of files and folders; ROMs are recognised by
 * their content. A named file must be of use, while a folder may hold anything else as well.
 * With no paths (NULL or empty), this is cw_bios_new(). */
CwBios *cw_bios_new_from_paths (CwMsx msx, const char *const *paths, GError **error);

/* Any MSX. `machine` is a generation, or one of openMSX's machines such as "Philips_NMS_8250".
 * `slot` is "2", or "2-1" for a subslot of an expander. NULL or "" mean "msx2+" and the first
 * cartridge slot. A model's ROMs are looked up by hash, in `paths` and in openMSX's folders;
 * without them it runs C-BIOS. An unknown machine or slot is G_OPTION_ERROR_BAD_VALUE. It reads
 * many files, so keep it off the main thread. */
CwBios *cw_bios_new_for_machine (const char *machine,
                                 const char *slot,
                                 const char *const *paths,
                                 GError **error);

/* The same for a model at hand, when many are to be made from one search for ROMs. A generic model
 * has no ROMs of its own, and gets C-BIOS. */
CwBios *
cw_bios_new_for_model (CwMsxModel *model, CwSlot slot, const CwSystemRoms *roms, GError **error);

/* C-BIOS in a generic machine with `ram_kb` of RAM; see cw_msx_model_new_generic(). */
CwBios *cw_bios_new_generic (CwMsx msx, guint ram_kb, CwSlot slot, GError **error);

/* The same machine and ROMs as `self`, with the cartridge elsewhere. */
CwBios *cw_bios_new_in_slot (const CwBios *self, CwSlot slot, GError **error);

CwBios *cw_bios_ref (CwBios *self);
void cw_bios_unref (CwBios *self);

/* A turbo R counts as an MSX2+. */
CwMsx cw_bios_get_msx (const CwBios *self);

CwMsxModel *cw_bios_get_model (const CwBios *self);
CwSlot cw_bios_get_slot (const CwBios *self);

/* Such as "MSX2+" or "Philips NMS 8250". */
const char *cw_bios_get_label (const CwBios *self);

/* In bytes. The RAM is the machine's own, without a cartridge's. */
gsize cw_bios_get_ram_size (const CwBios *self);
gsize cw_bios_get_vram_size (const CwBios *self);

/* Whether MSX-MUSIC is built in, and whether a disk ROM is. */
gboolean cw_bios_has_fm (const CwBios *self);
gboolean cw_bios_has_disk (const CwBios *self);

/* Sentences on how this falls short of the real machine: ROMs and hardware that are left out.
 * None for a generic machine. */
GStrv cw_bios_describe_limits (const CwBios *self);

/* Whether C-BIOS runs because a model's ROMs were not found. The first limit then says so. */
gboolean cw_bios_lacks_own_roms (const CwBios *self);

/* Like cw_key_from_char(), in the layout that this BIOS decodes. `shifted` is required. The first
 * call boots a machine to find that out. */
CwKey cw_bios_find_key (CwBios *self, gunichar character, gboolean *shifted);

/* Likewise for cw_key_from_name(). A letter in either case is its key without Shift. */
CwKey cw_bios_find_named_key (CwBios *self, const char *name, gboolean *shifted);

/* C-BIOS has no BASIC, which some ROMs and Nextor need. */
gboolean cw_bios_has_basic (const CwBios *self);

/* Whether the main ROM is made for a 50 Hz machine. */
gboolean cw_bios_is_pal (const CwBios *self);

/* 50 or 60: the frame rate at power-on. */
guint cw_bios_get_hz (const CwBios *self);

/* A checksum of the model, the slot and all the ROMs, for cache keys. */
const char *cw_bios_get_id (const CwBios *self);

/* NULL when this BIOS has no such ROM. */
GBytes *cw_bios_get_rom (const CwBios *self, CwBiosRom rom);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwBios, cw_bios_unref)
