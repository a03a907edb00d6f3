/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A file from the cache of check results, whose fix is then applied on each kind of cartridge. */
#include "core/check/judge/cw-verdict-private.h"

#define ROM_SIZE CW_KIB (64)

int LLVMFuzzerTestOneInput (const guint8 *data, size_t size);

static CwImage *
new_image (const char *model_id)
{
  static const guint8 start[ROM_SIZE] = "AB\x10\x40\0\0\0\0\0\0\0\0\0\0\0\0"
                                        "\x32\0\x68"; /* ld (6800h),a */
  const CwModel *model = cw_model_find (model_id, NULL);
  g_autoptr (GBytes) bytes = g_bytes_new_static (start, sizeof start);
  g_autoptr (CwRom) rom = cw_rom_new_with_mapper (bytes, "Fuzz", CW_MAPPER_KONAMI);
  CwImage *image = cw_image_new (model, 0, NULL);

  g_assert_true (cw_image_add (image, rom, CW_POSITION_END, NULL));
  return image;
}

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  static const char *const model_ids[] = { "carnivore2", "yamanooto" };
  static CwImage *images[G_N_ELEMENTS (model_ids)];
  g_autoptr (GBytes) file = g_bytes_new (data, size);
  g_autoptr (CwCheckResult) result = cw_check_cache_decode (file);
  guint model = g_bytes_hash (file) % G_N_ELEMENTS (model_ids);
  g_autoptr (GError) error = NULL;
  g_autoptr (CwImage) image = NULL;

  if (result == NULL || result->fix_label == NULL)
    return 0;

  if (images[model] == NULL)
    images[model] = new_image (model_ids[model]);

  image = cw_image_copy (images[model]);
  if (!cw_check_result_apply_fix (result, image, 1, &error))
    g_assert_true (error != NULL && cw_image_equal (image, images[model]));
  g_assert_cmpuint (cw_image_get_n_entries (image), ==, 1);
  return 0;
}
