/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The layouts are those of PKWARE's APPNOTE, section 4.3. */
#include "core/rom/intake/cw-zip-directory.h"

#include "core/base/cw-endian.h"
#include "core/rom/cw-archive.h"
#include "core/rom/intake/cw-code-page.h"
#include "core/rom/intake/cw-deflate64.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#define METHOD_DEFLATE64 9
#define EXTRA_ZIP64 1
#define IN_ZIP64 G_MAXUINT32 /* a field whose value is in the Zip64 record */
#define MAX_DIRECTORY_SIZE CW_KIB (32 * 1024)
#define MAX_PACKED_SIZE (2 * CW_ARCHIVE_MAX_MEMBER_SIZE)
#define NAME_SAMPLE_SIZE CW_KIB (16)

enum
{
  END_DIRECTORY_SIZE = 12,
  END_DIRECTORY_OFFSET = 16,
  END_SIZE = 22,
  END64_DIRECTORY_SIZE = 40,
  END64_DIRECTORY_OFFSET = 48,
  END64_AND_LOCATOR_SIZE = 76,

  RECORD_METHOD = 10,
  RECORD_CRC = 16,
  RECORD_PACKED_SIZE = 20,
  RECORD_UNPACKED_SIZE = 24,
  RECORD_NAME_LENGTH = 28,
  RECORD_EXTRA_LENGTH = 30,
  RECORD_COMMENT_LENGTH = 32,
  RECORD_OFFSET = 42,
  RECORD_SIZE = 46,

  LOCAL_NAME_LENGTH = 26,
  LOCAL_EXTRA_LENGTH = 28,
  LOCAL_SIZE = 30,
};

/* No archive that is read has 2 GB, so the low half of a 64-bit field will do. */
typedef struct
{
  guint32 size, packed_size, offset;
  guint32 crc;
  guint16 method;
} Member;

struct CwZipDirectory
{
  GBytes *bytes;
  int descriptor;
  guint64 size;
  GArray *members;
  const char *code_page;
};

static guint8 *
read_range (const CwZipDirectory *self, guint64 offset, gsize size)
{
  g_autofree guint8 *data = NULL;

  if (size == 0 || offset + size > self->size)
    return NULL;
  if (self->bytes != NULL)
    return g_memdup2 ((const guint8 *) g_bytes_get_data (self->bytes, NULL) + offset, size);

  data = g_malloc (size);
  return pread (self->descriptor, data, size, (off_t) offset) == (gssize) size
             ? g_steal_pointer (&data)
             : NULL;
}

static guint8 *
read_records (const CwZipDirectory *self, gsize *size)
{
  gsize tail_size = MIN (self->size, END64_AND_LOCATOR_SIZE + END_SIZE + G_MAXUINT16);
  g_autofree guint8 *tail = read_range (self, self->size - tail_size, tail_size);

  for (gssize at = (gssize) tail_size - END_SIZE; tail != NULL && at >= 0; at--)
    if (memcmp (tail + at, "PK\5\6", 4) == 0)
      {
        gssize at64 = at - END64_AND_LOCATOR_SIZE;
        gboolean is_64 = at64 >= 0 && memcmp (tail + at64, "PK\6\6", 4) == 0;
        guint32 offset = cw_read_le32 (
            tail + (is_64 ? at64 + END64_DIRECTORY_OFFSET : at + END_DIRECTORY_OFFSET));

        *size =
            cw_read_le32 (tail + (is_64 ? at64 + END64_DIRECTORY_SIZE : at + END_DIRECTORY_SIZE));
        return *size <= MAX_DIRECTORY_SIZE ? read_range (self, offset, *size) : NULL;
      }
  return NULL;
}

static void
read_zip64 (Member *member, const guint8 *extra, gsize length)
{
  guint32 *fields[] = { &member->size, &member->packed_size, &member->offset };
  gsize at = 0;

  while (at + 4 <= length && cw_read_le16 (extra + at) != EXTRA_ZIP64)
    at += 4 + cw_read_le16 (extra + at + 2);

  at += 4;
  for (guint i = 0; i < G_N_ELEMENTS (fields); i++)
    if (*fields[i] == IN_ZIP64 && at + sizeof (guint64) <= length)
      {
        *fields[i] = cw_read_le32 (extra + at);
        at += sizeof (guint64);
      }
}

static int
compare_offsets (gconstpointer a, gconstpointer b)
{
  guint32 first = ((const Member *) a)->offset, second = ((const Member *) b)->offset;

  return (first > second) - (first < second);
}

static void
list_members (CwZipDirectory *self, const guint8 *records, gsize size)
{
  g_autoptr (GString) sample = g_string_new (NULL);

  for (gsize at = 0; at + RECORD_SIZE <= size && memcmp (records + at, "PK\1\2", 4) == 0;)
    {
      const guint8 *record = records + at;
      const char *name = (const char *) record + RECORD_SIZE;
      gsize name_length = cw_read_le16 (record + RECORD_NAME_LENGTH);
      gsize extra_length = cw_read_le16 (record + RECORD_EXTRA_LENGTH);
      Member member = { cw_read_le32 (record + RECORD_UNPACKED_SIZE),
                        cw_read_le32 (record + RECORD_PACKED_SIZE),
                        cw_read_le32 (record + RECORD_OFFSET), cw_read_le32 (record + RECORD_CRC),
                        cw_read_le16 (record + RECORD_METHOD) };

      at +=
          RECORD_SIZE + name_length + extra_length + cw_read_le16 (record + RECORD_COMMENT_LENGTH);
      if (at > size)
        break;

      read_zip64 (&member, record + RECORD_SIZE + name_length, extra_length);
      g_array_append_val (self->members, member);
      if (sample->len < NAME_SAMPLE_SIZE && !g_utf8_validate_len (name, name_length, NULL))
        g_string_append_c (g_string_append_len (sample, name, (gssize) name_length), '/');
    }

  g_array_sort (self->members, compare_offsets);
  self->code_page = sample->len > 0 ? cw_code_page_guess (sample->str) : NULL;
}

CwZipDirectory *
cw_zip_directory_new (GBytes *bytes, int descriptor)
{
  CwZipDirectory *self = g_new (CwZipDirectory, 1);
  g_autofree guint8 *records = NULL;
  struct stat info;
  gsize size = 0;

  *self =
      (CwZipDirectory){ bytes, descriptor, .members = g_array_new (FALSE, FALSE, sizeof (Member)) };
  if (bytes != NULL)
    self->size = g_bytes_get_size (bytes);
  else if (fstat (descriptor, &info) == 0)
    self->size = info.st_size;

  records = read_records (self, &size);
  if (records != NULL)
    list_members (self, records, size);
  return self;
}

void
cw_zip_directory_free (CwZipDirectory *self)
{
  g_array_unref (self->members);
  g_free (self);
}

const char *
cw_zip_directory_get_code_page (const CwZipDirectory *self)
{
  return self->code_page;
}

gboolean
cw_zip_directory_read_deflate64 (const CwZipDirectory *self, guint index, guint8 *out, gsize size)
{
  const Member *member =
      index < self->members->len ? &g_array_index (self->members, Member, index) : NULL;
  g_autofree guint8 *local = NULL;
  g_autofree guint8 *packed = NULL;

  if (member == NULL || member->method != METHOD_DEFLATE64 || member->size != size ||
      member->packed_size > MAX_PACKED_SIZE ||
      (local = read_range (self, member->offset, LOCAL_SIZE)) == NULL)
    return FALSE;

  packed =
      read_range (self,
                  (guint64) member->offset + LOCAL_SIZE + cw_read_le16 (local + LOCAL_NAME_LENGTH) +
                      cw_read_le16 (local + LOCAL_EXTRA_LENGTH),
                  member->packed_size);
  return packed != NULL && cw_deflate64_unpack (packed, member->packed_size, out, size) &&
         crc32_z (0, out, size) == member->crc;
}
