/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/rom/cw-archive.h"

#include "core/base/cw-error.h"
#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"
#include "core/base/cw-system.h"
#include "core/rom/cw-names.h"
#include "core/rom/intake/cw-code-page.h"
#include "core/rom/intake/cw-zip-directory.h"

#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#define HEAD_SIZE 512
#define BLOCK_SIZE CW_KIB (256)
#define GZIP_WRAPPER 16 /* added to zlib's window size */

/* More than gzip can make of the largest member. */
#define MAX_SINGLE_GZIP_SIZE (CW_ARCHIVE_MAX_MEMBER_SIZE + CW_KIB (1024))

typedef struct archive Archive;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Archive, archive_read_free)

typedef enum
{
  FORMAT_NONE,
  FORMAT_CONTAINER,
  FORMAT_GZIP,
  FORMAT_STREAM, /* other compression around one file, or around a tar archive */
} Format;

typedef struct
{
  Archive *archive;
  const char *name;
  Format format;
  GBytes *packed; /* NULL for a file that is read as it goes, */
  int descriptor; /* from here */
  guint64 unpacked;
  guint index;               /* of the member being read */
  CwZipDirectory *directory; /* once it is needed */

  CwArchiveFilter filter; /* may be NULL */
  CwArchiveFunc func;
  gpointer user_data;
  GCancellable *cancellable;
} Reader;

static Format
recognise (const guint8 *data, gsize size)
{
  static const struct
  {
    Format format;
    guint offset;
    const char *magic;
  } magics[] = {
    { FORMAT_CONTAINER, 0, "PK\3\4" },       { FORMAT_CONTAINER, 0, "PK\5\6" },
    { FORMAT_CONTAINER, 0, "PK00PK" },       { FORMAT_CONTAINER, 0, "7z\xbc\xaf\x27\x1c" },
    { FORMAT_CONTAINER, 0, "Rar!\x1a\x07" }, { FORMAT_CONTAINER, 2, "-lh" },
    { FORMAT_CONTAINER, 2, "-lz" },          { FORMAT_CONTAINER, 257, "ustar" },
    { FORMAT_GZIP, 0, "\x1f\x8b\x08" },      { FORMAT_STREAM, 4, "1AY&SY" }, /* bzip2 */
    { FORMAT_STREAM, 0, "\3757zXZ" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (magics); i++)
    if (magics[i].offset + strlen (magics[i].magic) <= size &&
        memcmp (data + magics[i].offset, magics[i].magic, strlen (magics[i].magic)) == 0)
      return magics[i].format;

  return FORMAT_NONE;
}

gboolean
cw_archive_recognise (const guint8 *data, gsize size)
{
  return recognise (data, size) != FORMAT_NONE;
}

static Archive *
new_archive (Format format)
{
  Archive *archive = archive_read_new ();
  gpointer locale;

  archive_read_support_format_tar (archive);
  if (format == FORMAT_GZIP || format == FORMAT_STREAM)
    {
      archive_read_support_filter_gzip (archive);
      archive_read_support_filter_bzip2 (archive);
      archive_read_support_filter_xz (archive);
      archive_read_support_format_raw (archive);
      return archive;
    }

  archive_read_support_format_zip (archive);
  archive_read_support_format_7zip (archive);
  archive_read_support_format_lha (archive);
  archive_read_support_format_rar (archive);
  archive_read_support_format_rar5 (archive);

  /* The LHA reader gives up on a name that it cannot decode; this one lets every byte through. */
  locale = cw_system_enter_utf8 ();
  archive_read_set_format_option (archive, "lha", "hdrcharset", "ISO-8859-1");
  cw_system_leave_utf8 (locale);
  return archive;
}

static gboolean
fail_damaged (Reader *reader, GError **error)
{
  const char *cause = archive_error_string (reader->archive);
  g_autofree char *text = cw_name_to_utf8 (cause != NULL ? cause : g_strerror (EIO));

  g_set_error (error, CW_ERROR, CW_ERROR_INVALID, _ ("Cannot unpack “%s”: %s"), reader->name,
               g_strstrip (text));
  return FALSE;
}

static gboolean
count_unpacked (Reader *reader, guint64 size, GError **error)
{
  reader->unpacked += MIN (size, G_MAXUINT32);
  if (reader->unpacked <= CW_ARCHIVE_MAX_UNPACKED_SIZE)
    return !g_cancellable_set_error_if_cancelled (reader->cancellable, error);

  g_set_error (error, CW_ERROR, CW_ERROR_TOO_LARGE, _ ("“%s” unpacks to more than 1 GB"),
               reader->name);
  return FALSE;
}

/* libarchive turns names into the thread's character set, and loses those that do not fit. */
static int
next_header (Reader *reader, struct archive_entry **entry, char **raw_name)
{
  gpointer locale = cw_system_enter_utf8 ();
  int status = archive_read_next_header (reader->archive, entry);

  if (status == ARCHIVE_OK || status == ARCHIVE_WARN)
    *raw_name = g_strdup (archive_entry_pathname (*entry));

  cw_system_leave_utf8 (locale);
  return status;
}

static char *
recover_lha_name (const char *latin)
{
  char *bytes = g_convert (latin, -1, "ISO-8859-1", "UTF-8", NULL, NULL, NULL);

  if (bytes == NULL)
    return g_strdup (latin);

  /* Backslashes were taken for separators, even as the second byte of a Shift-JIS character. */
  for (char *p = bytes; *p != '\0'; p++)
    if (*p == '/')
      *p = '\\';
  return bytes;
}

/* NULL unless the archive is a zip file. */
static const CwZipDirectory *
get_directory (Reader *reader)
{
  if (reader->directory == NULL && archive_format (reader->archive) == ARCHIVE_FORMAT_ZIP)
    reader->directory = cw_zip_directory_new (reader->packed, reader->descriptor);
  return reader->directory;
}

static char *
decode_name (Reader *reader, const char *raw_name)
{
  int format = archive_format (reader->archive);
  g_autofree char *bytes = NULL;

  if (format == ARCHIVE_FORMAT_RAW || raw_name == NULL)
    {
      char *dot;

      bytes = g_path_get_basename (reader->name);
      dot = strrchr (bytes, '.');
      if (dot != NULL && cw_name_has_extension (bytes, "gz bz2 xz"))
        *dot = '\0';
    }
  else if (!g_utf8_validate (raw_name, -1, NULL) && get_directory (reader) != NULL)
    bytes = cw_code_page_decode (raw_name, cw_zip_directory_get_code_page (reader->directory));
  else
    bytes = format == ARCHIVE_FORMAT_LHA ? recover_lha_name (raw_name) : g_strdup (raw_name);

  return g_strdelimit (cw_name_to_utf8 (bytes), "\\", '/');
}

/* Like gzip itself, this allows several members in a row, and padding after the last. */
static gboolean
has_sound_checksums (GBytes *gzip, gsize unpacked_size)
{
  g_autofree guint8 *block = g_malloc (BLOCK_SIZE);
  z_stream stream = { .next_in = (guint8 *) g_bytes_get_data (gzip, NULL),
                      .avail_in = g_bytes_get_size (gzip) };
  int status = inflateInit2 (&stream, MAX_WBITS + GZIP_WRAPPER);
  gsize total = 0;

  while (status == Z_OK && total <= unpacked_size)
    {
      stream.next_out = block;
      stream.avail_out = BLOCK_SIZE;
      status = inflate (&stream, Z_NO_FLUSH);
      total += BLOCK_SIZE - stream.avail_out;
      if (status == Z_STREAM_END && recognise (stream.next_in, stream.avail_in) == FORMAT_GZIP)
        status = inflateReset (&stream);
    }

  inflateEnd (&stream);
  return status == Z_STREAM_END && total == unpacked_size;
}

/* libarchive does not look at gzip's checksums. */
static gboolean
passes_gzip_check (Reader *reader, const GByteArray *data)
{
  const int gzip_and_file = 2;

  if (reader->format != FORMAT_GZIP || archive_format (reader->archive) != ARCHIVE_FORMAT_RAW ||
      archive_filter_count (reader->archive) != gzip_and_file)
    return TRUE;

  return reader->packed != NULL && has_sound_checksums (reader->packed, data->len);
}

static gboolean
read_deflate64 (Reader *reader, struct archive_entry *entry, GByteArray *data)
{
  if (data->len > 0 || archive_entry_size (entry) < 0 || get_directory (reader) == NULL)
    return FALSE;

  g_byte_array_set_size (data, archive_entry_size (entry));
  return cw_zip_directory_read_deflate64 (reader->directory, reader->index, data->data, data->len);
}

/* Returns FALSE if the whole archive must be given up. Sets `cause` if only this member is lost. */
static gboolean
read_data (Reader *reader,
           struct archive_entry *entry,
           GByteArray *data,
           const char **cause,
           GError **error)
{
  const char *too_large = _ ("“%s” is too large: no MSX ROM has more than 64 MB");
  g_autofree guint8 *block = NULL;
  la_ssize_t count;

  if (archive_entry_is_data_encrypted (entry))
    *cause = _ ("“%s” is protected by a password: unpack it first");
  else if (archive_entry_size (entry) > (la_int64_t) CW_ARCHIVE_MAX_MEMBER_SIZE)
    *cause = too_large;
  if (*cause != NULL)
    return count_unpacked (reader, archive_entry_size (entry), error);

  block = g_malloc (BLOCK_SIZE);
  while ((count = archive_read_data (reader->archive, block, BLOCK_SIZE)) > 0)
    {
      if (!count_unpacked (reader, count, error))
        return FALSE;
      if (data->len + (gsize) count > CW_ARCHIVE_MAX_MEMBER_SIZE)
        {
          *cause = too_large;
          return TRUE;
        }
      g_byte_array_append (data, block, count);
    }

  if (count == ARCHIVE_FATAL)
    return fail_damaged (reader, error);
  if (count < 0 ? !read_deflate64 (reader, entry, data) : !passes_gzip_check (reader, data))
    *cause = _ ("“%s” is damaged, or packed by a method that cannot be read here");
  return count == 0 || count_unpacked (reader, data->len, error);
}

static gboolean
read_member (Reader *reader, struct archive_entry *entry, const char *raw_name, GError **error)
{
  g_autofree char *name = decode_name (reader, raw_name);
  g_autoptr (GByteArray) data = g_byte_array_new ();
  g_autoptr (GError) member_error = NULL;
  g_autoptr (GBytes) bytes = NULL;
  guint64 before = reader->unpacked;
  const char *cause = NULL;

  if (reader->filter != NULL && !reader->filter (name, reader->user_data))
    return count_unpacked (reader, 0, error);
  if (!read_data (reader, entry, data, &cause, error))
    return FALSE;

  if (cause != NULL)
    {
      g_autofree char *full_name = g_strconcat (reader->name, "/", name, NULL);

      g_set_error (&member_error, CW_ERROR, CW_ERROR_INVALID, cause, full_name);
    }
  else
    {
      gsize size = data->len;

      bytes = g_bytes_new_take (g_realloc (g_byte_array_steal (data, NULL), size), size);
    }

  return reader->func (&(CwArchiveMember){ name, bytes, member_error, reader->unpacked - before },
                       reader->user_data, error);
}

static gboolean
read_members (Reader *reader, GError **error)
{
  for (; reader->index <= CW_ARCHIVE_MAX_MEMBERS; reader->index++)
    {
      g_autofree char *raw_name = NULL;
      struct archive_entry *entry;
      int status = next_header (reader, &entry, &raw_name);

      if (status == ARCHIVE_EOF)
        return TRUE;
      if (status != ARCHIVE_OK && status != ARCHIVE_WARN)
        return fail_damaged (reader, error);

      if (archive_entry_filetype (entry) != AE_IFREG)
        {
          if (!count_unpacked (reader, archive_entry_size (entry), error))
            return FALSE;
        }
      else if (!read_member (reader, entry, raw_name, error))
        return FALSE;

      if (archive_format (reader->archive) == ARCHIVE_FORMAT_RAW)
        return TRUE;
    }

  g_set_error (error, CW_ERROR, CW_ERROR_TOO_LARGE, _ ("“%s” holds more than 50,000 files"),
               reader->name);
  return FALSE;
}

static gboolean
read_bytes (Reader *reader, GBytes *bytes, GError **error)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (bytes, &size);
  g_autoptr (Archive) archive = NULL;

  reader->packed = bytes;
  reader->format = recognise (data, size);
  reader->archive = archive = new_archive (reader->format);
  if (archive_read_open_memory (archive, data, size) != ARCHIVE_OK)
    return fail_damaged (reader, error);

  return read_members (reader, error);
}

static gboolean
read_descriptor (Reader *reader, int descriptor, const char *path, GError **error)
{
  g_autoptr (Archive) archive = NULL;
  guint8 head[HEAD_SIZE];
  gssize length = pread (descriptor, head, sizeof head, 0);
  struct stat info;

  if (length < 0 || fstat (descriptor, &info) != 0)
    return cw_file_fail_read (path, errno, error);
  if ((guint64) info.st_size > CW_ARCHIVE_MAX_SIZE)
    {
      g_set_error (error, CW_ERROR, CW_ERROR_TOO_LARGE,
                   _ ("“%s” is too large: an archive may have up to 2 GB"), reader->name);
      return FALSE;
    }

  reader->descriptor = descriptor;
  reader->format = recognise (head, length);
  if (reader->format == FORMAT_GZIP && (guint64) info.st_size <= MAX_SINGLE_GZIP_SIZE)
    {
      g_autoptr (GBytes) packed = cw_file_read (path, MAX_SINGLE_GZIP_SIZE, error);

      return packed != NULL && read_bytes (reader, packed, error);
    }

  reader->archive = archive = new_archive (reader->format);
  if (archive_read_open_fd (archive, descriptor, BLOCK_SIZE) != ARCHIVE_OK)
    return fail_damaged (reader, error);

  return read_members (reader, error);
}

static gboolean
read_file (Reader *reader, const char *path, GError **error)
{
  int descriptor = cw_system_open (path, O_RDONLY | O_NONBLOCK, 0);
  gboolean done;

  if (descriptor < 0)
    return cw_file_fail_read (path, errno, error);

  done = read_descriptor (reader, descriptor, path, error);
  close (descriptor);
  return done;
}

gboolean
cw_archive_read_some (GBytes *bytes,
                      const char *name,
                      CwArchiveFilter filter,
                      CwArchiveFunc func,
                      gpointer user_data,
                      GCancellable *cancellable,
                      GError **error)
{
  g_autofree char *shown = cw_name_to_utf8 (name);
  Reader reader = { .name = shown,
                    .filter = filter,
                    .func = func,
                    .user_data = user_data,
                    .cancellable = cancellable };
  gboolean done =
      bytes != NULL ? read_bytes (&reader, bytes, error) : read_file (&reader, name, error);

  g_clear_pointer (&reader.directory, cw_zip_directory_free);
  return done;
}

gboolean
cw_archive_read_bytes (GBytes *bytes,
                       const char *name,
                       CwArchiveFunc func,
                       gpointer user_data,
                       GCancellable *cancellable,
                       GError **error)
{
  return cw_archive_read_some (bytes, name, NULL, func, user_data, cancellable, error);
}

gboolean
cw_archive_read_file (const char *path,
                      CwArchiveFunc func,
                      gpointer user_data,
                      GCancellable *cancellable,
                      GError **error)
{
  return cw_archive_read_some (NULL, path, NULL, func, user_data, cancellable, error);
}
