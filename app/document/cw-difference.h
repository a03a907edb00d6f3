/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What turns one image into another, holding only the bytes that differ. */
#pragma once

#include "core/image/cw-image.h"

typedef struct CwDifference CwDifference;

CwDifference *cw_difference_new (CwImage *from, CwImage *to);
void cw_difference_free (CwDifference *self);

/* `from` equals the image that the difference was made from. */
CwImage *cw_difference_apply (const CwDifference *self, CwImage *from);

/* The memory that it holds, in bytes. */
gsize cw_difference_get_size (const CwDifference *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwDifference, cw_difference_free)
