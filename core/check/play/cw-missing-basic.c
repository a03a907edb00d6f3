/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/check/play/cw-missing-basic-private.h"

#include "core/cart/cw-rom-cart.h"

#include <string.h>

#define PAGE_SIZE 0x4000
#define FIRST_HOOK 0xfd9a

/* BASIC's arithmetic, which is all of it that programs call without paging it in. */
#define BASIC_START 0x2680
#define MATH_PACK_END 0x3900

static gboolean
is_in_main_rom (const CwMachine *machine, uint16_t address)
{
  return address < 2 * PAGE_SIZE &&
         cw_machine_get_mapping (machine, address / PAGE_SIZE).device == CW_DEVICE_MAIN_ROM;
}

gboolean
cw_missing_basic_is_entered (const CwMachine *machine)
{
  uint16_t pc = cw_machine_get_pc (machine);

  return pc >= BASIC_START && pc < 2 * PAGE_SIZE && cw_machine_peek (machine, pc) == 0 &&
         cw_machine_peek (machine, pc + 1) == 0 && is_in_main_rom (machine, pc);
}

/* CALL or JP, with or without a condition, or through a register. */
static gboolean
is_call_or_jump (const CwMachine *machine, uint16_t pc)
{
  uint8_t op = cw_machine_peek (machine, pc);

  /* A hook that leads there was meant for a cartridge that has since been paged out. */
  if (pc >= FIRST_HOOK)
    return FALSE;
  if (op == 0xdd || op == 0xfd)
    return cw_machine_peek (machine, pc + 1) == 0xe9;
  return op == 0xcd || op == 0xc3 || op == 0xe9 || (op & 0xc7) == 0xc4 || (op & 0xc7) == 0xc2;
}

gboolean
cw_missing_basic_was_called (CwMachine *earlier, uint64_t time)
{
  gboolean on_purpose = FALSE;
  uint16_t target;

  cw_rom_cart_observe (cw_machine_get_cart (earlier), NULL, NULL);
  cw_rom_cart_observe_reads (cw_machine_get_cart (earlier), NULL, NULL);
  cw_machine_clear_stats (earlier);
  cw_machine_run_until (earlier, time - MIN (time, 2 * CW_MISSING_BASIC_SLIDE_CYCLES));

  while (!cw_missing_basic_is_entered (earlier) && cw_machine_get_time (earlier) < time)
    {
      on_purpose = is_call_or_jump (earlier, cw_machine_get_pc (earlier));
      cw_machine_run_slice (earlier, 1);
    }

  target = cw_machine_get_pc (earlier);
  return on_purpose && cw_machine_get_stats (earlier)->blank_opcodes == 0 &&
         (target < MATH_PACK_END || target >= PAGE_SIZE);
}

gboolean
cw_missing_basic_was_asked_for (const CwMachine *machine)
{
  const char *text = cw_machine_get_debug_text (machine);

  return strstr (text, "CALBAS") != NULL || strstr (text, "ROMBAS") != NULL;
}
