/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What cw_firmware_load() found, for the model that installs it. */
#pragma once

#include "core/image/cw-file-search.h"
#include "core/image/cw-firmware.h"

struct CwFirmware
{
  /* CwFoundFile, the most wanted first: those of later paths, then the shallower, since a release
   * keeps its older and special builds in deeper folders. Nothing is known yet of what they hold.
   */
  GPtrArray *files;
};
