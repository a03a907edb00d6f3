/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A file offered as a menu or BIOS. The first byte chooses the model and the file's size. */
#include "core/image/files/cw-firmware-private.h"

int LLVMFuzzerTestOneInput (const guint8 *data, size_t size);

static GBytes *
make_file (guint8 choice, const guint8 *data, gsize size)
{
  const gsize sizes[] = { size, CW_KIB (16), CW_KIB (32), CW_KIB (64), CW_KIB (128) };
  gsize file_size = sizes[choice % G_N_ELEMENTS (sizes)];
  guint8 *file = g_malloc0 (file_size);

  memcpy (file, data, MIN (size, file_size));
  return g_bytes_new_take (file, file_size);
}

static void
install (CwImage *image, GBytes *bytes)
{
  CwFoundFile file = { "fuzz.bin", bytes };
  g_autoptr (GPtrArray) files = g_ptr_array_new ();
  g_autoptr (GPtrArray) parts = NULL;
  g_autoptr (GError) error = NULL;

  g_ptr_array_add (files, &file);
  parts = cw_image_install_firmware (image, &(CwFirmware){ files }, &error);
  g_assert_true ((parts == NULL) == (error != NULL));
  g_assert_cmpuint (cw_image_get_n_entries (image), ==, 0);

  for (guint i = 0; parts != NULL && i < parts->len; i++)
    {
      const CwFirmwarePart *part = g_ptr_array_index (parts, i);

      g_assert_true (g_utf8_validate (part->version, -1, NULL));
    }
}

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  /* Kept, because a new flash takes longer than many runs. */
  static CwImage *images[2];
  g_autoptr (GBytes) bytes = NULL;
  guint model;

  if (size < 2)
    return 0;

  model = data[0] & 1;
  if (images[model] == NULL)
    images[model] = cw_image_new (cw_model_get (model), 0, NULL);

  bytes = make_file (data[0] >> 1, data + 1, size - 1);
  install (images[model], bytes);
  return 0;
}
