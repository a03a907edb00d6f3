/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The adapter's replies and JGET's, straight from the input. Its first byte chooses what was asked.
 * What a whole write makes of odd replies is left to fuzz-flashing.c, which is far slower. */
#include "core/link/cw-adapter-private.h"
#include "core/link/cw-joysertrans.h"

#include <stdint.h>

#define ADDRESS 0x4000
#define VALUE 0x41
#define READ_SIZE 2
#define SENT_SIZE 1025 /* two of JGET's blocks */
#define LONGEST_DRAIN_MS 100

typedef enum
{
  ASK_START,
  ASK_PEEK,
  ASK_POKE,
  ASK_PORT,
  ASK_READ,
  ASK_SCRIPT,
  ASK_JGET,
  N_QUESTIONS,
} Question;

int LLVMFuzzerTestOneInput (const uint8_t *data, size_t size);

typedef struct
{
  const guint8 *next, *end;
} Replies;

static gssize
ignore_request (gpointer handle, const guint8 *data, gsize size, guint timeout_ms)
{
  return size;
}

/* A byte at a time, and none to a drain, which would swallow them all. */
static gssize
reply (gpointer handle, guint8 *data, gsize size, guint timeout_ms)
{
  Replies *self = handle;

  if (self->next == self->end || timeout_ms <= LONGEST_DRAIN_MS)
    return 0;

  *data = *self->next++;
  return 1;
}

static void
send_file (CwLink *link)
{
  static const guint8 zeros[SENT_SIZE];
  g_autoptr (GBytes) contents = g_bytes_new_static (zeros, sizeof zeros);
  g_autoptr (GPtrArray) files = g_ptr_array_new ();
  CwExportFile file = { "FUZZ.ROM", contents };
  GError *error = NULL;

  g_ptr_array_add (files, &file);
  if (!cw_joysertrans_send (link, &(CwExport){ .files = files }, &error))
    cw_link_set_error (link, error);
}

static void
ask (CwAdapter *adapter, Question question)
{
  guint8 bytes[READ_SIZE];
  guint32 hash;

  switch (question)
    {
    case ASK_START:
      cw_adapter_start (adapter, CW_ADAPTER_LEAST_FOR_READING);
      break;
    case ASK_PEEK:
      cw_adapter_peek (adapter, ADDRESS);
      break;
    case ASK_POKE:
      cw_adapter_poke (adapter, &(CwPoke){ ADDRESS, VALUE }, 1);
      break;
    case ASK_PORT:
      cw_adapter_query_port (adapter, VALUE, VALUE);
      break;
    case ASK_READ:
      cw_adapter_read (adapter, &(CwView){ .address = ADDRESS }, 1, sizeof bytes, &hash, bytes);
      g_assert_true (!cw_link_ok (adapter->link) || cw_adapter_hash (bytes, sizeof bytes) == hash);
      break;
    case ASK_SCRIPT:
      cw_adapter_run (adapter, &(CwScript){ 0 });
      cw_adapter_get_results (adapter, bytes, sizeof bytes);
      break;
    case ASK_JGET:
    default:
      send_file (adapter->link);
    }
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  static const CwLinkTransportOps ops = { ignore_request, reply };
  Replies replies = { data + MIN (size, 1), data + size };
  g_autoptr (CwLink) link = cw_link_new ((CwLinkTransport){ &ops, &replies }, "fuzz", NULL);
  g_autoptr (GError) error = NULL;
  CwAdapter adapter = { link };

  ask (&adapter, size > 0 ? data[0] % N_QUESTIONS : ASK_START);
  error = cw_link_take_error (link);
  g_assert_true (error == NULL || g_utf8_validate (error->message, -1, NULL));

  cw_adapter_stop (&adapter);
  g_assert_true (cw_link_ok (link));
  return 0;
}
