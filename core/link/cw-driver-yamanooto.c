/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Yamanooto: the window at 4000h shows the flash, clear of the registers below 8000h. */
#include "core/link/cw-driver-private.h"

#define WINDOW 0x4000
#define WINDOWS_PER_STEP 4 /* of OFFR */

enum
{
  BANK = 0x5000,
  CFGR = 0x7ffd,
  OFFR = 0x7ffe,
  ENAR = 0x7fff,
};

#define ENAR_REGISTERS 0x01
#define ENAR_WRITES 0x10
#define CFGR_KONAMI_SCC 0x00

static gboolean
probe (CwAdapter *adapter, CwCartridgeInfo *info)
{
  cw_adapter_poke (adapter, &(CwPoke){ ENAR, ENAR_REGISTERS }, 1);
  if (!cw_driver_test_register (adapter, OFFR))
    return FALSE;

  cw_adapter_poke (adapter, &(CwPoke){ CFGR, CFGR_KONAMI_SCC }, 1);
  info->hardware = CW_HARDWARE_YAMANOOTO;
  return TRUE;
}

/* The offset takes hold at a bank write, and those stop while the flash takes writes. */
static CwView
get_view (gsize offset)
{
  guint window = offset / CW_WINDOW_SIZE;

  return (CwView){
    .pokes = { { ENAR, ENAR_REGISTERS },
               { OFFR, window / WINDOWS_PER_STEP },
               { BANK, window % WINDOWS_PER_STEP },
               { ENAR, ENAR_WRITES } },
    .n_pokes = 4,
    .address = WINDOW,
  };
}

static const CwChipId chips[] = {
  { 0x01, 0x7e, 0x10, 0x00 },                /* S29GL064, bottom boot */
  { CW_ID_ANY, 0x49, CW_ID_ANY, CW_ID_ANY }, /* every maker's 29LV160, bottom boot: 2 MB */
};

const CwDriver cw_driver_yamanooto = {
  .probe = probe,
  .get_view = get_view,
  .chips = chips,
  .n_chips = G_N_ELEMENTS (chips),
};
