/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The boot menu's settings, described well enough to generate a page from. A model lists its own
 * in CwModel.settings, in display order. Colours are in cw-palette.h. */
#pragma once

#include "core/image/cw-image.h"

/* The fixed entry at the top of a Carnivore2's menu, which leads to DOS and has no position. */
#define CW_DEFAULT_ENTRY (-1)

typedef enum
{
  CW_SETTING_SWITCH, /* 0 or 1 */
  CW_SETTING_NUMBER, /* minimum to maximum */
  CW_SETTING_CHOICE, /* the value of one of the choices */
  CW_SETTING_ENTRY,  /* a position, CW_POSITION_NONE, or CW_DEFAULT_ENTRY if that is `minimum` */
  CW_SETTING_TEXT,   /* up to `maximum` characters; has no number */
} CwSettingType;

typedef enum
{
  CW_SETTING_GROUP_START,
  CW_SETTING_GROUP_MENU,
  CW_SETTING_GROUP_SOUND,
  CW_SETTING_GROUP_HARDWARE,
  CW_N_SETTING_GROUPS,
} CwSettingGroup;

struct CwSetting
{
  const char *key;   /* on the command line and in JSON */
  const char *label; /* untranslated, like `help` */
  const char *help;
  CwSettingGroup group;
  CwSettingType type;
  int minimum, maximum;
  const CwChoice *choices;

  /* The model's own. `set` is only given valid values, and `set_text` fitted text. */
  int (*get) (const CwImage *image, const CwSetting *setting);
  void (*set) (CwImage *image, const CwSetting *setting, int value);
  char *(*get_text) (const CwImage *image, const CwSetting *setting);
  void (*set_text) (CwImage *image, const CwSetting *setting, const char *text);
  guint address;
  guint mask;
};

/* Translated. */
const char *cw_setting_group_get_label (CwSettingGroup group);

const CwSetting *cw_model_find_setting (const CwModel *model, const char *key, GError **error);

/* The value that the menu really uses, whatever is stored. Setting it to that changes nothing. */
int cw_image_get_setting (const CwImage *self, const CwSetting *setting);
gboolean cw_image_set_setting (CwImage *self, const CwSetting *setting, int value, GError **error);

/* The same for every type, in the command line's words: "on", "3", "50", "none". */
char *cw_image_get_setting_text (const CwImage *self, const CwSetting *setting);
gboolean cw_image_set_setting_text (CwImage *self,
                                    const CwSetting *setting,
                                    const char *text,
                                    GError **error);

/* A translated sentence if the model keeps its settings in an EEPROM that this image came without;
 * otherwise NULL. */
const char *cw_image_explain_missing_settings (const CwImage *self);

/* Gives every setting the value that it has in a new image. Colours stay. */
void cw_image_reset_settings (CwImage *self);

/* The EEPROM as a .cbk file. */
gboolean cw_image_import_eeprom (CwImage *self, const char *path, GError **error);
gboolean cw_image_export_eeprom (const CwImage *self, const char *path, GError **error);

/* FMPAC saves as c2sram's .srm file; importing also takes an emulator's .pac file. */
gboolean cw_image_import_sram (CwImage *self, const char *path, GError **error);
gboolean cw_image_export_sram (const CwImage *self, const char *path, GError **error);
