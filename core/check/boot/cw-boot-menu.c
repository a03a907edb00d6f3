/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Works a boot menu through the keyboard, knowing nothing of its code. All the known menus ask
 * the BIOS for a key whenever they have nothing else to do, which shows when they are ready. */
#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/cart/cw-cart-inspect.h"
#include "core/cart/cw-circuit.h"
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
#define MAX_SECOND_PLAIN_SIZE CW_KIB (32)
#define MAX_SECOND_MAPPED_SIZE CW_KIB (512)
#define MENU_RAM_SIZE CW_KIB (16)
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

  /* The default entry leaves the menu in view, so there the hand-over is the next reset. */
  gboolean awaits_reset;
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

  if (menu->awaits_reset && cw_machine_get_stats (menu->machine)->restarts > 0)
    return TRUE;
  return mapping.subslot <= 0 &&
         (mapping.source != CW_CART_SOURCE_FLASH || mapping.offset >= menu->flash_end);
}

/* Makes the BIOS scan the keyboard at the next interrupt. It would wait for up to three, and C-BIOS
 * for 256 after a reset. */
static void
force_key_scan (CwMachine *machine)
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
      force_key_scan (menu->machine);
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
  force_key_scan (machine);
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

static void
type_character (const Menu *menu, char character)
{
  gboolean shifted;
  CwKey key = cw_bios_find_key (cw_machine_get_bios (menu->machine), character, &shifted);

  if (key == CW_KEY_NONE)
    return;
  cw_machine_set_key (menu->machine, CW_KEY_SHIFT, shifted);
  type_key (menu, key);
  cw_machine_set_key (menu->machine, CW_KEY_SHIFT, FALSE);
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

gboolean
cw_boot_open_screen (CwMachine *machine, const CwImage *image, CwBootScreen screen)
{
  static const char rbsc_keys[] = {
    [CW_BOOT_SCREEN_HELP] = 'h',     [CW_BOOT_SCREEN_VOLUME] = 'v',    [CW_BOOT_SCREEN_PSG] = 'p',
    [CW_BOOT_SCREEN_SETTINGS] = 'c', [CW_BOOT_SCREEN_DUAL_SLOT] = 'o',
  };
  Menu menu = find_menu (machine, image);

  g_return_val_if_fail (screen <= CW_BOOT_SCREEN_DUAL_SLOT, FALSE);

  if (screen == CW_BOOT_SCREEN_MAIN)
    return TRUE;

  if (menu.kind == MENU_RBSC)
    type_character (&menu, rbsc_keys[screen]);
  else if (menu.kind == MENU_OURS && screen == CW_BOOT_SCREEN_HELP)
    type_key (&menu, CW_KEY_F1);
  else
    return FALSE;
  return TRUE;
}

static void
move_to_row (const Menu *menu, guint row)
{
  for (; menu->kind != MENU_OTHER && row >= ROWS_PER_PAGE; row -= ROWS_PER_PAGE)
    type_key (menu, CW_KEY_RIGHT);
  for (; row > 0; row--)
    type_key (menu, CW_KEY_DOWN);
}

/* From the time `exact_from` it goes one instruction at a time. */
static gboolean
run_to_hand_over (const Menu *menu, CwKey key, uint64_t exact_from)
{
  uint64_t end = cw_machine_get_time (menu->machine) + KEY_TIME_LIMIT;
  Press press = press_key (menu->machine, key);

  for (uint64_t now; !has_handed_over (menu) && (now = cw_machine_get_time (menu->machine)) < end;)
    if (cw_machine_run_slice (menu->machine, now < exact_from ? HAND_OVER_PRECISION : 1))
      release_when_seen (menu->machine, &press);

  cw_machine_release_keys (menu->machine);
  return has_handed_over (menu);
}

/* RBSC's menu jumps into the ROM at once, and the ROM may switch its banks as quickly. So a copy
 * runs ahead to find the moment. */
static gboolean
start_chosen (const Menu *menu, CwKey key)
{
  g_autoptr (CwMachine) copy = cw_machine_copy (menu->machine);
  Menu ahead = *menu;

  ahead.machine = copy;
  run_to_hand_over (&ahead, key, G_MAXUINT64);
  return run_to_hand_over (menu, key,
                           cw_machine_get_time (copy) - 3 * (uint64_t) HAND_OVER_PRECISION);
}

static gboolean
awaits_keys (const Menu *menu)
{
  return cw_machine_get_stats (menu->machine)->key_polls > 0 && !has_handed_over (menu);
}

static gboolean
start_row (const Menu *menu, guint row)
{
  if (!awaits_keys (menu))
    return FALSE;
  move_to_row (menu, row);
  return start_chosen (menu, CW_KEY_SPACE);
}

/* On a Korean or Arabic MSX, RBSC's usual menu makes way for BASIC, which asks for keys too. */
static gboolean
has_exited_to_basic (const Menu *menu)
{
  return menu->kind == MENU_RBSC && awaits_keys (menu) &&
         cw_machine_get_mapping (menu->machine, 1).device != CW_DEVICE_CARTRIDGE;
}

static void
fail_to_start (const Menu *menu, const char *name, GError **error)
{
  if (has_exited_to_basic (menu))
    g_set_error_literal (error, CW_ERROR, CW_ERROR_INVALID,
                         _ ("RBSC’s menu does not run on this MSX. Korean and Arabic models need "
                            "the one in its folder “Special”."));
  else if (cw_machine_get_stats (menu->machine)->key_polls == 0 &&
           cw_bios_get_ram_size (cw_machine_get_bios (menu->machine)) < MENU_RAM_SIZE)
    g_set_error_literal (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
                         _ ("The boot menu needs 16 KB of RAM, and this MSX has less."));
  else
    g_set_error (error, CW_ERROR, CW_ERROR_INVALID, _ ("The boot menu did not start “%s”."), name);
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
      fail_to_start (&menu, cw_image_get_entry (image, position)->name, error);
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

/* DOS */

CwMachine *
cw_boot_start_default (CwBoot *self, const CwImage *image, GError **error)
{
  g_autoptr (CwMachine) machine = NULL;
  Menu menu;

  if (!cw_circuit_get (cw_image_get_model (image)->hardware)->has_card_slot)
    {
      g_set_error_literal (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
                           _ ("This cartridge takes no CompactFlash card."));
      return NULL;
    }

  machine = cw_boot_to_menu (self, image, CW_BOOT_IGNORE_AUTOSTART, NULL);
  menu = find_menu (machine, image);
  menu.awaits_reset = TRUE;
  cw_machine_clear_stats (machine);
  if (!await_poll (&menu, KEY_TIME_LIMIT) || !start_row (&menu, 0))
    {
      fail_to_start (&menu, "DOS", error);
      return NULL;
    }

  cw_machine_clear_stats (machine);
  return g_steal_pointer (&machine);
}

const char *
cw_boot_explain_no_dos (const CwBios *bios, const CwImage *image)
{
  g_autoptr (GPtrArray) parts = cw_image_list_firmware (image);

  if (!cw_circuit_get (cw_image_get_model (image)->hardware)->has_card_slot)
    return _ ("This cartridge takes no CompactFlash card.");
  if (!cw_bios_has_basic (bios))
    return _ ("DOS needs a maker’s BIOS ROMs. It cannot start on C-BIOS.");
  if (cw_bios_get_slot (bios).secondary >= 0)
    return _ ("The default entry cannot start DOS in a subslot, where the cartridge has no "
              "subslots of its own for the IDE BIOS and RAM.");

  for (guint i = 0; i < parts->len; i++)
    if (g_str_equal (((const CwFirmwarePart *) parts->pdata[i])->key, "ide") &&
        ((const CwFirmwarePart *) parts->pdata[i])->version != NULL)
      return NULL;
  return _ ("DOS needs the IDE BIOS, which this image lacks. Install RBSC’s firmware.");
}

/* Pairs */

static gboolean
fits_second_slot (const CwEntry *entry)
{
  if (entry->mapper == CW_MAPPER_KONAMI || entry->mapper == CW_MAPPER_KONAMI_SCC)
    return entry->size > 0 && entry->size <= MAX_SECOND_MAPPED_SIZE;
  return entry->mapper == CW_MAPPER_PLAIN && entry->size > 0 &&
         entry->size <= MAX_SECOND_PLAIN_SIZE;
}

gboolean
cw_boot_check_pair (const CwImage *image, guint master, guint second, GError **error)
{
  if (!cw_circuit_get (cw_image_get_model (image)->hardware)->has_second_slot)
    g_set_error_literal (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
                         _ ("This cartridge cannot start two entries at once."));
  else if (!cw_image_check_position (image, master, error) ||
           !cw_image_check_position (image, second, error))
    return FALSE;
  else if (master == second || cw_image_get_entry (image, master)->size == 0)
    g_set_error_literal (error, CW_ERROR, CW_ERROR_INVALID, _ ("A pair is two different ROMs."));
  else if (!fits_second_slot (cw_image_get_entry (image, second)))
    g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
                 _ ("“%s” cannot be the second cartridge, which is a plain ROM of up to 32 KB or a "
                    "Konami ROM of up to 512 KB."),
                 cw_image_get_entry (image, second)->name);
  else
    return TRUE;
  return FALSE;
}

static gboolean
start_rows_in_our_menu (const Menu *menu, guint master, guint second)
{
  move_to_row (menu, second);
  type_key (menu, CW_KEY_F4);
  type_key (menu, CW_KEY_HOME);
  return start_row (menu, master);
}

static gboolean
start_rows_in_rbsc_menu (const Menu *menu, guint master, guint second)
{
  move_to_row (menu, second);
  type_character (menu, '2');
  for (; second % ROWS_PER_PAGE != 0; second--)
    type_key (menu, CW_KEY_UP);
  for (; second > 0; second -= ROWS_PER_PAGE)
    type_key (menu, CW_KEY_LEFT);

  move_to_row (menu, master);
  type_character (menu, '1');
  type_key (menu, CW_KEY_RETURN);
  return start_chosen (menu, CW_KEY_RETURN);
}

CwMachine *
cw_boot_start_pair (CwBoot *self, const CwImage *image, guint master, guint second, GError **error)
{
  g_autoptr (CwMachine) machine = NULL;
  Menu menu;

  if (!cw_boot_check_pair (image, master, second, error))
    return NULL;

  machine = cw_boot_to_menu (self, image, CW_BOOT_IGNORE_AUTOSTART, NULL);
  menu = find_menu (machine, image);
  if (!awaits_keys (&menu) ||
      !(menu.kind == MENU_OURS ? start_rows_in_our_menu : start_rows_in_rbsc_menu) (
          &menu, cw_image_get_menu_row (image, master), cw_image_get_menu_row (image, second)) ||
      !cw_cart_has_second_cart (cw_machine_get_cart (machine)))
    {
      g_set_error (error, CW_ERROR, CW_ERROR_INVALID,
                   _ ("The boot menu did not start “%s” together with “%s”. It may be too old, or "
                      "have found no slot for the second."),
                   cw_image_get_entry (image, master)->name,
                   cw_image_get_entry (image, second)->name);
      return NULL;
    }

  cw_machine_clear_stats (machine);
  return g_steal_pointer (&machine);
}
