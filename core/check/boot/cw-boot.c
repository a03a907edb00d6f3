/* SPDX-License-Identifier: GPL-3.0-or-later */
/* From an image to a machine, and back. Working the menu is in cw-boot-menu.c. */
#include "core/check/cw-boot.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/cart/cw-circuit.h"

#include <string.h>

#define MAX_SNAPSHOTS 4

/* Before a BIOS looks for programs, it looks in every slot for RAM, subslots and its sub-ROM. */
static const uint16_t probed_addresses[] = { 0x0000, 0x0001, 0xff00, 0xffff };

/* A machine whose BIOS is about to look for a program, and all that it knows of the cartridge. */
typedef struct
{
  CwHardware hardware;
  CwYamanootoCore core;
  gsize flash_size;
  uint8_t probed[G_N_ELEMENTS (probed_addresses)];
  CwMachine *machine;
} Snapshot;

struct _CwBoot
{
  CwBios *bios;
  CwYamanootoCore core;
  GMutex lock;
  CwDisk *card;
  GArray *snapshots;
};

static void
clear_snapshot (gpointer data)
{
  cw_machine_free (((Snapshot *) data)->machine);
}

CwBoot *
cw_boot_new_for_core (CwBios *bios, CwYamanootoCore core)
{
  CwBoot *self;

  g_return_val_if_fail (bios != NULL, NULL);

  self = g_atomic_rc_box_new0 (CwBoot);
  self->bios = cw_bios_ref (bios);
  self->core = core;
  g_mutex_init (&self->lock);
  self->snapshots = g_array_new (FALSE, FALSE, sizeof (Snapshot));
  g_array_set_clear_func (self->snapshots, clear_snapshot);
  return self;
}

CwBoot *
cw_boot_new (CwBios *bios)
{
  return cw_boot_new_for_core (bios, CW_YAMANOOTO_CORE_2024);
}

CwBoot *
cw_boot_ref (CwBoot *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear (gpointer data)
{
  CwBoot *self = data;

  g_array_unref (self->snapshots);
  g_clear_pointer (&self->card, cw_disk_unref);
  g_mutex_clear (&self->lock);
  cw_bios_unref (self->bios);
}

void
cw_boot_unref (CwBoot *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

CwBios *
cw_boot_get_bios (const CwBoot *self)
{
  return self->bios;
}

void
cw_boot_set_card (CwBoot *self, CwDisk *card)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);

  g_clear_pointer (&self->card, cw_disk_unref);
  self->card = card != NULL ? cw_disk_fork (card) : NULL;
}

/* Image to machine */

static CwMachine *
insert_card (CwBoot *self, CwMachine *machine)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);
  g_autoptr (CwDisk) card = self->card != NULL ? cw_disk_fork (self->card) : NULL;

  cw_cart_insert_card (cw_machine_get_cart (machine), card);
  return machine;
}

/* NULL for what the image does not have. */
static GBytes *
dup_store (const CwImage *image, CwCartStore store)
{
  const CwModel *model = cw_image_get_model (image);

  if (store == CW_CART_FLASH)
    return g_bytes_ref (cw_image_get_flash (image));
  if (store == CW_CART_EEPROM && cw_model_has (model, CW_MODEL_EEPROM))
    return g_bytes_new (cw_image_get_eeprom (image), CW_EEPROM_SIZE);
  if (store == CW_CART_SRAM && cw_image_get_sram (image) != NULL)
    return g_bytes_ref (cw_image_get_sram (image));
  return NULL;
}

static void
fill_cart (CwCart *cart, const CwImage *image)
{
  for (CwCartStore store = CW_CART_FLASH; store <= CW_CART_SRAM; store <<= 1)
    {
      g_autoptr (GBytes) contents = dup_store (image, store);

      if (contents != NULL)
        cw_cart_set_store (cart, store, contents);
    }
}

static CwYamanootoCore
choose_core (const CwImage *image, CwYamanootoCore preferred)
{
  const CwModelOps *ops = cw_image_get_model (image)->ops;

  return ops->needs_later_core != NULL && ops->needs_later_core (image) ? CW_YAMANOOTO_CORE_2025
                                                                        : preferred;
}

static CwCart *
new_cart (const CwImage *image, CwYamanootoCore core)
{
  const CwCircuit *circuit = cw_circuit_get (cw_image_get_model (image)->hardware);
  CwCart *cart = circuit->new_cart (cw_image_get_flash (image), choose_core (image, core));

  fill_cart (cart, image);
  return cart;
}

CwCart *
cw_boot_new_cart (const CwImage *image)
{
  return new_cart (image, CW_YAMANOOTO_CORE_2024);
}

CwMachine *
cw_boot_new_machine (CwBoot *self, const CwImage *image)
{
  return insert_card (self, cw_machine_new (self->bios, new_cart (image, self->core)));
}

static gboolean
snapshots_match (const Snapshot *left, const Snapshot *right)
{
  return left->hardware == right->hardware && left->core == right->core &&
         left->flash_size == right->flash_size &&
         memcmp (left->probed, right->probed, sizeof left->probed) == 0;
}

/* Call it with the lock held. Snapshots keep none of the image's stores. */
static const CwMachine *
get_snapshot (CwBoot *self, const CwImage *image)
{
  g_autoptr (CwCart) cart = new_cart (image, self->core);
  Snapshot wanted = {
    .hardware = cw_image_get_model (image)->hardware,
    .core = choose_core (image, self->core),
    .flash_size = g_bytes_get_size (cw_image_get_flash (image)),
  };

  for (gsize i = 0; i < G_N_ELEMENTS (probed_addresses); i++)
    wanted.probed[i] = cw_cart_peek (cart, cart->slot, probed_addresses[i], 0);
  for (guint i = 0; i < self->snapshots->len; i++)
    if (snapshots_match (&g_array_index (self->snapshots, Snapshot, i), &wanted))
      return g_array_index (self->snapshots, Snapshot, i).machine;

  wanted.machine = cw_machine_new (self->bios, g_steal_pointer (&cart));
  cw_machine_run_to_cart (wanted.machine);
  for (CwCartStore store = CW_CART_FLASH; store <= CW_CART_SRAM; store <<= 1)
    cw_cart_set_store (cw_machine_get_cart (wanted.machine), store, NULL);

  if (self->snapshots->len == MAX_SNAPSHOTS)
    g_array_remove_index (self->snapshots, 0);
  g_array_append_val (self->snapshots, wanted);
  return wanted.machine;
}

CwMachine *
cw_boot_to_cart (CwBoot *self, const CwImage *image)
{
  CwMachine *machine;

  g_mutex_lock (&self->lock);
  machine = cw_machine_copy (get_snapshot (self, image));
  g_mutex_unlock (&self->lock);

  fill_cart (cw_machine_get_cart (machine), image);
  return insert_card (self, machine);
}

/* Machine to image */

/* NULL unless the program wrote there, and left it different from the image's. */
static GBytes *
dup_written_store (CwMachine *machine, const CwImage *image, CwCartStore store)
{
  const CwCart *cart = cw_machine_get_cart (machine);
  g_autoptr (GBytes) written = NULL;
  g_autoptr (GBytes) original = NULL;

  if (!(cw_cart_get_changed_stores (cart) & store))
    return NULL;

  written = cw_cart_dup_store (cart, store);
  original = dup_store (image, store);
  return original != NULL && g_bytes_equal (written, original) ? NULL : g_steal_pointer (&written);
}

gboolean
cw_boot_has_writes (CwMachine *machine, const CwImage *image)
{
  for (CwCartStore store = CW_CART_SRAM; store != 0; store >>= 1)
    {
      g_autoptr (GBytes) written = dup_written_store (machine, image, store);

      if (written != NULL)
        return TRUE;
    }
  return FALSE;
}

CwImage *
cw_boot_keep_writes (CwMachine *machine, const CwImage *image, GError **error)
{
  g_autoptr (GBytes) flash = dup_written_store (machine, image, CW_CART_FLASH);
  g_autoptr (GBytes) eeprom = dup_written_store (machine, image, CW_CART_EEPROM);
  g_autoptr (GBytes) sram = dup_written_store (machine, image, CW_CART_SRAM);
  CwImage *kept;

  if (flash != NULL && cw_model_recognise (flash) == NULL)
    {
      g_set_error_literal (
          error, CW_ERROR, CW_ERROR_INVALID,
          _ ("The program erased the start of the flash, so the image could not be opened again."));
      return NULL;
    }

  kept = cw_image_copy (image);
  if (flash != NULL)
    cw_image_set_flash (kept, flash);
  if (eeprom != NULL)
    cw_image_set_eeprom (kept, g_bytes_get_data (eeprom, NULL));
  if (sram != NULL)
    cw_image_set_sram (kept, sram);
  return kept;
}
