/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Machines for tests and benchmarks, on C-BIOS. These abort on failure. */
#pragma once

#include "core/check/cw-boot.h"

CwBios *cw_test_bios_new (CwMsx msx);

/* openMSX's name for the same machine. */
const char *cw_test_openmsx_machine (CwMsx msx);

/* Assembles tests/machine/programs/`name`.asm. */
CwRom *cw_test_program_new (const char *name, CwMapper mapper);

/* A 16 KB ROM that starts with these lines of assembly. */
CwRom *cw_test_program_new_from_code (const char *code);

/* At power-on, with `rom` on an ordinary cartridge. */
CwMachine *cw_test_machine_new (CwMsx msx, const CwRom *rom);

/* An empty image with our menu, or with the RBSC menu at `rbsc_menu` if that is not NULL. */
CwImage *cw_test_image_with_menu (const char *model_id, const char *rbsc_menu);

void cw_test_image_set (CwImage *image, const char *key, const char *value);

/* Unlike the rest, this may fail. */
gboolean cw_test_image_set_mapper (CwImage *image, guint position, CwMapper mapper, GError **error);
