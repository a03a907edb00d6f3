/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/link/cw-session-private.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/link/cw-plan-private.h"

/* The Carnivore2 comes first, because it is told from others without a write. */
static const CwDriver *const drivers[] = { &cw_driver_carnivore2, &cw_driver_yamanooto };

gboolean
cw_session_begin (CwSession *self, CwLink *link)
{
  *self = (CwSession){ .link = link, .adapter.link = link, .nor.adapter = &self->adapter };

  cw_link_set_stage (link, _ ("Identifying the cartridge"));
  if (cw_link_may_go_on (link))
    cw_adapter_start (&self->adapter);

  for (guint i = 0; i < G_N_ELEMENTS (drivers) && self->nor.size == 0 && cw_link_ok (link); i++)
    if (drivers[i]->probe (&self->adapter, &self->hardware))
      {
        self->nor.driver = drivers[i];
        cw_nor_identify (&self->nor);
        cw_link_note (link, "# %s, flash %s, %zu bytes",
                      cw_hardware_get_model (self->hardware)->name, self->nor.id, self->nor.size);
      }

  if (self->nor.size == 0)
    cw_link_fail (link, CW_ERROR_UNSUPPORTED, "%s",
                  _ ("The cartridge does not answer as a Carnivore2 or a Yamanooto. If it is one, "
                     "clean its contacts and try again."));
  return cw_link_may_go_on (link);
}

gboolean
cw_session_end (CwSession *self, const char *state, GError **error)
{
  g_autoptr (GError) failure = cw_link_take_error (self->link);
  gboolean is_off = cw_adapter_stop (&self->adapter);
  g_autoptr (GString) message = NULL;

  if (failure == NULL && is_off)
    return TRUE;
  if (failure == NULL)
    failure = g_error_new_literal (CW_ERROR, CW_ERROR_DEVICE,
                                   _ ("The adapter stopped answering as the work ended."));

  message = g_string_new (failure->message);
  g_string_append_printf (message, " %s",
                          state != NULL ? state : _ ("The cartridge is unchanged."));
  if (!is_off)
    g_string_append_printf (message, " %s",
                            _ ("Make sure that the adapter is unplugged before you take the "
                               "cartridge out."));
  g_set_error_literal (error, failure->domain, failure->code, message->str);
  return FALSE;
}

gboolean
cw_session_check_target (CwSession *self, const CwContents *wanted)
{
  GError *error = NULL;

  if (!cw_plan_check_target (wanted, self->hardware, self->nor.size, &error))
    cw_link_adopt_error (self->link, error);
  return cw_link_ok (self->link);
}

void
cw_session_read_eeprom (CwSession *self, guint8 *eeprom)
{
  memset (eeprom, CW_ERASED, CW_EEPROM_SIZE);
  if (self->nor.driver->read_eeprom != NULL)
    self->nor.driver->read_eeprom (&self->adapter, eeprom);
}
