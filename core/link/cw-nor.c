/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/link/cw-nor-private.h"

#define FIRST_UNLOCK 0xaaa
#define SECOND_UNLOCK 0x555
#define QUERY_ADDRESS 0x0aa

enum
{
  COMMAND_LOAD_BUFFER = 0x25,
  COMMAND_PROGRAM_BUFFER = 0x29,
  COMMAND_ERASE_SECTOR = 0x30,
  COMMAND_SECOND_UNLOCK = 0x55,
  COMMAND_PREPARE_ERASE = 0x80,
  COMMAND_IDENTIFY = 0x90,
  COMMAND_QUERY = 0x98,
  COMMAND_PROGRAM_BYTE = 0xa0,
  COMMAND_FIRST_UNLOCK = 0xaa,
  COMMAND_RESET = 0xf0,
};

#define STATUS_FAILED 0x20

#define WINDOWS_PER_SECTOR (CW_MAX_SECTOR_SIZE / CW_WINDOW_SIZE)

/* Nothing can stop a script, so an erase is awaited about a second at a time. */
#define ERASE_PAUSE_US (G_USEC_PER_SEC / CW_ADAPTER_POLL_LIMIT)
#define MAX_ERASE_SECONDS 20

/* Bringing it into view, then for each byte without a buffer: a command, the byte and the poll. */
#define MAX_RECORDS_PER_PAGE (CW_VIEW_MAX_POKES + CW_NOR_PAGE_SIZE * (3 + 1 + 3))

/* Returns the address at which `offset` then shows. */
static guint16
map_window (CwNor *self, CwScript *script, gsize offset)
{
  CwView view = self->driver->get_view (offset - offset % CW_WINDOW_SIZE);

  for (guint i = 0; i < view.n_pokes; i++)
    cw_script_write (script, view.pokes[i].address, view.pokes[i].value);
  return view.address;
}

static void
unlock (CwScript *script, guint16 window)
{
  cw_script_write (script, window + FIRST_UNLOCK, COMMAND_FIRST_UNLOCK);
  cw_script_write (script, window + SECOND_UNLOCK, COMMAND_SECOND_UNLOCK);
}

static void
command (CwScript *script, guint16 window, guint8 code)
{
  unlock (script, window);
  cw_script_write (script, window + FIRST_UNLOCK, code);
}

/* Identifying */

static void
store_words (CwScript *script, guint16 window, guint first, guint end)
{
  for (guint word = first; word < end; word++)
    {
      cw_script_add (script, CW_SCRIPT_READ, window + 2 * word, 0);
      cw_script_add (script, CW_SCRIPT_STORE, CW_ADAPTER_RESULTS + word, 0);
    }
  cw_script_write (script, window, COMMAND_RESET);
}

void
cw_nor_identify (CwNor *self)
{
  guint8 words[CW_CFI_N_WORDS] = { 0 };
  CwScript script = { 0 };
  guint16 window = map_window (self, &script, 0);

  command (&script, window, COMMAND_RESET);
  command (&script, window, COMMAND_IDENTIFY);
  store_words (&script, window, 0, CW_CFI_START);
  cw_script_write (&script, window + QUERY_ADDRESS, COMMAND_QUERY);
  store_words (&script, window, CW_CFI_START, CW_CFI_N_WORDS);
  cw_adapter_run (self->adapter, &script);
  cw_adapter_get_results (self->adapter, words, sizeof words);

  self->chip = cw_cfi_parse (words, self->driver->chips, self->driver->n_chips);
  self->size = cw_cfi_get_size (words);

  /* Memory that is no flash shows the same bytes whether or not it was asked for its id. */
  self->size_unsure = self->size == 0 && cw_cfi_has_id (words) &&
                      (cw_adapter_peek (self->adapter, window) != words[0] ||
                       cw_adapter_peek (self->adapter, window + 2) != words[1]);
  if (self->size_unsure)
    self->size = CW_NOR_MAX_SIZE;
}

/* Reading and writing */

void
cw_nor_read (CwNor *self, CwRange range, guint32 *hashes, guint8 *data)
{
  CwView views[WINDOWS_PER_SECTOR];
  guint count = range.size / CW_WINDOW_SIZE;

  g_return_if_fail (count <= G_N_ELEMENTS (views));

  for (guint i = 0; i < count; i++)
    views[i] = self->driver->get_view (range.offset + i * CW_WINDOW_SIZE);
  cw_adapter_read (self->adapter, views, count, CW_WINDOW_SIZE, hashes, data);
}

gboolean
cw_nor_erase (CwNor *self, gsize offset)
{
  CwScript script = { 0 };
  guint16 window = map_window (self, &script, offset);

  command (&script, window, COMMAND_PREPARE_ERASE);
  unlock (&script, window);
  cw_script_write (&script, window, COMMAND_ERASE_SECTOR);

  for (guint second = 0; second < MAX_ERASE_SECONDS; second++)
    {
      guint8 status;

      cw_script_poll (&script, window, CW_ERASED, ERASE_PAUSE_US);
      cw_adapter_submit (self->adapter, &script);
      if (cw_adapter_finish (self->adapter))
        return TRUE;

      status = cw_adapter_peek (self->adapter, window);
      if (!cw_link_ok (self->adapter->link) || (status != CW_ERASED && (status & STATUS_FAILED)))
        break;
    }

  return FALSE;
}

static void
program_bytes (
    CwScript *script, guint16 window, guint page, const guint8 *before, const guint8 *after)
{
  for (guint i = 0; i < CW_NOR_PAGE_SIZE; i++)
    if (before[i] != after[i])
      {
        command (script, window, COMMAND_PROGRAM_BYTE);
        cw_script_write (script, window + page + i, after[i]);
        cw_script_poll (script, window + page + i, after[i], 0);
      }
}

/* While it is busy, the chip shows the last byte with bit 7 inverted. */
static void
program_buffer (
    CwScript *script, guint16 window, guint page, const guint8 *before, const guint8 *after)
{
  guint16 address = window + page;
  guint first = 0, last = CW_NOR_PAGE_SIZE - 1;

  while (before[first] == after[first])
    first++;
  while (before[last] == after[last])
    last--;

  unlock (script, window);
  cw_script_write (script, address, COMMAND_LOAD_BUFFER);
  cw_script_write (script, address, last - first);
  for (guint i = first; i <= last; i++)
    cw_script_write (script, address + i, after[i]);
  cw_script_write (script, address, COMMAND_PROGRAM_BUFFER);
  cw_script_poll (script, address + last, after[last], 0);
}

gboolean
cw_nor_program (CwNor *self, CwRange range, const guint8 *before, const guint8 *after)
{
  CwScript script = { 0 };
  gsize mapped = 0;
  guint16 window = 0;

  for (gsize at = 0; at < range.size; at += CW_NOR_PAGE_SIZE)
    {
      if (memcmp (before + at, after + at, CW_NOR_PAGE_SIZE) == 0)
        continue;
      if (!cw_script_has_room (&script, MAX_RECORDS_PER_PAGE) &&
          !cw_adapter_submit (self->adapter, &script))
        break;

      if (script.size == 0 || at / CW_WINDOW_SIZE != mapped)
        window = map_window (self, &script, range.offset + at);
      mapped = at / CW_WINDOW_SIZE;
      if (self->chip.has_buffer)
        program_buffer (&script, window, at % CW_WINDOW_SIZE, before + at, after + at);
      else
        program_bytes (&script, window, at % CW_WINDOW_SIZE, before + at, after + at);
    }

  if (script.size > 0)
    cw_adapter_submit (self->adapter, &script);
  if (cw_adapter_finish (self->adapter))
    return TRUE;

  /* Scripts also fail when the power is cut, which a read reports as that. */
  cw_adapter_peek (self->adapter, window);
  return FALSE;
}
