/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Precompiled, because reading these headers takes longer than compiling most widgets. */
#include <adwaita.h>
