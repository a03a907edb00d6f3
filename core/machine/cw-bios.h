/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The system ROMs of an MSX: C-BIOS, or the user's own. No disk, kanji or turbo R ROMs. */
#pragma once

#include <glib.h>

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

/* Immutable, so any number of threads may share one. */
typedef struct _CwBios CwBios;

/* C-BIOS, from "cbios" in the user's, the system's or the installation's data folder. */
CwBios *cw_bios_new (CwMsx msx, GError **error);

/* The user's ROMs. `paths` is a NULL-terminated list of files and folders; ROMs are recognised by
 * their content. A named file must be of use, while a folder may hold anything else as well.
 * With no paths (NULL or empty), this is cw_bios_new(). */
CwBios *cw_bios_new_from_paths (CwMsx msx, const char *const *paths, GError **error);

CwBios *cw_bios_ref (CwBios *self);
void cw_bios_unref (CwBios *self);

CwMsx cw_bios_get_msx (const CwBios *self);

/* C-BIOS has no BASIC, which some ROMs and Nextor need. */
gboolean cw_bios_has_basic (const CwBios *self);

/* Whether the main ROM is made for a 50 Hz machine. */
gboolean cw_bios_is_pal (const CwBios *self);

/* A checksum of all the ROMs, for cache keys. */
const char *cw_bios_get_id (const CwBios *self);

/* NULL when this BIOS has no such ROM. */
GBytes *cw_bios_get_rom (const CwBios *self, CwBiosRom rom);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwBios, cw_bios_unref)
