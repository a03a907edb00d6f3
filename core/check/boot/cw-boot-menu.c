/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Works a boot menu through the keyboard, knowing nothing of its code. All the known menus ask
 * the BIOS for a key whenever they have nothing else to do, which shows when they are ready. */
#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/cart/cw-cart-inspect.h"
#include "core/check/cw-boot.h"
#include "core/image/cw-firmware.h"

/* Title, double reset, the longest autostart delay and fades, with time to spare. */
#define MENU_TIME_LIMIT CW_MACHINE_CYCLES (30)
#define KEY_TIME_LIMIT CW_MACHINE_CYCLES (8)
#define HAND_OVER_PRECISION 4096

#define MIN_KEY_FRAMES 2
#define MAX_KEY_FRAMES 6

#define BIOS_KEY_MATRIX 0xfbe5
#define BIOS_SCAN_COUNTDOWN 0xf3f6

#define ROWS_PER_PAGE 16
#define MENU_WINDOW (0x4000 / CW_CART_WINDOW_SIZE)

typedef enum
{
  MENU_NONE,
  MENU_OURS,
  MENU_RBSC,
  MENU_OTHER,
} MenuKind;

/* A menu, running. */
typedef struct
{
  CwMachine *machine;
  MenuKind kind;
  gsize flash_end; /* it lies in the flash before this */
} Menu;

static Menu
find_menu (CwMachine *machine, const CwImage *image)
{
  g_autoptr (GPtrArray) parts = cw_image_list_firmware (image);
  gboolean takes_rbsc = cw_model_has (cw_image_get_model (image), CW_MODEL_FIRMWARE);

  for (guint i = 0; i < parts->len; i++)
    {
      const CwFirmwarePart *part = parts->pdata[i];
      MenuKind foreign = takes_rbsc ? MENU_RBSC : MENU_OTHER;

      if (g_str_equal (part->key, "menu") && part->version != NULL)
        return (Menu){ machine, part->built_in ? MENU_OURS : foreign,
                       part->range.offset + part->range.size };
    }
  return (Menu){ machine, MENU_NONE };
}

/* An image that is one program, which the BIOS starts. */
static gboolean
is_lone_rom (const CwImage *image)
{
  return !cw_model_has (cw_image_get_model (image), CW_MODEL_EDITABLE);
}

/* Until then the first subslot shows some part of the menu at 4000h. */
static gboolean
has_handed_over (const Menu *menu)
{
  const CwCart *cart = cw_machine_get_cart (menu->machine);
  CwCartMapping mapping = cw_cart_get_mapping (cart, cart->slot, MENU_WINDOW);

  return mapping.subslot <= 0 &&
         (mapping.source != CW_CART_SOURCE_FLASH || mapping.offset >= menu->flash_end);
}

/* Makes the BIOS scan the keyboard at the next interrupt. It would wait for up to three, and C-BIOS
 * for 256 after a reset. */
static void
hasten_key_scan (CwMachine *machine)
{
  if (cw_machine_get_mapping (machine, CW_MACHINE_N_PAGES - 1).device == CW_DEVICE_RAM)
    cw_machine_poke (machine, BIOS_SCAN_COUNTDOWN, 1);
}

/* Runs to the end of the next frame in which the menu asks for a key, or in which it hands over.
 * FALSE if neither happens in time. */
static gboolean
await_poll (const Menu *menu, uint64_t time_limit)
{
  const CwMachineStats *stats = cw_machine_get_stats (menu->machine);
  uint64_t end = cw_machine_get_time (menu->machine) + time_limit;
  guint polls = stats->key_polls;

  while (stats->key_polls == polls && !has_handed_over (menu))
    {
      if (cw_machine_get_time (menu->machine) >= end)
        return FALSE;
      hasten_key_scan (menu->machine);
      cw_machine_run_frame (menu->machine);
    }
  return TRUE;
}

/* A key that stays down only until the menu has it, so that it counts once. */
typedef struct
{
  CwKey key;
  guint frames;
  guint polls;
} Press;

/* Just after asking for a key, RBSC's menu reads the arrows as a joystick, and would take a press
 * twice. Then it rests for over four frames, which is when the key goes down. */
static Press
press_key (CwMachine *machine, CwKey key)
{
  cw_machine_run_frame (machine);
  cw_machine_set_key (machine, key, TRUE);
  hasten_key_scan (machine);
  return (Press){ key, 0, cw_machine_get_stats (machine)->key_polls };
}

/* To be called after each frame. Returns whether the key is up. Counting frames would not do:
 * RBSC's menu makes the BIOS miss interrupts. */
static gboolean
release_when_seen (CwMachine *machine, Press *press)
{
  uint8_t row = cw_machine_peek (machine, BIOS_KEY_MATRIX + press->key / 8);
  gboolean seen =
      (row & 1 << press->key % 8) == 0 || cw_machine_get_stats (machine)->key_polls != press->polls;

  if (++press->frames < (seen ? MIN_KEY_FRAMES : MAX_KEY_FRAMES))
    return FALSE;
  cw_machine_set_key (machine, press->key, FALSE);
  return TRUE;
}

static void
type_key (const Menu *menu, CwKey key)
{
  Press press = press_key (menu->machine, key);

  do
    cw_machine_run_frame (menu->machine);
  while (!release_when_seen (menu->machine, &press));

  /* The first poll may be the one that takes the key, and the asking may straddle two frames. */
  await_poll (menu, KEY_TIME_LIMIT);
  cw_machine_run_frame (menu->machine);
  await_poll (menu, KEY_TIME_LIMIT);
}

static gboolean
await_menu (const Menu *menu, CwBootAutostart autostart)
{
  gboolean cancels = autostart == CW_BOOT_IGNORE_AUTOSTART;
  gboolean arrived;

  cw_machine_set_key (menu->machine, CW_KEY_TAB, cancels);
  arrived = await_poll (menu, MENU_TIME_LIMIT);
  cw_machine_set_key (menu->machine, CW_KEY_TAB, FALSE);

  /* The BIOS may have typed the key that was held, and the menu must be rid of it. */
  if (arrived && cancels)
    {
      cw_machine_run_frame (menu->machine);
      await_poll (menu, KEY_TIME_LIMIT);
    }
  return arrived;
}

/* nPackR's menu has no autostart, but may open with a notice that waits for any key. */
static gboolean
await_other_menu (const Menu *menu)
{
  if (!await_menu (menu, CW_BOOT_OBEY_AUTOSTART))
    return FALSE;
  type_key (menu, CW_KEY_ESC);
  return TRUE;
}

CwMachine *
cw_boot_to_menu (CwBoot *self, const CwImage *image, CwBootAutostart autostart, gboolean *reached)
{
  CwMachine *machine = cw_boot_to_cart (self, image);
  Menu menu = find_menu (machine, image);
  gboolean arrived;

  if (menu.kind == MENU_NONE)
    arrived = is_lone_rom (image);
  else
    arrived = menu.kind == MENU_OTHER ? await_other_menu (&menu) : await_menu (&menu, autostart);

  if (reached != NULL)
    *reached = arrived;
  return machine;
}

static CwKey
get_screen_key (MenuKind menu, CwBootScreen screen)
{
  static const char rbsc_keys[] = {
    [CW_BOOT_SCREEN_HELP] = 'h',     [CW_BOOT_SCREEN_VOLUME] = 'v',    [CW_BOOT_SCREEN_PSG] = 'p',
    [CW_BOOT_SCREEN_SETTINGS] = 'c', [CW_BOOT_SCREEN_DUAL_SLOT] = 'o',
  };

  if (menu == MENU_RBSC)
    return cw_key_from_char (rbsc_keys[screen], NULL);
  return menu == MENU_OURS && screen == CW_BOOT_SCREEN_HELP ? CW_KEY_F1 : CW_KEY_NONE;
}

gboolean
cw_boot_open_screen (CwMachine *machine, const CwImage *image, CwBootScreen screen)
{
  Menu menu = find_menu (machine, image);
  CwKey key;

  g_return_val_if_fail (screen <= CW_BOOT_SCREEN_DUAL_SLOT, FALSE);

  if (screen == CW_BOOT_SCREEN_MAIN)
    return TRUE;

  key = get_screen_key (menu.kind, screen);
  if (key != CW_KEY_NONE)
    type_key (&menu, key);
  return key != CW_KEY_NONE;
}

static void
move_to_row (const Menu *menu, guint row)
{
  for (; menu->kind != MENU_OTHER && row >= ROWS_PER_PAGE; row -= ROWS_PER_PAGE)
    type_key (menu, CW_KEY_RIGHT);
  for (; row > 0; row--)
    type_key (menu, CW_KEY_DOWN);
}

static gboolean
start_chosen (const Menu *menu)
{
  uint64_t end = cw_machine_get_time (menu->machine) + KEY_TIME_LIMIT;
  Press press = press_key (menu->machine, CW_KEY_SPACE);

  while (!has_handed_over (menu) && cw_machine_get_time (menu->machine) < end)
    if (cw_machine_run_slice (menu->machine, HAND_OVER_PRECISION))
      release_when_seen (menu->machine, &press);

  cw_machine_release_keys (menu->machine);
  return has_handed_over (menu);
}

static gboolean
start_row (const Menu *menu, guint row)
{
  if (cw_machine_get_stats (menu->machine)->key_polls == 0 || has_handed_over (menu))
    return FALSE;
  move_to_row (menu, row);
  return start_chosen (menu);
}

/* Takes over `in_menu`. */
static CwMachine *
start_entry (CwMachine *in_menu, const CwImage *image, guint position, GError **error)
{
  g_autoptr (CwMachine) machine = in_menu;
  Menu menu = find_menu (machine, image);

  if (!cw_image_check_position (image, position, error))
    return NULL;

  if (menu.kind == MENU_NONE && !is_lone_rom (image))
    {
      g_set_error_literal (error, CW_ERROR, CW_ERROR_NOT_FOUND, _ ("This image has no boot menu."));
      return NULL;
    }

  if (menu.kind != MENU_NONE && !start_row (&menu, cw_image_get_menu_row (image, position)))
    {
      g_set_error (error, CW_ERROR, CW_ERROR_INVALID, _ ("The boot menu did not start “%s”."),
                   cw_image_get_entry (image, position)->name);
      return NULL;
    }

  cw_machine_clear_stats (machine);
  return g_steal_pointer (&machine);
}

CwMachine *
cw_boot_start_entry (CwBoot *self, const CwImage *image, guint position, GError **error)
{
  return start_entry (cw_boot_to_menu (self, image, CW_BOOT_IGNORE_AUTOSTART, NULL), image,
                      position, error);
}

CwMachine *
cw_boot_start_entry_from (const CwMachine *menu,
                          const CwImage *image,
                          guint position,
                          GError **error)
{
  return start_entry (cw_machine_copy (menu), image, position, error);
}
