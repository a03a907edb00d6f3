/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A cartridge model: one table of limits, capabilities and operations.
 *
 * Everyone may read the limits and capabilities. The operations are for core/image alone, whose
 * cw_image_*() calls check positions and capabilities first. A model's own code reaches the bytes
 * through cw-image-private.h. */
#pragma once

#include "core/base/cw-hardware.h"
#include "core/image/cw-image-types.h"

typedef enum
{
  CW_MODEL_EDITABLE = 1 << 0, /* entries can be added, changed and removed */
  CW_MODEL_EEPROM = 1 << 1,   /* settings live in an EEPROM, saved beside the image */
  CW_MODEL_SRAM = 1 << 2,     /* FMPAC saves, saved beside the image */
  CW_MODEL_PRESETS = 1 << 3,  /* registers, presets, configuration and linked entries */
  CW_MODEL_FIRMWARE = 1 << 4, /* the maker's menu and BIOSes can be installed */
  CW_MODEL_MIXER = 1 << 5,    /* volume settings */
  CW_MODEL_OPENMSX = 1 << 6,  /* can be exported as openMSX's files */
  CW_MODEL_VERBATIM = 1 << 7, /* every ROM lies unchanged at the start of its CwEntry.data */
} CwModelFlags;

/* An operation that fails must not have written anything: check first, change second.
 * Operations that a model's flags rule out are NULL, as may be those marked optional. */
typedef struct
{
  /* Whether a file, perhaps truncated, is meant for this model. */
  gboolean (*recognise) (const guint8 *data, gsize size);
  /* The size of flash that a recognised file is padded to, or 0 with the reason. */
  gsize (*measure) (const CwModel *model, const guint8 *data, gsize size, GError **error);
  /* Puts a menu and an empty directory in erased flash. NULL if images can only be opened. */
  void (*format) (CwImage *image);

  /* Appends a CwEntry for each entry, in order. Must cope with any bytes at all. */
  void (*list_entries) (const CwImage *image, GArray *entries);
  /* Appends a CwRegion for each part that is firmware or directory, and for any piece of an
   * entry that lies apart from its CwEntry.data. */
  void (*list_system_regions) (const CwImage *image, GArray *regions);
  /* Optional: the row of an entry in the running menu. Otherwise it is position - 1. */
  guint (*get_menu_row) (const CwImage *image, guint position);
  /* The ROM as it was added, with its mapper and what else is known. Never for size 0. */
  CwRom *(*get_rom) (const CwImage *image, guint position, GError **error);

  /* As cw_model_assess_rom(); `loss` is never NULL. */
  gboolean (*assess) (const CwModel *model, const CwRom *rom, char **loss, GError **error);
  /* Appends an entry for a ROM that passed `assess`. `name` has been through cw_name_fit().
   * `preset` is NULL without CW_MODEL_PRESETS. Errors need not name the ROM. */
  gboolean (*add) (
      CwImage *image, const CwRom *rom, const char *name, const CwPreset *preset, GError **error);
  /* Keeps the entries at the `count` distinct `positions`, in that order, and removes the rest.
   * Settings that point at an entry follow it. No ROM data moves. */
  void (*arrange) (CwImage *image, const guint *positions, guint count);
  void (*rename) (CwImage *image, guint position, const char *name);
  /* `rom` is the entry's own ROM under another mapper, and passed `assess`. */
  gboolean (*remap) (CwImage *image, guint position, const CwRom *rom, GError **error);
  gboolean (*compact) (CwImage *image, GError **error);

  /* With n_screens > 0. */
  CwScreenColours (*get_colours) (const CwImage *image, guint screen);
  void (*set_colours) (CwImage *image, guint screen, CwScreenColours colours);

  /* Optional: appends with cw_problems_add(). `repair` is given those that name a repair. */
  void (*diagnose) (const CwImage *image, GPtrArray *problems);
  gboolean (*repair) (CwImage *image, const CwProblem *problem, GError **error);

  /* With CW_MODEL_PRESETS; see the calls in cw-preset.h. */
  void (*get_preset) (const CwImage *image, guint position, CwPreset *preset);
  gboolean (*set_preset) (CwImage *image, guint position, const CwPreset *preset, GError **error);
  /* Appends an entry that uses the ROM of entry `source`, or none with CW_POSITION_NONE. */
  gboolean (*add_linked) (
      CwImage *image, guint source, const char *name, const CwPreset *preset, GError **error);

  /* Optional: appends with cw_firmware_parts_add(). */
  void (*list_firmware) (const CwImage *image, GPtrArray *parts);
  /* With CW_MODEL_FIRMWARE. */
  gboolean (*install_firmware) (CwImage *image,
                                const CwFirmware *firmware,
                                GPtrArray *installed,
                                GError **error);
  /* Optional; see cw_image_explain_misfit(). */
  char *(*explain_misfit) (const CwImage *image, const char *key, const CwFpga *fpga);

  /* Adds files and notes to `export`, for any format that the model's flags allow. */
  gboolean (*export) (const CwImage *image, CwExport *export, GError **error);

  /* Optional, as a pair; see cw-commit-marks.h. */
  void (*list_hiding_marks) (const guint8 *flash,
                             const CwImage *image,
                             GArray *changed,
                             GArray *offsets);
  void (*list_showing_marks) (GArray *offsets);

  /* Optional: whether some entry runs only on the later of the cartridge's two FPGA cores. */
  gboolean (*needs_later_core) (const CwImage *image);
} CwModelOps;

struct CwModel
{
  const char *id;        /* on the command line and in JSON */
  const char *name;      /* the product's name */
  const char *extension; /* of a new image file, without the dot */
  CwHardware hardware;
  CwModelFlags flags;

  const gsize *flash_sizes; /* the usual one first; ends with 0 */
  guint max_entries;
  guint max_name_length;   /* in characters */
  const CwMapper *mappers; /* that an entry can be given */
  guint n_mappers;
  const char *preview_note; /* what the emulator lacks of it; untranslated, or NULL */

  const CwSetting *settings;
  guint n_settings;
  const CwScreen *screens;
  guint n_screens;

  const CwModelOps *ops;
  gconstpointer details; /* the model's own */
};

/* The models that a new image can be made for, the default first; NULL past the last. */
const CwModel *cw_model_get (guint index);
const CwModel *cw_model_find (const char *id, GError **error);

/* The model that a file with these contents is for, or NULL. */
const CwModel *cw_model_recognise (GBytes *contents);

gboolean cw_model_has (const CwModel *self, CwModelFlags flags);

/* cw_model_has(), with an error that says so when it does not. */
gboolean cw_model_require (const CwModel *self, CwModelFlags flags, GError **error);

/* Whether the cartridge can run `rom` at all; if not, the error says why. When it runs but
 * something is lost, such as saved games, `loss` (optional) gets a sentence, otherwise NULL. */
gboolean cw_model_assess_rom (const CwModel *self, const CwRom *rom, char **loss, GError **error);
