/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Asks what a new configuration entry offers, and adds it. */
#pragma once

#include "ui/common/cw-pane.h"

#define CW_TYPE_NEW_CONFIG (cw_new_config_get_type ())
G_DECLARE_FINAL_TYPE (CwNewConfig, cw_new_config, CW, NEW_CONFIG, CwPane)
