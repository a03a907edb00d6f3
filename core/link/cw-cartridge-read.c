/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finding out what a cartridge holds. */
#include "core/link/cw-cartridge.h"

#include "core/base/cw-i18n.h"
#include "core/link/cw-plan-private.h"
#include "core/link/cw-session-private.h"

#define BLOCK_SIZE CW_MAX_SECTOR_SIZE
#define WINDOWS_PER_BLOCK (BLOCK_SIZE / CW_WINDOW_SIZE)
#define HASH_TIME (BLOCK_SIZE * CW_NOR_HASH_BYTE_TIME)
#define READ_TIME (BLOCK_SIZE * CW_NOR_READ_BYTE_TIME)

/* Fills in a block if each of its windows has the hash of erased flash or of `likely`. */
static gboolean
infer_block (CwSession *session, gsize offset, GBytes *likely, guint32 erased_hash, guint8 *block)
{
  guint32 hashes[WINDOWS_PER_BLOCK] = { 0 };

  cw_nor_read (&session->nor, (CwRange){ offset, BLOCK_SIZE }, hashes, NULL);
  for (guint i = 0; i < WINDOWS_PER_BLOCK; i++)
    {
      gsize start = offset + i * CW_WINDOW_SIZE;
      const guint8 *expected = g_bytes_get_region (likely, 1, start, CW_WINDOW_SIZE);

      if (hashes[i] == erased_hash)
        memset (block + i * CW_WINDOW_SIZE, CW_ERASED, CW_WINDOW_SIZE);
      else if (expected != NULL && hashes[i] == cw_adapter_hash (expected, CW_WINDOW_SIZE))
        memcpy (block + i * CW_WINDOW_SIZE, expected, CW_WINDOW_SIZE);
      else
        return FALSE;
    }

  return TRUE;
}

/* The first block is never deduced: edits to a directory are just the kind that the hash misses. */
static void
infer_blocks (CwSession *session, GBytes *likely, guint8 *flash, gboolean *known)
{
  guint32 erased_hash = cw_adapter_hash (memset (flash, CW_ERASED, CW_WINDOW_SIZE), CW_WINDOW_SIZE);
  guint n_blocks = session->nor.size / BLOCK_SIZE;

  cw_link_add_work (session->link, (n_blocks - 1) * HASH_TIME + READ_TIME);
  cw_link_set_stage (session->link, _ ("Comparing"));
  for (guint i = 1; i < n_blocks && cw_link_can_continue (session->link); i++)
    {
      known[i] = infer_block (session, i * BLOCK_SIZE, likely, erased_hash, flash + i * BLOCK_SIZE);
      if (!known[i])
        cw_link_add_work (session->link, READ_TIME);
      cw_link_advance (session->link, HASH_TIME);
    }
}

/* A chip that is smaller than the space read shows its contents over and over. */
static gsize
measure_flash (const CwSession *session, const guint8 *flash)
{
  gsize size = session->nor.size;

  if (session->nor.size_unsure)
    for (const gsize *known = cw_hardware_get_model (session->info.hardware)->flash_sizes;
         *known != 0; known++)
      if (*known < size && memcmp (flash, flash + *known, size - *known) == 0)
        size = *known;
  return size;
}

CwContents *
cw_session_read_contents (CwSession *session, GBytes *likely)
{
  guint n_blocks = session->nor.size / BLOCK_SIZE;
  g_autofree gboolean *known = g_new0 (gboolean, n_blocks);
  g_autofree guint8 *flash = g_malloc (session->nor.size);
  g_autoptr (GBytes) bytes = NULL;
  guint8 eeprom[CW_EEPROM_SIZE];
  gboolean has_eeprom;
  CwContents *contents;
  gsize size;

  if (likely != NULL)
    infer_blocks (session, likely, flash, known);
  else
    cw_link_add_work (session->link, n_blocks * READ_TIME);

  cw_link_set_stage (session->link, _ ("Reading"));
  for (guint i = 0; i < n_blocks && cw_link_can_continue (session->link); i++)
    if (!known[i])
      {
        cw_nor_read (&session->nor, (CwRange){ i * BLOCK_SIZE, BLOCK_SIZE }, NULL,
                     flash + i * BLOCK_SIZE);
        cw_link_advance (session->link, READ_TIME);
      }

  has_eeprom = cw_session_read_eeprom (session, eeprom);
  if (!cw_link_ok (session->link))
    return NULL;

  size = measure_flash (session, flash);
  bytes = g_bytes_new_take (g_steal_pointer (&flash), size);
  contents = cw_contents_new (session->info.hardware, bytes, has_eeprom ? eeprom : NULL);
  contents->info = g_memdup2 (&session->info, sizeof session->info);
  contents->info->read_in_full = likely == NULL;
  return contents;
}

static CwContents *
read_cartridge (CwLink *link, const CwContents *wanted, CwCompareMode how, GError **error)
{
  GBytes *likely = how == CW_COMPARE_HASHES ? wanted->flash : NULL;
  g_autoptr (CwContents) contents = NULL;
  CwSession session;

  /* Until the size is known, progress goes by the usual one. */
  cw_link_begin_work (link, CW_NOR_MAX_SIZE * CW_NOR_READ_BYTE_TIME);
  if (cw_session_begin (&session, link,
                        how == CW_COMPARE_BYTES ? CW_SESSION_READING : CW_SESSION_WRITING) &&
      (wanted == NULL || cw_session_check_target (&session, wanted)))
    {
      cw_link_begin_work (link, 0);
      contents = cw_session_read_contents (&session, likely);
    }

  return cw_session_end (&session, NULL, error) ? g_steal_pointer (&contents) : NULL;
}

CwContents *
cw_cartridge_read (CwLink *link, GError **error)
{
  return read_cartridge (link, NULL, CW_COMPARE_BYTES, error);
}

CwContents *
cw_cartridge_compare (CwLink *link, const CwContents *wanted, CwCompareMode how, GError **error)
{
  return read_cartridge (link, wanted, how, error);
}
