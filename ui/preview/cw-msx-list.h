/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A list of the MSX models, with a search entry. The signal `chosen` has a CwMsxModel pointer. */
#pragma once

#include <adwaita.h>

#define CW_TYPE_MSX_LIST (cw_msx_list_get_type ())
G_DECLARE_FINAL_TYPE (CwMsxList, cw_msx_list, CW, MSX_LIST, AdwBin)
