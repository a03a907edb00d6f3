/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Numbers as the window shows them. */
#pragma once

#include "core/base/cw-size.h"
