/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Gives a model its own ROMs, or C-BIOS, and says what of the real machine is left out. */
#include "core/base/cw-error.h"
#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"
#include "core/machine/cw-bios-private.h"

#include <string.h>

#define MAIN_ROM_SIZE 0x8000
#define MAX_LOOSE_FILE_SIZE 0x10000

/* The piece of its file that the part takes. */
static GBytes *
find_rom (const CwSystemRoms *store, const CwPart *part)
{
  for (gsize i = 0; part->hashes != NULL && part->hashes[i] != NULL; i++)
    {
      g_autoptr (GBytes) file = cw_system_roms_find (store, part->hashes[i]);
      gsize size = file != NULL ? g_bytes_get_size (file) : 0;

      if (part->offset < size && part->size <= size - part->offset)
        return g_bytes_new_from_bytes (file, part->offset,
                                       part->size != 0 ? part->size : size - part->offset);
    }
  return NULL;
}

static CwBiosRom
get_system_kind (const CwPart *part)
{
  return part->kind == CW_PART_MAIN_ROM    ? CW_BIOS_ROM_MAIN
         : part->kind == CW_PART_SUB_ROM   ? CW_BIOS_ROM_SUB
         : part->kind == CW_PART_MUSIC_ROM ? CW_BIOS_ROM_MUSIC
                                           : CW_N_BIOS_ROMS;
}

/* Returns whether it now has all that it needs to start. */
static gboolean
find_roms (CwBios *self, const CwSystemRoms *store)
{
  gboolean can_start = TRUE;

  for (guint i = 0; i < self->model->parts->len; i++)
    {
      CwPart *part = self->model->parts->pdata[i];
      CwBiosRom kind = get_system_kind (part);
      GBytes *rom;

      if (part->file_name == NULL || (kind != CW_N_BIOS_ROMS && self->roms[kind] != NULL))
        continue;

      rom = find_rom (store, part);
      if (rom != NULL)
        g_hash_table_insert (self->part_roms, part, rom);
      else if (!g_ptr_array_find_with_equal_func (self->missing_roms, part->file_name, g_str_equal,
                                                  NULL))
        g_ptr_array_add (self->missing_roms, part->file_name);
      can_start &= rom != NULL || (kind != CW_BIOS_ROM_MAIN && kind != CW_BIOS_ROM_SUB);
    }
  return can_start;
}

/* Some models have the main ROM in two chips, or with other ROMs in one. */
static void
compose_system_roms (CwBios *self)
{
  for (CwBiosRom kind = 0; kind < CW_N_BIOS_ROMS; kind++)
    {
      gsize size = kind == CW_BIOS_ROM_MAIN ? MAIN_ROM_SIZE : CW_SLOT_PAGE_SIZE;
      g_autoptr (GByteArray) bytes = g_byte_array_new ();

      for (guint i = 0; i < self->model->parts->len; i++)
        {
          GBytes *rom = g_hash_table_lookup (self->part_roms, self->model->parts->pdata[i]);

          if (rom != NULL && get_system_kind (self->model->parts->pdata[i]) == kind)
            g_byte_array_append (bytes, g_bytes_get_data (rom, NULL), g_bytes_get_size (rom));
        }
      if (bytes->len >= size)
        self->roms[kind] = g_bytes_new (bytes->data, size);
    }
}

static gboolean
is_own_rom (const CwMsxModel *model, const char *path)
{
  g_autoptr (GBytes) rom = cw_file_read (path, MAX_LOOSE_FILE_SIZE, NULL);
  g_autofree char *hash = rom != NULL ? g_compute_checksum_for_bytes (G_CHECKSUM_SHA1, rom) : NULL;

  for (guint i = 0; hash != NULL && i < model->parts->len; i++)
    {
      const CwPart *part = model->parts->pdata[i];

      if (part->hashes != NULL && g_strv_contains ((const char *const *) part->hashes, hash))
        return TRUE;
    }
  return FALSE;
}

/* A main, sub- or music ROM that is named outright is used even if it is not the model's.
 * Returns the first such path, or NULL; check `error`. */
static const char *
add_named_roms (CwBios *self, const char *const *paths, GError **error)
{
  const char *first = NULL;

  for (gsize i = 0; paths != NULL && paths[i] != NULL; i++)
    {
      g_autoptr (GError) refusal = NULL;

      if (g_file_test (paths[i], G_FILE_TEST_IS_DIR) || is_own_rom (self->model, paths[i]))
        continue;
      if (cw_bios_add_file (self, paths[i], &refusal) && first == NULL)
        first = paths[i];

      /* Anything else may be an archive, or another model's firmware. */
      if (g_error_matches (refusal, CW_ERROR, CW_ERROR_UNSUPPORTED))
        {
          g_propagate_error (error, g_steal_pointer (&refusal));
          return NULL;
        }
    }
  return first;
}

static gboolean
gather_roms (CwBios *self, const CwSystemRoms *store, const char *named, GError **error)
{
  if (self->model->path == NULL)
    return cw_bios_add_cbios (self, error);

  if (find_roms (self, store) || named != NULL)
    {
      compose_system_roms (self);
      if (self->model->chips.has_fm && self->roms[CW_BIOS_ROM_MUSIC] == NULL &&
          self->roms[CW_BIOS_ROM_MAIN] != NULL)
        cw_bios_add_cbios_music (self);
      return cw_bios_check_complete (self, named != NULL ? named : self->model->name, error);
    }

  /* A maker's other ROMs need the maker's BASIC. */
  self->lacks_own_bios = TRUE;
  g_hash_table_remove_all (self->part_roms);
  return cw_bios_add_cbios (self, error);
}

CwBios *
cw_bios_new_for_model (CwMsxModel *model, CwSlot slot, const CwSystemRoms *roms, GError **error)
{
  g_autoptr (CwBios) self = cw_bios_new_empty (model);

  if (!cw_msx_model_check_slot (model, slot, error) || !gather_roms (self, roms, NULL, error))
    return NULL;
  return cw_bios_finish (g_steal_pointer (&self), slot);
}

static CwBios *
new_for_real_model (CwMsxModel *model, CwSlot slot, const char *const *paths, GError **error)
{
  g_autoptr (CwSystemRoms) store = cw_system_roms_new (paths, error);
  g_autoptr (CwBios) self = cw_bios_new_empty (model);
  GError *refusal = NULL;
  const char *named;

  if (store == NULL)
    return NULL;

  named = add_named_roms (self, paths, &refusal);
  if (refusal != NULL)
    {
      g_propagate_error (error, refusal);
      return NULL;
    }
  return gather_roms (self, store, named, error) ? cw_bios_finish (g_steal_pointer (&self), slot)
                                                 : NULL;
}

CwBios *
cw_bios_new_for_machine (const char *machine,
                         const char *slot_name,
                         const char *const *paths,
                         GError **error)
{
  g_autoptr (CwMsxModel) model =
      cw_msx_model_find (machine != NULL && *machine != '\0' ? machine : "msx2+", error);
  g_autoptr (CwBios) generic = NULL;
  CwSlot slot;

  if (model == NULL || !cw_msx_model_parse_slot (model, slot_name, &slot, error))
    return NULL;
  if (paths != NULL && paths[0] != NULL && *paths[0] == '\0')
    paths = NULL;
  if (model->path != NULL)
    return new_for_real_model (model, slot, paths, error);

  generic = cw_bios_new_from_paths (model->msx, paths, error);
  return generic != NULL ? cw_bios_new_in_slot (generic, slot, error) : NULL;
}

/* Limits */

static char *
join (GPtrArray *names)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < names->len; i++)
    g_string_append_printf (text, "%s%s", i > 0 ? ", " : "", (const char *) names->pdata[i]);
  return g_string_free (text, FALSE);
}

gboolean
cw_bios_lacks_own_roms (const CwBios *self)
{
  return self->lacks_own_bios;
}

GStrv
cw_bios_describe_limits (const CwBios *self)
{
  GPtrArray *sentences = g_ptr_array_new ();
  g_autofree char *roms = join (self->missing_roms);
  g_autofree char *hardware = join (self->model->missing);

  if (self->lacks_own_bios)
    g_ptr_array_add (sentences,
                     g_strdup_printf (_ ("C-BIOS runs in the layout of the %s. It cannot show what "
                                         "BASIC, DOS or the built-in software would do."),
                                      self->model->label));
  if (*roms != '\0')
    g_ptr_array_add (sentences, g_strdup_printf (_ ("System ROMs not found: %s."), roms));
  if (*hardware != '\0')
    g_ptr_array_add (sentences, g_strdup_printf (_ ("Not emulated: %s."), hardware));

  g_ptr_array_add (sentences, NULL);
  return (GStrv) g_ptr_array_free (sentences, FALSE);
}
