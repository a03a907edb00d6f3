/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The simulated adapter's script engine. */
#include "core/link/sim/cw-simulator-private.h"

void
cw_sim_start_script (CwSimulator *self, guint start, guint slot)
{
  SimFirmware *firmware = &self->firmware;

  firmware->script_running = TRUE;
  firmware->next_record = start;
  firmware->script_slot = slot;
  firmware->n_misses = 0;
  /* The firmware takes the length that is left for the address at which to stop. */
  firmware->script_end = CW_ADAPTER_BUFFER_SIZE - start;
}

/* Every kind of test counts towards one limit. */
static gboolean
skip_if (SimFirmware *firmware, gboolean hit)
{
  firmware->n_misses = hit ? 0 : firmware->n_misses + 1;
  if (hit)
    firmware->next_record += CW_RECORD_SIZE;
  return firmware->n_misses != firmware->poll_limit;
}

static gboolean
jump (SimFirmware *firmware, guint16 from, gint8 records)
{
  firmware->next_record = from + records * CW_RECORD_SIZE;
  return from + records * CW_RECORD_SIZE >= 0;
}

/* Returns whether the script goes on. */
static gboolean
run_record (CwSimulator *self, guint16 at)
{
  SimFirmware *firmware = &self->firmware;
  const guint8 *record = firmware->buffer + at;
  gboolean whole = (guint) at + CW_RECORD_SIZE <= firmware->script_end;
  guint16 address = whole ? record[1] << 8 | record[2] : 0;
  guint8 data = whole ? record[3] : 0;
  guint slot = *record == CW_SCRIPT_IN || *record == CW_SCRIPT_OUT ? SIM_IO : firmware->script_slot;

  switch (*record)
    {
    case CW_SCRIPT_NOTHING:
      return TRUE;
    case CW_SCRIPT_READ:
    case CW_SCRIPT_IN:
      return cw_sim_bus_read (self, slot, address, &firmware->last_byte);
    case CW_SCRIPT_WRITE:
    case CW_SCRIPT_OUT:
      firmware->last_byte = data;
      return cw_sim_bus_write (self, slot, address, data);
    case CW_SCRIPT_PAUSE:
      self->engine_time += (double) address / G_USEC_PER_SEC;
      return TRUE;
    case CW_SCRIPT_SKIP_IF_EQUAL:
    case CW_SCRIPT_SKIP_IF_XOR_ZERO:
      return skip_if (firmware, firmware->last_byte == data);
    case CW_SCRIPT_SKIP_IF_AND_ZERO:
      return skip_if (firmware, (firmware->last_byte & data) == 0);
    case CW_SCRIPT_SKIP_IF_OR_ZERO:
      return skip_if (firmware, (firmware->last_byte | data) == 0);
    case CW_SCRIPT_JUMP:
      return jump (firmware, at, (gint8) data);
    case CW_SCRIPT_STORE:
      if (self->version < CW_ADAPTER_WITH_HASHES)
        return FALSE;
      firmware->buffer[address] = firmware->last_byte;
      return TRUE;
    default:
      return FALSE;
    }
}

void
cw_sim_continue_script (CwSimulator *self, double until)
{
  SimFirmware *firmware = &self->firmware;

  while (self->engine_time < until)
    {
      guint16 at = firmware->next_record;
      gboolean ended = at >= firmware->script_end || firmware->buffer[at] == CW_SCRIPT_END;

      self->engine_time += CW_RECORD_TIME;
      firmware->next_record += CW_RECORD_SIZE;
      if (ended || !run_record (self, at))
        {
          firmware->script_running = FALSE;
          cw_sim_report (self, ended);
          return;
        }
    }
}
