/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a ROM needs of an MSX and which sound chips it plays, from the database and from running it
 * on a cartridge of its own with C-BIOS. It sees only the first seconds of a game. */
#pragma once

#include "core/machine/cw-bios.h"
#include "core/machine/video/cw-frame.h"
#include "core/rom/cw-rom.h"

typedef enum
{
  CW_PLAYS_PSG = 1 << 0,
  CW_PLAYS_SCC = 1 << 1,
  CW_PLAYS_FM = 1 << 2,
} CwPlayedChips;

/* All zeros asks for nothing. */
typedef struct
{
  CwMsx msx;      /* the oldest that will do */
  guint ram_kb;   /* 8, 16, 32, 64 or more; 0 if it could not be run far enough to tell */
  gboolean basic; /* or any other part of a maker's BIOS that C-BIOS lacks */
  CwPlayedChips chips;
  guint vram_kb; /* 128 for the screen modes that need so much, or else 0 */
} CwNeeds;

/* "psg", "scc" or "fm", for one bit; NULL for any other value. */
const char *cw_played_chip_get_name (CwPlayedChips chip);

/* Translated words for what is out of the ordinary, such as "MSX2", "64 KB RAM" and "SCC".
 * Empty for an MSX1 game that needs 16 KB and plays the PSG. */
GStrv cw_needs_list_labels (const CwNeeds *self);

/* Whether the MSX that `bios` stands for will do, with the `extra_ram_kb` that a cartridge brings.
 * If not, `lack`, which may be NULL, gets a translated sentence on what is missing. BASIC is not
 * looked at, since every real MSX has it. */
gboolean
cw_needs_are_met (const CwNeeds *self, const CwBios *bios, guint extra_ram_kb, char **lack);

/* The machines that ROMs are run on, each made when first needed. Any number of threads may share
 * one. */
typedef struct _CwSurveyor CwSurveyor;

CwSurveyor *cw_surveyor_new (void);
void cw_surveyor_free (CwSurveyor *self);

typedef struct
{
  CwNeeds needs;
  gboolean starts; /* it showed a picture of its own and kept running */
  CwFrame *title;  /* its title screen, or NULL if nothing was shown */
} CwSurvey;

/* Runs an identified ROM, and blocks for some tens of milliseconds. Without C-BIOS only the
 * database and the header speak. */
CwSurvey cw_surveyor_run (CwSurveyor *self, const CwRom *rom);
void cw_survey_clear (CwSurvey *self);

/* A CwNeeds for each CwRom of `roms`, found on all cores. */
GArray *cw_needs_find_all (const GPtrArray *roms);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CwSurvey, cw_survey_clear)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwSurveyor, cw_surveyor_free)
