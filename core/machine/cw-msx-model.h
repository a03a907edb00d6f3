/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A model of MSX: a generic one, or one that a machine file of openMSX defines. It says what sits
 * in which slot, and holds no ROMs. */
#pragma once

#include "core/machine/cw-bios.h"
#include "core/machine/video/cw-vdp.h"

#define CW_N_SLOTS 4

typedef enum
{
  CW_RESET_PORT_NONE,
  CW_RESET_PORT_PLAIN,
  CW_RESET_PORT_INVERTED, /* reads as all ones after power-on */
} CwResetPort;

/* All but the slots. No padding, so it can be hashed as bytes. */
typedef struct
{
  CwVdpModel vdp;
  guint vram_size;
  gboolean pal; /* 50 Hz. For a V9938 or V9958 this is a guess, which the BIOS overrules. */
  CwResetPort reset_port;
  guint mapper_read_bits; /* of a segment number, through ports FCh to FFh */
  gboolean has_s1985;     /* which answers on those ports, whether or not there is a mapper */
  gboolean has_clock;
  gboolean has_fm;
  gboolean has_keypad;
  gboolean japanese_keys;
  gboolean jis_keys;
  gboolean turbo_r;
} CwMsxChips;

/* Immutable once made, so any number of threads may share one. Callers may read the fields. */
struct _CwMsxModel
{
  char *name;  /* "Philips_NMS_8250" */
  char *label; /* "Philips NMS 8250" */
  char *path;  /* of its file; NULL if it is generic */
  guint year;  /* or 0 */
  CwMsx msx;
  CwMsxChips chips;
  gboolean expanded[CW_N_SLOTS];
  GArray *cartridge_slots; /* of CwSlot; never empty */
  GPtrArray *parts;        /* see model/cw-part-private.h */
  GPtrArray *missing;      /* the names of the hardware that is not emulated */
};

/* `ram_kb` is 8, 16, 32 or 64, or a larger power of two for a memory mapper. With 0 an MSX1 has
 * 64 KB and the others 512. */
CwMsxModel *cw_msx_model_new_generic (CwMsx msx, guint ram_kb);

/* `name` is for the model and for errors. */
CwMsxModel *cw_msx_model_new_from_xml (GBytes *xml, const char *name, GError **error);

/* A generation, one of openMSX's machines in any letter case, or the path of a machine file.
 * An unknown name is G_OPTION_ERROR_BAD_VALUE. */
CwMsxModel *cw_msx_model_find (const char *name, GError **error);

/* The names of the machines in openMSX's folders, sorted. Some may not be MSXs. */
GStrv cw_msx_model_list_names (void);

/* Whether each of the `words` is in `name`, going by letters and digits alone. */
gboolean cw_msx_model_name_matches (const char *name, const char *words);

CwMsxModel *cw_msx_model_ref (CwMsxModel *self);
void cw_msx_model_unref (CwMsxModel *self);

/* "MSX2", or "MSX turbo R". */
const char *cw_msx_model_get_kind (const CwMsxModel *self);

gsize cw_msx_model_get_ram_size (const CwMsxModel *self);
gboolean cw_msx_model_has_disk (const CwMsxModel *self);

/* Whether a cartridge can go there: in one of its slots, or in an expander in one that is not
 * expanded already. If not, the error is G_OPTION_ERROR_BAD_VALUE. */
gboolean cw_msx_model_check_slot (const CwMsxModel *self, CwSlot slot, GError **error);

/* Reads "2" or "2-1" and checks it. NULL or "" is the first cartridge slot. */
gboolean
cw_msx_model_parse_slot (const CwMsxModel *self, const char *text, CwSlot *slot, GError **error);

/* Such as "1, 2, 3-3". */
char *cw_msx_model_describe_slots (const CwMsxModel *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwMsxModel, cw_msx_model_unref)
