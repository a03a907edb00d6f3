/* SPDX-License-Identifier: GPL-3.0-or-later */
/* IPS patches as they are, and BPS ones with the checksums that let them past the door. */
#include "core/rom/cw-patch.h"

#include <stdint.h>
#include <zlib.h>

#define SOURCE_SIZE 100

int LLVMFuzzerTestOneInput (const uint8_t *data, size_t size);

static void
append_crc (GByteArray *patch, const guint8 *data, gsize size)
{
  guint32 crc = GUINT32_TO_LE (crc32_z (0, data, size));

  g_byte_array_append (patch, (guint8 *) &crc, sizeof crc);
}

static void
apply (GBytes *patch, GBytes *source)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) target = cw_patch_apply (patch, source, &error);

  cw_patch_recognise (g_bytes_get_data (patch, NULL), g_bytes_get_size (patch));
  g_assert_true ((target == NULL) == (error != NULL));
  g_bytes_unref (patch);
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  static const guint8 start[] = { 'B', 'P', 'S', '1', 0x80 | SOURCE_SIZE };
  g_autoptr (GBytes) source = g_bytes_new_take (g_malloc0 (SOURCE_SIZE), SOURCE_SIZE);
  GByteArray *bps = g_byte_array_new ();

  apply (g_bytes_new (data, size), source);

  g_byte_array_append (bps, start, sizeof start);
  g_byte_array_append (bps, data, size);
  append_crc (bps, g_bytes_get_data (source, NULL), SOURCE_SIZE);
  append_crc (bps, NULL, 0);
  append_crc (bps, bps->data, bps->len);
  apply (g_byte_array_free_to_bytes (bps), source);
  return 0;
}
