/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/link/cw-test-msx.h"

#include "tests/support/cw-test.h"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#define NAME_SIZE 13
#define HEADER_SIZE 17
#define BLOCK_SIZE 1024
#define CRC_SIZE 2
#define TYPING_MS 20

struct CwTestMsx
{
  CwTestMsxFaults faults;
  CwTerminal *terminal;
  const char *busy_path;
  GThread *thread;
  gint stopping;
  GHashTable *files;
  guint n_blocks, n_resent;
};

/* By long division, which leaves nothing when the data is followed by its CRC. */
static gboolean
is_intact (const guint8 *data, gsize size)
{
  guint32 remainder = 0;

  for (gsize i = 0; i < size + CRC_SIZE; i++)
    for (int bit = 7; bit >= 0; bit--)
      {
        /* The CRC travels low byte first. */
        guint8 byte = data[i < size ? i : 2 * size + 1 - i];

        remainder = remainder << 1 | ((byte >> bit) & 1);
        remainder ^= remainder & 0x10000 ? 0x11021 : 0;
      }

  return remainder == 0;
}

void
cw_test_msx_stop_listening (CwTestMsx *self)
{
  close (open (self->busy_path, O_CREAT | O_WRONLY | O_CLOEXEC, 0600));
}

static gboolean
receive (CwTestMsx *self, guint8 *data, gsize size)
{
  int fd = cw_terminal_get_fd (self->terminal);

  g_assert_cmpint (read (fd, data, 1), <=, 0);
  unlink (self->busy_path);
  for (gsize at = 0; at < size + CRC_SIZE;)
    {
      gssize count = read (fd, data + at, size + CRC_SIZE - at);

      if (g_atomic_int_get (&self->stopping))
        return FALSE;
      if (count <= 0)
        g_usleep (G_TIME_SPAN_MILLISECOND);
      at += MAX (count, 0);
    }

  cw_test_msx_stop_listening (self);
  return TRUE;
}

/* One copy in four is wrong, and it is the first. */
static void
answer (CwTestMsx *self, guint8 status)
{
  const guint8 copies[] = { status ^ 0x41, status, status, status };

  g_assert_cmpint (write (cw_terminal_get_fd (self->terminal), copies, 4), ==, 4);
}

static gboolean
receive_block (CwTestMsx *self, GByteArray *file, gsize size)
{
  guint8 block[BLOCK_SIZE + CRC_SIZE];

  if (!receive (self, block, size))
    return FALSE;
  if (self->faults.damage_every > 0 && ++self->n_blocks % self->faults.damage_every == 0)
    block[self->n_blocks % size] ^= 0x10;

  if (is_intact (block, size))
    g_byte_array_append (file, block, size);
  else
    self->n_resent++;
  answer (self, is_intact (block, size) ? self->faults.disk_error : 1);
  return self->faults.disk_error == 0;
}

static gboolean
receive_file (CwTestMsx *self)
{
  g_autoptr (GByteArray) file = g_byte_array_new ();
  guint8 header[HEADER_SIZE + CRC_SIZE];
  guint32 size;

  g_usleep (TYPING_MS * G_TIME_SPAN_MILLISECOND);
  if (!receive (self, header, HEADER_SIZE))
    return FALSE;

  g_assert_true (is_intact (header, HEADER_SIZE));
  g_assert_true (g_regex_match_simple ("^[A-Z0-9]{1,8}\\.[A-Z]{3}$", (char *) header, 0, 0));
  memcpy (&size, header + NAME_SIZE, sizeof size);
  size = GUINT32_FROM_LE (size);
  answer (self, 0);

  while (file->len < size)
    if (!receive_block (self, file, MIN (size - file->len, BLOCK_SIZE)))
      return FALSE;

  g_hash_table_insert (self->files, g_strdup ((char *) header), g_bytes_new (file->data, size));
  return TRUE;
}

static gpointer
run (gpointer self)
{
  while (receive_file (self))
    ;
  return NULL;
}

CwTestMsx *
cw_test_msx_new (CwTestMsxFaults faults)
{
  CwTestMsx *self = g_new0 (CwTestMsx, 1);

  /* The check value that catalogues of CRCs give for CRC-16/XMODEM. */
  g_assert_true (is_intact ((const guint8 *) "123456789\xc3\x31", 9));

  self->faults = faults;
  self->terminal = cw_terminal_new (NULL);
  self->files =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_bytes_unref);
  self->busy_path = cw_test_scratch_path ("cts");
  g_setenv ("CARTWRIGHT_TEST_CTS", self->busy_path, TRUE);
  cw_test_msx_stop_listening (self);
  self->thread = g_thread_new ("msx", run, self);
  return self;
}

const char *
cw_test_msx_get_port (CwTestMsx *self)
{
  return cw_terminal_get_path (self->terminal);
}

GHashTable *
cw_test_msx_stop (CwTestMsx *self, guint *n_resent)
{
  g_atomic_int_set (&self->stopping, TRUE);
  g_clear_pointer (&self->thread, g_thread_join);
  *n_resent = self->n_resent;
  return self->files;
}

void
cw_test_msx_free (CwTestMsx *self)
{
  cw_test_msx_stop (self, &(guint){ 0 });
  cw_terminal_free (self->terminal);
  g_hash_table_unref (self->files);
  g_free (self);
}
