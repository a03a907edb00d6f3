/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Runs openMSX, the outside judge of our images and of our emulator. */
#pragma once

#include <glib.h>

typedef struct
{
  const char *machine;  /* "C-BIOS_MSX2+" when NULL */
  GBytes *flash;        /* a Carnivore2 with this flash goes in the first slot, or NULL */
  GBytes *eeprom;       /* its 128 bytes, or NULL for a blank chip */
  GBytes *rom;          /* an ordinary cartridge goes in the next free slot, or NULL */
  const char *rom_type; /* openMSX's name for its mapper, or NULL to let it guess */
  gboolean picture;     /* starts Xvfb, which `screenshot` needs */
  const char *edit[2];  /* text to replace wherever `machine`'s description has it, and with what */

  const char *system;  /* a folder of makers' ROMs: the machine is then a 50 Hz MSX2 with BASIC */
  const char *card;    /* the path of a card image for the Carnivore2, or NULL for a blank card */
  const char *program; /* the path of another openMSX, such as one that has the Yamanooto */
  const char *fm_core; /* the Carnivore2's: "Okazaki", or NULL for the exact and slow "NukeYKT" */
} CwTestOpenmsx;

/* For `program`. Without that outside file, marks the test as skipped and returns NULL. */
const char *cw_test_openmsx_current (void);

/* Runs flat out until the Tcl `script` calls `exit`, with `folder` as the working directory:
 * the script leaves its results there. `press SECONDS ROW MASK` taps a key. Aborts on failure. */
void cw_test_openmsx_run (const CwTestOpenmsx *setup, const char *script, const char *folder);
