/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The one error domain of Cartwright. Messages are translated and name the cause. */
#pragma once

#include <glib.h>

#define CW_ERROR (cw_error_quark ())

typedef enum
{
  CW_ERROR_INVALID,     /* damaged input, or not what it claims to be */
  CW_ERROR_TOO_LARGE,   /* past a stated limit */
  CW_ERROR_UNSUPPORTED, /* sound input that this cartridge or program cannot handle */
  CW_ERROR_NOT_FOUND,   /* no such entry, setting, BIOS or port */
  CW_ERROR_FULL,        /* no room in the flash or the directory */
  CW_ERROR_FRAGMENTED,  /* there would be room after compacting */
  CW_ERROR_CHANGED,     /* another program changed the file */
  CW_ERROR_DEVICE,      /* an adapter, cartridge or sound device failed */
} CwError;

GQuark cw_error_quark (void);
