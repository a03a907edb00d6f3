/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The three kinds of Yamanooto image. Callers find them through cw-model.h. */
#pragma once

#include "core/image/cw-model.h"

/* Games behind our own menu. */
extern const CwModel cw_model_yamanooto;

/* These two open, run and export, and their games can be copied out; they cannot be edited. */
extern const CwModel cw_model_yamanooto_npackr;
extern const CwModel cw_model_yamanooto_rom;
