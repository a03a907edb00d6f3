/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finds out before flashing whether each entry starts: runs it through the image's real menu and
 * compares it with the same ROM on a cartridge of its own. It sees the first seconds of a game in
 * an emulator, and so vouches neither for later levels nor for real hardware. */
#pragma once

#include <gio/gio.h>

#include "core/cart/cw-disk.h"
#include "core/check/cw-needs.h"
#include "core/image/cw-image.h"
#include "core/machine/cw-bios.h"

#define CW_THUMBNAIL_WIDTH 128
#define CW_THUMBNAIL_HEIGHT 96

typedef enum
{
  CW_VERDICT_OK,
  CW_VERDICT_FAILS,
  CW_VERDICT_UNSURE,
} CwVerdict;

/* "ok", "fails" or "unsure" */
const char *cw_verdict_get_name (CwVerdict verdict);

/* Another way to set up an entry that is not ok, which was tried and passed the check. */
typedef struct
{
  CwMapper mapper;
  CwVariant variant;
  guint16 start;
  gboolean needs_reset;
  gboolean needs_own_slot;
  GArray *bank_writes; /* as in CwRom */
  guint8 bank_values[32];
  CwMemoryUse memory_use;
  gboolean needs_disk_off;
} CwFix;

/* Immutable. It holds no position, so it stays true of its entry when that is moved or renamed. */
typedef struct
{
  CwVerdict verdict;
  char *reason;      /* one translated line */
  GBytes *thumbnail; /* the title screen as a PNG file, or NULL if nothing was shown */
  char *fix_label;   /* for a button, such as "Change to ASCII16"; NULL if no fix was found */
  CwFix fix;
  CwNeeds needs; /* of the entry's ROM, as this cartridge runs it */
} CwCheckResult;

CwCheckResult *cw_check_result_ref (CwCheckResult *self);
void cw_check_result_unref (CwCheckResult *self);

/* An edit like any cw_image_* one. `self` has a `fix_label`. The entry keeps position and name. */
gboolean cw_check_result_apply_fix (const CwCheckResult *self,
                                    CwImage *image,
                                    guint position,
                                    GError **error);

/* A BIOS, and the results so far by content: ROM, registers, menu and BIOS. Any number of threads
 * may share one. */
typedef struct _CwChecker CwChecker;

typedef enum
{
  CW_CHECKER_DEFAULT = 0,
  CW_CHECKER_NO_DISK_CACHE = 1 << 0, /* results otherwise last in the user's cache folder */
  CW_CHECKER_NO_DATABASE = 1 << 1,
} CwCheckerFlags;

/* An MSX2+ runs the most ROMs. */
CwChecker *cw_checker_new (CwBios *bios, CwCheckerFlags flags);
CwChecker *cw_checker_ref (CwChecker *self);
void cw_checker_unref (CwChecker *self);

/* The card in the cartridge during the check, in place of a blank one. Set it before the first
 * run. Nothing is written to it. */
void cw_checker_set_card (CwChecker *self, CwDisk *card);

/* Called from any working thread, one at a time; cached results come first. */
typedef void (*CwCheckFunc) (guint position, CwCheckResult *result, gpointer user_data);

/* Checks every entry on all cores, and blocks until done. Element i of the array is the result
 * for position i + 1. Fails only when cancelled; what was finished by then stays cached, so after
 * an edit simply cancel and run again. `func` may be NULL. */
GPtrArray *cw_checker_run (CwChecker *self,
                           const CwImage *image,
                           CwCheckFunc func,
                           gpointer user_data,
                           GCancellable *cancellable,
                           GError **error);

/* What the ROM of each entry needs: a CwNeeds for each, in order, all zeros where there is no ROM.
 * Quicker than a check, cached like one, and the same whatever the checker's BIOS. */
GArray *cw_checker_find_needs (CwChecker *self,
                               const CwImage *image,
                               GCancellable *cancellable,
                               GError **error);

/* Checks two entries that the menu starts together: see cw_boot_start_pair(). Never cached. */
CwCheckResult *cw_checker_run_pair (
    CwChecker *self, const CwImage *image, guint master, guint second, GError **error);

/* An entry that has just been added, and the identified ROM that it was made from. */
typedef struct
{
  guint position;
  const CwRom *rom;
} CwNewEntry;

/* A much shorter check for new entries, which looks closely only at those that do not start.
 * Element i of the array is the result for `entries[i]`: if it has a `fix_label`, apply it with
 * cw_check_result_apply_fix(). No fix changes a preset, or a mapper that is certain. The results
 * are not kept, and have no thumbnail and no needs. Otherwise it is like cw_checker_run(). */
GPtrArray *cw_checker_try_new_entries (CwChecker *self,
                                       const CwImage *image,
                                       const CwNewEntry *entries,
                                       guint count,
                                       CwCheckFunc func,
                                       gpointer user_data,
                                       GCancellable *cancellable,
                                       GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwCheckResult, cw_check_result_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwChecker, cw_checker_unref)
