/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which key types what is up to the BIOS, and each maker's has its own tables. So a machine is
 * started once, and every key is pressed to see what comes of it. */
#include "core/cart/cw-rom-cart.h"
#include "core/machine/cw-bios-private.h"

#define BIOS_SCAN_COUNTDOWN 0xf3f6
#define BIOS_PUT_POINTER 0xf3f8
#define LONGEST_BIOS_START CW_MACHINE_CYCLES (20)

static void
scan_keys (CwMachine *machine)
{
  cw_machine_poke (machine, BIOS_SCAN_COUNTDOWN, 1);
  cw_machine_run_frame (machine);
  cw_machine_run_frame (machine);
}

static uint16_t
get_put_pointer (const CwMachine *machine)
{
  return cw_machine_peek (machine, BIOS_PUT_POINTER) |
         cw_machine_peek (machine, BIOS_PUT_POINTER + 1) << 8;
}

static char
try_key (const CwMachine *idle, CwKey key)
{
  g_autoptr (CwMachine) machine = cw_machine_copy (idle);
  uint16_t place = get_put_pointer (machine);
  char typed;

  cw_machine_set_key (machine, key, TRUE);
  scan_keys (machine);
  typed = (char) cw_machine_peek (machine, place);
  return get_put_pointer (machine) == place + 1 && g_ascii_isgraph (typed) ? typed : '\0';
}

/* NULL if the BIOS never starts the cartridge. */
static CwMachine *
start_idle_machine (CwBios *bios)
{
  /* The header, and then: ei; halt; jr back. */
  static const uint8_t program[CW_CART_WINDOW_SIZE] = {
    'A', 'B', 0x10, 0x40, [0x10] = 0xfb, 0x76, 0x18, 0xfc
  };
  g_autoptr (GBytes) bytes = g_bytes_new_static (program, sizeof program);
  g_autoptr (CwRom) rom = cw_rom_new_with_mapper (bytes, "", CW_MAPPER_PLAIN);
  g_autoptr (CwMachine) machine = cw_machine_new (bios, cw_rom_cart_new (rom));

  while (cw_machine_get_stats (machine)->frames_in[CW_DEVICE_CARTRIDGE] < 2)
    {
      if (cw_machine_get_time (machine) > LONGEST_BIOS_START)
        return NULL;
      cw_machine_run_frame (machine);
    }
  return g_steal_pointer (&machine);
}

static CwKeyboardLayout *
learn_layout (CwBios *bios)
{
  CwKeyboardLayout *layout = g_new0 (CwKeyboardLayout, 1);
  g_autoptr (CwMachine) machine = start_idle_machine (bios);

  for (guint shifted = 0; machine != NULL && shifted <= 1; shifted++)
    {
      cw_machine_set_key (machine, CW_KEY_SHIFT, shifted != 0);
      scan_keys (machine);
      for (CwKey key = 0; key < CW_N_TYPING_KEYS; key++)
        layout->characters[shifted][key] = try_key (machine, key);
    }
  return layout;
}

static CwKey
look_up (const CwKeyboardLayout *layout, gunichar character, gboolean *shifted)
{
  for (*shifted = FALSE; *shifted <= TRUE; (*shifted)++)
    for (CwKey key = 0; key < CW_N_TYPING_KEYS; key++)
      if ((gunichar) layout->characters[*shifted][key] == character)
        return key;
  return CW_KEY_NONE;
}

CwKey
cw_bios_find_key (CwBios *self, gunichar character, gboolean *shifted)
{
  CwKey key = CW_KEY_NONE;

  /* The generic machines' C-BIOS needs no asking. */
  if (!self->has_basic && self->model->path == NULL)
    return cw_key_from_char (character, shifted);

  if (g_once_init_enter (&self->layout))
    g_once_init_leave (&self->layout, learn_layout (self));

  if (character != 0)
    key = look_up (self->layout, character, shifted);

  /* Some BIOSes start with Caps Lock on. */
  if (key == CW_KEY_NONE && character >= 'a' && character <= 'z')
    key = look_up (self->layout, g_ascii_toupper ((char) character), shifted);

  /* The international layout is the best guess for a BIOS that typed nothing. */
  if (key == CW_KEY_NONE &&
      (character == ' ' || look_up (self->layout, '1', shifted) == CW_KEY_NONE))
    key = cw_key_from_char (character, shifted);
  return key;
}

CwKey
cw_bios_find_named_key (CwBios *self, const char *name, gboolean *shifted)
{
  *shifted = FALSE;
  if (name[0] != '\0' && name[1] == '\0')
    return cw_bios_find_key (self, (guchar) g_ascii_tolower (name[0]), shifted);
  return cw_key_from_name (name);
}
