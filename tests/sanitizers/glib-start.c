/* SPDX-License-Identifier: GPL-3.0-or-later */
/* GLib makes its table of quarks as it loads, and abandons it on purpose when it outgrows it. This
 * tells LeakSanitizer to pass over what the libraries allocate before the program begins. */
#include <sanitizer/lsan_interface.h>

__attribute__ ((section (".preinit_array"),
                used)) static void (*const before_libraries) (void) = __lsan_disable;

__attribute__ ((constructor (101))) static void
after_libraries (void)
{
  __lsan_enable ();
}
