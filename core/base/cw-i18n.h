/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Include this for _(), N_(), C_() and ngettext(). */
#pragma once

#include "config.h"

#include <glib/gi18n.h>

/* Selects the user's locale and finds the translations. Each program calls it first. */
void cw_i18n_init (void);
