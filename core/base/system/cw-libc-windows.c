/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/base/system/cw-libc-windows-private.h"

#include <errno.h>
#include <glib.h>
#include <io.h>
#include <stdio.h>
#include <windows.h>

void *
memmem (const void *data, size_t size, const void *wanted, size_t wanted_size)
{
  const char *at = data, *end = at + size;

  if (wanted_size == 0)
    return (void *) data;

  for (; (size_t) (end - at) >= wanted_size; at++)
    {
      at = memchr (at, *(const char *) wanted, end - at - wanted_size + 1);
      if (at == NULL || memcmp (at, wanted, wanted_size) == 0)
        return (void *) at;
    }
  return NULL;
}

char *
strcasestr (const char *text, const char *wanted)
{
  size_t length = strlen (wanted);

  for (; g_ascii_strncasecmp (text, wanted, length) != 0; text++)
    if (*text == '\0')
      return NULL;
  return (char *) text;
}

int
strverscmp (const char *a, const char *b)
{
  g_autofree char *first = g_utf8_collate_key_for_filename (a, -1);
  g_autofree char *second = g_utf8_collate_key_for_filename (b, -1);

  return strcmp (first, second);
}

/* The file's position is put back, since Windows moves it even when it is given an offset. */
static ssize_t
transfer (int fd, void *data, size_t size, off_t offset, gboolean writes)
{
  HANDLE file = (HANDLE) _get_osfhandle (fd);
  OVERLAPPED place = { .Offset = (DWORD) offset, .OffsetHigh = offset >> 32 };
  gint64 position = _telli64 (fd);
  DWORD count = 0;
  gboolean done =
      writes ? WriteFile (file, data, size, &count, &place)
             : ReadFile (file, data, size, &count, &place) || GetLastError () == ERROR_HANDLE_EOF;

  _lseeki64 (fd, position, SEEK_SET);
  if (done)
    return count;

  errno = EIO;
  return -1;
}

ssize_t
pread (int fd, void *data, size_t size, off_t offset)
{
  return transfer (fd, data, size, offset, FALSE);
}

ssize_t
pwrite (int fd, const void *data, size_t size, off_t offset)
{
  return transfer (fd, (void *) data, size, offset, TRUE);
}
