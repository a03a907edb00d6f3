/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The three kinds of Yamanooto image. Callers find them through cw-model.h. */
#pragma once

#include "core/image/cw-model.h"

/* Games behind our own menu. */
extern const CwModel cw_model_yamanooto;

/* These two open, run and export, and their games can be copied out; they cannot be edited. */
extern const CwModel cw_model_yamanooto_npackr;
extern const CwModel cw_model_yamanooto_rom;

/* The kind of CwProblem whose repair brings an image of version 1 up to date. */
#define CW_YAMA_PROBLEM_OUTDATED "outdated"

/* These take an image of any model. */

/* Whether any game is stored for the ASCII modes, which older cores and openMSX lack. */
gboolean cw_yama_needs_2025_core (const CwImage *image);
