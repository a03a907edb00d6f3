/* SPDX-License-Identifier: GPL-3.0-or-later */
/* CWUPDATE.DAT: a header, a table with a row for each 8 KB segment of flash, then the segments that
 * are not blank. Numbers are little-endian. data/z80/update/format.asm has the same layout. */
#pragma once

#include "core/link/cw-plan.h"
#include "core/update/cw-update-checksum-private.h"

#define CW_UPDATE_VERSION 1
#define CW_UPDATE_SEGMENT_SIZE CW_KIB (8)
#define CW_UPDATE_MAX_SEGMENTS 1024
#define CW_UPDATE_N_PARTS 4
#define CW_UPDATE_MAX_STEPS 170
#define CW_UPDATE_MAX_MARKS 448
#define CW_UPDATE_MARKED_SEGMENTS 64 /* no later one may have a mark */
#define CW_UPDATE_ID_SIZE 8

#define CW_UPDATE_END_OF_LIST 0xffff /* in place of a step's or a mark's segment */
#define CW_UPDATE_BLANK 0
#define CW_UPDATE_ABSENT 0xffff

typedef enum
{
  CW_UPDATE_GROUP_GAMES,
  CW_UPDATE_GROUP_UNUSED,
  CW_UPDATE_GROUP_DIRECTORY,
  CW_UPDATE_GROUP_MENU, /* and one more for each further part */
} CwUpdateGroup;

typedef enum
{
  CW_UPDATE_KEEP,
  CW_UPDATE_IF_MISSING,
  CW_UPDATE_REPLACE,
} CwUpdatePolicy;

typedef enum
{
  CW_UPDATE_MENU_NONE,
  CW_UPDATE_MENU_WITH_MARKS,
  CW_UPDATE_MENU_FOREIGN,
} CwUpdateMenuKind;

/* The menu or a BIOS, in the order of cw_image_list_firmware(). */
typedef struct
{
  guint8 policy;
  guint8 first_segment;
} CwUpdatePart;

/* A sector, or with a count of 0 the settings. */
typedef struct
{
  guint8 last_segment[2];
  guint8 count;
} CwUpdateStep;

typedef struct
{
  CwUpdateStep steps[CW_UPDATE_MAX_STEPS];
  guint8 padding[2];
} CwUpdateOrder;

/* A byte that is programmed only when the rest of its sector is right. */
typedef struct
{
  guint16 segment;
  guint16 offset;
} CwUpdateMark;

typedef struct
{
  char magic[4];
  guint8 version;
  guint8 unfinished;         /* only in an undo copy */
  CwUpdateChecksum checksum; /* of the header, with this and `unfinished` at 0 */
  CwUpdateChecksum table_checksum;
  guint8 hardware;
  guint8 menu_kind;
  guint16 n_segments;
  guint16 n_stored;
  guint8 has_settings;
  guint8 music_modules; /* a bit for each value of register 38h that the music BIOS suits */
  guint8 image_id[CW_UPDATE_ID_SIZE];
  CwUpdatePart parts[CW_UPDATE_N_PARTS];
  char menu_version[4]; /* a Yamanooto with an older menu gets the image's */
  guint8 reserved[84];
  guint8 eeprom[CW_EEPROM_SIZE];
  CwUpdateOrder order;
  CwUpdateOrder undo_order;
  CwUpdateMark marks[CW_UPDATE_MAX_MARKS]; /* sorted */
} CwUpdateHeader;

typedef struct
{
  CwUpdateChecksum checksum;
  guint8 group;
  guint16 index; /* among the stored segments, from 1; or CW_UPDATE_BLANK or CW_UPDATE_ABSENT */
} CwUpdateRow;

G_STATIC_ASSERT (sizeof (CwUpdateHeader) == 3072 && sizeof (CwUpdateRow) == 8);

GBytes *cw_update_file_new (const CwImage *image, CwPlanOptions options);

/* What stands for an image in the header and the log, in hex. */
char *cw_update_identify_image (const CwImage *image);
