/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A tune as its makers (the VGM reader, the composer) and its player see it. */
#pragma once

#include "core/sound/tune/cw-tune.h"

#include <stdint.h>

/* Times are counted as in a VGM file. */
#define CW_TUNE_TICKS_PER_SECOND 44100

typedef enum
{
  CW_TUNE_PSG,
  CW_TUNE_SECOND_PSG,
  CW_TUNE_SCC,      /* addresses as for CW_SCC_LAYOUT_SCC */
  CW_TUNE_SCC_PLUS, /* as for CW_SCC_LAYOUT_PLUS */
  CW_TUNE_OPLL,
  CW_TUNE_CLICK,
} CwTuneTarget;

/* Where these start, as CW_TUNE_SCC_PLUS addresses. */
#define CW_TUNE_SCC_CONTROLS 0xa0
#define CW_TUNE_SCC_DEFORMATION 0xc0

typedef struct
{
  uint32_t tick;
  uint8_t target; /* CwTuneTarget */
  uint8_t address;
  uint8_t value;
} CwTuneWrite;

struct _CwTune
{
  GArray *writes; /* of CwTuneWrite, in order of time */
  guint targets;  /* a bit for each CwTuneTarget written to */
  uint32_t length;
  gboolean has_loop;
  uint32_t loop_tick;
  guint loop_write;
  char *title;
  char *game;
  char *author;
  char *note;
};

CwTune *cw_tune_new_empty (void);
void cw_tune_add_write (
    CwTune *self, uint32_t tick, CwTuneTarget target, uint8_t address, uint8_t value);
gboolean cw_tune_has_target (const CwTune *self, CwTuneTarget target);
