/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An addition's fields, shared by its steps. */
#pragma once

#include "core/add/cw-addition.h"
#include "core/add/cw-space.h"
#include "core/rom/intake/cw-inventory.h"

/* Up to so many games, each refusal is told on its own. */
#define CW_ADD_FEW 3

typedef enum
{
  CW_ITEM_WAITING, /* not loaded; on placing, it had no room */
  CW_ITEM_READY,
  CW_ITEM_UNUSABLE,  /* `refusal` says why */
  CW_ITEM_DUPLICATE, /* found to be one without being loaded */
  CW_ITEM_DROPPED,   /* passed over, or left out by the user */
} CwItemState;

typedef struct
{
  CwItemState state;
  CwFound *found; /* the inventory's, or NULL for */
  guint from;     /* this entry of the source image */
  CwRom *rom;     /* NULL for an entry that has none */
  GStrv losses;   /* or NULL */

  /* From placing. */
  guint position; /* CW_POSITION_NONE unless it was added */
  char *name;
  gboolean title_lost;
  GError *refusal;
  char *twin; /* the name of an entry that holds the same ROM */
} CwAddItem;

struct CwAddition
{
  CwAddOptions options;
  GStrv paths; /* only one of these three is set */
  GPtrArray *sources;
  CwImage *source;

  CwInventory *inventory; /* NULL for entries */
  GPtrArray *items;       /* CwAddItem, in the order of placing */
  GBytes *kernel;
  GError *missing_kernel;
  gboolean has_disks_left; /* passed over for want of the kernel */

  guint first;
  gboolean overflows;
  CwSpace space; /* if it overflows */
};

/* Whether it is an image with a menu. One game that fills a cartridge is still a game. */
gboolean cw_add_is_image (GBytes *file);

const char *cw_add_item_get_name (const CwAddItem *self, const CwAddition *addition);
gsize cw_add_item_get_size (const CwAddItem *self);
gboolean cw_add_item_had_no_room (const CwAddItem *self);

/* Sets `refusal` if it fails. */
gboolean
cw_add_item_insert (CwAddItem *self, const CwAddition *addition, CwImage *image, guint position);
