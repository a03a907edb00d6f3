/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/check/cw-rehearsal.h"

#include "core/base/cw-i18n.h"
#include "core/image/cw-flash-map.h"
#include "core/image/cw-palette.h"
#include "core/image/cw-settings.h"

#include <string.h>

static void
add_difference (GPtrArray *differences, char *sentence)
{
  if (g_ptr_array_find_with_equal_func (differences, sentence, g_str_equal, NULL))
    g_free (sentence);
  else
    g_ptr_array_add (differences, sentence);
}

static void
add_part (GPtrArray *differences, const char *name)
{
  add_difference (differences, g_strdup_printf (_ ("“%s” differs."), name));
}

static gboolean
is_blank (const guint8 *bytes, gsize size)
{
  return bytes[0] == CW_ERASED && memcmp (bytes, bytes + 1, size - 1) == 0;
}

static void
compare_flash (GBytes *flash, const CwImage *wanted, GPtrArray *differences)
{
  g_autoptr (GArray) regions = cw_image_get_regions (wanted);

  for (guint i = 0; i < regions->len; i++)
    {
      const CwRegion *region = &g_array_index (regions, CwRegion, i);
      CwRange range = region->range;
      const guint8 *found = g_bytes_get_region (flash, 1, range.offset, range.size);
      const guint8 *bytes =
          g_bytes_get_region (cw_image_get_flash (wanted), 1, range.offset, range.size);

      if (region->kind == CW_REGION_FREE ||
          (region->kind == CW_REGION_FIRMWARE && is_blank (bytes, range.size)) ||
          (found != NULL && memcmp (found, bytes, range.size) == 0))
        continue;
      add_part (differences, region->kind == CW_REGION_ENTRY
                                 ? cw_image_get_entry (wanted, region->position)->name
                                 : _ (region->label));
    }
}

/* By what they mean, since a menu also keeps notes of its own in the EEPROM. */
static void
compare_settings (GBytes *eeprom, const CwImage *wanted, GPtrArray *differences)
{
  const CwModel *model = cw_image_get_model (wanted);
  g_autoptr (CwImage) found = cw_image_copy (wanted);

  cw_image_set_eeprom (found, g_bytes_get_data (eeprom, NULL));
  for (guint i = 0; i < model->n_settings; i++)
    {
      g_autofree char *value = cw_image_get_setting_text (found, &model->settings[i]);
      g_autofree char *wanted_value = cw_image_get_setting_text (wanted, &model->settings[i]);

      if (!g_str_equal (value, wanted_value) && !g_str_equal (model->settings[i].key, "last-used"))
        add_part (differences, _ (model->settings[i].label));
    }

  for (guint i = 0; i < model->n_screens; i++)
    {
      CwScreenColours colours = cw_image_get_colours (found, i);
      CwScreenColours wanted_colours = cw_image_get_colours (wanted, i);

      if (memcmp (&colours, &wanted_colours, sizeof colours) != 0)
        add_part (differences, _ ("Colours"));
    }
}

GStrv
cw_rehearsal_list_differences (CwMachine *machine, const CwImage *wanted)
{
  const CwCart *cart = cw_machine_get_cart (machine);
  g_autoptr (GBytes) flash = cw_cart_dup_store (cart, CW_CART_FLASH);
  g_autoptr (GBytes) eeprom = cw_cart_dup_store (cart, CW_CART_EEPROM);
  GPtrArray *differences = g_ptr_array_new ();

  compare_flash (flash, wanted, differences);
  if (eeprom != NULL && cw_model_has (cw_image_get_model (wanted), CW_MODEL_EEPROM))
    compare_settings (eeprom, wanted, differences);

  g_ptr_array_add (differences, NULL);
  return (GStrv) g_ptr_array_free (differences, FALSE);
}
