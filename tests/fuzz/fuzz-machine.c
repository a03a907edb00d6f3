/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Runs any bytes as a ROM, on any cartridge in any machine. Beyond crashes, it looks for a run that
 * comes out differently with the shortcuts off. */
#include "core/cart/cw-carnivore2.h"
#include "core/cart/cw-rom-cart.h"
#include "core/cart/cw-yamanooto.h"
#include "core/machine/cw-machine.h"
#include "core/sound/cw-sound-output.h"

#include <string.h>

#define N_FRAMES 2
#define N_REGISTERS 0x40
#define CARNIVORE2_REGISTERS 0x4f80
#define HEADER "AB\x10\x40\0\0\0\0\0\0\0\0\0\0\0\0"
#define HEADER_SIZE (sizeof HEADER - 1)
#define HEADER_TO_START 32000 /* cycles that C-BIOS takes, and a few more */

/* The input starts with this; the rest is the program. */
typedef struct
{
  uint8_t msx;
  uint8_t board; /* a CwMapper, or one of those below */
  uint8_t variant;
  uint8_t size_shift;
  uint8_t n_registers; /* how many pairs of register and value the program starts with */
} Setup;

enum
{
  BOARD_CARNIVORE2 = CW_N_MAPPERS,
  BOARD_CARNIVORE2_PLUS,
  BOARD_YAMANOOTO_2024,
  BOARD_YAMANOOTO_2025,
  N_BOARDS,
};

int LLVMFuzzerTestOneInput (const uint8_t *data, size_t size);

static const CwMachine *
get_started_machine (CwMsx msx)
{
  static CwMachine *machines[CW_N_MSX];

  if (machines[msx] == NULL)
    {
      g_autoptr (CwBios) bios = cw_bios_new (msx, NULL);

      machines[msx] = cw_machine_new (bios, NULL);
      cw_machine_run_to_cart (machines[msx]);
    }
  return machines[msx];
}

/* The program over and over, so that every bank holds some. */
static GBytes *
make_rom (const Setup *setup, const uint8_t *program, gsize program_size)
{
  gsize size = (CW_KIB (4) << setup->size_shift % 8) + setup->size_shift / 8;
  uint8_t *rom = g_malloc (size);

  memcpy (rom, HEADER, HEADER_SIZE);
  for (gsize offset = HEADER_SIZE; offset < size; offset += program_size)
    memcpy (rom + offset, program, MIN (program_size, size - offset));
  return g_bytes_new_take (rom, size);
}

static CwCart *
make_cart (const Setup *setup, GBytes *bytes)
{
  guint board = setup->board % N_BOARDS;
  const CwRom rom = {
    .bytes = bytes,
    .mapper = board,
    .variant = board == CW_MAPPER_CUSTOM ? setup->variant % CW_N_VARIANTS : 0,
    .start = 0x4000,
  };

  if (board >= BOARD_YAMANOOTO_2024)
    return cw_yamanooto_new (board - BOARD_YAMANOOTO_2024, bytes);
  if (board >= BOARD_CARNIVORE2)
    return cw_carnivore2_new (board - BOARD_CARNIVORE2, bytes, NULL);
  return cw_rom_cart_new (&rom);
}

static uint64_t
run (const CwMachine *start, CwShortcuts shortcuts, CwFrame *frame, CwSoundOutput *sound)
{
  g_autoptr (CwMachine) machine = cw_machine_copy (start);
  uint64_t outcome = 0;
  gsize n_frames;

  cw_machine_set_shortcuts (machine, shortcuts);
  cw_machine_set_frame (machine, frame);
  cw_machine_set_sound_output (machine, sound);
  for (guint i = 0; i < N_FRAMES; i++)
    cw_machine_run_frame (machine);
  if (sound != NULL)
    cw_sound_output_take (sound, cw_machine_get_time (machine), &n_frames);

  for (guint address = 0xf000; address <= 0xffff; address++)
    outcome = outcome * 31 + cw_machine_peek (machine, address);
  return outcome ^ cw_machine_get_time (machine) << 16 ^ cw_machine_get_pc (machine);
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  const Setup *setup = (const Setup *) data;
  const uint8_t *program = data + sizeof (Setup);
  g_autoptr (GBytes) rom = NULL;
  g_autoptr (CwMachine) machine = NULL;
  g_autoptr (CwSoundOutput) sound = NULL;
  static CwFrame *frame;

  if (size <= sizeof (Setup))
    return 0;
  if (frame == NULL)
    frame = cw_frame_new ();

  size -= sizeof (Setup);
  rom = make_rom (setup, program, size);
  machine = cw_machine_copy (get_started_machine (setup->msx % CW_N_MSX));
  cw_machine_set_cart (machine, make_cart (setup, rom));
  cw_machine_run_until (machine, cw_machine_get_time (machine) + HEADER_TO_START);
  for (gsize i = 0; i < setup->n_registers && 2 * i + 1 < size; i++)
    cw_machine_poke (machine, CARNIVORE2_REGISTERS + program[2 * i] % N_REGISTERS,
                     program[2 * i + 1]);

  sound = cw_sound_output_new (CW_SOUND_DEFAULT_RATE);
  g_assert_true (run (machine, CW_SHORTCUT_ALL, frame, sound) == run (machine, 0, NULL, NULL));
  return 0;
}
