/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What an inspector shows of a cartridge. Nothing here changes it. */
#pragma once

#include "core/cart/cw-cart.h"

typedef enum
{
  CW_CART_SOURCE_NONE,
  CW_CART_SOURCE_ROM,
  CW_CART_SOURCE_FLASH,
  CW_CART_SOURCE_RAM,
  CW_CART_SOURCE_MAPPER_RAM,
  CW_CART_SOURCE_SRAM,
  CW_CART_SOURCE_IDE_BIOS,
  CW_CART_SOURCE_FM_BIOS,
  CW_CART_SOURCE_FM_STAND_IN,
} CwCartSource;

/* The memory behind a window; registers may cover a part of it. */
typedef struct
{
  CwCartSource source;
  uint32_t offset; /* of the window's first byte, in the chip that holds it */
  int subslot;     /* -1 unless the cartridge expands the slot */
  gboolean writable;
} CwCartMapping;

typedef struct
{
  const char *group; /* static and translated */
  const char *name;  /* static, as the maker spells it */
  guint value;
} CwCartRegister;

CwCartMapping cw_cart_get_mapping (const CwCart *self, guint slot, guint window);

/* Translated. */
const char *cw_cart_source_get_label (CwCartSource source);

/* An array of CwCartRegister, group by group. One cartridge always lists the same registers. */
GArray *cw_cart_list_registers (const CwCart *self);
