/* SPDX-License-Identifier: GPL-3.0-or-later */
/* From a file to a tune: its name, its size and its gzip wrapper. */
#include "core/base/cw-error.h"
#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"
#include "core/sound/tune/cw-tune-private.h"
#include "core/sound/tune/cw-vgm.h"

#include <gio/gio.h>
#include <string.h>

#define UNPACK_STEP 65536

/* Returns the length of the ending, or 0. */
static gsize
measure_ending (const char *name)
{
  static const char *const endings[] = { ".vgm", ".vgz", ".vgm.gz" };
  g_autofree char *lower = g_ascii_strdown (name, -1);

  for (gsize i = 0; i < G_N_ELEMENTS (endings); i++)
    if (g_str_has_suffix (lower, endings[i]))
      return strlen (endings[i]);
  return 0;
}

gboolean
cw_tune_is_file_name (const char *name)
{
  return measure_ending (name) > 0;
}

static gboolean
is_gzip (GBytes *bytes)
{
  return g_bytes_get_size (bytes) >= 2 &&
         memcmp (g_bytes_get_data (bytes, NULL), "\x1f\x8b", 2) == 0;
}

/* Stops soon after the size limit. */
static GBytes *
unpack (GBytes *packed, const char *name, GError **error)
{
  g_autoptr (GZlibDecompressor) gzip = g_zlib_decompressor_new (G_ZLIB_COMPRESSOR_FORMAT_GZIP);
  g_autoptr (GInputStream) source = g_memory_input_stream_new_from_bytes (packed);
  g_autoptr (GInputStream) stream = g_converter_input_stream_new (source, G_CONVERTER (gzip));
  g_autoptr (GByteArray) unpacked = g_byte_array_new ();
  gssize count;

  do
    {
      guint size = unpacked->len;

      g_byte_array_set_size (unpacked, size + UNPACK_STEP);
      count = g_input_stream_read (stream, unpacked->data + size, UNPACK_STEP, NULL, NULL);
      g_byte_array_set_size (unpacked, size + MAX (count, 0));
    }
  while (count > 0 && unpacked->len <= CW_TUNE_MAX_SIZE);

  if (count < 0)
    {
      g_set_error (error, CW_ERROR, CW_ERROR_INVALID, _ ("“%s” is damaged: it cannot be unpacked"),
                   name);
      return NULL;
    }
  return g_byte_array_free_to_bytes (g_steal_pointer (&unpacked));
}

static char *
make_title (const char *name)
{
  g_autofree char *base = g_filename_display_basename (name);
  gsize length = strlen (base) - measure_ending (base);

  return length > 0 ? g_strndup (base, length) : g_steal_pointer (&base);
}

CwTune *
cw_tune_new_from_bytes (GBytes *bytes, const char *name, GError **error)
{
  g_autofree char *shown = g_filename_display_name (name);
  g_autoptr (GBytes) vgm = is_gzip (bytes) ? unpack (bytes, shown, error) : g_bytes_ref (bytes);
  CwTune *self;

  if (vgm == NULL)
    return NULL;

  if (g_bytes_get_size (vgm) > CW_TUNE_MAX_SIZE)
    {
      g_autofree char *most = g_format_size_full (CW_TUNE_MAX_SIZE, G_FORMAT_SIZE_IEC_UNITS);

      g_set_error (error, CW_ERROR, CW_ERROR_TOO_LARGE,
                   _ ("“%s” is too large: it unpacks to more than %s"), shown, most);
      return NULL;
    }

  self = cw_vgm_parse (g_bytes_get_data (vgm, NULL), g_bytes_get_size (vgm), shown, error);
  if (self != NULL && self->title == NULL)
    self->title = make_title (name);
  return self;
}

CwTune *
cw_tune_load (const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = cw_file_read (path, CW_TUNE_MAX_SIZE, error);

  return bytes != NULL ? cw_tune_new_from_bytes (bytes, path, error) : NULL;
}
