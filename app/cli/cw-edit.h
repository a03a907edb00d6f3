/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Load, edit and save, with other commands on the same image waiting their turn. */
#pragma once

#include "app/cli/cw-command.h"
#include "core/image/cw-export.h"
#include "core/image/cw-image-file.h"
#include "core/sound/cw-recorder.h"

typedef struct
{
  CwImageFile *file;
  CwImage *original;
  CwImage *image; /* the one to change */
} CwEdit;

/* Locks and loads. Do slow work that does not need the image first. */
CwEdit *cw_edit_begin (const char *path, GError **error);

/* Saves the image if it changed. */
gboolean cw_edit_commit (CwEdit *self, GError **error);

/* Unlocks, dropping what was not committed. */
void cw_edit_free (CwEdit *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwEdit, cw_edit_free)

/* A command's change to an image. */
typedef gboolean (*CwChangeFunc) (CwImage *image, const CwArguments *arguments, GError **error);

/* The whole of an edit to the image that the first operand names. If `func` fails, or changes
 * nothing, nothing is saved. Returns the image as it then is. */
CwImage *cw_edit_apply (const CwArguments *arguments, CwChangeFunc func, GError **error);

/* The same for a command that has nothing to print afterwards. */
gboolean cw_edit_run (const CwArguments *arguments, CwChangeFunc func, GError **error);

/* The value of --at, or CW_POSITION_END without one. */
gboolean cw_edit_get_place (const CwArguments *arguments, guint *position, GError **error);

/* clang-format off */
#define CW_OPTION_AT { "at", "N", N_ ("Insert at this position, not at the end") }
/* clang-format on */

/* Names the image in the error that a cw_image_*() call has just set. Returns FALSE. */
gboolean cw_edit_blame_image (const char *path, GError **error);

/* Refuses to write `output` when it is one of the files of the image that the first operand
 * names. */
gboolean cw_edit_check_output (const CwArguments *arguments, const char *output, GError **error);

/* The same, and then writes it. A file that it replaces is kept, with a remark. */
gboolean cw_edit_write_output (const CwArguments *arguments,
                               const char *output,
                               GBytes *contents,
                               GError **error);

/* Writes an export in the same way, and remarks on its warnings. */
gboolean cw_edit_write_export (const CwExport *export, const char *output, GError **error);
void cw_edit_print_steps (const CwExport *export);

/* Installs the firmware among `paths` and remembers RBSC's tools there. Returns the parts. */
GPtrArray *cw_edit_install_firmware (CwImage *image, const char *const *paths, GError **error);

/* An empty image as the two options below describe it. */
CwImage *cw_edit_new_image (const CwArguments *arguments, GError **error);

/* clang-format off */
#define CW_OPTION_CARTRIDGE \
  { "cartridge", "carnivore2|carnivore2plus|yamanooto", N_ ("The cartridge that it is for") }
#define CW_OPTION_FLASH_SIZE \
  { "flash-size", "MB", N_ ("The size of the flash: 8, or 2 for an early Yamanooto") }
/* clang-format on */

/* Gives a recording its name, keeping a file of that name that differs. */
gboolean cw_edit_finish_recording (CwRecorder *recorder, const char *output, GError **error);
