/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A simulated MSXPLAYer Game Cartridge Adapter with its firmware's traps, an emulated
 * cartridge in its slot and faults on demand. It keeps its own clock from the bytes, round trips
 * and chip times that it counts. Not simulated: the LED, debugging and factory commands. */
#pragma once

#include "core/cart/cw-cart.h"
#include "core/link/cw-contents.h"
#include "core/link/cw-link.h"

typedef struct CwSimulator CwSimulator;

/* Takes over `cart`. NULL leaves the slot empty. */
CwSimulator *cw_simulator_new (CwCart *cart);
CwSimulator *cw_simulator_new_for_contents (const CwContents *contents);
void cw_simulator_free (CwSimulator *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwSimulator, cw_simulator_free)

/* Plays another firmware than 1.43, given as 112 for 1.12. FALSE if none such was published. */
gboolean cw_simulator_set_firmware (CwSimulator *self, guint version);

CwCart *cw_simulator_get_cart (const CwSimulator *self);
gboolean cw_simulator_is_powered (const CwSimulator *self);

/* These are for a simulator that was made for contents. Saving does nothing without a change. */
CwContents *cw_simulator_get_contents (const CwSimulator *self);
gboolean cw_simulator_save (const CwSimulator *self, const char *path, GError **error);

typedef enum
{
  CW_FAULT_NONE,
  CW_FAULT_UNPLUG,      /* the adapter and the cartridge lose power */
  CW_FAULT_STALL,       /* no byte gets through either way, but the adapter runs on */
  CW_FAULT_SILENCE,     /* it obeys without being heard */
  CW_FAULT_GARBAGE,     /* its answers are scrambled */
  CW_FAULT_OVERCURRENT, /* it cuts the slot's power, and will not bring it back */
} CwFault;

/* The fault starts once `after` more bytes have crossed the cable, and lasts until reconnecting.
 * For a worn sector, see cw_cart_wear_out_sector(). */
void cw_simulator_set_fault (CwSimulator *self, CwFault fault, guint64 after);
gboolean cw_simulator_is_unplugged (const CwSimulator *self);

/* The host closes the port and opens it again. As on the real adapter, commands that are waiting
 * still run, and an unfinished line or upload goes on. */
void cw_simulator_reconnect (CwSimulator *self);

/* Bytes from the host, and bytes for it. 0 means that the adapter has nothing left to do. */
void cw_simulator_write (CwSimulator *self, const guint8 *data, gsize size);
gsize cw_simulator_read (CwSimulator *self, guint8 *data, gsize size);

typedef struct
{
  guint64 bytes_in, bytes_out;
  guint64 round_trips;
  double seconds;
} CwSimulatorCounts;

CwSimulatorCounts cw_simulator_get_counts (const CwSimulator *self);

/* A link straight to the simulator, which must outlive it. `options` may be NULL. */
CwLink *cw_simulator_connect (CwSimulator *self, const CwLinkOptions *options);
