/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The short words that can tell a ROM from others of its title. They go into the menu, which is in
 * English, and so are not translated. */
#pragma once

#include "core/rom/cw-rom.h"

/* The most telling first. */
typedef enum
{
  CW_TAG_EDITION,
  CW_TAG_DISK,
  CW_TAG_LANGUAGE,
  CW_TAG_HACK,
  CW_TAG_VERSION,
  CW_TAG_DUMP,
  CW_TAG_REGION,
  CW_TAG_PATCH,
  /* These say something only beside a ROM that has another. */
  CW_TAG_OTHER,
  CW_TAG_FILE,
  CW_TAG_FOLDER,
} CwTagKind;

typedef struct
{
  CwTagKind kind;
  char *text; /* in the menu's characters, and never empty */
} CwTag;

/* From the file's name, in the manner of TOSEC, No-Intro and GoodMSX, and from the database. */
GArray *cw_name_list_tags (const CwRom *rom, const char *edition);
