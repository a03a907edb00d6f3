/* SPDX-License-Identifier: GPL-3.0-or-later */
/* openMSX's data files, which Cartwright reads at run time. */
#pragma once

#include <glib.h>

/* The folders that may hold them, the user's before the system's. Each exists. */
GStrv cw_openmsx_list_folders (void);

/* One of its XML files as UTF-8, however an editor has saved it. */
char *cw_openmsx_decode (GBytes *xml);
