/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The simulated adapter's state. Like the real one it has two cores: one reads the cable and
 * fills a queue, and the other, here called the engine, runs the commands. */
#pragma once

#include "core/link/cw-adapter-version-private.h"
#include "core/link/cw-protocol-private.h"
#include "core/link/sim/cw-simulator.h"

#define SIM_LINE_SIZE 2048
#define SIM_NAME_SIZE 16
#define SIM_N_ARGUMENTS 3 /* the manual's fourth is never parsed */
#define SIM_OMITTED (-1)
#define SIM_SHORT_PULSE 18 /* of every I/O write, and of memory writes at first */

typedef struct
{
  char name[SIM_NAME_SIZE];
  gint64 arguments[SIM_N_ARGUMENTS];
  double arrival;
} SimCommand;

/* What unplugging loses. */
typedef struct
{
  guint8 buffer[CW_ADAPTER_BUFFER_SIZE];

  char line[SIM_LINE_SIZE];
  gsize line_length;
  gboolean seen_empty_line;
  gboolean skips_byte;
  guint8 line_end;   /* of the latest line */
  SimCommand upload; /* its arguments count up and down as the bytes come */
  gboolean uploading;

  gboolean muted;
  guint n_passed, n_failed;
  guint timings[CW_N_TIMINGS];
  guint16 poll_limit;
  guint default_slot;
  guint16 bank_register, bank_address, bank_size;

  gboolean script_running;
  guint16 next_record;
  guint script_end;
  guint script_slot;
  guint16 n_misses;
  guint8 last_byte;

  gboolean powered;
  gboolean cart_in_reset;
  double powered_at;
} SimFirmware;

struct CwSimulator
{
  CwCart *cart;
  CwContents *original;
  guint version;
  SimFirmware firmware;
  GQueue commands; /* SimCommand */
  GByteArray *output;
  gsize output_sent;

  /* In seconds. `counts.seconds` is the cable's clock. */
  double engine_time;
  double output_ready;
  gboolean host_is_reading;
  CwSimulatorCounts counts;

  CwFault fault;
  guint64 fault_at;
  GRand *rng;
};

/* cw-simulator.c */

gboolean cw_sim_has_fault (const CwSimulator *self, CwFault fault);
void cw_sim_send (CwSimulator *self, gconstpointer data, gsize size);
void cw_sim_print (CwSimulator *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* cw-sim-commands.c */

void cw_sim_reset_firmware (CwSimulator *self);
void cw_sim_run_command (CwSimulator *self, const SimCommand *command);
void cw_sim_report (CwSimulator *self, gboolean ok);

/* cw-sim-bus.c. Each access returns FALSE without power, and takes no time itself. */

#define SIM_IO 0 /* in place of a slot */
#define SIM_SLOT 1

void cw_sim_power_on (CwSimulator *self);
void cw_sim_reset_cart (CwSimulator *self);
gboolean cw_sim_bus_read (CwSimulator *self, guint slot, guint16 address, guint8 *value);
gboolean cw_sim_bus_write (CwSimulator *self, guint slot, guint16 address, guint8 value);
/* Takes the time that the transfer does. */
gboolean
cw_sim_bus_read_block (CwSimulator *self, guint slot, guint16 address, guint8 *data, gsize size);

/* cw-sim-script.c */

void cw_sim_start_script (CwSimulator *self, guint start, guint slot);
/* Runs to the script's end, or until the engine's clock reaches `until`. */
void cw_sim_continue_script (CwSimulator *self, double until);
