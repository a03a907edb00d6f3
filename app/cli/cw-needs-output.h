/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a ROM needs, as the commands print it. */
#pragma once

#include "app/cli/cw-output.h"
#include "core/check/cw-needs.h"

/* Adds the member "needs" to the object being built. NULL gives null. */
void cw_json_add_needs (JsonBuilder *builder, const CwNeeds *needs);
