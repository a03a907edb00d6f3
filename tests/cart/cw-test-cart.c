/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/cart/cw-test-cart.h"

#include <string.h>

#include "core/cart/cw-cart-inspect.h"

GBytes *
cw_test_marked_image (gsize size, GBytes *program)
{
  uint8_t *data = memset (g_malloc (size), 0xff, size);

  for (gsize block = 0; block < size / CW_CART_WINDOW_SIZE; block++)
    {
      data[block * CW_CART_WINDOW_SIZE + MARK] = block;
      data[block * CW_CART_WINDOW_SIZE + MARK + 1] = block >> 8;
    }
  if (program != NULL)
    {
      g_assert_cmpuint (g_bytes_get_size (program), <=, MARK);
      memcpy (data, g_bytes_get_data (program, NULL), g_bytes_get_size (program));
    }
  return g_bytes_new_take (data, size);
}

guint
cw_test_block_at (const CwCart *cart, uint16_t address)
{
  return cw_cart_peek (cart, CW_CART_DEFAULT_SLOT, address + MARK, 0) |
         cw_cart_peek (cart, CW_CART_DEFAULT_SLOT, address + MARK + 1, 0) << 8;
}

CwTestBench *
cw_test_bench_new (CwCart *cart)
{
  CwTestBench *self = g_new0 (CwTestBench, 1);

  self->cart = cart;
  cw_sound_init (&self->sound);
  cw_cart_plug (cart, CW_CART_DEFAULT_SLOT, &self->sound);
  return self;
}

void
cw_test_bench_free (CwTestBench *self)
{
  cw_cart_free (self->cart);
  g_free (self);
}

uint8_t
cw_test_get (CwTestBench *self, uint16_t address)
{
  return cw_cart_read (self->cart, CW_CART_DEFAULT_SLOT, address, self->now);
}

void
cw_test_put (CwTestBench *self, uint16_t address, uint8_t value)
{
  cw_cart_write (self->cart, CW_CART_DEFAULT_SLOT, address, value, self->now);
}

void
cw_test_out (CwTestBench *self, uint8_t port, uint8_t value)
{
  cw_cart_out (self->cart, port, value, self->now);
}

guint
cw_test_get_register (const CwCart *cart, const char *name)
{
  g_autoptr (GArray) registers = cw_cart_list_registers (cart);

  for (guint i = 0; i < registers->len; i++)
    if (g_str_equal (g_array_index (registers, CwCartRegister, i).name, name))
      return g_array_index (registers, CwCartRegister, i).value;
  g_error ("no register %s", name);
}
