/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a cartridge holds, or is to hold. Unlike a CwImage it need not make sense: a blank or
 * half-written cartridge has contents too. They never change once made. */
#pragma once

#include "core/image/cw-image.h"
#include "core/link/cw-cartridge-info.h"

typedef struct
{
  CwHardware hardware;
  GBytes *flash;
  guint8 eeprom[CW_EEPROM_SIZE]; /* erased for a cartridge that has none */
  CwImage *image;                /* the same bytes, or NULL if they are no image for `hardware` */
  gboolean has_settings;         /* if not, `eeprom` is erased and is never written */
  CwCartridgeInfo *info;         /* NULL unless they were read from a cartridge */
} CwContents;

/* `eeprom` is NULL when the settings are not known. */
CwContents *cw_contents_new (CwHardware hardware, GBytes *flash, const guint8 *eeprom);
CwContents *cw_contents_new_from_image (CwImage *image);

CwContents *cw_contents_ref (CwContents *self);
void cw_contents_unref (CwContents *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwContents, cw_contents_unref)

/* Loads an image, or else any file of a flash chip's size. Which cartridge that is for goes by the
 * start of its name, as in backups, or failing that by its extension. A file with a backup's whole
 * name always loads as what that cartridge held, even a newer image or one for other hardware. */
CwContents *cw_contents_load (const char *path, GError **error);
gboolean cw_contents_save (const CwContents *self, const char *path, GError **error);

/* The model that new images for this hardware have. */
const CwModel *cw_hardware_get_model (CwHardware hardware);
