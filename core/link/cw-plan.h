/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What it takes to turn a cartridge's contents into an image's, in an order that is safe to
 * interrupt anywhere. Making a plan touches no hardware; cw-cartridge.h carries it out. */
#pragma once

#include "core/link/cw-contents.h"

typedef enum
{
  CW_PLAN_KEEP_FIRMWARE,    /* the image's menu and BIOSes only fill in for missing ones */
  CW_PLAN_REPLACE_FIRMWARE, /* the cartridge keeps only those that the image lacks */
  CW_PLAN_RESTORE,          /* every byte becomes the image's */
} CwPlanMode;

typedef struct
{
  CwPlanMode mode;
  gboolean keep_settings; /* leaves the EEPROM alone */
} CwPlanOptions;

/* In the order in which they are done. */
typedef enum
{
  CW_PHASE_HIDE, /* takes entries, menus and BIOSes out of use before their data changes */
  CW_PHASE_ROMS,
  CW_PHASE_DIRECTORY,
  CW_PHASE_FIRMWARE,
  CW_PHASE_UNUSED, /* space that nothing points to; the EEPROM is written before it */
} CwPhase;

/* Erases one sector if need be, programs it and reads it back. */
typedef struct
{
  CwPhase phase;
  CwRange sector;
  gboolean erase;
  GBytes *before; /* once it is erased, if it is */
  GBytes *after;
  guint n_pages; /* to program */
} CwStep;

/* Callers may read these fields, and write none. */
typedef struct
{
  CwContents *current;
  CwContents *result;
  GArray *steps;       /* CwStep */
  GPtrArray *kept;     /* translated: what stays although the image's differs or is missing */
  GPtrArray *warnings; /* translated: what the user must know before writing */
  CwChipInfo chip;     /* that the steps are for: `current`'s, or else the usual one */
} CwPlan;

/* Fails if `wanted` is for another cartridge or a larger one, or cannot work with a menu that
 * `options` say to keep. Flash beyond the end of `wanted` stays as it is, and so do the
 * settings if `wanted` has none. */
CwPlan *
cw_plan_new (CwContents *current, CwContents *wanted, CwPlanOptions options, GError **error);
void cw_plan_free (CwPlan *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwPlan, cw_plan_free)

gboolean cw_plan_changes_settings (const CwPlan *self);
gboolean cw_plan_is_empty (const CwPlan *self);

/* How long writing takes through a real adapter. */
double cw_plan_get_seconds (const CwPlan *self);

typedef struct
{
  const char *heading; /* translated, such as "Added" */
  char *text;
} CwPlanLine;

/* What changes and what is kept: an array of CwPlanLine that frees its texts. */
GArray *cw_plan_describe (const CwPlan *self);
