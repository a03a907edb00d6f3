/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The sample cartridge of a first start: our own menu and a few ROMs built from data/z80. */
#pragma once

#include "core/image/cw-image.h"

/* `model` is one that cw_model_get() lists. Needs no file, and takes a few milliseconds. */
CwImage *cw_sample_image_new (const CwModel *model, GError **error);
