/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/rom/cw-test-archive.h"

#include <archive.h>
#include <archive_entry.h>
#include <gio/gio.h>
#include <string.h>
#include <zlib.h>

static void
put (GByteArray *out, guint32 value, guint count)
{
  for (guint i = 0; i < count; i++, value >>= 8)
    g_byte_array_append (out, &(guint8){ value }, 1);
}

static void
put_text (GByteArray *out, const char *text)
{
  g_byte_array_append (out, (const guint8 *) text, strlen (text));
}

static void
put_bytes (GByteArray *out, GBytes *bytes)
{
  g_byte_array_append (out, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

static GBytes *
deflate_bytes (GBytes *bytes, GZlibCompressorFormat format)
{
  g_autoptr (GZlibCompressor) compressor = g_zlib_compressor_new (format, 1);
  g_autoptr (GOutputStream) memory = g_memory_output_stream_new_resizable ();
  g_autoptr (GOutputStream) stream =
      g_converter_output_stream_new (memory, G_CONVERTER (compressor));

  g_assert_true (g_output_stream_write_all (stream, g_bytes_get_data (bytes, NULL),
                                            g_bytes_get_size (bytes), NULL, NULL, NULL));
  g_assert_true (g_output_stream_close (stream, NULL, NULL));
  return g_memory_output_stream_steal_as_bytes (G_MEMORY_OUTPUT_STREAM (memory));
}

GBytes *
cw_test_gzip (GBytes *bytes)
{
  return deflate_bytes (bytes, G_ZLIB_COMPRESSOR_FORMAT_GZIP);
}

/* The fields that a local header and the central directory share. */
static void
put_zip_fields (GByteArray *out, const CwTestMember *member, GBytes *packed, guint32 crc)
{
  put (out, 20, 4); /* version 2.0, no flags */
  put (out, Z_DEFLATED, 2);
  put (out, 0x21 << 16, 4); /* 1 January 1980 */
  put (out, crc, 4);
  put (out, g_bytes_get_size (packed), 4);
  put (out, g_bytes_get_size (member->bytes), 4);
  put (out, strlen (member->name), 4); /* and no extra field */
}

GBytes *
cw_test_zip (const CwTestMember *members)
{
  GByteArray *zip = g_byte_array_new ();
  g_autoptr (GByteArray) directory = g_byte_array_new ();
  g_autoptr (GBytes) packed = NULL;
  guint32 crc = 0;
  guint count, start;

  for (count = 0; members[count].name != NULL; count++)
    {
      const CwTestMember *member = &members[count];

      if (count == 0 || member->bytes != member[-1].bytes)
        {
          g_clear_pointer (&packed, g_bytes_unref);
          packed = deflate_bytes (member->bytes, G_ZLIB_COMPRESSOR_FORMAT_RAW);
          crc =
              crc32_z (0, g_bytes_get_data (member->bytes, NULL), g_bytes_get_size (member->bytes));
        }

      put_text (directory, "PK\1\2");
      put (directory, 20, 2);
      put_zip_fields (directory, member, packed, crc);
      put (directory, 0, 10); /* comment, disk and attributes */
      put (directory, zip->len, 4);
      put_text (directory, member->name);

      put_text (zip, "PK\3\4");
      put_zip_fields (zip, member, packed, crc);
      put_text (zip, member->name);
      put_bytes (zip, packed);
    }

  start = zip->len;
  g_byte_array_append (zip, directory->data, directory->len);
  put_text (zip, "PK\5\6");
  put (zip, 0, 4);
  put (zip, count << 16 | count, 4);
  put (zip, directory->len, 4);
  put (zip, start, 6); /* and no comment */
  return g_byte_array_free_to_bytes (zip);
}

static guint16
crc16 (GBytes *bytes)
{
  const guint8 *data = g_bytes_get_data (bytes, NULL);
  guint16 crc = 0;

  for (gsize bit = 0; bit < g_bytes_get_size (bytes) * 8; bit++)
    crc = crc >> 1 ^ ((crc ^ data[bit / 8] >> bit % 8) & 1 ? 0xa001 : 0);
  return crc;
}

GBytes *
cw_test_lha (const CwTestMember *members)
{
  GByteArray *lha = g_byte_array_new ();

  for (const CwTestMember *member = members; member->name != NULL; member++)
    {
      g_autoptr (GByteArray) header = g_byte_array_new ();
      guint sum = 0;

      put_text (header, "-lh0-");
      put (header, g_bytes_get_size (member->bytes), 4);
      put (header, g_bytes_get_size (member->bytes), 4);
      put (header, 0x21 << 16, 4);
      put (header, 0x20, 2); /* an ordinary file, and a header of level 0 */
      put (header, strlen (member->name), 1);
      put_text (header, member->name);
      put (header, crc16 (member->bytes), 2);
      for (guint i = 0; i < header->len; i++)
        sum += header->data[i];

      put (lha, header->len, 1);
      put (lha, sum, 1);
      g_byte_array_append (lha, header->data, header->len);
      put_bytes (lha, member->bytes);
    }
  put (lha, 0, 1);
  return g_byte_array_free_to_bytes (lha);
}

static la_ssize_t
collect (struct archive *archive, void *out, const void *data, size_t size)
{
  g_byte_array_append (out, data, size);
  return size;
}

GBytes *
cw_test_pack (const char *format, const CwTestMember *members)
{
  GByteArray *out = g_byte_array_new ();
  struct archive *archive = archive_write_new ();

  g_assert_cmpint (archive_write_set_format_by_name (archive, format), ==, ARCHIVE_OK);
  archive_write_set_bytes_in_last_block (archive, 1);
  g_assert_cmpint (archive_write_open (archive, out, NULL, collect, NULL), ==, ARCHIVE_OK);

  for (const CwTestMember *member = members; member->name != NULL; member++)
    {
      struct archive_entry *entry = archive_entry_new ();

      archive_entry_set_pathname (entry, member->name);
      archive_entry_set_mode (entry, AE_IFREG | 0644);
      archive_entry_set_size (entry, g_bytes_get_size (member->bytes));
      g_assert_cmpint (archive_write_header (archive, entry), ==, ARCHIVE_OK);
      archive_write_data (archive, g_bytes_get_data (member->bytes, NULL),
                          g_bytes_get_size (member->bytes));
      archive_entry_free (entry);
    }

  g_assert_cmpint (archive_write_free (archive), ==, ARCHIVE_OK);
  return g_byte_array_free_to_bytes (out);
}
