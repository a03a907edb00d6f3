/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What cw_firmware_load() found, for the model that installs it. */
#pragma once

#include "core/image/cw-firmware.h"

typedef struct
{
  char *name; /* for messages */
  GBytes *bytes;
  guint source; /* which of the paths it came from */
  guint rank;   /* 0 for a file named outright; higher the deeper it lies */
} CwFirmwareFile;

struct CwFirmware
{
  /* CwFirmwareFile, the most wanted first: those of later paths, then those of lower rank.
   * Nothing is known yet of what they hold. */
  GPtrArray *files;
};
