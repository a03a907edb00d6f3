/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Sizes as people read them. */
#pragma once

#include <glib.h>

/* "128 KB" or "1.2 MB", in the powers of two that every MSX owner means by them. */
char *cw_format_size (gsize bytes);
