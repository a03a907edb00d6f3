/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Turns files, folders and archives into ROMs, and accounts for every file that is not one.
 * It identifies only statically; most callers want cw_identify_paths(), which builds on it. */
#pragma once

#include <gio/gio.h>

#include "core/rom/cw-rom.h"

#define CW_INTAKE_MAX_FILES 50000
#define CW_INTAKE_MAX_ROM_BYTES CW_KIB (256 * 1024) /* held at once: 32 full cartridges */
#define CW_INTAKE_MAX_ARCHIVE_DEPTH 3
#define CW_INTAKE_MAX_FOLDER_DEPTH 32

typedef enum
{
  CW_INTAKE_READING,
  CW_INTAKE_IDENTIFYING,
} CwIntakeStage;

/* Called from any working thread, one at a time. `total` is 0 while it is unknown. */
typedef void (*CwIntakeProgressFunc) (
    CwIntakeStage stage, guint done, guint total, const char *file_name, gpointer user_data);

/* The name in release 1, which cw-link.h has too. The header that is included first gets it. */
#ifndef CW_HAS_PROGRESS_FUNC
#define CW_HAS_PROGRESS_FUNC
typedef CwIntakeProgressFunc CwProgressFunc;
#endif

typedef struct
{
  GPtrArray *roms;        /* CwRom, in the order given; a folder's or archive's by name */
  GPtrArray *problems;    /* GError: a file that is no MSX ROM or cannot be read, and why */
  GPtrArray *passed_over; /* the names of whatever is no ROM inside folders and archives; such a
                           * file named outright is a problem instead */
} CwIntake;

/* `paths` ends with NULL. An IPS or BPS patch among them is applied to the ROM that it belongs
 * to: by checksum, by base name, or if named outright to the only ROM. An RCP preset among them or
 * beside a ROM goes with the ROM of its base name. Named outright, one with no ROM is a problem.
 * Fails as a whole only when cancelled or past the limits above. `progress` may be NULL. */
CwIntake *cw_intake_read (const char *const *paths,
                          CwIntakeProgressFunc progress,
                          gpointer user_data,
                          GCancellable *cancellable,
                          GError **error);
void cw_intake_free (CwIntake *self);

/* One translated sentence on `passed_over`, or NULL if it is empty. */
char *cw_intake_describe_passed_over (const CwIntake *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwIntake, cw_intake_free)
