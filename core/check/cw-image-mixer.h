/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Joins image and sound: the mix that an image's menu sets up from its settings. */
#pragma once

#include "core/image/cw-image.h"
#include "core/sound/cw-mixer.h"

CwMixer cw_image_get_mixer (const CwImage *image);
