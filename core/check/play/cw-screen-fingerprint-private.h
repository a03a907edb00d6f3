/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A picture boiled down to where its edges are, so that two runs of a game can be compared though
 * their colours differ or their sprites are a frame apart. It does not see wrong colours. */
#pragma once

#include "core/machine/video/cw-frame.h"

#define CW_FINGERPRINT_CELL 10
#define CW_FINGERPRINT_COLUMNS (CW_FRAME_WIDTH / CW_FINGERPRINT_CELL)
#define CW_FINGERPRINT_ROWS (CW_FRAME_HEIGHT / CW_FINGERPRINT_CELL)

typedef struct
{
  guint8 edges[CW_FINGERPRINT_ROWS][CW_FINGERPRINT_COLUMNS]; /* changes of colour in each cell */
  guint detail;                                              /* their sum; 0 for a blank screen */
} CwFingerprint;

void cw_fingerprint_take (CwFingerprint *self, const CwFrame *frame);

/* 0 for the same shapes in the same places, and 1 for nothing in common. */
double cw_fingerprint_distance (const CwFingerprint *self, const CwFingerprint *other);

/* The same for two arrays of CwFingerprint that may be up to `slack` elements out of step.
 * A run that is shorter is taken to keep its last picture. */
double cw_fingerprint_distance_of_runs (const GArray *run, const GArray *other, guint slack);
