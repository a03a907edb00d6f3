/* SPDX-License-Identifier: GPL-3.0-or-later */
/* For benchmarks. Tests time nothing. */
#pragma once

#include <glib.h>

/* Processor time of this process, which other work on the computer disturbs least. */
double cw_test_cpu_seconds (void);

/* Sorts `values`. */
double cw_test_median (double *values, gsize count);
