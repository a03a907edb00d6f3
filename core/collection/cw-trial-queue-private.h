/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Tries dumps on a thread of its own: those in view first, then all the others. Any thread may call
 * these. Arrays hold CwDumps, and are copied. */
#pragma once

#include "core/collection/cw-findings.h"

typedef struct CwTrialQueue CwTrialQueue;

/* `changed` is called from that thread when there are new findings, or no work is left. */
CwTrialQueue *cw_trial_queue_new (CwFindings *findings, GDestroyNotify changed, gpointer user_data);

/* Waits for the dump in hand, and saves the findings. */
void cw_trial_queue_free (CwTrialQueue *self);

/* Each replaces the earlier list, and leaves out what is not due. */
void cw_trial_queue_set_urgent (CwTrialQueue *self, GPtrArray *dumps);
void cw_trial_queue_set_backlog (CwTrialQueue *self, GPtrArray *dumps, CwBios *bios);

guint cw_trial_queue_get_length (CwTrialQueue *self);
