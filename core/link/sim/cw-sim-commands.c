/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The simulated adapter's commands. */
#include "core/link/sim/cw-simulator-private.h"

#define COMMAND_TIME 20e-6
#define POWER_ON_TIME 0.115
#define POWER_OFF_TIME 0.1
#define RESET_TIME 0.01

#define DEFAULT_POLL_LIMIT 1000
#define LAST_SLOT 2
#define BUFFER_SIZE CW_ADAPTER_BUFFER_SIZE

static const guint default_timings[CW_N_TIMINGS] = {
  [CW_TIMING_READ] = 100,
  [CW_TIMING_WRITE] = SIM_SHORT_PULSE,
};

/* Each returns whether it succeeded. `on_port` tells the I/O commands from their memory twins. */
typedef gboolean (*Handler) (CwSimulator *self, const gint64 *arguments, gboolean on_port);

void
cw_sim_reset_firmware (CwSimulator *self)
{
  memset (&self->firmware, 0, sizeof self->firmware);
  memcpy (self->firmware.timings, default_timings, sizeof default_timings);
  self->firmware.poll_limit = DEFAULT_POLL_LIMIT;
  self->firmware.default_slot = SIM_SLOT;
}

static gint64
with_default (gint64 argument, gint64 fallback)
{
  return argument != SIM_OMITTED ? argument : fallback;
}

static gboolean
is_address (gint64 argument)
{
  return argument >= 0 && argument <= G_MAXUINT16;
}

static gboolean
choose_slot (CwSimulator *self, gint64 argument, gboolean on_port, guint *slot)
{
  *slot = on_port ? SIM_IO : with_default (argument, self->firmware.default_slot);
  return on_port || (*slot >= SIM_SLOT && *slot <= LAST_SLOT);
}

/* The adapter itself */

static gboolean
report_version (CwSimulator *self, const gint64 *arguments, gboolean on_port)
{
  static const char *const months[] = { "Jan", "Feb", "Mar", "Apr", "May" };
  guint day = cw_adapter_version_get_day (self->version);

  if (self->version < CW_ADAPTER_WITH_NEW_HVER)
    cw_sim_print (self, CW_ADAPTER_NAME " V2\nREV_B2\nFIRMWARE DATE\n%s %2u %u\n",
                  months[day / 100 % 100 - 1], day % 100, day / 10000);
  else
    cw_sim_print (self,
                  "HARDWARE NAME : " CW_ADAPTER_NAME " V2\nHARDWARE VER : REV_B2\n"
                  "FIRMWARE VER : %u1200\n",
                  day);
  return TRUE;
}

static gboolean
report_settings (CwSimulator *self, const gint64 *arguments, gboolean on_port)
{
  const SimFirmware *firmware = &self->firmware;

  cw_sim_print (self,
                "SLOTNUM,1\nSLOTPHY,2\nPOWERCTRL,1\nCURRENTSENSOR,1\nPWR12V,0\nSLOTCLOCK,0\n"
                "LINEOUT,0\nPSGUNIT,0\nLFCR,%d\nCOMDBG,0\nSCRLOOP,%u\n",
                firmware->seen_empty_line, firmware->poll_limit);
  if (self->version >= CW_ADAPTER_WITH_TIMINGS)
    cw_sim_print (self, "MEMWAIT,%u\nRDWAIT,%u\nWRWAIT,%u\nP6MODDE,%u\n",
                  firmware->timings[CW_TIMING_GAP], firmware->timings[CW_TIMING_READ],
                  firmware->timings[CW_TIMING_WRITE], firmware->timings[CW_TIMING_PC6001]);
  return TRUE;
}

static gboolean
set_timing (CwSimulator *self, const gint64 *arguments, gboolean on_port)
{
  if (self->version < CW_ADAPTER_WITH_TIMINGS)
    {
      cw_sim_print (self, "NULL [HSET] [HSET] [%x][%x][ffffffff][ffffffff]\n", (guint) arguments[0],
                    (guint) arguments[1]);
      return TRUE;
    }
  if (arguments[0] < 0 || arguments[0] >= CW_N_TIMINGS)
    return FALSE;

  self->firmware.timings[arguments[0]] = with_default (arguments[1], default_timings[arguments[0]]);
  return TRUE;
}

static gboolean
set_poll_limit (CwSimulator *self, const gint64 *arguments, gboolean on_port)
{
  self->firmware.poll_limit = with_default (arguments[0], DEFAULT_POLL_LIMIT);
  return TRUE;
}

static gboolean
mute (CwSimulator *self, const gint64 *arguments, gboolean on_port)
{
  self->firmware.muted = TRUE;
  self->firmware.n_passed = self->firmware.n_failed = 0;
  return TRUE;
}

static gboolean
unmute (CwSimulator *self, const gint64 *arguments, gboolean on_port)
{
  SimFirmware *firmware = &self->firmware;
  gboolean ok = firmware->n_failed == 0;

  cw_sim_print (self, "PASS : %u\nFAIL : %u\n", firmware->n_passed, firmware->n_failed);
  firmware->muted = FALSE;
  firmware->n_passed = firmware->n_failed = 0;
  return ok;
}

/* The slot */

static gboolean
check_slot (CwSimulator *self, const gint64 *arguments, gboolean on_port)
{
  cw_sim_print (self, "%s\n", self->cart != NULL ? "0010" : "0000");
  return TRUE;
}

static gboolean
select_slot (CwSimulator *self, const gint64 *arguments, gboolean on_port)
{
  if (arguments[0] < SIM_SLOT || arguments[0] > LAST_SLOT)
    return FALSE;

  self->firmware.default_slot = arguments[0];
  return TRUE;
}

static gboolean
power_on (CwSimulator *self, const gint64 *arguments, gboolean on_port)
{
  self->engine_time += POWER_ON_TIME;
  if (cw_sim_has_fault (self, CW_FAULT_OVERCURRENT))
    {
      cw_sim_print (self, "Power ON Fail...\n");
      return FALSE;
    }

  cw_sim_power_on (self);
  return TRUE;
}

static gboolean
power_off (CwSimulator *self, const gint64 *arguments, gboolean on_port)
{
  self->engine_time += POWER_OFF_TIME;
  self->firmware.powered = FALSE;
  return TRUE;
}

static gboolean
reset_slot (CwSimulator *self, const gint64 *arguments, gboolean on_port)
{
  self->engine_time += RESET_TIME;
  cw_sim_reset_cart (self);
  return TRUE;
}

static gboolean
read_byte (CwSimulator *self, const gint64 *arguments, gboolean on_port)
{
  guint8 value;
  guint slot;

  if (!is_address (arguments[0]) || !choose_slot (self, arguments[1], on_port, &slot) ||
      !cw_sim_bus_read (self, slot, arguments[0], &value))
    return FALSE;

  cw_sim_print (self, "%04x : %02x\n", (guint) arguments[0], value);
  return TRUE;
}

static gboolean
write_byte (CwSimulator *self, const gint64 *arguments, gboolean on_port)
{
  guint slot;

  if (!is_address (arguments[0]) || arguments[1] == SIM_OMITTED ||
      !choose_slot (self, arguments[2], on_port, &slot))
    return FALSE;

  if (!self->firmware.muted)
    cw_sim_print (self, "%04x : %02x\n", (guint) arguments[0], (guint8) arguments[1]);
  return cw_sim_bus_write (self, slot, arguments[0], arguments[1]);
}

/* Blocks */

typedef struct
{
  guint slot;
  guint8 *data;
  gsize size;
} Transfer;

static gboolean
parse_transfer (CwSimulator *self, const gint64 *arguments, gboolean on_port, Transfer *transfer)
{
  gint64 start = with_default (arguments[2], 0);

  if (!is_address (arguments[0]) || !is_address (start))
    return FALSE;

  transfer->data = self->firmware.buffer + start;
  transfer->size = MIN (with_default (arguments[1], BUFFER_SIZE), BUFFER_SIZE - start);
  return choose_slot (self, SIM_OMITTED, on_port, &transfer->slot);
}

static gboolean
read_block (CwSimulator *self, const gint64 *arguments, gboolean on_port)
{
  Transfer transfer;

  return parse_transfer (self, arguments, on_port, &transfer) &&
         cw_sim_bus_read_block (self, transfer.slot, arguments[0], transfer.data, transfer.size);
}

static gboolean
hash_block (CwSimulator *self, const gint64 *arguments, gboolean on_port)
{
  Transfer transfer;

  if (!parse_transfer (self, arguments, on_port, &transfer) || !read_block (self, arguments, FALSE))
    return FALSE;

  cw_sim_print (self, "%04zx : %08x\n", transfer.size,
                cw_adapter_hash (transfer.data, transfer.size));
  return TRUE;
}

static gboolean
write_block (CwSimulator *self, const gint64 *arguments, gboolean on_port)
{
  Transfer transfer;

  if (!parse_transfer (self, arguments, on_port, &transfer))
    return FALSE;

  for (gsize i = 0; i < transfer.size; i++)
    {
      self->engine_time += CW_TRANSFER_BYTE_TIME;
      if (!cw_sim_bus_write (self, transfer.slot, arguments[0] + (on_port ? 0 : i),
                             transfer.data[i]))
        return FALSE;
    }

  return TRUE;
}

static gboolean
set_banks (CwSimulator *self, const gint64 *arguments, gboolean on_port)
{
  if (!is_address (arguments[0]) || !is_address (arguments[1]) || !is_address (arguments[2]))
    return FALSE;

  self->firmware.bank_register = arguments[0];
  self->firmware.bank_address = arguments[1];
  self->firmware.bank_size = arguments[2];
  return TRUE;
}

static gboolean
send_banks (CwSimulator *self, const gint64 *arguments, gboolean on_port)
{
  SimFirmware *firmware = &self->firmware;
  gint64 first = with_default (arguments[0], 0), end = first + with_default (arguments[1], 1);

  for (gint64 bank = first; bank < end && bank <= G_MAXUINT8; bank++)
    {
      if (!cw_sim_bus_write (self, firmware->default_slot, firmware->bank_register, bank) ||
          !cw_sim_bus_read_block (self, firmware->default_slot, firmware->bank_address,
                                  firmware->buffer, firmware->bank_size))
        return FALSE;
      cw_sim_send (self, firmware->buffer, firmware->bank_size);
    }

  return TRUE;
}

/* The buffer */

/* The bytes were taken as they came. */
static gboolean
confirm_upload (CwSimulator *self, const gint64 *arguments, gboolean on_port)
{
  return arguments[1] == 0;
}

static gboolean
send_buffer (CwSimulator *self, const gint64 *arguments, gboolean on_port)
{
  gint64 start = with_default (arguments[0], 0), size = with_default (arguments[1], BUFFER_SIZE);

  if (start + size > BUFFER_SIZE)
    return FALSE;

  cw_sim_send (self, self->firmware.buffer + start, size);
  return TRUE;
}

static gboolean
start_script (CwSimulator *self, const gint64 *arguments, gboolean on_port)
{
  gint64 start = with_default (arguments[0], 0);
  guint slot;

  if (!is_address (start) || !choose_slot (self, arguments[1], FALSE, &slot))
    return FALSE;

  cw_sim_start_script (self, start, slot);
  return TRUE;
}

static const struct
{
  const char *name;
  Handler run;
  gboolean on_port;
  guint since; /* the first firmware that has it */
} commands[] = {
  { "SMWR", write_byte },
  { "SMRD", read_byte },
  { "SMTH", hash_block, .since = CW_ADAPTER_WITH_HASHES },
  { "SMTR", read_block },
  { "SMTW", write_block },
  { "IORD", read_byte, TRUE },
  { "IOWR", write_byte, TRUE },
  { "IOTR", read_block, TRUE },
  { "IOTW", write_block, TRUE },
  { "BRCV", confirm_upload },
  { "BSND", send_buffer },
  { "BSCR", start_script },
  { "LSCR", set_poll_limit },
  { "HVER", report_version },
  { "HINF", report_settings },
  { "HSET", set_timing },
  { "SCHK", check_slot },
  { "SSEL", select_slot },
  { "SPON", power_on },
  { "SPOFF", power_off },
  { "SRST", reset_slot },
  { "RMSET", set_banks, .since = CW_ADAPTER_WITH_NEW_HVER },
  { "RMRD", send_banks, .since = CW_ADAPTER_WITH_NEW_HVER },
  { "ERROFF", mute },
  { "ERRON", unmute },
};

void
cw_sim_report (CwSimulator *self, gboolean ok)
{
  if (!self->firmware.muted)
    cw_sim_print (self, "%s\n", ok ? "OK" : "FAIL");
  else if (ok)
    self->firmware.n_passed++;
  else
    self->firmware.n_failed++;
}

void
cw_sim_run_command (CwSimulator *self, const SimCommand *command)
{
  self->engine_time += COMMAND_TIME;
  for (guint i = 0; i < G_N_ELEMENTS (commands); i++)
    if (g_str_equal (command->name, commands[i].name) && self->version >= commands[i].since)
      {
        gboolean ok = commands[i].run (self, command->arguments, commands[i].on_port);

        if (!self->firmware.script_running)
          cw_sim_report (self, ok);
        return;
      }

  cw_sim_print (self, "Unknown command: [%s]\n", command->name);
}
