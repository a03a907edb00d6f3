/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Threads for work that nobody is waiting for. */
#pragma once

#include <glib.h>

#ifdef __linux__
#include <sys/resource.h>
#endif

/* Makes the calling thread, and those that it starts, yield to the window and the preview's sound.
 * It cannot be undone, so the thread must not be a pool's. */
static inline void
cw_lower_thread_priority (int steps)
{
#ifdef __linux__
  /* Elsewhere this would slow the whole process. */
  setpriority (PRIO_PROCESS, 0, getpriority (PRIO_PROCESS, 0) + steps);
#endif
}
