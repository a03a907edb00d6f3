/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Skips the turns of a loop that only waits, with exactly the result of running them.
 *
 * One turn is run and watched. If it leaves the machine as it found it, and all that it read holds
 * still until some cycle, then every turn until then will do the same. */
#include "core/machine/cw-machine-private.h"
#include "core/machine/z80/cw-z80-loop.h"

#include <string.h>

#define MAX_WRITES 32

/* Watching a turn costs as much as running several, so loops that gain nothing are left alone for
 * longer and longer. */
#define MIN_CYCLES_GAINED 1000
#define MAX_FAILURES 5
#define COUNTDOWN(failures) (2 << 2 * (failures))

#define VDP_STATUS_POINTER 15
#define VDP_WRITE_REGISTER 0x80
#define VDP_STATUS_2_IN_LINE_GAP 0x20

#define PREFIX_EXTENDED 0xed
#define OPCODE_LD_R_A 0x4f
#define OPCODE_LD_A_R 0x5f

/* What a turn may change, as long as it puts it back. */
typedef struct
{
  CwLatches latches;
  CwPsg psg;
  uint8_t status_pointer;
} Settings;

typedef struct
{
  const uint8_t *cell;
  uint16_t address;
  uint8_t before;
} Write;

typedef struct
{
  CwMachine *machine;
  CwZ80Turn turn;
  Write writes[MAX_WRITES];
  unsigned n_writes;
  uint64_t steady_until;
  bool spoiled; /* it did or read something that cannot be skipped */
  bool has_unsteady_input;
  bool allows_interrupts;
} Watch;

static uint8_t *const no_pages[CW_Z80_N_PAGES];

static Settings
get_settings (const CwMachine *machine)
{
  return (Settings){ machine->latches, machine->sound.psg[CW_SOUND_MSX],
                     cw_vdp_get_register (&machine->vdp, VDP_STATUS_POINTER) };
}

/* The bus while watching */

static bool
is_plain_memory (const CwMachine *machine, uint16_t address)
{
  const CwPage *page = &machine->pages[address / CW_SLOT_PAGE_SIZE];

  return (page->memory != NULL && page->device != CW_DEVICE_DISK_ROM) ||
         (address < CW_Z80_PAGE_SIZE && machine->zero_page != NULL);
}

static uint8_t
watch_fetch (void *data, uint16_t address, uint64_t now)
{
  Watch *watch = data;

  watch->spoiled |= address == 0 || !is_plain_memory (watch->machine, address);
  return cw_slots_fetch (watch->machine, address, now);
}

static uint8_t
watch_read (void *data, uint16_t address, uint64_t now)
{
  Watch *watch = data;

  watch->spoiled |= !is_plain_memory (watch->machine, address);
  return cw_slots_read (watch->machine, address, now);
}

static void
remember_write (Watch *watch, const uint8_t *cell, uint16_t address)
{
  for (unsigned i = 0; i < watch->n_writes; i++)
    if (watch->writes[i].cell == cell)
      return;

  if (watch->n_writes == MAX_WRITES)
    watch->spoiled = true;
  else
    watch->writes[watch->n_writes++] = (Write){ cell, address, *cell };
}

static void
watch_write (void *data, uint16_t address, uint8_t value, uint64_t now)
{
  Watch *watch = data;
  uint8_t *page = watch->machine->write_pages[address / CW_Z80_PAGE_SIZE];

  if (page != NULL)
    {
      remember_write (watch, &page[address % CW_Z80_PAGE_SIZE], address);
      page[address % CW_Z80_PAGE_SIZE] = value;
    }
  else
    {
      watch->spoiled = true;
      cw_slots_write (watch->machine, address, value, now);
    }
}

/* The flag for the gap between lines changes too often to wait for, and few programs look at it. */
static void
watch_status (Watch *watch, uint8_t value, uint64_t now)
{
  const CwVdp *vdp = &watch->machine->vdp;
  uint8_t unsteady =
      cw_vdp_get_register (vdp, VDP_STATUS_POINTER) == 2 ? VDP_STATUS_2_IN_LINE_GAP : 0;

  watch->turn.steps[watch->turn.n_steps].unsteady_input = unsteady;
  watch->has_unsteady_input |= unsteady != 0;
  watch->steady_until =
      MIN (watch->steady_until, cw_vdp_status_stable_until (vdp, value, ~unsteady, now));
}

static uint8_t
watch_in (void *data, uint16_t address, uint64_t now)
{
  Watch *watch = data;
  uint8_t value = cw_ports_in (watch->machine, address, now);

  switch ((uint8_t) address)
    {
    case CW_PORT_VDP_CONTROL:
      watch_status (watch, value, now);
      break;
    case CW_PORT_PSG_READ:
    case CW_PORT_PAUSE ... CW_PORT_PPI_OUTPUTS:
      break;
    default:
      watch->spoiled = true;
    }
  return value;
}

/* Whether a write only chooses what to read next. */
static bool
only_selects (const CwMachine *machine, uint8_t port, uint8_t value)
{
  switch (port)
    {
    case CW_PORT_PSG_SELECT:
    case CW_PORT_PPI_SLOTS:
      return true;
    case CW_PORT_PSG_WRITE:
      return machine->sound.psg[CW_SOUND_MSX].selected == CW_PSG_PORT_B;
    case CW_PORT_PPI_OUTPUTS:
      return ((value ^ machine->latches.ppi_outputs) & CW_PPI_CLICK) == 0;
    case CW_PORT_VDP_CONTROL:
      return machine->vdp.model != CW_VDP_TMS9918A &&
             (!machine->latches.vdp_awaits_second_byte ||
              value == (VDP_WRITE_REGISTER | VDP_STATUS_POINTER));
    default:
      return false;
    }
}

static void
watch_out (void *data, uint16_t address, uint8_t value, uint64_t now)
{
  Watch *watch = data;

  watch->spoiled |= !only_selects (watch->machine, address, value);
  cw_ports_out (watch->machine, address, value, now);
}

/* Watching */

static bool
is_in_scratch (const Watch *watch, uint16_t address)
{
  return cw_z80_turn_is_scratch (watch->turn.before.sp, address);
}

static void
watch_step (Watch *watch)
{
  CwMachine *machine = watch->machine;
  const CwZ80Registers *registers = &machine->cpu.registers;
  CwZ80Step *step = &watch->turn.steps[watch->turn.n_steps];
  uint16_t sp = registers->sp;

  for (unsigned i = 0; i < sizeof step->code; i++)
    {
      uint16_t address = registers->pc + i;
      const uint8_t *page = machine->bus.read_pages[address / CW_Z80_PAGE_SIZE];

      step->code[i] = page != NULL ? page[address % CW_Z80_PAGE_SIZE]
                                   : cw_slots_peek (machine, address, machine->cpu.time);
    }
  step->unsteady_input = 0;
  watch->spoiled |= is_in_scratch (watch, registers->pc) ||
                    is_in_scratch (watch, registers->pc + sizeof step->code - 1);

  /* Another loop whose countdown ends now gets its chance next time round. */
  if (cw_z80_step (&machine->cpu, &machine->bus))
    machine->bus.loop_countdowns[registers->pc % CW_Z80_N_LOOP_COUNTDOWNS] = 1;

  step->stack_change = registers->sp - sp;
  watch->turn.n_steps++;
  watch->allows_interrupts |= registers->iff1;
  watch->spoiled |= registers->halted;
}

/* R differs in every turn. The opcode may follow a prefix that means nothing. */
static bool
uses_refresh (const CwZ80Step *step)
{
  const uint8_t *code = step->code[0] == PREFIX_EXTENDED ? step->code : step->code + 1;

  return code[0] == PREFIX_EXTENDED && (code[1] == OPCODE_LD_R_A || code[1] == OPCODE_LD_A_R);
}

/* Returns whether the Z80 came round to the top of the loop with nothing spoiled. */
static bool
watch_iteration (Watch *watch, uint64_t until)
{
  CwMachine *machine = watch->machine;
  CwZ80 *cpu = &machine->cpu;
  CwZ80Turn *turn = &watch->turn;
  const CwZ80Devices watcher = { watch_fetch, watch_read, watch_write, watch_in, watch_out, watch };
  CwZ80Devices devices = machine->bus.devices;
  unsigned interrupts = cpu->interrupts;
  bool came_round = false;

  turn->before = cpu->registers;
  machine->bus.devices = watcher;
  machine->bus.write_pages = no_pages;
  while (!came_round && !watch->spoiled && turn->n_steps < CW_Z80_MAX_TURN_STEPS &&
         cpu->time < until)
    {
      watch_step (watch);
      watch->spoiled |=
          cpu->interrupts != interrupts || uses_refresh (&turn->steps[turn->n_steps - 1]);
      came_round = cpu->registers.pc == turn->before.pc && cpu->no_interrupt_at != cpu->time &&
                   cpu->iff2_read_at != cpu->time;
    }
  machine->bus.devices = devices;
  machine->bus.write_pages = machine->write_pages;
  turn->after = cpu->registers;

  return came_round && !watch->spoiled;
}

static bool
keeps_memory (const Watch *watch, bool scratch_too)
{
  for (unsigned i = 0; i < watch->n_writes; i++)
    {
      const Write *write = &watch->writes[i];

      if (*write->cell != write->before && (scratch_too || !is_in_scratch (watch, write->address)))
        return false;
    }
  return true;
}

static bool
changes_nothing (const Watch *watch)
{
  return !watch->has_unsteady_input && keeps_memory (watch, true) &&
         memcmp (&watch->turn.before, &watch->turn.after, sizeof (CwZ80Registers)) == 0;
}

/* Skipping */

/* Returns the cycles skipped. */
static uint64_t
skip_iterations (CwMachine *self, uint64_t until)
{
  CwZ80 *cpu = &self->cpu;
  const CwZ80 start = *cpu;
  const Settings settings = get_settings (self);
  const CwMachineStats stats = self->stats;
  Settings settings_after;
  Watch watch = { .machine = self, .steady_until = until };
  uint64_t period, turns, real_turns;

  if (self->latches.vdp_awaits_second_byte || !watch_iteration (&watch, until))
    return 0;

  settings_after = get_settings (self);
  if (memcmp (&settings, &settings_after, sizeof settings) != 0)
    return 0;

  if (changes_nothing (&watch))
    real_turns = 0;
  else if (keeps_memory (&watch, false) && cw_z80_turn_repeats (&watch.turn))
    real_turns = CW_Z80_TURNS_TO_SETTLE;
  else
    return 0;

  period = cpu->time - start.time;
  until = watch.allows_interrupts ? MIN (watch.steady_until, self->bus.irq_at) : watch.steady_until;
  if (until < cpu->time + real_turns * period)
    return 0;
  turns = (until - cpu->time) / period - real_turns;

  cw_z80_turn_count (&watch.turn, &cpu->registers, turns);
  cpu->time += turns * period;
  self->skipped_cycles += turns * period;
  cpu->refresh += turns * (cpu->refresh - start.refresh);
  cpu->blank_opcodes += turns * (cpu->blank_opcodes - start.blank_opcodes);
  self->stats.video_writes += turns * (self->stats.video_writes - stats.video_writes);
  self->stats.key_polls += turns * (self->stats.key_polls - stats.key_polls);
  self->stats.v9938_modes += turns * (self->stats.v9938_modes - stats.v9938_modes);
  return turns * period;
}

void
cw_idle_loop_init (CwMachine *self)
{
  for (gsize i = 0; i < CW_Z80_N_LOOP_COUNTDOWNS; i++)
    self->bus.loop_countdowns[i] = COUNTDOWN (0);
}

void
cw_idle_loop_skip (CwMachine *self, uint64_t until)
{
  gsize loop = self->cpu.registers.pc % CW_Z80_N_LOOP_COUNTDOWNS;
  uint8_t *failures = &self->loop_failures[loop];

  if (skip_iterations (self, until) >= MIN_CYCLES_GAINED)
    *failures = 0;
  else if (*failures < MAX_FAILURES)
    (*failures)++;
  self->bus.loop_countdowns[loop] = COUNTDOWN (*failures);
}
