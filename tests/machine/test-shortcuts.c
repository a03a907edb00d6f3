/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each shortcut gives the same machine, frames and samples as going the long way. */
#include "core/base/cw-builtin.h"
#include "core/machine/cw-machine-private.h"
#include "core/sound/cw-sound-output.h"
#include "tests/support/cw-test-machine.h"
#include "tests/support/cw-test.h"

#include <string.h>

#define FRAMES 120
#define RANDOM_LOOPS 4000
#define LOOP_ADDRESS 0xc000

static void
assert_same_state (const CwMachine *fast, const CwMachine *slow)
{
  g_assert_cmpuint (fast->cpu.time, ==, slow->cpu.time);
  g_assert_cmpuint (fast->cpu.refresh, ==, slow->cpu.refresh);
  g_assert_cmpmem (&fast->cpu.registers, sizeof (CwZ80Registers), &slow->cpu.registers,
                   sizeof (CwZ80Registers));
  g_assert_cmpmem (&fast->latches, sizeof (CwLatches), &slow->latches, sizeof (CwLatches));
  g_assert_cmpmem (&fast->stats, sizeof (CwMachineStats), &slow->stats, sizeof (CwMachineStats));
  for (gsize i = 0; i < fast->board->n_segments; i++)
    if (fast->segments[i] != NULL)
      g_assert_cmpmem (fast->segments[i], CW_SLOT_PAGE_SIZE, slow->segments[i], CW_SLOT_PAGE_SIZE);
}

/* A machine with eyes and ears. */
typedef struct
{
  CwMachine *machine;
  CwFrame *frame;
  CwSoundOutput *sound;
  const int16_t *samples;
  gsize n_samples;
} Viewer;

static Viewer
viewer_new (const CwMachine *start, CwShortcuts shortcuts)
{
  Viewer viewer = { cw_machine_copy (start), cw_frame_new (),
                    cw_sound_output_new (CW_SOUND_DEFAULT_RATE) };

  cw_machine_set_shortcuts (viewer.machine, shortcuts);
  cw_sound_output_set_shortcuts (viewer.sound, shortcuts == CW_SHORTCUT_ALL);
  cw_machine_set_frame (viewer.machine, viewer.frame);
  cw_machine_set_sound_output (viewer.machine, viewer.sound);
  return viewer;
}

static void
viewer_run_frame (Viewer *viewer)
{
  cw_machine_run_frame (viewer->machine);
  viewer->samples = cw_sound_output_take (viewer->sound, cw_machine_get_time (viewer->machine),
                                          &viewer->n_samples);
}

static void
viewer_clear (Viewer *viewer)
{
  cw_machine_free (viewer->machine);
  cw_frame_free (viewer->frame);
  cw_sound_output_free (viewer->sound);
}

/* Returns the share of the time that was spent in skipped loops. */
static double
compare_shortcuts (const CwMachine *start)
{
  g_autoptr (CwMachine) unseen = cw_machine_copy (start);
  Viewer slow = viewer_new (start, 0);
  Viewer others[] = { viewer_new (start, CW_SHORTCUT_HALT), viewer_new (start, CW_SHORTCUT_LOOPS),
                      viewer_new (start, CW_SHORTCUT_VIDEO), viewer_new (start, CW_SHORTCUT_ALL) };
  uint64_t skipped;

  for (guint frame = 0; frame < FRAMES; frame++)
    {
      viewer_run_frame (&slow);
      for (Viewer *other = others; other < others + G_N_ELEMENTS (others); other++)
        {
          viewer_run_frame (other);
          assert_same_state (other->machine, slow.machine);
          g_assert_cmpuint (cw_frame_hash (other->frame), ==, cw_frame_hash (slow.frame));
          g_assert_cmpmem (other->samples, other->n_samples * 4, slow.samples, slow.n_samples * 4);
        }

      /* Neither outputs nor short slices may make a difference. */
      while (!cw_machine_run_slice (unseen, 5000 + frame))
        continue;
      assert_same_state (unseen, slow.machine);
    }

  g_assert_cmpuint (slow.machine->skipped_cycles, ==, start->skipped_cycles);
  skipped = others[1].machine->skipped_cycles - start->skipped_cycles;
  viewer_clear (&slow);
  for (gsize i = 0; i < G_N_ELEMENTS (others); i++)
    viewer_clear (&others[i]);
  return (double) skipped / (unseen->cpu.time - start->cpu.time);
}

static double
compare_rom (CwMsx msx, CwRom *taken)
{
  g_autoptr (CwRom) rom = taken;
  g_autoptr (CwMachine) machine = cw_test_machine_new (msx, rom);

  cw_machine_run_to_cart (machine);
  return compare_shortcuts (machine);
}

static void
test_programs (void)
{
  g_autoptr (GBytes) game = cw_builtin_load ("bricks.rom");

  compare_rom (CW_MSX1, cw_rom_new_with_mapper (game, "game", CW_MAPPER_PLAIN));
  compare_rom (CW_MSX2_PLUS, cw_test_program_new ("tune", CW_MAPPER_KONAMI_SCC));
  g_assert_cmpfloat (compare_rom (CW_MSX2, cw_test_program_new ("screen5", CW_MAPPER_PLAIN)), >,
                     0.1);
}

static void
test_rbsc_menu (void)
{
  const char *menu = cw_test_outside_path ("rbsc/BootMenu/BOOTCMFC.BIN");

  for (CwMsx msx = 0; menu != NULL && msx <= CW_MSX2; msx++)
    {
      g_autoptr (CwImage) image = cw_test_image_with_menu ("carnivore2", menu);
      g_autoptr (CwBios) bios = cw_test_bios_new (msx);
      g_autoptr (CwBoot) boot = cw_boot_new (bios);
      g_autoptr (CwMachine) machine = cw_boot_to_menu (boot, image, CW_BOOT_OBEY_AUTOSTART, NULL);

      g_assert_cmpfloat (compare_shortcuts (machine), >=, msx == CW_MSX1 ? 0 : 0.4);
    }
}

/* Random loops */

#define SELECT_STATUS(n) "\x3e" n "\xd3\x99\x3e\x8f\xd3\x99"
#define PIECE(code)                                                                                \
  {                                                                                                \
    code, sizeof (code) - 1                                                                        \
  }

typedef struct
{
  const char *code;
  gsize size;
} Piece;

/* Mostly what waiting loops are made of, and some of what must stop them being skipped. */
static const Piece pieces[] = {
  PIECE ("\xdb\x99"),         /* IN A,(99h) */
  PIECE ("\xdb\x99\xe6\x40"), /* ... AND 40h */
  PIECE ("\xdb\x99\xe6\x20"), /* ... AND 20h */
  PIECE ("\xdb\x99\x1f"),     /* ... RRA */
  PIECE ("\xdb\x99\xcb\x77"), /* ... BIT 6,A */
  PIECE ("\xf3" SELECT_STATUS ("\x02") "\xdb\x99\xf5" SELECT_STATUS ("\x00") "\xf1\xfb"),
  PIECE ("\xe5\xe1"),         /* PUSH HL, POP HL */
  PIECE ("\xe5\xd1"),         /* PUSH HL, POP DE */
  PIECE ("\xf5\xc1"),         /* PUSH AF, POP BC */
  PIECE ("\xc5\xf1"),         /* PUSH BC, POP AF */
  PIECE ("\x3a\x9e\xfc"),     /* LD A,(JIFFY) */
  PIECE ("\x3a\xfe\xdf"),     /* LD A,(the stack) */
  PIECE ("\x32\x00\xd0"),     /* LD (D000h),A */
  PIECE ("\xcd\x9c\x00"),     /* CALL CHSNS */
  PIECE ("\xd3\xaa\xdb\xa9"), /* read a row of keys */
  PIECE ("\xed\x5f\xe6\x40"), /* LD A,R and AND 40h */
  PIECE ("\xed\x57"),         /* LD A,I */
  PIECE ("\xcb\x46"),         /* BIT 0,(HL) */
  PIECE ("\x38\x01\x0c"),     /* JR C over INC C */
  PIECE ("\x28\x02\x3e\x00"), /* JR Z over LD A,0 */
};

static void
append_random_piece (GByteArray *code, GRand *random)
{
  /* An opcode, and the bits of it that may vary: loads, counts, sums, rotations, DI and EI. */
  static const uint8_t families[][2] = { { 0x40, 0x3f }, { 0x04, 0x39 }, { 0x04, 0x39 },
                                         { 0x80, 0x3f }, { 0x07, 0x18 }, { 0xf3, 0x08 } };
  guint choice = g_rand_int_range (random, 0, 2 * G_N_ELEMENTS (pieces));
  const uint8_t *family = families[choice % G_N_ELEMENTS (families)];
  uint8_t opcode = family[0] | (g_rand_int (random) & family[1]);

  if (choice < G_N_ELEMENTS (pieces))
    g_byte_array_append (code, (const uint8_t *) pieces[choice].code, pieces[choice].size);
  else
    g_byte_array_append (code, &opcode, 1);
}

/* The loop counts in IX how often it is left. */
static void
poke_random_loop (CwMachine *machine, GRand *random)
{
  g_autoptr (GByteArray) code = g_byte_array_new ();
  uint8_t jump = g_rand_boolean (random) ? 0xc3 : 0xc2 | g_rand_int_range (random, 0, 8) << 3;
  const uint8_t end[] = { jump, 0, LOOP_ADDRESS >> 8, 0xdd, 0x23, 0xc3, 0, LOOP_ADDRESS >> 8 };

  for (int i = g_rand_int_range (random, 1, 6); i > 0; i--)
    append_random_piece (code, random);
  g_byte_array_append (code, end, sizeof end);
  for (guint i = 0; i < code->len; i++)
    cw_machine_poke (machine, LOOP_ADDRESS + i, code->data[i]);

  machine->cpu.registers.pc = LOOP_ADDRESS;
  machine->cpu.registers.sp = 0xe000;
  machine->cpu.registers.bc = g_rand_int (random);
  machine->cpu.registers.hl = 0xd000 | g_rand_int_range (random, 0, 0x100);
}

static void
test_random_loops (gconstpointer code)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (9);
  g_autoptr (CwRom) rom = cw_test_program_new_from_code (code);
  g_autoptr (CwMachine) start = cw_test_machine_new (CW_MSX2, rom);
  guint n_loops = RANDOM_LOOPS * (g_test_slow () ? 40 : 1);
  guint n_skipped = 0;

  cw_machine_run_until (start, CW_MACHINE_CYCLES (5));
  for (guint i = 0; i < n_loops; i++)
    {
      g_autoptr (CwMachine) fast = cw_machine_copy (start);
      g_autoptr (CwMachine) slow = NULL;

      poke_random_loop (fast, random);
      slow = cw_machine_copy (fast);
      cw_machine_set_shortcuts (fast, CW_SHORTCUT_ALL);
      cw_machine_set_shortcuts (slow, 0);
      for (guint stop = 0; stop < 3; stop++)
        {
          uint64_t until = fast->cpu.time + g_rand_int_range (random, 1, 60000);

          cw_machine_run_until (fast, until);
          cw_machine_run_until (slow, until);
          assert_same_state (fast, slow);
        }
      n_skipped += fast->skipped_cycles != start->skipped_cycles;
    }
  g_assert_cmpuint (n_skipped, >, n_loops / 10);
}

int
main (int argc, char **argv)
{
  cw_test_init (&argc, &argv);
  g_test_add_func ("/shortcuts/programs", test_programs);
  g_test_add_func ("/shortcuts/rbsc-menu", test_rbsc_menu);
  g_test_add_data_func ("/shortcuts/random-loops/status-0", " ei\n jr $", test_random_loops);
  g_test_add_data_func ("/shortcuts/random-loops/status-2",
                        " ld bc,$4001\n call WRTVDP\n ld bc,$020F\n call WRTVDP\n jr $",
                        test_random_loops);
  return g_test_run ();
}
