/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/link/cw-cartridge-info.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/link/cw-adapter-version-private.h"
#include "core/link/cw-contents.h"

char *
cw_cartridge_info_describe (const CwCartridgeInfo *self)
{
  const char *model = cw_hardware_get_model (self->hardware)->name;
  g_autofree char *fpga = cw_fpga_describe (self->fpga);
  g_autofree char *name =
      fpga != NULL ? g_strdup_printf ("%s, FPGA %s", model, fpga) : g_strdup (model);
  g_autofree char *adapter = cw_adapter_version_format (self->adapter_version);

  return g_strdup_printf (_ ("%s, flash chip %s, adapter firmware %s"), name, self->chip.id,
                          adapter);
}

gboolean
cw_cartridge_info_check_writable (const CwCartridgeInfo *self, GError **error)
{
  g_autofree char *advice = cw_adapter_version_advise (self->adapter_version);

  if (self->adapter_version < CW_ADAPTER_LEAST_FOR_WRITING)
    g_set_error_literal (error, CW_ERROR, CW_ERROR_UNSUPPORTED, advice);
  else if (!self->chip.writable)
    g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
                 _ ("The cartridge has a flash chip that Cartwright does not know how to erase "
                    "(%s), so it can only be read. Ask its maker about this chip before you write "
                    "it with any tool."),
                 self->chip.id);
  else
    return TRUE;
  return FALSE;
}

void
cw_cartridge_info_list_warnings (const CwCartridgeInfo *self, const CwImage *image, GPtrArray *list)
{
  if (image != NULL)
    g_ptr_array_extend_and_steal (list, cw_image_list_misfits (image, self->fpga));
  if (self->model_assumed)
    g_ptr_array_add (list, g_strdup (_ ("The cartridge does not tell its model, so it is taken for "
                                        "a Carnivore2 with early FPGA firmware.")));
  if (self->lacks_eeprom)
    g_ptr_array_add (list, g_strdup (_ ("The cartridge has no EEPROM, so it keeps no settings.")));
  if (self->adapter_version < CW_ADAPTER_RECOMMENDED)
    g_ptr_array_add (list, cw_adapter_version_advise (self->adapter_version));
}
