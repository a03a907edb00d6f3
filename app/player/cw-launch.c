/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/player/cw-launch.h"

/* Longer than any BIOS shows its logo. */
#define MAX_START_UP CW_MACHINE_CYCLES (8)
#define START_UP_STEP 500

static void
launch_free (gpointer data)
{
  CwLaunch *launch = data;

  cw_boot_unref (launch->boot);
  cw_image_unref (launch->image);
  g_free (launch->card_path);
  g_clear_error (&launch->card_error);
  g_free (launch);
}

static gboolean
runs_from_cartridge (const CwMachine *machine)
{
  guint page = cw_machine_get_pc (machine) / (0x10000 / CW_MACHINE_N_PAGES);

  return cw_machine_get_mapping (machine, page).device == CW_DEVICE_CARTRIDGE;
}

/* An entry that starts by reset has the BIOS's logo ahead of it. One that never runs from the
 * cartridge, such as a BASIC program, is handed over with its start still to be seen. */
static CwMachine *
skip_start_up (CwMachine *machine)
{
  CwMachine *ahead = cw_machine_copy (machine);
  uint64_t limit = cw_machine_get_time (machine) + MAX_START_UP;

  while (!runs_from_cartridge (ahead) && cw_machine_get_time (ahead) < limit)
    cw_machine_run_slice (ahead, START_UP_STEP);

  if (!runs_from_cartridge (ahead))
    {
      cw_machine_free (ahead);
      return machine;
    }

  cw_machine_free (machine);
  return ahead;
}

/* Opened afresh for each boot, so that a folder shows what it holds now. No menu reads it. */
static void
insert_card (CwLaunch *launch, CwMachine *machine)
{
  g_autoptr (CwDisk) card = NULL;

  if (launch->card_path != NULL)
    card =
        cw_disk_open (launch->card_path, launch->card_writable ? CW_DISK_WRITABLE : CW_DISK_SCRATCH,
                      &launch->card_error);
  cw_cart_insert_card (cw_machine_get_cart (machine), card);
}

static CwMachine *
start_target (const CwLaunch *launch, GError **error)
{
  CwLaunchTarget target = launch->target;

  if (target.dos)
    return cw_boot_start_default (launch->boot, launch->image, error);
  if (target.second != 0)
    return cw_boot_start_pair (launch->boot, launch->image, target.entry, target.second, error);
  return cw_boot_start_entry (launch->boot, launch->image, target.entry, error);
}

static CwMachine *
start_entry (CwLaunch *launch, GError **error)
{
  CwMachine *machine = start_target (launch, error);
  g_autoptr (GBytes) eeprom = g_bytes_new (cw_image_get_eeprom (launch->image), CW_EEPROM_SIZE);

  if (machine == NULL)
    return NULL;

  /* The menu has noted the entry as last used, which is no change that the user would keep. */
  if (cw_model_has (cw_image_get_model (launch->image), CW_MODEL_EEPROM))
    cw_cart_set_store (cw_machine_get_cart (machine), CW_CART_EEPROM, eeprom);
  insert_card (launch, machine);
  return skip_start_up (machine);
}

static CwMachine *
boot (CwLaunch *launch, GError **error)
{
  CwMachine *machine;

  if (!cw_launch_target_is_menu (launch->target))
    return start_entry (launch, error);

  machine = cw_boot_to_menu (launch->boot, launch->image, CW_BOOT_IGNORE_AUTOSTART, NULL);
  if (launch->screen != CW_BOOT_SCREEN_MAIN &&
      !cw_boot_open_screen (machine, launch->image, launch->screen))
    launch->screen = CW_BOOT_SCREEN_MAIN;
  insert_card (launch, machine);
  return machine;
}

static void
boot_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  GError *error = NULL;
  CwMachine *machine;

  if (g_task_return_error_if_cancelled (task))
    return;

  machine = boot (data, &error);
  if (machine != NULL)
    g_task_return_pointer (task, machine, (GDestroyNotify) cw_machine_free);
  else
    g_task_return_error (task, error);
}

void
cw_launch_async (const CwLaunch *launch,
                 GCancellable *cancellable,
                 GAsyncReadyCallback callback,
                 gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (NULL, cancellable, callback, user_data);
  CwLaunch *copy = g_memdup2 (launch, sizeof *launch);

  copy->card_path = g_strdup (launch->card_path);
  cw_boot_ref (launch->boot);
  cw_image_ref (launch->image);
  g_task_set_task_data (task, copy, launch_free);
  g_task_run_in_thread (task, boot_in_thread);
}

CwMachine *
cw_launch_finish (GAsyncResult *result, const CwLaunch **done, GError **error)
{
  *done = g_task_get_task_data (G_TASK (result));
  return g_task_propagate_pointer (G_TASK (result), error);
}
