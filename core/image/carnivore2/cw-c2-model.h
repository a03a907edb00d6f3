/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The tables of RBSC's two cartridges. They share everything but the layout of the firmware. */
#pragma once

#include "core/image/cw-model.h"

extern const CwModel cw_model_carnivore2;
extern const CwModel cw_model_carnivore2_plus;
