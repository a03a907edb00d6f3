/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Sending files to Konamiman's JGET.COM through a TTL cable in an MSX's joystick port. A
 * program on the MSX then does the flashing. */
#pragma once

#include "core/image/cw-export.h"
#include "core/link/cw-link.h"

/* In the order of JGET's speed numbers. */
#define CW_JOYSERTRANS_N_SPEEDS 5
#define CW_JOYSERTRANS_USUAL_SPEED 3
guint cw_joysertrans_get_baud (guint speed);

typedef struct
{
  guint joystick; /* the MSX's port: 1 or 2 */
  guint speed;
} CwCable;

/* Turns any export for a card, whose first step is to copy the files, into one for sending. JGET
 * takes one file and ends, so they are led by a batch file that runs it for the rest. */
void cw_joysertrans_adapt (CwExport *files, CwCable cable);

/* cw_export_new(), then cw_joysertrans_adapt(). */
CwExport *cw_joysertrans_prepare (const CwImage *image,
                                  CwExportFormat format,
                                  const guint *positions,
                                  guint count,
                                  CwCable cable,
                                  GError **error);

/* With the time that the MSX takes to check and save each block. */
double cw_joysertrans_get_seconds (const CwExport *files, guint baud);

/* Waits for JGET before each file, for as long as a person may need to type. */
gboolean cw_joysertrans_send (CwLink *link, const CwExport *files, GError **error);
