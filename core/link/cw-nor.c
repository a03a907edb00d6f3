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
  COMMAND_FIRST_UNLOCK = 0xaa,
  COMMAND_RESET = 0xf0,
};

#define STATUS_FAILED 0x20

/* Word addresses of the identification, and in the Common Flash Interface table. */
enum
{
  ID_MANUFACTURER = 0x00,
  ID_DEVICE = 0x01,
  ID_DENSITY = 0x0e,
  ID_BOOT_END = 0x0f,

  CFI_SIGNATURE = 0x10,
  CFI_SIZE = 0x27,
  CFI_BUFFER_SIZE = 0x2a,
  CFI_N_SECTOR_SIZES = 0x2c,
  CFI_LAST_SMALL_SECTOR = 0x2d,
  N_WORDS,
};

#define DEVICE 0x7e
#define DENSITY_WITH_BOOT_SECTORS 0x10
#define BOOT_AT_BOTTOM 0x00
#define MIN_SIZE_BITS 21
#define MAX_SIZE_BITS 23
#define WINDOWS_PER_SECTOR (CW_NOR_LARGE_SECTOR / CW_WINDOW_SIZE)

/* Nothing can stop a script, so an erase is awaited about a second at a time. */
#define ERASE_PAUSE_US (G_USEC_PER_SEC / CW_ADAPTER_POLL_LIMIT)
#define MAX_ERASE_SECONDS 20

/* Bringing it into view, unlocking, three commands, the data and the poll. */
#define MAX_RECORDS_PER_PAGE (CW_VIEW_MAX_POKES + 2 + 3 + CW_NOR_PAGE_SIZE + 3)

/* Returns the address at which `offset` then shows. */
static guint16
show (CwNor *self, CwScript *script, gsize offset)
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

static gboolean
is_known (const CwNor *self, const guint8 *words)
{
  return self->size > 0 && words[ID_MANUFACTURER] == self->driver->manufacturer &&
         words[ID_DEVICE] == DEVICE && words[ID_DENSITY] == DENSITY_WITH_BOOT_SECTORS &&
         words[ID_BOOT_END] == BOOT_AT_BOTTOM &&
         words[CFI_BUFFER_SIZE] >= g_bit_nth_lsf (CW_NOR_PAGE_SIZE, -1) &&
         words[CFI_N_SECTOR_SIZES] == 2 && words[CFI_LAST_SMALL_SECTOR] == WINDOWS_PER_SECTOR - 1;
}

void
cw_nor_identify (CwNor *self)
{
  guint8 words[N_WORDS] = { 0 };
  CwScript script = { 0 };
  guint16 window = show (self, &script, 0);

  command (&script, window, COMMAND_RESET);
  command (&script, window, COMMAND_IDENTIFY);
  store_words (&script, window, 0, CFI_SIGNATURE);
  cw_script_write (&script, window + QUERY_ADDRESS, COMMAND_QUERY);
  store_words (&script, window, CFI_SIGNATURE, N_WORDS);
  cw_adapter_run (self->adapter, &script);
  cw_adapter_get_results (self->adapter, words, sizeof words);

  if (memcmp (words + CFI_SIGNATURE, "QRY", strlen ("QRY")) == 0 &&
      words[CFI_SIZE] >= MIN_SIZE_BITS && words[CFI_SIZE] <= MAX_SIZE_BITS)
    self->size = (gsize) 1 << words[CFI_SIZE];
  self->known = is_known (self, words);
  g_snprintf (self->id, sizeof self->id, "%02X %02X %02X %02X", words[ID_MANUFACTURER],
              words[ID_DEVICE], words[ID_DENSITY], words[ID_BOOT_END]);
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
  guint16 window = show (self, &script, offset);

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

/* While it is busy, the chip shows the last byte with bit 7 inverted. */
static void
program_page (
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
  gsize shown = 0;
  guint16 window = 0;

  for (gsize at = 0; at < range.size; at += CW_NOR_PAGE_SIZE)
    {
      if (memcmp (before + at, after + at, CW_NOR_PAGE_SIZE) == 0)
        continue;
      if (!cw_script_has_room (&script, MAX_RECORDS_PER_PAGE) &&
          !cw_adapter_submit (self->adapter, &script))
        break;

      if (script.size == 0 || at / CW_WINDOW_SIZE != shown)
        window = show (self, &script, range.offset + at);
      shown = at / CW_WINDOW_SIZE;
      program_page (&script, window, at % CW_WINDOW_SIZE, before + at, after + at);
    }

  if (script.size > 0)
    cw_adapter_submit (self->adapter, &script);
  if (cw_adapter_finish (self->adapter))
    return TRUE;

  /* Scripts also fail when the power is cut, which a read reports as that. */
  cw_adapter_peek (self->adapter, window);
  return FALSE;
}
