/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Our side of reading archives: names, limits and errors. */
#include "core/rom/cw-archive.h"

#include <stdint.h>

int LLVMFuzzerTestOneInput (const uint8_t *data, size_t size);

static gboolean
take_member (const CwArchiveMember *member, gpointer user_data, GError **error)
{
  g_assert_true (g_utf8_validate (member->name, -1, NULL));
  g_assert_true ((member->bytes == NULL) == (member->error != NULL));
  return TRUE;
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, size);
  g_autoptr (GError) error = NULL;

  if (cw_archive_recognise (data, size) &&
      !cw_archive_read_bytes (bytes, "fuzz.gz", take_member, NULL, NULL, &error))
    g_assert_true (g_utf8_validate (error->message, -1, NULL));
  return 0;
}
