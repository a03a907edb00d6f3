/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Every bit of a preset by name, described well enough to generate an editor from. */
#pragma once

#include "core/image/cw-preset.h"

typedef enum
{
  CW_FIELD_SWITCH, /* 0 or 1 */
  CW_FIELD_BYTE,   /* 0 to 255, best shown in hexadecimal */
  CW_FIELD_CHOICE, /* a damaged or foreign preset may hold a value that is not among them */
} CwFieldType;

typedef enum
{
  CW_FIELD_GROUP_BASIC, /* plain choices, each of which sets several of the fields below */
  CW_FIELD_GROUP_BANK_1,
  CW_FIELD_GROUP_BANK_2,
  CW_FIELD_GROUP_BANK_3,
  CW_FIELD_GROUP_BANK_4,
  CW_FIELD_GROUP_SLOT,
  CW_FIELD_GROUP_CONTROL,
  CW_FIELD_GROUP_RECORD,
  CW_N_FIELD_GROUPS,
} CwFieldGroup;

typedef struct CwField CwField;

struct CwField
{
  const char *key;   /* on the command line and in JSON: "bank1.page" */
  const char *label; /* untranslated, like `help` */
  const char *help;
  const char *register_name; /* RBSC's, such as "R1Reg"; NULL in CW_FIELD_GROUP_BASIC */
  CwFieldGroup group;
  CwFieldType type;
  const CwChoice *choices;

  /* Private. */
  guint8 offset, mask;
  gboolean inverted;
  int (*get) (const CwPreset *preset, const CwField *field);
  void (*set) (CwPreset *preset, const CwField *field, int value);
};

/* In display order; NULL past the last. */
const CwField *cw_field_get (guint index);
const CwField *cw_field_find (const char *key, GError **error);

/* Translated. */
const char *cw_field_group_get_label (CwFieldGroup group);

int cw_preset_get_field (const CwPreset *self, const CwField *field);
void cw_preset_set_field (CwPreset *self, const CwField *field, int value);

/* In the command line's words: "on", "F8", "16k". Bytes may also be given as 0xF8, #F8 or F8h. */
char *cw_preset_get_field_text (const CwPreset *self, const CwField *field);
gboolean
cw_preset_set_field_text (CwPreset *self, const CwField *field, const char *text, GError **error);
