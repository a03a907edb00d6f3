/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How each kind of cartridge is recognised, and shows its flash to the adapter. */
#pragma once

#include "core/link/cw-adapter-private.h"
#include "core/link/cw-cfi-private.h"

/* The flash is seen through one window of this size. */
#define CW_WINDOW_SIZE CW_KIB (8)

typedef struct
{
  /* Whether this cartridge is in the slot. If so, fills in its model and FPGA, and leaves it ready
   * for `get_view`. */
  gboolean (*probe) (CwAdapter *adapter, CwCartridgeInfo *info);
  /* Shows the window that starts at `offset`, for reading and for flash commands. */
  CwView (*get_view) (gsize offset);

  /* NULL for a model without an EEPROM. Reading returns whether this unit has one. Only bytes that
   * differ from `old` are written. */
  gboolean (*read_eeprom) (CwAdapter *adapter, guint8 *eeprom);
  void (*write_eeprom) (CwAdapter *adapter, const guint8 *old, const guint8 *eeprom);

  /* The flash chips that we write on this cartridge. */
  const CwChipId *chips;
  guint n_chips;
} CwDriver;

extern const CwDriver cw_driver_carnivore2;
extern const CwDriver cw_driver_yamanooto;

/* Whether `address` keeps what is written to it, as a register does and a ROM does not. */
static inline gboolean
cw_driver_test_register (CwAdapter *adapter, guint16 address)
{
  static const guint8 patterns[] = { 0x5a, 0xa5, 0x00 };

  for (guint i = 0; i < G_N_ELEMENTS (patterns); i++)
    {
      cw_adapter_poke (adapter, &(CwPoke){ address, patterns[i] }, 1);
      if (cw_adapter_peek (adapter, address) != patterns[i])
        return FALSE;
    }

  return TRUE;
}
