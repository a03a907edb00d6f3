/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Help for loops that the compiler turns into vector instructions. */
#pragma once

#include <glib.h>

/* Compiles a function, with all that it calls in its file, once more for processors with AVX2.
 * The program picks one as it loads. The arithmetic is in whole numbers, so both give the same. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define CW_ALSO_FOR_AVX2 __attribute__ ((target_clones ("avx2", "default"), flatten))
#else
#define CW_ALSO_FOR_AVX2
#endif
