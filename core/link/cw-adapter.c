/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/link/cw-adapter-private.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"

#include <stdio.h>

#define LINE_SIZE 128
#define MAX_REPLY_LINES 32
#define QUIET_MS 50
#define HANDSHAKE_MS 1500
#define MAX_STALE_BYTES (16 * CW_ADAPTER_BUFFER_SIZE)

/* In the adapter's CPU cycles. A Carnivore2 takes a write on an edge of the 3.58 MHz clock, which
 * the default pulse is too short to be sure of holding. */
#define WRITE_CYCLES 0x50
#define GAP_CYCLES 0x30

/* An FPGA needs this long after the power comes on, which is more than one pause can be. */
#define START_UP_PAUSES 5
#define START_UP_PAUSE_US 50000

/* A BSCR line that an interrupted run left unfinished starts at 0, so that holds only a stop. */
#define N_PLACES 2
static const guint script_places[N_PLACES] = { CW_RECORD_SIZE,
                                               CW_RECORD_SIZE + CW_SCRIPT_MAX_SIZE };
#define READ_PLACE CW_ADAPTER_RESULTS

typedef struct
{
  gboolean ok;
  char text[LINE_SIZE]; /* the last line before the status */
} Reply;

/* Failures */

static void
fail_garbled (CwAdapter *self)
{
  cw_link_fail (self->link, CW_ERROR_DEVICE,
                _ ("The answers on %s make no sense. Check that it is the adapter’s port and that "
                   "no other program uses it, try another USB cable, then try again."),
                cw_link_get_name (self->link));
}

/* Nothing but the loss of power makes the adapter refuse a bus command. */
static void
fail_overcurrent (CwAdapter *self)
{
  cw_link_fail (self->link, CW_ERROR_DEVICE, "%s",
                _ ("The adapter cut the power because the cartridge drew too much current. Take "
                   "out any memory card, check that the cartridge faces the right way and that its "
                   "contacts are clean, then try again."));
}

static void
fail_too_old (CwAdapter *self)
{
  g_autofree char *advice = cw_adapter_version_advise (self->version);

  cw_link_fail (self->link, CW_ERROR_UNSUPPORTED, "%s", advice);
}

/* Requests and replies */

/* Always CR LF: once the adapter has seen that, it drops a byte after each BRCV line. */
G_GNUC_PRINTF (2, 3)
static void
request (CwAdapter *self, const char *format, ...)
{
  char line[LINE_SIZE];
  va_list arguments;

  if (!cw_link_ok (self->link))
    return;

  va_start (arguments, format);
  g_vsnprintf (line, sizeof line, format, arguments);
  va_end (arguments);

  cw_link_log (self->link, "> %s", line);
  cw_link_send (self->link, line, g_strlcat (line, "\r\n", sizeof line));
  self->n_unanswered++;
}

static gboolean
receive (CwAdapter *self, gpointer data, gsize size)
{
  if (cw_link_receive (self->link, data, size, cw_link_get_timeout_ms (self->link)) < size)
    cw_link_fail_timeout (self->link);
  return cw_link_ok (self->link);
}

static gboolean
receive_line (CwAdapter *self, char *line)
{
  gsize length = 0;
  char c;

  while (receive (self, &c, 1) && c != '\n')
    {
      if (c == '\r')
        continue;
      if (!g_ascii_isprint (c) || length == LINE_SIZE - 1)
        {
          cw_link_log (self->link, "< %.*s\\x%02x", (int) length, line, (guint8) c);
          fail_garbled (self);
          break;
        }
      line[length++] = c;
    }

  line[length] = '\0';
  if (cw_link_ok (self->link))
    cw_link_log (self->link, "< %s", line);
  return cw_link_ok (self->link);
}

static Reply
await (CwAdapter *self)
{
  Reply reply = { FALSE };
  char line[LINE_SIZE];

  for (guint i = 0; i < MAX_REPLY_LINES && receive_line (self, line); i++)
    {
      reply.ok = g_str_equal (line, "OK");
      if (reply.ok || g_str_equal (line, "FAIL"))
        {
          self->n_unanswered--;
          return reply;
        }

      /* Old sources that were built again bear a later day, but a stub still gives them away. */
      if (g_str_has_prefix (line, "NULL [") ||
          (g_str_has_prefix (line, "Unknown command") && self->version < CW_ADAPTER_WITH_NEW_HVER))
        {
          self->version = MIN (self->version, CW_ADAPTER_WITH_HASHES);
          fail_too_old (self);
        }
      else if (g_str_has_prefix (line, "Unknown command"))
        break;
      g_strlcpy (reply.text, line, sizeof reply.text);
    }

  fail_garbled (self);
  return reply;
}

/* For a command that has no reason to fail. */
static Reply
await_success (CwAdapter *self)
{
  Reply reply = await (self);

  if (!reply.ok)
    fail_garbled (self);
  return reply;
}

static Reply
await_bus (CwAdapter *self)
{
  Reply reply = await (self);

  if (!reply.ok)
    fail_overcurrent (self);
  return reply;
}

/* The value of a line such as "4000 : 41". The key shows that it answers the right request. */
static guint32
await_value (CwAdapter *self, guint key)
{
  Reply reply = await_bus (self);
  guint echo = 0, value = 0;
  char excess;

  if (sscanf (reply.text, "%4x : %8x%c", &echo, &value, &excess) != 2 || echo != key)
    fail_garbled (self);
  return value;
}

static void
upload (CwAdapter *self, guint place, const guint8 *data, gsize size)
{
  request (self, "BRCV,%X,%zX", place, size);
  cw_link_send (self->link, data, size);
}

static void
await_download (CwAdapter *self, guint8 *data, gsize size)
{
  if (receive (self, data, size))
    cw_link_log (self->link, "< (%zu bytes)", size);
  if (await_success (self).text[0] != '\0')
    fail_garbled (self);
}

/* Starting and stopping */

/* Skips whatever an interrupted run still had coming. */
static gboolean
skip_to_name (CwAdapter *self, gsize *n_skipped)
{
  guint timeout_ms = MIN (HANDSHAKE_MS, cw_link_get_timeout_ms (self->link));
  char recent[sizeof CW_ADAPTER_NAME] = { 0 };
  const gsize last = strlen (CW_ADAPTER_NAME) - 1;

  for (; *n_skipped < MAX_STALE_BYTES; ++*n_skipped)
    {
      memmove (recent, recent + 1, last);
      if (cw_link_receive (self->link, &recent[last], 1, timeout_ms) == 0)
        break;
      if (g_str_equal (recent, CW_ADAPTER_NAME))
        return TRUE;
    }

  return FALSE;
}

/* An adapter whose host died during BRCV takes all that follows as data, even after reopening.
 * Empty lines fill its count, and mean nothing once it is full. */
static void
complete_upload (CwAdapter *self)
{
  g_autofree char *filler = g_strnfill (CW_SCRIPT_MAX_SIZE + strlen ("\r\n"), '\n');

  cw_link_log (self->link, "> (empty lines)");
  cw_link_send (self->link, filler, strlen (filler));
}

static void
handshake (CwAdapter *self)
{
  gsize n_skipped = 0;
  gboolean found;
  Reply reply;

  cw_link_drain (self->link, QUIET_MS);
  request (self, "HVER");
  found = skip_to_name (self, &n_skipped);
  if (!found)
    {
      complete_upload (self);
      request (self, "HVER");
      found = skip_to_name (self, &n_skipped);
    }

  if (!found && n_skipped == 0)
    cw_link_fail_timeout (self->link);
  else if (!found)
    fail_garbled (self);
  else
    cw_link_log (self->link, "< %s", CW_ADAPTER_NAME);

  reply = await_success (self);
  self->version = cw_adapter_version_parse (reply.text);
  cw_link_drain (self->link, QUIET_MS);
  self->recognised |= found;
  self->n_unanswered = self->n_running = 0;
}

static void
configure (CwAdapter *self)
{
  static const guint8 stop[CW_RECORD_SIZE] = { CW_SCRIPT_FAIL };

  request (self, "SSEL,1");
  request (self, "HSET,%X,%X", CW_TIMING_GAP, GAP_CYCLES);
  request (self, "HSET,%X", CW_TIMING_READ);
  request (self, "HSET,%X,%X", CW_TIMING_WRITE, WRITE_CYCLES);
  request (self, "HSET,%X,0", CW_TIMING_PC6001);
  request (self, "LSCR,%X", CW_ADAPTER_POLL_LIMIT);
  request (self, "HINF"); /* for the transcript */
  while (self->n_unanswered > 0 && cw_link_ok (self->link))
    await_success (self);

  upload (self, 0, stop, sizeof stop);
  await_success (self);
}

static void
wait_for_fpga (CwAdapter *self)
{
  CwScript script = { 0 };

  for (guint i = 0; i < START_UP_PAUSES; i++)
    cw_script_add (&script, CW_SCRIPT_PAUSE, START_UP_PAUSE_US, 0);
  cw_adapter_run (self, &script);
}

void
cw_adapter_start (CwAdapter *self, guint least_version)
{
  handshake (self);
  if (self->version < least_version)
    fail_too_old (self);
  configure (self);

  /* An interrupted run can have left the power on, and the flash in the middle of a command. */
  request (self, "SPOFF");
  await_success (self);
  request (self, "SCHK");
  if (g_str_equal (await_success (self).text, "0000"))
    cw_link_fail (self->link, CW_ERROR_NOT_FOUND, "%s",
                  _ ("The adapter’s slot is empty. Push the cartridge all the way in and try "
                     "again."));

  request (self, "SPON");
  await_bus (self);
  wait_for_fpga (self);
  request (self, "SRST");
  await_success (self);
}

static gboolean
clear_error (CwAdapter *self)
{
  g_autoptr (GError) failure = cw_link_take_error (self->link);

  return failure != NULL;
}

gboolean
cw_adapter_stop (CwAdapter *self)
{
  gboolean in_sync = TRUE;

  if (!self->recognised)
    return TRUE;

  if (self->n_unanswered > 0)
    {
      handshake (self);
      in_sync = !clear_error (self);
    }

  /* An adapter that cannot be heard may still be listening. */
  request (self, "SPOFF");
  if (in_sync)
    await_success (self);
  else
    cw_link_drain (self->link, QUIET_MS);
  return !clear_error (self) && in_sync;
}

/* The bus */

guint8
cw_adapter_peek (CwAdapter *self, guint16 address)
{
  request (self, "SMRD,%X", address);
  return await_value (self, address);
}

static void
request_pokes (CwAdapter *self, const CwPoke *pokes, guint count)
{
  for (guint i = 0; i < count; i++)
    request (self, "SMWR,%X,%X", pokes[i].address, pokes[i].value);
}

static void
await_pokes (CwAdapter *self, const CwPoke *pokes, guint count)
{
  for (guint i = 0; i < count; i++)
    if (await_value (self, pokes[i].address) != pokes[i].value)
      fail_garbled (self);
}

void
cw_adapter_poke (CwAdapter *self, const CwPoke *pokes, guint count)
{
  request_pokes (self, pokes, count);
  await_pokes (self, pokes, count);
}

guint8
cw_adapter_query_port (CwAdapter *self, guint8 port, guint8 value)
{
  request (self, "IOWR,%X,%X", port, value);
  request (self, "IORD,%X", port);
  await_bus (self);
  return await_value (self, port);
}

void
cw_adapter_read (
    CwAdapter *self, const CwView *views, guint count, gsize size, guint32 *hashes, guint8 *data)
{
  for (guint i = 0; i < count; i++)
    {
      request_pokes (self, views[i].pokes, views[i].n_pokes);
      request (self, "SMTH,%X,%zX,%X", views[i].address, size, READ_PLACE);
      if (data != NULL)
        request (self, "BSND,%X,%zX", READ_PLACE, size);
    }

  for (guint i = 0; i < count; i++)
    {
      guint32 hash;

      await_pokes (self, views[i].pokes, views[i].n_pokes);
      hash = await_value (self, size);
      if (hashes != NULL)
        hashes[i] = hash;
      if (data == NULL)
        continue;

      /* The protocol has no checksums, so the hash stands in for one. */
      await_download (self, data + i * size, size);
      if (cw_link_ok (self->link) && cw_adapter_hash (data + i * size, size) != hash)
        fail_garbled (self);
    }
}

/* Scripts */

static void
await_script (CwAdapter *self)
{
  await_success (self);
  if (!await (self).ok)
    self->script_failed = TRUE;
  self->n_running--;
}

gboolean
cw_adapter_submit (CwAdapter *self, CwScript *script)
{
  guint place = script_places[self->next_place];

  /* BRCV does not wait its turn, so the script that was in this place must have ended. */
  if (self->n_running == N_PLACES)
    await_script (self);

  if (!self->script_failed)
    {
      cw_script_add (script, CW_SCRIPT_END, 0, 0);
      upload (self, place, script->bytes, script->size);
      request (self, "BSCR,%X", place);
      self->next_place = (self->next_place + 1) % N_PLACES;
      self->n_running++;
    }

  script->size = 0;
  return !self->script_failed;
}

gboolean
cw_adapter_finish (CwAdapter *self)
{
  gboolean succeeded;

  while (self->n_running > 0)
    await_script (self);

  succeeded = !self->script_failed;
  self->script_failed = FALSE;
  return succeeded;
}

void
cw_adapter_run (CwAdapter *self, CwScript *script)
{
  cw_adapter_submit (self, script);
  if (!cw_adapter_finish (self))
    fail_overcurrent (self);
}

void
cw_adapter_get_results (CwAdapter *self, guint8 *data, gsize size)
{
  request (self, "BSND,%X,%zX", CW_ADAPTER_RESULTS, size);
  await_download (self, data, size);
}
