/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Our Z80 against libz80ex, and against the exerciser zexall. */
#include "core/machine/z80/cw-z80.h"
#include "tests/support/cw-test.h"

#include <string.h>
#include <z80ex/z80ex.h>

#define MEMORY_SIZE 0x10000
#define MAX_ACCESSES 16
#define STATES_PER_OPCODE 200

/* The outside world of one processor: memory that is never written, and a log of the writes. */
typedef struct
{
  const uint8_t *memory;
  uint32_t accesses[MAX_ACCESSES];
  guint n_accesses;
  guint fetches;
} World;

typedef enum
{
  ACCESS_WRITE = 1,
  ACCESS_IN,
  ACCESS_OUT,
} Access;

typedef struct
{
  GRand *random;
  uint8_t memory[MEMORY_SIZE];
  World ours, theirs;
  CwZ80 cpu;
  CwZ80Bus bus;
  uint8_t *write_pages[CW_Z80_N_PAGES];
  Z80EX_CONTEXT *oracle;
} Fixture;

static void
note (World *world, Access access, uint16_t address, uint8_t value)
{
  g_assert_cmpuint (world->n_accesses, <, MAX_ACCESSES);
  world->accesses[world->n_accesses++] = access << 24 | address << 8 | value;
}

static uint8_t
our_read (void *data, uint16_t address, uint64_t now)
{
  return ((World *) data)->memory[address];
}

static void
our_write (void *data, uint16_t address, uint8_t value, uint64_t now)
{
  note (data, ACCESS_WRITE, address, value);
}

static uint8_t
our_in (void *data, uint16_t port, uint64_t now)
{
  note (data, ACCESS_IN, port, 0);
  return our_read (data, ~port, now);
}

static void
our_out (void *data, uint16_t port, uint8_t value, uint64_t now)
{
  note (data, ACCESS_OUT, port, value);
}

static Z80EX_BYTE
their_read (Z80EX_CONTEXT *oracle, Z80EX_WORD address, int is_fetch, void *data)
{
  ((World *) data)->fetches += is_fetch != 0;
  return our_read (data, address, 0);
}

static void
their_write (Z80EX_CONTEXT *oracle, Z80EX_WORD address, Z80EX_BYTE value, void *data)
{
  our_write (data, address, value, 0);
}

static Z80EX_BYTE
their_in (Z80EX_CONTEXT *oracle, Z80EX_WORD port, void *data)
{
  return our_in (data, port, 0);
}

static void
their_out (Z80EX_CONTEXT *oracle, Z80EX_WORD port, Z80EX_BYTE value, void *data)
{
  our_out (data, port, value, 0);
}

static Z80EX_BYTE
their_vector (Z80EX_CONTEXT *oracle, void *data)
{
  return 0xff;
}

/* Half the bytes are ones at which flags change. */
static uint8_t
random_byte (Fixture *f)
{
  static const uint8_t edges[] = { 0x00, 0x00, 0x01, 0x0f, 0x10, 0x7f, 0x80, 0xff };
  guint32 bits = g_rand_int (f->random);

  return bits & 0x100 ? edges[bits % G_N_ELEMENTS (edges)] : bits;
}

static uint16_t
random_word (Fixture *f)
{
  uint8_t high = random_byte (f);

  return high << 8 | random_byte (f);
}

static void
set_up (Fixture *f, gconstpointer data)
{
  World *theirs = &f->theirs;

  f->random = g_rand_new_with_seed (80);
  for (gsize i = 0; i < MEMORY_SIZE; i++)
    f->memory[i] = random_byte (f);
  f->ours.memory = f->theirs.memory = f->memory;

  /* Every other page takes the slow path. */
  for (gsize page = 0; page < CW_Z80_N_PAGES; page += 2)
    f->bus.read_pages[page] = &f->memory[page * CW_Z80_PAGE_SIZE];
  f->bus.write_pages = f->write_pages;
  f->bus.devices = (CwZ80Devices){ our_read, our_read, our_write, our_in, our_out, &f->ours };
  f->oracle = z80ex_create (their_read, theirs, their_write, theirs, their_in, theirs, their_out,
                            theirs, their_vector, NULL);
}

static void
tear_down (Fixture *f, gconstpointer data)
{
  z80ex_destroy (f->oracle);
  g_rand_free (f->random);
}

static void
list_registers (const CwZ80 *cpu, uint16_t *values)
{
  const CwZ80Registers *r = &cpu->registers;
  const uint16_t listed[] = {
    [regAF] = r->a << 8 | r->f,
    [regBC] = r->bc,
    [regDE] = r->de,
    [regHL] = r->hl,
    [regAF_] = r->other_af,
    [regBC_] = r->other_bc,
    [regDE_] = r->other_de,
    [regHL_] = r->other_hl,
    [regIX] = r->ix,
    [regIY] = r->iy,
    [regPC] = r->pc - r->halted,
    [regSP] = r->sp,
    [regI] = r->i,
    [regR] = cpu->refresh & 0x7f,
    [regR7] = r->r_bit_7,
    [regIM] = r->interrupt_mode,
    [regIFF1] = r->iff1,
    [regIFF2] = r->iff2,
  };

  memcpy (values, listed, sizeof listed);
}

static void
place (Fixture *f, uint16_t address, const uint8_t *code, gsize size)
{
  for (gsize i = 0; i < size; i++)
    f->memory[(uint16_t) (address + i)] = code[i];
}

/* libz80ex takes a prefix as a step, and knows nothing of the MSX's wait state. */
static guint
step_oracle (Fixture *f)
{
  guint cycles = 0;

  f->theirs.fetches = 0;
  do
    cycles += z80ex_step (f->oracle);
  while (z80ex_last_op_type (f->oracle) != 0);
  return cycles + f->theirs.fetches;
}

static gboolean
is_index_prefix (uint8_t opcode)
{
  return opcode == 0xdd || opcode == 0xfd;
}

/* Ours takes a prefix as a step only when another follows. */
static void
step_ours (Fixture *f)
{
  const uint16_t *pc = &f->cpu.registers.pc;

  while (is_index_prefix (f->memory[*pc]) && is_index_prefix (f->memory[(uint16_t) (*pc + 1)]))
    cw_z80_step (&f->cpu, &f->bus);
  cw_z80_step (&f->cpu, &f->bus);
}

/* WZ cannot be set from outside, so both processors come to the code by a jump, which sets it. */
static void
randomise (Fixture *f)
{
  CwZ80Registers *r = &f->cpu.registers;
  uint16_t values[regIFF2 + 1];
  uint16_t wz = random_word (f);

  z80ex_reset (f->oracle);
  place (f, 0, (const uint8_t[]){ 0xc3, wz, wz >> 8 }, 3);
  step_oracle (f);

  f->cpu = (CwZ80){ .time = 1, .refresh = random_byte (f) };
  r->a = random_byte (f);
  r->f = g_rand_int (f->random);
  for (uint16_t **pair =
           (uint16_t *[]){ &r->bc, &r->de, &r->hl, &r->ix, &r->iy, &r->sp, &r->pc, &r->other_af,
                           &r->other_bc, &r->other_de, &r->other_hl, NULL };
       *pair != NULL; pair++)
    **pair = random_word (f);
  r->wz = wz;
  r->i = random_byte (f);
  r->r_bit_7 = random_byte (f) & 0x80;
  r->interrupt_mode = g_rand_int_range (f->random, 0, 3);
  r->iff1 = g_rand_boolean (f->random);
  r->iff2 = g_rand_boolean (f->random);
  f->bus.irq_at = CW_Z80_NEVER;

  list_registers (&f->cpu, values);
  for (Z80_REG_T reg = regAF; reg <= regIFF2; reg++)
    z80ex_set_reg (f->oracle, reg, values[reg]);
}

static int
compare_accesses (const void *left, const void *right)
{
  return (int) (*(const uint32_t *) left - *(const uint32_t *) right);
}

/* The order of the two writes in EX (SP),HL is the chip's in ours, and the reverse in libz80ex. */
static void
assert_agreement (Fixture *f, guint our_cycles, guint their_cycles, guint opcode)
{
  uint16_t values[regIFF2 + 1];

  list_registers (&f->cpu, values);
  for (Z80_REG_T reg = regAF; reg <= regIFF2; reg++)
    {
      guint theirs = z80ex_get_reg (f->oracle, reg) & (reg == regR    ? 0x7f
                                                       : reg == regR7 ? 0x80
                                                                      : 0xffff);

      if (values[reg] != theirs)
        g_error ("After %04X, register %u is %04X and not %04X", opcode, reg, values[reg], theirs);
    }
  if (our_cycles != their_cycles)
    g_error ("%04X takes %u cycles and not %u", opcode, our_cycles, their_cycles);

  qsort (f->ours.accesses, f->ours.n_accesses, sizeof (uint32_t), compare_accesses);
  qsort (f->theirs.accesses, f->theirs.n_accesses, sizeof (uint32_t), compare_accesses);
  g_assert_cmpmem (f->ours.accesses, f->ours.n_accesses * sizeof (uint32_t), f->theirs.accesses,
                   f->theirs.n_accesses * sizeof (uint32_t));
  f->ours.n_accesses = f->theirs.n_accesses = 0;
}

static void
step_both (Fixture *f, guint opcode)
{
  uint64_t start = f->cpu.time;

  step_ours (f);
  assert_agreement (f, f->cpu.time - start, step_oracle (f), opcode);
}

/* BIT 0,(HL) shows two bits of WZ. After IN B,(C) and IN C,(C), libz80ex takes WZ from the new BC,
 * and we take it from the port's address. */
static void
compare_wz (Fixture *f, guint opcode)
{
  place (f, f->cpu.registers.pc, (const uint8_t[]){ 0xcb, 0x46 }, 2);
  step_both (f, opcode);
}

static gboolean
reads_into_bc (const uint8_t *code)
{
  while (is_index_prefix (*code))
    code++;
  return code[0] == 0xed && (code[1] == 0x40 || code[1] == 0x48);
}

static void
compare_interrupt (Fixture *f, guint opcode)
{
  uint64_t start = f->cpu.time;
  guint their_cycles = z80ex_int (f->oracle);

  f->bus.irq_at = 0;
  if (their_cycles == 0)
    place (f, f->cpu.registers.pc, (const uint8_t[]){ 0x00 }, 1);
  cw_z80_step (&f->cpu, &f->bus);
  g_assert_cmpuint (f->cpu.interrupts, ==, their_cycles != 0);
  if (their_cycles != 0)
    assert_agreement (f, f->cpu.time - start, their_cycles + 1, opcode);
  f->ours.n_accesses = 0;
}

/* `data` is the bytes before the opcode, in which "d" stands for any displacement. */
static void
test_opcodes (Fixture *f, gconstpointer data)
{
  gsize length = strlen (data);

  for (guint opcode = 0; opcode <= 0xff; opcode++)
    for (guint round = 0; round < STATES_PER_OPCODE; round++)
      {
        uint8_t code[8];
        guint name = (uint8_t) ((const char *) data)[0] << 8 | opcode;

        for (gsize i = 0; i < sizeof code; i++)
          code[i] = i < length && ((const char *) data)[i] != 'd' ? ((const char *) data)[i]
                                                                  : random_byte (f);
        code[length] = opcode;

        randomise (f);
        place (f, f->cpu.registers.pc, code, sizeof code);
        step_both (f, name);
        if (round % 2 == 0 && !f->cpu.registers.halted && !reads_into_bc (code))
          compare_wz (f, name);
        else
          compare_interrupt (f, name);
      }
}

/* zexall */

#define CPM_START 0x100
#define CPM_CALL 5
#define CPM_PRINT_CHARACTER 2

static void
print_for_cpm (const CwZ80Registers *registers, const uint8_t *memory, GString *text)
{
  if ((registers->bc & 0xff) == CPM_PRINT_CHARACTER)
    g_string_append_c (text, registers->de);
  else
    for (uint16_t address = registers->de; memory[address] != '$'; address++)
      g_string_append_c (text, memory[address]);
}

static void
test_zexall (Fixture *f, gconstpointer data)
{
  const char *path = cw_test_outside_path ("zexall.com");
  CwZ80Registers *registers = &f->cpu.registers;
  g_autoptr (GBytes) program = NULL;
  g_autoptr (GString) text = g_string_new (NULL);
  g_auto (GStrv) passes = NULL;

  if (path == NULL)
    return;
  if (!g_test_slow ())
    {
      g_test_skip ("Takes a quarter of a minute: use -m slow");
      return;
    }

  /* Both the exit and the system call halt. The word at 6 is the top of memory. */
  program = cw_test_read (path);
  place (f, 0, (const uint8_t[]){ 0x76, 0, 0, 0, 0, 0x76, 0xc9, 0xf0 }, 8);
  place (f, CPM_START, g_bytes_get_data (program, NULL), g_bytes_get_size (program));
  for (gsize page = 0; page < CW_Z80_N_PAGES; page++)
    f->bus.read_pages[page] = f->write_pages[page] = &f->memory[page * CW_Z80_PAGE_SIZE];
  f->bus.irq_at = CW_Z80_NEVER;
  f->bus.skip_halts = true;

  for (registers->pc = CPM_START; registers->pc != 1; registers->halted = false)
    {
      cw_z80_run (&f->cpu, &f->bus, f->cpu.time + G_MAXUINT32);
      if (registers->halted && registers->pc == CPM_CALL + 1)
        print_for_cpm (registers, f->memory, text);
    }

  passes = g_strsplit (text->str, "  OK", -1);
  g_assert_null (strstr (text->str, "ERROR"));
  g_assert_cmpuint (g_strv_length (passes) - 1, ==, 67);
}

int
main (int argc, char **argv)
{
  static const char *const prefixes[][2] = {
    { "plain", "" },
    { "cb", "\xcb" },
    { "ed", "\xed" },
    { "dd", "\xdd" },
    { "fd", "\xfd" },
    { "ddcb", "\xdd\xcb"
              "d" },
    { "fdcb", "\xfd\xcb"
              "d" },
    { "ddfd", "\xdd\xfd" },
  };

  cw_test_init (&argc, &argv);
  for (gsize i = 0; i < G_N_ELEMENTS (prefixes); i++)
    {
      g_autofree char *name = g_strconcat ("/z80/libz80ex/", prefixes[i][0], NULL);

      g_test_add (name, Fixture, prefixes[i][1], set_up, test_opcodes, tear_down);
    }
  g_test_add ("/z80/zexall", Fixture, NULL, set_up, test_zexall, tear_down);
  return g_test_run ();
}
