/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The size of a Yamanooto's image file, and getting it onto the cartridge. */
#include "core/image/yamanooto/cw-yama-private.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/image/cw-export.h"

#define CARD_FILE "YAMANOOT.ROM"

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
add_steps (CwExport *export, const char *file)
{
  cw_export_add_step (export,
                      _ ("Put %s and the maker’s YAMAFX.COM or YAMAFL.COM in the root folder of a "
                         "disk or card that starts MSX-DOS."),
                      file);
  cw_export_add_step (export, "%s",
                      _ ("Hold DEL while switching the MSX on, so that it boots past the "
                         "Yamanooto."));
  cw_export_add_step (export,
                      _ ("Type “YAMAFX %s /S1”, or the same with YAMAFL, with the number of the "
                         "Yamanooto’s slot after /S."),
                      file);
  cw_export_add_step (export, "%s",
                      _ ("Choose option 1, which erases, writes and verifies. Then switch the MSX "
                         "off and on."));
}

gboolean
cw_yama_export (const CwImage *image, CwExport *export, GError **error)
{
  g_autoptr (GBytes) contents = cw_image_to_bytes (image);

  cw_export_add_warning (export, "%s",
                         _ ("Writing this image replaces everything on the Yamanooto, saved games "
                            "included."));
  if (g_bytes_get_size (contents) > CW_YAMA_SMALL_FLASH)
    cw_export_add_warning (export, "%s",
                           _ ("It needs a Yamanooto with 8 MB; early ones have 2 MB."));

  if (export->format == CW_EXPORT_RAW)
    {
      cw_export_add_file (export, "", contents);
      add_steps (export, "FILE.ROM");
    }
  else
    {
      cw_export_add_file (export, CARD_FILE, contents);
      add_steps (export, CARD_FILE);
    }

  return TRUE;
}
