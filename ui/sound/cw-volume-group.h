/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The cartridge's volume settings, as sliders with meters. Each change is an edit of the document.
 * It hides itself for a cartridge that has none. */
#pragma once

#include "app/document/cw-document.h"
#include "core/sound/cw-sound-output.h"

#include <adwaita.h>

#define CW_TYPE_VOLUME_GROUP (cw_volume_group_get_type ())
G_DECLARE_FINAL_TYPE (CwVolumeGroup, cw_volume_group, CW, VOLUME_GROUP, AdwPreferencesGroup)

/* Once, before it is shown. */
void cw_volume_group_set_document (CwVolumeGroup *self, CwDocument *document);

void cw_volume_group_show_monitor (CwVolumeGroup *self, const CwSoundMonitor *monitor);
