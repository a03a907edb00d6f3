/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Runs scenes of Z80 code in our machine and in openMSX, and compares the two after each.
 * scenes.asm has the routines that a scene can call. */
#pragma once

#include "core/machine/cw-machine.h"
#include "core/rom/cw-mapper.h"

typedef enum
{
  CW_SCENE_NO_PICTURE = 1 << 0,
  CW_SCENE_TIMES = 1 << 1,       /* the log holds 16-bit counts, which may differ by one */
  CW_SCENE_ROUGH_TIMES = 1 << 2, /* the same, and by 2.5% */
} CwSceneFlags;

typedef struct
{
  const char *name;
  const char *code; /* instructions with '|' between them; a label ends in ':' */
  CwSceneFlags flags;
} CwScene;

/* Fails the test for each scene whose video memory, log or picture differs. */
void cw_test_compare_scenes (CwMsx msx, const CwScene *scenes, gsize n_scenes);

/* A machine with C-BIOS and an ordinary cartridge. */
CwMachine *cw_test_scene_machine_new (CwMsx msx, GBytes *rom, CwMapper mapper);

/* The share of the frame that differs from openMSX's raw, double-size screenshot at `path`.
 * With $CARTWRIGHT_TEST_PICTURES naming a folder, leaves both pictures there under `name`. */
double
cw_test_compare_picture (const CwFrame *frame, CwMsx msx, const char *path, const char *name);

/* Makes openMSX's colours and line timing comparable with ours. A script must also turn the
 * throttle on some frames before a screenshot, or it gets a picture that is long out of date. */
#define CW_TEST_OPENMSX_PICTURE_SETTINGS "set gamma 1.0\nset accuracy line\nset scale_factor 1\n"

/* The same chip by a name for which openMSX does not double the saturation. */
#define CW_TEST_OPENMSX_PICTURE_EDIT                                                               \
  {                                                                                                \
    "TMS9918A", "TMS99X8A"                                                                         \
  }
