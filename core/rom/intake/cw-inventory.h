/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a drop of files, folders and archives holds: its games, each with its patches and preset,
 * and an account of every other file. It need not keep the games' bytes, so it may list far more
 * than would fit in memory. */
#pragma once

#include "core/rom/cw-intake.h"
#include "core/rom/intake/cw-walk.h"

typedef struct
{
  CwFileKind kind; /* of a game: CW_FILE_ROM or CW_FILE_DISK */
  CwSource source;
  char *name;     /* valid UTF-8 */
  gboolean named; /* by the user, not found in a folder or archive */
  gsize size;     /* without an overdump's repeats and padding */
  guint32 crc;    /* of the file */
  GBytes *bytes;  /* with any patches applied; NULL until cw_inventory_fetch() */

  GBytes *unpatched;
  char *patch_name;
  char *edition; /* what tells its patch from the others for the same ROM: "English" */
  GBytes *preset;
  char *preset_name;
} CwFound;

typedef struct
{
  GPtrArray *games;       /* CwFound, in the order given; a folder's or archive's by name */
  GPtrArray *problems;    /* GError: what was asked for and cannot be had */
  GPtrArray *remarks;     /* GError: what else went wrong inside folders */
  GPtrArray *passed_over; /* the names of files inside folders and archives that are no game */
  GPtrArray *strays;      /* the names of patches and presets there that belong to no game */
} CwInventory;

typedef struct
{
  gboolean keep_all; /* hold every game's bytes, up to CW_INTAKE_MAX_ROM_BYTES */
  gboolean take_disks;
  CwIntakeProgressFunc progress;
  gpointer user_data;

  /* Optional: FALSE passes over a ROM that was not named outright. */
  gboolean (*is_game) (GBytes *rom, gpointer data);
  gpointer is_game_data;
} CwInventoryOptions;

/* `paths` ends with NULL. Fails only when cancelled or past the limits of cw-intake.h. */
CwInventory *cw_inventory_new (const char *const *paths,
                               const CwInventoryOptions *options,
                               GCancellable *cancellable,
                               GError **error);

/* The same for CwSources. A patch among them applies to the game before it. */
CwInventory *cw_inventory_new_for_sources (GPtrArray *sources,
                                           const CwInventoryOptions *options,
                                           GCancellable *cancellable,
                                           GError **error);
void cw_inventory_free (CwInventory *self);

/* One translated line on `passed_over` and `strays`, or NULL if both are empty. */
char *cw_inventory_describe_passed_over (const CwInventory *self);

/* "a, b, c…": the first few of these file names, without their folders. */
char *cw_list_base_names (GPtrArray *names);

/* Reads the CwFounds that have no `bytes`, opening an archive once for neighbours in it. One whose
 * file has changed or gone stays without. Fails only when cancelled. */
gboolean cw_inventory_fetch (GPtrArray *games, GCancellable *cancellable, GError **error);

/* Lets go of what cw_inventory_fetch() can read again. */
void cw_found_release (CwFound *self);

/* Identifies a fetched ROM statically. */
CwRom *cw_found_to_rom (const CwFound *self, GError **error);

/* For each of the CwFound `companions`, the one of `games` that it is named for and lies closest
 * to, or NULL: "game.ips", "game.rom.ips" and "game (English).ips" all go with "GAME.ROM". Only
 * `name` and `crc` need to be set. */
GPtrArray *cw_companions_find_owners (GPtrArray *games, GPtrArray *companions);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwInventory, cw_inventory_free)
