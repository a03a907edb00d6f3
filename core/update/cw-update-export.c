/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/update/cw-update.h"

#include "core/base/cw-builtin.h"
#include "core/base/cw-i18n.h"
#include "core/update/cw-update-file-private.h"

#define README_NAME "CWUPDATE.TXT"

/* In the program: the checksum, and the start of what it covers. */
#define PROGRAM_CHECKSUM 3
#define PROGRAM_CHECKED 16

static CwExport *
begin_export (void)
{
  CwExport *export = cw_export_new_empty (CW_EXPORT_UPDATE);
  gsize size;
  guint8 *program = g_bytes_unref_to_data (cw_builtin_load ("cwupdate.com"), &size);
  CwUpdateChecksum sum = cw_update_checksum (program + PROGRAM_CHECKED, size - PROGRAM_CHECKED);
  g_autoptr (GBytes) contents = NULL;

  memcpy (program + PROGRAM_CHECKSUM, &sum, sizeof sum);
  contents = g_bytes_new_take (program, size);
  cw_export_add_file (export, CW_UPDATE_PROGRAM_NAME, contents);
  cw_export_add_warning (export, N_ ("CWUPDATE has been tested only in emulators, never on a real "
                                     "cartridge."));
  return export;
}

/* Files that travel by JoySerTrans come with all the steps but the first. */
static void
add_first_steps (CwExport *export, const CwModel *model)
{
  cw_export_add_step (export,
                      N_ ("With these files on the card, start MSX-DOS or Nextor on the MSX."));
  if (model == NULL || !cw_model_has (model, CW_MODEL_FIRMWARE))
    cw_export_add_step (export,
                        N_ ("With a Yamanooto, hold DEL while the MSX starts, to pass its menu."));
}

CwExport *
cw_update_export_new (const CwImage *image, CwPlanOptions options, GError **error)
{
  const CwModel *model = cw_image_get_model (image);
  CwExport *export = begin_export ();
  g_autoptr (GBytes) data = cw_update_file_new (image, options);

  cw_export_add_file (export, CW_UPDATE_DATA_NAME, data);
  if (options.mode != CW_PLAN_KEEP_FIRMWARE && cw_model_has (model, CW_MODEL_FIRMWARE))
    cw_export_add_warning (export,
                           N_ ("If the power fails while a BIOS is being replaced, you will need "
                               "another disk interface to start DOS and finish the update."));

  add_first_steps (export, model);
  cw_export_add_step (export,
                      N_ ("Type CWUPDATE. It shows what will change, and asks before it writes. If "
                          "it is interrupted, run it again."));
  cw_export_add_step (export,
                      N_ ("Switch the MSX off and on. To take the update back, type CWUPDATE /U."));
  cw_export_add_readme (export, README_NAME);
  return export;
}

CwExport *
cw_update_export_new_for_reading (void)
{
  CwExport *export = begin_export ();

  add_first_steps (export, NULL);
  cw_export_add_step (export,
                      N_ ("Type CWUPDATE /B. It saves the cartridge on the card in about two "
                          "minutes, and changes nothing in it."));
  cw_export_add_step (export, N_ ("Bring the card back to this computer."));
  cw_export_add_readme (export, README_NAME);
  return export;
}
