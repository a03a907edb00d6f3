/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/check/cw-image-mixer.h"

#include "core/cart/cw-circuit.h"
#include "core/image/cw-model.h"
#include "core/image/cw-settings.h"

/* Settings count levels from 1, as the menu shows them, and the mixer from 0. */
static int
read_setting (const CwImage *image, const char *key)
{
  const CwSetting *setting = cw_model_find_setting (cw_image_get_model (image), key, NULL);

  return cw_image_get_setting (image, setting) -
         (setting->type == CW_SETTING_NUMBER ? setting->minimum : 0);
}

CwMixer
cw_image_get_mixer (const CwImage *image)
{
  const CwModel *model = cw_image_get_model (image);

  if (!cw_model_has (model, CW_MODEL_MIXER))
    return cw_mixer_default (cw_circuit_get (model->hardware)->mixer);

  return (CwMixer){
    .kind = CW_MIXER_CARNIVORE2,
    .fm_level = read_setting (image, "fm-volume"),
    .scc_level = read_setting (image, "scc-volume"),
    .psg_level = read_setting (image, "psg-volume"),
    .click_level = read_setting (image, "clicker-volume"),
    .psg_enabled = read_setting (image, "psg"),
    .click_enabled = read_setting (image, "clicker"),
    .fm_mono = read_setting (image, "fm-mono"),
  };
}
