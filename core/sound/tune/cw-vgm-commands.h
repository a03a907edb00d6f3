/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The lengths of all VGM commands, and the chips that they are for. */
#pragma once

#include <glib.h>

typedef struct
{
  guint8 first;
  guint8 last;
  guint8 length;    /* with the command byte, without the data of a data block */
  const char *chip; /* NULL if the command is for none, or is reserved */
} CwVgmCommand;

/* Returns NULL for a byte that is no command. */
const CwVgmCommand *cw_vgm_command_find (guint8 byte);
