/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What each part of the flash is used for, on any model. */
#pragma once

#include "core/image/cw-image.h"

/* CwRegions in address order that cover the whole flash without overlapping. Free regions may
 * hold old data. Where damaged entries overlap, each entry's own CwEntry.data is the truth. */
GArray *cw_image_get_regions (const CwImage *self);

/* The flash that ROMs can occupy, and how much of it none does. */
gsize cw_image_get_capacity (const CwImage *self);
gsize cw_image_get_free_bytes (const CwImage *self);
