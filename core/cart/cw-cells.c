/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/cart/cw-cells.h"

#include <string.h>

#define BLOCK_SIZE CW_CELLS_BLOCK_SIZE

static const uint8_t blank_block[BLOCK_SIZE] = { [0 ... BLOCK_SIZE - 1] = CW_CELLS_BLANK };

void
cw_copy_padded (uint8_t *data, gsize size, GBytes *contents)
{
  gsize length = contents != NULL ? MIN (g_bytes_get_size (contents), size) : 0;

  if (length > 0)
    memcpy (data, g_bytes_get_data (contents, NULL), length);
  memset (data + length, CW_CELLS_BLANK, size - length);
}

static GBytes *
fit_to_blocks (GBytes *bytes, uint32_t limit)
{
  gsize size = g_bytes_get_size (bytes);
  gsize fitted = MIN ((size + BLOCK_SIZE - 1) / BLOCK_SIZE * BLOCK_SIZE, limit);
  uint8_t *data;

  if (fitted == size)
    return g_bytes_ref (bytes);

  data = g_malloc (fitted);
  cw_copy_padded (data, fitted, bytes);
  return g_bytes_new_take (data, fitted);
}

void
cw_cells_init (CwCells *self, uint32_t size, GBytes *original)
{
  g_assert (size >= BLOCK_SIZE && (size & (size - 1)) == 0);

  *self = (CwCells){ .size = size };
  if (original == NULL)
    return;

  self->original = fit_to_blocks (original, size);
  self->shared = g_bytes_get_data (self->original, NULL);
  self->shared_size = g_bytes_get_size (self->original);
}

static guint
count_blocks (const CwCells *self)
{
  return self->size / BLOCK_SIZE;
}

void
cw_cells_init_copy (CwCells *self, const CwCells *other)
{
  cw_cells_init (self, other->size, other->original);
  if (other->written == NULL)
    return;

  self->written = g_new0 (uint8_t *, count_blocks (self));
  for (guint i = 0; i < count_blocks (self); i++)
    if (other->written[i] != NULL)
      self->written[i] = g_memdup2 (other->written[i], BLOCK_SIZE);
}

void
cw_cells_clear (CwCells *self)
{
  for (guint i = 0; self->written != NULL && i < count_blocks (self); i++)
    g_free (self->written[i]);
  g_clear_pointer (&self->written, g_free);
  g_clear_pointer (&self->original, g_bytes_unref);
}

void
cw_cells_replace (CwCells *self, GBytes *original)
{
  CwCells old = *self;

  cw_cells_init (self, old.size, original);
  cw_cells_clear (&old);
}

static const uint8_t *
get_original (const CwCells *self, uint32_t offset)
{
  offset &= self->size - 1;
  return offset < self->shared_size ? self->shared + offset : blank_block + offset % BLOCK_SIZE;
}

uint8_t *
cw_cells_get_if_written (const CwCells *self, uint32_t offset)
{
  uint8_t *block;

  if (self->written == NULL)
    return NULL;

  block = self->written[(offset & (self->size - 1)) / BLOCK_SIZE];
  return block != NULL ? block + offset % BLOCK_SIZE : NULL;
}

const uint8_t *
cw_cells_get (const CwCells *self, uint32_t offset)
{
  const uint8_t *written = cw_cells_get_if_written (self, offset);

  return written != NULL ? written : get_original (self, offset);
}

uint8_t *
cw_cells_get_for_writing (CwCells *self, uint32_t offset)
{
  guint index = (offset & (self->size - 1)) / BLOCK_SIZE;

  if (self->written == NULL)
    self->written = g_new0 (uint8_t *, count_blocks (self));
  if (self->written[index] == NULL)
    self->written[index] = g_memdup2 (get_original (self, index * BLOCK_SIZE), BLOCK_SIZE);
  return self->written[index] + offset % BLOCK_SIZE;
}

void
cw_cells_erase (CwCells *self, uint32_t offset, uint32_t size)
{
  for (uint32_t at = offset; at < offset + size; at += BLOCK_SIZE)
    if (memcmp (cw_cells_get (self, at), blank_block, BLOCK_SIZE) != 0)
      memset (cw_cells_get_for_writing (self, at), CW_CELLS_BLANK, BLOCK_SIZE);
}

gboolean
cw_cells_have_changed (const CwCells *self)
{
  for (guint i = 0; self->written != NULL && i < count_blocks (self); i++)
    if (self->written[i] != NULL &&
        memcmp (self->written[i], get_original (self, i * BLOCK_SIZE), BLOCK_SIZE) != 0)
      return TRUE;
  return FALSE;
}

GBytes *
cw_cells_dup (const CwCells *self)
{
  uint8_t *data;

  if (self->shared_size == self->size && !cw_cells_have_changed (self))
    return g_bytes_ref (self->original);

  data = g_malloc (self->size);
  for (uint32_t at = 0; at < self->size; at += BLOCK_SIZE)
    memcpy (data + at, cw_cells_get (self, at), BLOCK_SIZE);
  return g_bytes_new_take (data, self->size);
}
