/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/add/cw-space.h"

#include "core/base/cw-i18n.h"
#include "core/base/cw-size.h"
#include "core/image/cw-flash-map.h"

#define GRAIN CW_KIB (8)
#define MEGABYTE CW_KIB (1024)

/* Every cartridge takes a plain ROM up to this size, and a Konami one of any size. */
#define LARGEST_PLAIN_STAND_IN CW_KIB (32)

static gboolean
add_stand_in (CwImage *image, gsize size, CwMapper mapper)
{
  static const guint8 header[] = { 'A', 'B', 0x10, 0x40 };
  gboolean plain = mapper == CW_MAPPER_PLAIN && size <= LARGEST_PLAIN_STAND_IN;
  g_autoptr (GBytes) bytes =
      g_bytes_new_take (memcpy (g_malloc0 (size), header, sizeof header), size);
  g_autoptr (CwRom) rom =
      cw_rom_new_with_mapper (bytes, "ROM", plain ? CW_MAPPER_PLAIN : CW_MAPPER_KONAMI);

  return cw_image_add (image, rom, CW_POSITION_END, NULL);
}

CwSpace
cw_space_measure (const CwImage *image, CwRomShape *shapes, guint count)
{
  guint max_entries = cw_image_get_model (image)->max_entries;
  g_autoptr (CwImage) trial = cw_image_copy (image);
  gsize smallest_refused = cw_image_get_capacity (image) + 1;
  gboolean refused[LARGEST_PLAIN_STAND_IN / GRAIN + 1] = { FALSE };
  CwSpace space = { .n_offered = count,
                    .free_bytes = cw_image_get_free_bytes (image),
                    .free_entries =
                        max_entries - MIN (cw_image_get_n_entries (image), max_entries) };

  for (CwRomShape *shape = shapes; shape < shapes + count; shape++)
    {
      gsize size = (MAX (shape->size, 1) + GRAIN - 1) / GRAIN * GRAIN;
      gboolean shares = size <= LARGEST_PLAIN_STAND_IN;

      /* Small ROMs share a block with others of their size, so one can fit where a smaller cannot.
       */
      shape->fits = space.n_fitting < space.free_entries &&
                    (shares ? !refused[size / GRAIN] : size < smallest_refused) &&
                    add_stand_in (trial, size, shape->mapper);
      if (shape->fits)
        {
          space.n_fitting++;
          continue;
        }

      space.needed += size;
      if (shares)
        refused[size / GRAIN] = TRUE;
      else
        smallest_refused = MIN (smallest_refused, size);
    }

  space.fitting = space.free_bytes - cw_image_get_free_bytes (trial);
  space.needed += space.fitting;
  return space;
}

/* Two sizes that differ must not be rounded to the same. */
static char *
format_size (guint64 size, guint64 other)
{
  if (size != other && MAX (size, other) - MIN (size, other) <= MEGABYTE / 10)
    return g_strdup_printf (_ ("%u KB"), (guint) ((size + CW_KIB (1) - 1) / CW_KIB (1)));
  if (size < 10 * MEGABYTE)
    return cw_format_size (size);
  return g_strdup_printf (_ ("%u MB"), (guint) ((size + MEGABYTE / 2) / MEGABYTE));
}

char *
cw_space_describe (const CwSpace *self)
{
  g_autofree char *needed = format_size (self->needed, self->fitting);
  g_autofree char *fitting = format_size (self->fitting, self->needed);

  if (self->n_fitting == 0)
    return g_strdup_printf (ngettext ("%u ROM (%s) was offered, and there is no room for it",
                                      "%u ROMs (%s) were offered, and there is room for none",
                                      self->n_offered),
                            self->n_offered, needed);

  if (self->n_fitting == self->free_entries)
    return g_strdup_printf (ngettext ("%u ROM (%s) was offered, and the menu has room for %u",
                                      "%u ROMs (%s) were offered, and the menu has room for %u",
                                      self->n_offered),
                            self->n_offered, needed, self->free_entries);

  return g_strdup_printf (
      ngettext ("%u ROM (%s) was offered, and there is room for about %u (%s)",
                "%u ROMs (%s) were offered, and there is room for about %u (%s)", self->n_offered),
      self->n_offered, needed, self->n_fitting, fitting);
}
