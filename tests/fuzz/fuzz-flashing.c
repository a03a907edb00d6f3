/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A whole write. Random replies would never get past the greeting, so the input is a list of
 * changes to what the simulator answers: a count of replies to let through, a
 * place in the next one, a length, and that many bytes to put there over what was.
 * A length of 0 cuts the reply short. */
#include "core/link/cw-cartridge.h"
#include "core/link/cw-link-private.h"
#include "core/link/sim/cw-simulator.h"

#include <stdint.h>

#define CHANGE_HEADER_SIZE 3

int LLVMFuzzerTestOneInput (const uint8_t *data, size_t size);

typedef struct
{
  CwSimulator *simulator;
  const guint8 *changes, *end;
  guint n_passed;
} Meddler;

static gssize
pass_request (gpointer handle, const guint8 *data, gsize size, guint timeout_ms)
{
  cw_simulator_write (((Meddler *) handle)->simulator, data, size);
  return size;
}

static gssize
change_reply (gpointer handle, guint8 *data, gsize size, guint timeout_ms)
{
  Meddler *self = handle;
  gsize count = cw_simulator_read (self->simulator, data, size), place, length;

  if (self->end - self->changes < CHANGE_HEADER_SIZE || self->n_passed++ < self->changes[0])
    return count;

  place = MIN (self->changes[1], count);
  length = MIN (self->changes[2], self->end - self->changes - CHANGE_HEADER_SIZE);
  length = MIN (length, size - place);
  memcpy (data + place, self->changes + CHANGE_HEADER_SIZE, length);
  self->changes += CHANGE_HEADER_SIZE + length;
  self->n_passed = 0;
  return length > 0 ? MAX (count, place + length) : place;
}

static CwPlan *
make_plan (CwHardware hardware)
{
  g_autoptr (CwImage) image = cw_image_new (cw_hardware_get_model (hardware), 0, NULL);
  g_autoptr (CwContents) current = cw_contents_new_from_image (image);
  g_autoptr (CwContents) wanted = NULL;
  gsize size;
  guint8 *flash = g_bytes_unref_to_data (g_bytes_ref (current->flash), &size);
  g_autoptr (GBytes) bytes = g_bytes_new_take (flash, size);

  flash[CW_KIB (16) + 8] ^= 1;
  wanted = cw_contents_new (hardware, bytes, NULL);
  return cw_plan_new (current, wanted, (CwPlanOptions){ CW_PLAN_RESTORE }, NULL);
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  static const CwLinkTransportOps ops = { pass_request, change_reply };
  static CwPlan *plans[2];
  CwPlan **plan = &plans[size % 2];
  Meddler meddler = { NULL, data, data + size };
  g_autoptr (CwLink) link = cw_link_new ((CwLinkTransport){ &ops, &meddler }, "fuzz", NULL);
  g_autoptr (GError) error = NULL;

  if (*plan == NULL)
    *plan = make_plan (size % 2 ? CW_HARDWARE_YAMANOOTO : CW_HARDWARE_CARNIVORE2);

  meddler.simulator = cw_simulator_new_for_contents ((*plan)->current);
  if (!cw_cartridge_write (link, *plan, NULL, NULL, &error))
    g_assert_true (g_utf8_validate (error->message, -1, NULL));

  /* Forged replies can leave the client ahead of the adapter. */
  while (cw_simulator_read (meddler.simulator, (guint8[64]){ 0 }, 64) > 0)
    ;
  g_assert_false (cw_simulator_is_powered (meddler.simulator));
  cw_simulator_free (meddler.simulator);
  return 0;
}
