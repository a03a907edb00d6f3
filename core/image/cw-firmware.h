/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The menu and BIOSes in an image, and installing the maker's. The FPGA's own firmware is not
 * part of an image. */
#pragma once

#include "core/image/cw-image.h"

typedef struct
{
  const char *key;   /* static, for JSON: "menu", "ide", "music", "sd" */
  const char *label; /* static and untranslated */
  char *version;     /* such as "RBSC 2.54"; NULL when the part is missing */
  gboolean built_in; /* our own menu */
  CwRange range;     /* the span of flash that it lies in */
} CwFirmwarePart;

/* CwFirmwareParts, freed with the array. */
GPtrArray *cw_image_list_firmware (const CwImage *self);

/* The translated labels of the parts that the image lacks, joined by commas; NULL if it has all.
 * Writing such an image must leave those parts of the cartridge alone. */
char *cw_image_describe_missing_firmware (const CwImage *self);

/* Whether the menu is the one that the cartridge's maker wrote, with all its screens and keys. */
gboolean cw_image_has_makers_menu (const CwImage *self);

/* Gathers firmware from folders, archives, single files and other images. `paths` ends with
 * NULL. It fails if one of them holds none. */
CwFirmware *cw_firmware_load (const char *const *paths, GError **error);
void cw_firmware_free (CwFirmware *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwFirmware, cw_firmware_free)

/* Installs the parts that suit the model, leaving entries and settings alone, and returns them as
 * cw_image_list_firmware() does. NULL on failure. */
GPtrArray *cw_image_install_firmware (CwImage *self, const CwFirmware *firmware, GError **error);

/* For models. `version` is copied. */
CwFirmwarePart *cw_firmware_parts_add (
    GPtrArray *parts, const char *key, const char *label, const char *version, CwRange range);
