/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/machine/cw-machine.h"
#include "tests/cart/cw-test-cart.h"

#define CASE_NAME 0x0004
#define LOG_END 0x2000
#define LOG 0x2002
#define RECORD_SIZE 5
#define FIRST_COLUMN 2

GBytes *
cw_test_probe_assemble (const char *name)
{
  g_autofree char *source = g_strdup_printf (" INCLUDE \"tests/cart/probes/%s.asm\"\n", name);

  return cw_test_assemble (source);
}

GBytes *
cw_test_probe_run (CwCart *cart)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CwBios) bios = cw_bios_new (CW_MSX1, &error);
  g_autoptr (CwMachine) machine = NULL;
  uint8_t dump[PROBE_DUMP_SIZE];

  g_assert_no_error (error);
  machine = cw_machine_new (bios, cart);
  cw_machine_run_until (machine, SECONDS (PROBE_SECONDS));

  for (guint i = 0; i < sizeof dump; i++)
    dump[i] = cw_machine_peek (machine, i);
  return g_bytes_new (dump, sizeof dump);
}

static guint
get_word (const uint8_t *bytes)
{
  return bytes[1] << 8 | bytes[0];
}

guint
cw_test_probe_check (GBytes *dump, GBytes *reference, CwProbeColumn column)
{
  const uint8_t *seen = g_bytes_get_data (dump, NULL);
  const uint8_t *wanted = g_bytes_get_data (reference, NULL);
  guint end = get_word (seen + LOG_END);
  guint place = 0;

  if (end <= LOG)
    g_error ("the probe is stuck in “%s”", seen + get_word (seen + CASE_NAME));
  g_assert_cmphex (end, <, PROBE_DUMP_SIZE);
  g_assert_cmphex (end, ==, get_word (wanted + LOG_END));

  for (guint at = LOG; at < end; at += RECORD_SIZE)
    {
      guint name = get_word (seen + at);

      place = at > LOG && name == get_word (seen + at - RECORD_SIZE) ? place + 1 : 1;
      if (seen[at + FIRST_COLUMN] == wanted[at + FIRST_COLUMN + column])
        continue;

      /* Later versions of openMSX have caught up with the hardware in places. */
      if (column == CW_PROBE_OPENMSX &&
          seen[at + FIRST_COLUMN] == wanted[at + FIRST_COLUMN + CW_PROBE_HARDWARE])
        continue;

      g_test_message ("%s, byte %u: saw %02X, not %02X", seen + name, place,
                      seen[at + FIRST_COLUMN], wanted[at + FIRST_COLUMN + column]);
      g_test_fail ();
    }
  return (end - LOG) / RECORD_SIZE;
}
