/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The plain values that images and cartridge models exchange. No functions live here. */
#pragma once

#include "core/rom/cw-rom.h"

#include <glib.h>

typedef struct CwImage CwImage;
typedef struct CwModel CwModel;

#define CW_ERASED 0xff
#define CW_EEPROM_SIZE 128
#define CW_SRAM_SIZE CW_KIB (8)
#define CW_ENTRY_NAME_SIZE 200

/* Positions count from 1, so that 0 can mean "no entry", or "after the last" when adding. */
#define CW_POSITION_NONE 0
#define CW_POSITION_END 0

typedef struct
{
  gsize offset;
  gsize size;
} CwRange;

typedef struct
{
  guint position;                /* in the menu's stored order */
  char name[CW_ENTRY_NAME_SIZE]; /* valid UTF-8 */
  CwMapper mapper;
  gsize size;      /* of the ROM as it extracts; 0 when the entry has none in flash */
  CwRange data;    /* the flash it occupies, padding included; equal for entries that share */
  gboolean in_ram; /* its ROM was loaded into cartridge RAM and is gone after power-off */
  gboolean copied_to_ram; /* the menu runs it from the MSX's RAM, which takes 64 KB in one slot */
} CwEntry;

typedef enum
{
  CW_REGION_FREE,
  CW_REGION_FIRMWARE,  /* menu or BIOS */
  CW_REGION_DIRECTORY, /* what makes entries visible to the menu */
  CW_REGION_ENTRY,
} CwRegionKind;

typedef struct
{
  CwRange range;
  CwRegionKind kind;
  guint position;    /* CW_REGION_ENTRY: the first entry that uses it */
  const char *label; /* firmware and directory: static and untranslated */
} CwRegion;

/* One of the V9938's 512 colours. */
#define CW_COLOUR_MAX 7

typedef struct
{
  guint8 red, green, blue;
} CwColour;

typedef struct
{
  CwColour text, background;
} CwScreenColours;

/* A screen of the boot menu that has colours of its own. */
typedef struct
{
  const char *key;      /* on the command line */
  const char *label;    /* untranslated */
  const char *menu_key; /* the MSX key that opens it from the list; NULL for the list itself */
  CwScreenColours defaults;
} CwScreen;

/* One value of a setting or register field that offers a choice. Lists end with a NULL key. */
typedef struct
{
  int value;
  const char *key;   /* on the command line */
  const char *label; /* untranslated */
} CwChoice;

typedef struct CwSetting CwSetting;   /* cw-settings.h */
typedef struct CwPreset CwPreset;     /* cw-preset.h */
typedef struct CwProblem CwProblem;   /* cw-health.h */
typedef struct CwFirmware CwFirmware; /* cw-firmware.h */
typedef struct CwFpga CwFpga;         /* cw-fpga.h */
typedef struct CwExport CwExport;     /* cw-export.h */
