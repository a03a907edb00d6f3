/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The one way from files, or another image's entries, to entries:
 *
 *   cw_addition_read()      lists the games, without holding more than a cartridge's worth
 *   cw_addition_identify()  loads and identifies those that can fit, and makes ROMs of disks
 *   cw_addition_place()     adds and names them
 *   cw_corrections_find()   tries them, see cw-corrections.h
 *
 * All of them block. One thread at a time may use an addition. */
#pragma once

#include "core/add/cw-corrections.h"
#include "core/check/cw-identify.h"
#include "core/rom/intake/cw-walk.h"

typedef struct CwAddition CwAddition;

/* All zeros gives the defaults. What they point to must outlast the addition. */
typedef struct
{
  CwIdentifyOptions identify; /* its `progress` is told of reading too */

  gboolean has_preset; /* use `preset`, or none with NULL, in place of those that were found */
  GBytes *preset;
  const char *preset_name;

  const char *name; /* for the entries, in place of their titles */
  guint position;   /* of the first of them, or CW_POSITION_END */
  gboolean compact; /* if a ROM fits only then */
  gboolean skip_duplicates;
  gboolean fit; /* add what fits of too many games; see cw_addition_overflows() */
} CwAddOptions;

CwAddition *cw_addition_new_for_paths (const char *const *paths);
CwAddition *cw_addition_new_for_sources (GPtrArray *sources);
CwAddition *cw_addition_new_for_entries (CwImage *source, const guint *positions, guint count);
void cw_addition_free (CwAddition *self);

/* Change them freely between the steps. */
CwAddOptions *cw_addition_get_options (CwAddition *self);

/* The steps. They fail when cancelled, past a limit, or if the options or the image do not allow
 * adding at all. What is wrong with one file is in the outcome. */

gboolean cw_addition_read (CwAddition *self,
                           const CwImage *image,
                           GCancellable *cancellable,
                           GError **error);

/* May be repeated after a change of `fit`. */
gboolean cw_addition_identify (CwAddition *self,
                               const CwImage *image,
                               GCancellable *cancellable,
                               GError **error);

/* Adds all that can be added. Can be called again for another image of the same model, and then
 * forgets the earlier outcome. */
gboolean
cw_addition_place (CwAddition *self, CwImage *image, GCancellable *cancellable, GError **error);

/* The new entries of the image that was last placed in, ready to be tried. Copied entries, which
 * are as somebody set them up, are not among them. */
CwCorrections *cw_addition_new_corrections (const CwAddition *self, const CwImage *image);

/* Disks */

/* From cw-disk-kernel-source.h. Without it, reading looks among the files and in the image. */
void cw_addition_set_disk_kernel (CwAddition *self, GBytes *kernel);

/* After reading: what to get and where, if there are disks but no kernel; otherwise NULL. */
const GError *cw_addition_get_missing_kernel (const CwAddition *self);

/* The outcome */

typedef struct
{
  guint n_offered; /* games and entries */
  guint first;     /* the position of the first new entry; the others follow it */
  guint n_added;
  guint n_disks;      /* among those offered, and not known to be unusable */
  guint n_problems;   /* files that were asked for and gave no game */
  guint n_refused;    /* games that were not added, apart from skipped duplicates */
  guint n_no_room;    /* those of the refused that had no room */
  guint n_fragmented; /* those of these that would fit after compacting */
} CwAddOutcome;

CwAddOutcome cw_addition_get_outcome (const CwAddition *self);

/* Whether more than a few games were offered and they do not all fit. Without `fit`, identifying
 * stops as soon as that is sure; otherwise it shows on placing. */
gboolean cw_addition_overflows (const CwAddition *self);

/* Whether that is sure from reading alone. */
gboolean cw_addition_surely_overflows (const CwAddition *self, const CwImage *image);

/* Leaves out the games that cw_addition_describe_losses() has a line for. */
void cw_addition_skip_lossy (CwAddition *self);

/* Keeps only what would fit after compacting, to be placed after what was added. */
void cw_addition_keep_fragmented (CwAddition *self);

/* The outcome in words. All is translated, and no list is NULL. */

/* One sentence on how much was offered and how much fits, for an addition that overflows. */
char *cw_addition_describe_overflow (const CwAddition *self);

/* A line for each thing that a game would lose, such as its saves. */
GStrv cw_addition_describe_losses (const CwAddition *self);

/* Why files and games were not added. After `max_lines` causes, the rest are counted; so are the
 * games that had no room. */
GStrv cw_addition_describe_refusals (const CwAddition *self, guint max_lines);

/* A few lines at most on what else was in the folders and archives. */
GStrv cw_addition_describe_passed_over (const CwAddition *self);

/* What was done to each new entry, in sentences that name it. */
GStrv cw_addition_describe_notes (const CwAddition *self);

/* Each new entry, with the same and its correction indented below it. `corrections` may be NULL. */
GStrv cw_addition_describe_entries (const CwAddition *self,
                                    const CwImage *image,
                                    const CwCorrections *corrections);

/* FALSE for a cartridge's image and for dsk2rom.rom, which people keep among their games. */
gboolean cw_add_is_game (GBytes *rom);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwAddition, cw_addition_free)
