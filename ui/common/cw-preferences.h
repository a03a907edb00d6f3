/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the application remembers between runs. The keys are in data/'s schema. */
#pragma once

#include <gio/gio.h>

/* Finds the schema in the build folder, the system's folders or the installation's. */
GSettings *cw_preferences_new (void);
