/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The size of a Yamanooto's image file, and getting it onto the cartridge. */
#include "core/image/yamanooto/cw-yama-private.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/image/cw-export.h"
#include "core/image/yamanooto/cw-yama-model.h"

#define CARD_FILE "YAMANOOT.ROM"
#define OPENMSX_FILE "yamanooto.rom"
#define OPENMSX_STATE "persistent/roms/" OPENMSX_FILE "/" OPENMSX_FILE ".SRAM"

const gsize cw_yama_flash_sizes[] = { CW_YAMA_LARGE_FLASH, CW_YAMA_SMALL_FLASH, 0 };

gsize
cw_yama_measure_any (const CwModel *model, const guint8 *data, gsize size, GError **error)
{
  if (size <= CW_YAMA_LARGE_FLASH)
    return size <= CW_YAMA_SMALL_FLASH ? CW_YAMA_SMALL_FLASH : CW_YAMA_LARGE_FLASH;

  g_set_error (error, CW_ERROR, CW_ERROR_TOO_LARGE, _ ("It is larger than a Yamanooto’s flash"));
  return 0;
}

gsize
cw_yama_measure_whole (gsize size, gsize least, GError **error)
{
  if (size >= least && (size == CW_YAMA_SMALL_FLASH || size >= CW_YAMA_LARGE_FLASH))
    return cw_yama_measure_any (NULL, NULL, size, error);

  g_set_error (error, CW_ERROR, CW_ERROR_INVALID,
               _ ("The image is truncated: only %u KB of it are there"),
               (guint) (size / CW_KIB (1)));
  return 0;
}

static void
add_notes (CwExport *export, GBytes *contents, const char *file)
{
  cw_export_add_warning (export, N_ ("Writing this image replaces everything on the Yamanooto, "
                                     "saved games included."));
  if (g_bytes_get_size (contents) > CW_YAMA_SMALL_FLASH)
    cw_export_add_warning (export, N_ ("It needs a Yamanooto with 8 MB; early ones have 2 MB."));

  cw_export_add_step (export,
                      N_ ("Put %s and the maker’s YAMAFX.COM in the root folder of a disk or card "
                          "that starts MSX-DOS."),
                      file);
  cw_export_add_step (export, N_ ("Hold DEL while switching the MSX on, so that it boots past the "
                                  "Yamanooto."));
  cw_export_add_step (
      export, N_ ("Type “YAMAFX %s /S1”, with the number of the Yamanooto’s slot after /S."), file);
  cw_export_add_step (export, N_ ("Choose option 1, which erases, writes and verifies. Then switch "
                                  "the MSX off and on."));
  cw_export_add_step (export,
                      N_ ("If games show a black screen and the Yamanooto’s core is older than "
                          "yimmi8beta2, update it with the maker’s “YAMACORE YIMMI8BETA2.BIN /S1”. "
                          "Then switch the MSX off and on."));
}

/* openMSX reads the ROM only while it has no saved flash of that name, so that is written too. Its
 * Yamanooto always has 8 MB. */
static void
export_openmsx (const CwImage *image, GBytes *contents, CwExport *export)
{
  static const char *const arguments[] = { "-cart", ("%s/" OPENMSX_FILE), "-romtype", "Yamanooto",
                                           NULL };
  guint8 *flash = memset (g_malloc (CW_YAMA_LARGE_FLASH), CW_ERASED, CW_YAMA_LARGE_FLASH);
  g_autoptr (GBytes) state = g_bytes_new_take (flash, CW_YAMA_LARGE_FLASH);

  memcpy (flash, cw_image_peek (image), cw_image_get_flash_size (image));
  cw_export_add_file (export, OPENMSX_FILE, contents);
  cw_export_add_file (export, OPENMSX_STATE, state);
  export->openmsx_arguments = arguments;

  cw_export_add_warning (export, N_ ("openMSX emulates the Yamanooto from version 21.0, in which "
                                     "most SCC games are silent. Later builds play them."));
  cw_export_add_step (export,
                      N_ ("In the folder, run “openmsx -cart %s -romtype Yamanooto” with "
                          "OPENMSX_HOME set to the folder."),
                      OPENMSX_FILE);
}

gboolean
cw_yama_export (const CwImage *image, CwExport *export, GError **error)
{
  g_autoptr (GBytes) contents = cw_image_to_bytes (image);

  if (cw_yama_needs_2025_core (image))
    cw_export_add_warning (export, N_ ("Its ASCII games need the Yamanooto’s core of 2025. They do "
                                       "not run on an older one, nor in openMSX."));

  if (export->format == CW_EXPORT_OPENMSX)
    {
      export_openmsx (image, contents, export);
    }
  else if (export->format == CW_EXPORT_RAW)
    {
      cw_export_add_file (export, "", contents);
      add_notes (export, contents, "FILE.ROM");
    }
  else
    {
      cw_export_add_file (export, CARD_FILE, contents);
      add_notes (export, contents, CARD_FILE);
    }

  return TRUE;
}
