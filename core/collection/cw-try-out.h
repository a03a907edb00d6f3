/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Playing a game on a cartridge without adding it. */
#pragma once

#include "core/collection/cw-dump.h"
#include "core/image/cw-image.h"

/* A copy of `image` whose last entry is the game, set up as adding would do it. If the cartridge is
 * too full, the copy holds the game alone. Blocks. */
CwImage *cw_try_out_image_new (const CwImage *image,
                               const CwDump *dump,
                               GCancellable *cancellable,
                               GError **error);
