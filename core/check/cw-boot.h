/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Joins image and emulator: boots an image and works its real menu, flat out, by pressing keys.
 * Every machine runs on a private copy and comes with no frame or sound output attached. */
#pragma once

#include "core/cart/cw-disk.h"
#include "core/cart/cw-yamanooto.h"
#include "core/image/cw-image.h"
#include "core/machine/cw-machine.h"

typedef enum
{
  CW_BOOT_IGNORE_AUTOSTART,
  CW_BOOT_OBEY_AUTOSTART,
} CwBootAutostart;

typedef enum
{
  CW_BOOT_SCREEN_MAIN,
  CW_BOOT_SCREEN_HELP,
  CW_BOOT_SCREEN_VOLUME,
  CW_BOOT_SCREEN_PSG,
  CW_BOOT_SCREEN_SETTINGS,
  CW_BOOT_SCREEN_DUAL_SLOT,
} CwBootScreen;

/* A BIOS, and snapshots that spare each boot the work of the last. Any number of threads may
 * share one. */
typedef struct _CwBoot CwBoot;

/* The first gives a Yamanooto the 2024 core. */
CwBoot *cw_boot_new (CwBios *bios);
CwBoot *cw_boot_new_for_core (CwBios *bios, CwYamanootoCore core);

CwBoot *cw_boot_ref (CwBoot *self);
void cw_boot_unref (CwBoot *self);

CwBios *cw_boot_get_bios (const CwBoot *self);

/* Gives every machine from now on this card, or a fork of it, if its cartridge takes one. */
void cw_boot_set_card (CwBoot *self, CwDisk *card);

/* The emulated cartridge that holds `image`. */
CwCart *cw_boot_new_cart (const CwImage *image);

/* A machine as if just switched on: its BIOS has started, and has yet to look at the cartridge. */
CwMachine *cw_boot_to_cart (CwBoot *self, const CwImage *image);

/* A machine at power-on. */
CwMachine *cw_boot_new_machine (CwBoot *self, const CwImage *image);

/* A machine whose menu is drawn and waits for a key. When the image starts something by itself (an
 * autostart that is obeyed, a ROM with no menu), the machine is at or just before that start. When
 * no menu appears, it is returned all the same, and `reached`, which may be NULL, is set to FALSE.
 */
CwMachine *
cw_boot_to_menu (CwBoot *self, const CwImage *image, CwBootAutostart autostart, gboolean *reached);

/* Takes a machine fresh from cw_boot_to_menu() to another screen. FALSE, with the machine as it
 * was, if this menu has no such screen. */
gboolean cw_boot_open_screen (CwMachine *machine, const CwImage *image, CwBootScreen screen);

/* A machine whose menu has just handed over to the entry at `position` (in stored order, as
 * everywhere). An entry that starts by reset has the BIOS's start-up still ahead of it. Its
 * statistics count from the hand-over. */
CwMachine *cw_boot_start_entry (CwBoot *self, const CwImage *image, guint position, GError **error);

/* The same, going on from `menu`, a machine fresh from cw_boot_to_menu() with autostart ignored,
 * which stays as it is. Quicker for many entries of one image. */
CwMachine *cw_boot_start_entry_from (const CwMachine *menu,
                                     const CwImage *image,
                                     guint position,
                                     GError **error);

/* Likewise for the entry at the top of a Carnivore2's menu, which leads to DOS on the card. */
CwMachine *cw_boot_start_default (CwBoot *self, const CwImage *image, GError **error);

/* Why that entry would not reach DOS with this BIOS, or NULL. Static and translated. */
const char *cw_boot_explain_no_dos (const CwBios *bios, const CwImage *image);

/* Whether the cartridge can be both entries at once, `second` in another slot. */
gboolean cw_boot_check_pair (const CwImage *image, guint master, guint second, GError **error);

/* Like cw_boot_start_entry(), for such a pair. */
CwMachine *
cw_boot_start_pair (CwBoot *self, const CwImage *image, guint master, guint second, GError **error);

/* Whether the program has left flash, EEPROM or SRAM different from `image`'s. */
gboolean cw_boot_has_writes (CwMachine *machine, const CwImage *image);

/* A new image: `image`, from which the machine was made, with what the program wrote. */
CwImage *cw_boot_keep_writes (CwMachine *machine, const CwImage *image, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwBoot, cw_boot_unref)
