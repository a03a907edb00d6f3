/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a cartridge is to hold in the end: the image, with what is kept of its own. */
#include "core/link/cw-plan-private.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/image/cw-firmware.h"
#include "core/image/cw-flash-map.h"
#include "core/image/cw-settings.h"

#define MEGABYTE CW_KIB (1024)
#define MUSIC_KEY "music"

gboolean
cw_plan_check_target (const CwContents *wanted, CwHardware hardware, gsize size, GError **error)
{
  if (wanted->hardware != hardware)
    g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
                 _ ("The cartridge is a %s, but the image is for a %s. Convert the image, or "
                    "insert the other cartridge."),
                 cw_hardware_get_model (hardware)->name,
                 cw_hardware_get_model (wanted->hardware)->name);
  else if (g_bytes_get_size (wanted->flash) > size)
    g_set_error (error, CW_ERROR, CW_ERROR_TOO_LARGE,
                 _ ("The cartridge has %u MB of flash, but the image is for %u MB. Convert the "
                    "image to the smaller size."),
                 (guint) (size / MEGABYTE), (guint) (g_bytes_get_size (wanted->flash) / MEGABYTE));
  else
    return TRUE;
  return FALSE;
}

/* Copies the regions of one kind that start within `range`. Returns whether that changed any. */
static gboolean
copy_regions (
    guint8 *flash, GBytes *source, const CwImage *layout, CwRegionKind kind, CwRange range)
{
  g_autoptr (GArray) regions = cw_image_get_regions (layout);
  const guint8 *data = g_bytes_get_data (source, NULL);
  gboolean changed = FALSE;

  for (guint i = 0; i < regions->len; i++)
    {
      CwRange part = g_array_index (regions, CwRegion, i).range;

      if (g_array_index (regions, CwRegion, i).kind != kind || part.offset < range.offset ||
          part.offset >= range.offset + range.size)
        continue;

      changed |= memcmp (flash + part.offset, data + part.offset, part.size) != 0;
      memcpy (flash + part.offset, data + part.offset, part.size);
    }

  return changed;
}

static CwImage *
lend_directory (const CwContents *current, const CwImage *image)
{
  gsize size = g_bytes_get_size (current->flash);
  guint8 *flash = g_memdup2 (g_bytes_get_data (current->flash, NULL), size);
  g_autoptr (GBytes) bytes = g_bytes_new_take (flash, size);

  copy_regions (flash, cw_image_get_flash (image), image, CW_REGION_DIRECTORY,
                (CwRange){ 0, size });
  return cw_image_new_from_bytes (bytes, NULL);
}

/* Anything that starts with "AB" passes for our menu, but only ours has a version number. */
static gboolean
has_newer_menu (const CwImage *own, const CwImage *image)
{
  g_autoptr (GPtrArray) own_parts = cw_image_list_firmware (own);
  g_autoptr (GPtrArray) offered = cw_image_list_firmware (image);
  const CwFirmwarePart *menu = own_parts->len > 0 ? own_parts->pdata[0] : NULL;

  return menu != NULL && menu->built_in && menu->version != NULL && offered->len > 0 &&
         g_regex_match_simple (" \\d\\.\\d\\d$", menu->version, G_REGEX_RAW, 0) &&
         g_strcmp0 (menu->version, ((CwFirmwarePart *) offered->pdata[0])->version) > 0;
}

/* The cartridge's contents as an image, or NULL if they have no firmware to keep. Contents that a
 * cut has left without a directory are lent the image's, so that BIOSes and a newer menu of ours
 * are still found. */
static CwImage *
open_contents (const CwContents *current, const CwImage *image)
{
  g_autoptr (GPtrArray) parts =
      current->image != NULL ? cw_image_list_firmware (current->image) : NULL;
  g_autoptr (CwImage) own = NULL;

  if (parts != NULL && parts->len > 0)
    return cw_image_ref (current->image);

  own = lend_directory (current, image);
  if (own != NULL &&
      (cw_model_has (cw_image_get_model (image), CW_MODEL_FIRMWARE) || has_newer_menu (own, image)))
    return g_steal_pointer (&own);
  return NULL;
}

/* The music module is the FPGA's, and an image does not change it. So a BIOS for another module
 * never replaces the right one, and the user is told. */
static gboolean
protect_music_bios (CwPlan *plan, const CwImage *own, const CwImage *image, const char *key)
{
  const CwCartridgeInfo *info = plan->current->info;
  g_autofree char *own_misfit = NULL, *misfit = NULL;

  if (info == NULL || !g_str_equal (key, MUSIC_KEY))
    return FALSE;

  own_misfit = cw_image_explain_misfit (own, key, info->fpga);
  misfit = cw_image_explain_misfit (image, key, info->fpga);
  if (misfit == NULL || own_misfit != NULL)
    return FALSE;

  g_ptr_array_add (
      plan->warnings,
      g_strdup_printf (_ ("The image’s music BIOS does not suit the cartridge’s %s module, so the "
                          "cartridge keeps its own."),
                       cw_music_module_get_name (MAX (info->fpga.music, CW_MUSIC_FMPAC))));
  return TRUE;
}

/* Where the menu is always ours, the directory is too, and an older menu may not read it. */
static gboolean
is_outdated (const CwImage *own, const CwFirmwarePart *part, const CwFirmwarePart *offered)
{
  return !cw_model_has (cw_image_get_model (own), CW_MODEL_FIRMWARE) &&
         g_strcmp0 (part->version, offered->version) < 0;
}

static void
keep_firmware (
    CwPlan *plan, guint8 *flash, const CwImage *own, const CwImage *image, CwPlanMode mode)
{
  g_autoptr (GPtrArray) own_parts = cw_image_list_firmware (own);
  g_autoptr (GPtrArray) offered = cw_image_list_firmware (image);

  for (guint i = 0; i < own_parts->len; i++)
    {
      const CwFirmwarePart *part = own_parts->pdata[i], *other = offered->pdata[i];

      if (part->version == NULL || is_outdated (own, part, other) ||
          (mode == CW_PLAN_REPLACE_FIRMWARE && other->version != NULL &&
           !protect_music_bios (plan, own, image, part->key)))
        continue;
      if (copy_regions (flash, cw_image_get_flash (own), own, CW_REGION_FIRMWARE, part->range))
        g_ptr_array_add (plan->kept, g_strdup_printf ("%s (%s)", _ (part->label), part->version));
    }
}

/* Another kind of image, and any that we cannot edit, works only with the menu that it came with.
 */
static gboolean
check_menu_replacement (const guint8 *flash, const CwImage *own, CwPlanMode mode, GError **error)
{
  g_autoptr (GPtrArray) parts = cw_image_list_firmware (own);
  const CwFirmwarePart *menu = parts->len > 0 ? parts->pdata[0] : NULL;

  if (mode != CW_PLAN_KEEP_FIRMWARE || menu == NULL || menu->version == NULL ||
      memcmp (flash, g_bytes_get_data (cw_image_get_flash (own), NULL), menu->range.size) == 0)
    return TRUE;

  g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
               _ ("The image cannot work with the menu on the cartridge (%s). To write it, ask for "
                  "the menu to be replaced."),
               menu->version);
  return FALSE;
}

/* Such contents are recognised but do not open, so there is no telling what the menu is made of. */
static gboolean
check_not_newer (const CwContents *current, GError **error)
{
  const CwModel *model = current->image == NULL ? cw_model_recognise (current->flash) : NULL;
  g_autoptr (GError) failure = NULL;
  g_autoptr (CwImage) image = NULL;

  if (model != NULL && model->hardware == current->hardware)
    image = cw_image_new_from_bytes (current->flash, &failure);
  if (!g_error_matches (failure, CW_ERROR, CW_ERROR_UNSUPPORTED))
    return TRUE;

  g_set_error_literal (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
                       _ ("The cartridge has the menu of a newer Cartwright. Write it with that "
                          "version, or ask for the menu to be replaced."));
  return FALSE;
}

static gboolean
merge_firmware (CwPlan *plan, guint8 *flash, const CwImage *image, CwPlanMode mode, GError **error)
{
  const CwModel *model = cw_image_get_model (image);
  g_autoptr (CwImage) own = open_contents (plan->current, image);

  if (mode == CW_PLAN_KEEP_FIRMWARE && !check_not_newer (plan->current, error))
    return FALSE;
  if (own == NULL)
    return TRUE;
  if (cw_image_get_model (own) != model || !cw_model_has (model, CW_MODEL_EDITABLE))
    return check_menu_replacement (flash, own, mode, error);

  keep_firmware (plan, flash, own, image, mode);
  return TRUE;
}

/* NULL when the cartridge is to have none. */
static const guint8 *
choose_settings (const CwContents *current, const CwContents *wanted, CwPlanOptions options)
{
  if (current->info != NULL && current->info->lacks_eeprom)
    return NULL;
  if (wanted->has_settings && !options.keep_settings)
    return wanted->eeprom;
  return current->has_settings ? current->eeprom : NULL;
}

/* NULL unless a game starts by itself. */
static const char *
get_autostart_name (const CwImage *image)
{
  const CwSetting *setting =
      image != NULL ? cw_model_find_setting (cw_image_get_model (image), "autostart", NULL) : NULL;
  int position = setting != NULL ? cw_image_get_setting (image, setting) : CW_POSITION_NONE;

  return position > 0 ? cw_image_get_entry (image, position)->name : NULL;
}

/* The EEPROM holds a place in the list, which the new list may give to another game. */
static void
warn_of_moved_autostart (CwPlan *plan, const CwContents *result)
{
  const char *name = get_autostart_name (result->image);

  if (name != NULL && g_strcmp0 (name, get_autostart_name (plan->current->image)) != 0)
    g_ptr_array_add (plan->warnings,
                     g_strdup_printf (_ ("The cartridge keeps its settings, and with the new list "
                                         "of games they start “%s” automatically."),
                                      name));
}

CwContents *
cw_plan_find_result (CwPlan *plan, CwContents *wanted, CwPlanOptions options, GError **error)
{
  const CwContents *current = plan->current;
  gsize size = g_bytes_get_size (current->flash), covered = g_bytes_get_size (wanted->flash);
  g_autofree guint8 *flash = NULL;
  g_autoptr (GBytes) bytes = NULL;
  CwContents *result;

  if (!cw_plan_check_target (wanted, current->hardware, size, error))
    return NULL;

  flash = g_malloc (size);
  memcpy (flash, g_bytes_get_data (wanted->flash, NULL), covered);
  memcpy (flash + covered, (const guint8 *) g_bytes_get_data (current->flash, NULL) + covered,
          size - covered);
  if (options.mode != CW_PLAN_RESTORE && wanted->image != NULL &&
      !merge_firmware (plan, flash, wanted->image, options.mode, error))
    return NULL;

  if (current->has_settings && !wanted->has_settings)
    g_ptr_array_add (plan->kept, g_strdup (_ ("Settings")));

  bytes = g_bytes_new_take (g_steal_pointer (&flash), size);
  result = cw_contents_new (current->hardware, bytes, choose_settings (current, wanted, options));
  if (current->has_settings && (options.keep_settings || !wanted->has_settings))
    warn_of_moved_autostart (plan, result);
  return result;
}
