/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/link/cw-session-private.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/link/cw-plan-private.h"

/* They are tried in this order: a Carnivore2 is told from others without a write. */
static const CwDriver *const drivers[] = {
  [CW_HARDWARE_CARNIVORE2] = &cw_driver_carnivore2,
  [CW_HARDWARE_CARNIVORE2_PLUS] = &cw_driver_carnivore2,
  [CW_HARDWARE_YAMANOOTO] = &cw_driver_yamanooto,
};

G_STATIC_ASSERT (G_N_ELEMENTS (drivers) == CW_N_HARDWARE);

static void
identify_cartridge (CwSession *self)
{
  for (guint i = 0; i < G_N_ELEMENTS (drivers) && self->nor.size == 0 && cw_link_ok (self->link);
       i++)
    {
      gboolean tried = drivers[i] == self->nor.driver;

      self->nor.driver = drivers[i];
      self->info = (CwCartridgeInfo){ .adapter_version = self->adapter.version };
      if (!tried && drivers[i]->probe (&self->adapter, &self->info))
        cw_nor_identify (&self->nor);
    }

  self->info.chip = self->nor.chip;
}

static void
check_chip (CwSession *self, CwSessionPurpose purpose)
{
  g_autofree char *description = cw_cartridge_info_describe (&self->info);
  GError *error = NULL;

  cw_link_log (self->link, "# %s, %zu bytes", description, self->nor.size);
  if (self->nor.size < CW_NOR_MIN_SIZE || self->nor.size > CW_NOR_MAX_SIZE)
    cw_link_fail (self->link, CW_ERROR_UNSUPPORTED,
                  _ ("The cartridge has a flash chip of a size that Cartwright cannot handle "
                     "(%u KB)."),
                  (guint) (self->nor.size / CW_KIB (1)));
  else if (purpose == CW_SESSION_WRITING && !cw_cartridge_info_check_writable (&self->info, &error))
    cw_link_set_error (self->link, error);
}

gboolean
cw_session_begin (CwSession *self, CwLink *link, CwSessionPurpose purpose)
{
  *self = (CwSession){ .link = link, .adapter.link = link, .nor.adapter = &self->adapter };

  cw_link_set_stage (link, _ ("Identifying the cartridge"));
  if (cw_link_can_continue (link))
    cw_adapter_start (&self->adapter, purpose == CW_SESSION_WRITING ? CW_ADAPTER_LEAST_FOR_WRITING
                                                                    : CW_ADAPTER_LEAST_FOR_READING);
  identify_cartridge (self);

  if (self->nor.size > 0)
    check_chip (self, purpose);
  else
    cw_link_fail (link, CW_ERROR_UNSUPPORTED, "%s",
                  _ ("The cartridge does not answer as a Carnivore2 or a Yamanooto. If it is one, "
                     "clean its contacts and try again."));
  return cw_link_can_continue (link);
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

  if (!cw_plan_check_target (wanted, self->info.hardware, self->nor.size, &error))
    cw_link_set_error (self->link, error);
  return cw_link_ok (self->link);
}

gboolean
cw_session_read_eeprom (CwSession *self, guint8 *eeprom)
{
  const CwDriver *driver = self->nor.driver;

  if (driver->read_eeprom != NULL && driver->read_eeprom (&self->adapter, eeprom))
    return TRUE;

  self->info.lacks_eeprom = driver->read_eeprom != NULL;
  memset (eeprom, CW_ERASED, CW_EEPROM_SIZE);
  return FALSE;
}
