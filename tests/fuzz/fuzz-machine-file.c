/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One of openMSX's machine files. Whatever is accepted must also run. */
#include "core/machine/cw-machine.h"
#include "core/machine/cw-msx-model.h"

int LLVMFuzzerTestOneInput (const uint8_t *data, size_t size);

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) xml = g_bytes_new (data, size);
  g_autoptr (GError) error = NULL;
  g_autoptr (CwMsxModel) model = cw_msx_model_new_from_xml (xml, "Fuzz", &error);
  g_autoptr (CwBios) bios = NULL;
  g_autoptr (CwMachine) machine = NULL;
  static CwSystemRoms *roms;

  g_assert_true (g_utf8_validate (model != NULL ? model->label : error->message, -1, NULL));
  if (model == NULL)
    return 0;

  if (roms == NULL)
    roms = cw_system_roms_new (NULL, NULL);
  model->path = g_strdup ("Fuzz.xml");
  bios = cw_bios_new_for_model (model, g_array_index (model->cartridge_slots, CwSlot, 0), roms,
                                &error);
  g_assert_no_error (error);
  machine = cw_machine_new (bios, NULL);
  cw_machine_run_frame (machine);
  return 0;
}
