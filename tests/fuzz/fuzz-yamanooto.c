/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Our Yamanooto directory and nPackR's, and the ASCII patcher. The first byte chooses which. */
#include "core/image/cw-flash-map.h"
#include "core/image/cw-health.h"

#include <stdint.h>

#define FLASH_SIZE CW_KIB (2048)
#define OUR_DIRECTORY 0x4000
#define OUR_FIRST_GAME 0x10000
#define NPACKR_DIRECTORY 0x1e000
#define LARGEST_INPUT CW_KIB (32)
#define ENTRIES_TO_READ 4

int LLVMFuzzerTestOneInput (const uint8_t *data, size_t size);

static void
use_directory (gsize offset, const char *magic, const uint8_t *data, size_t size)
{
  guint8 *flash = g_malloc0 (FLASH_SIZE);
  g_autoptr (GBytes) bytes = g_bytes_new_take (flash, FLASH_SIZE);
  g_autoptr (CwImage) image = NULL;

  g_strlcpy ((char *) flash, "AB", 3);
  memcpy (g_stpcpy ((char *) flash + offset, magic), data, size);
  memcpy (flash + OUR_FIRST_GAME, data, size);
  image = cw_image_new_from_bytes (bytes, NULL);
  if (image == NULL)
    return;

  for (guint position = 1; position <= ENTRIES_TO_READ; position++)
    {
      g_autoptr (CwRom) rom = cw_image_get_rom (image, position, NULL);

      if (rom != NULL)
        cw_image_remap (image, position, rom, NULL);
    }

  g_assert (cw_image_get_free_bytes (image) <= FLASH_SIZE);
  g_ptr_array_unref (cw_image_diagnose (image));
  cw_image_compact (image, NULL);
}

/* Whatever is accepted extracts as it came. */
static void
convert (CwMapper mapper, const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, size);
  g_autoptr (CwRom) rom = cw_rom_new_with_mapper (bytes, "Fuzz", mapper);
  g_autoptr (CwImage) image = cw_image_new (cw_model_find ("yamanooto", NULL), FLASH_SIZE, NULL);
  g_autoptr (GBytes) extracted = NULL;
  CwBankWrite write = { data[0] % size, 0x4000, 0x6000 };

  rom->bank_writes = g_array_new (FALSE, FALSE, sizeof write);
  g_array_append_vals (rom->bank_writes, &write, data[0] != 0);
  if (!cw_image_add (image, rom, CW_POSITION_END, NULL))
    return;

  extracted = cw_image_extract (image, 1, NULL);
  g_assert (g_bytes_equal (extracted, bytes));
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  if (size < 2 || size > LARGEST_INPUT)
    return 0;

  if (data[0] % 4 == 0)
    use_directory (OUR_DIRECTORY, "CWYD\1", data + 1, size - 1);
  else if (data[0] % 4 == 1)
    use_directory (NPACKR_DIRECTORY, "YMNT", data + 1, size - 1);
  else
    convert (data[0] % 4 == 2 ? CW_MAPPER_ASCII8 : CW_MAPPER_ASCII16, data + 1, size - 1);
  return 0;
}
