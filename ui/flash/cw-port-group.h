/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Chooses a serial port or the practice port. Its signal `changed` follows the choice. */
#pragma once

#include "core/image/cw-model.h"

#include <adwaita.h>

#define CW_TYPE_PORT_GROUP (cw_port_group_get_type ())
G_DECLARE_FINAL_TYPE (CwPortGroup, cw_port_group, CW, PORT_GROUP, AdwPreferencesGroup)

/* Lists the ports. Until the user chooses an image, the practice cartridge is one of `hardware`. */
void cw_port_group_set_up (CwPortGroup *self, CwHardware hardware);

/* For cw_link_open(). Never a port that is neither the user's choice nor known as the adapter. */
char *cw_port_group_get_port (CwPortGroup *self);

/* Whether the port could be a JoySerTrans cable. */
gboolean cw_port_group_may_be_cable (CwPortGroup *self);

/* Makes the practice cartridge, if that is chosen and does not exist yet. */
gboolean cw_port_group_prepare (CwPortGroup *self, GError **error);
