/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The desktop program: one process for every window, which opens what the file manager sends. */
#pragma once

#include <adwaita.h>

#define CW_TYPE_APPLICATION (cw_application_get_type ())
G_DECLARE_FINAL_TYPE (CwApplication, cw_application, CW, APPLICATION, AdwApplication)

CwApplication *cw_application_new (void);
