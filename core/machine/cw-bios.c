/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/machine/cw-bios.h"

#include "core/base/cw-error.h"
#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"

#include <stdint.h>
#include <string.h>

#define MAIN_ROM_SIZE 0x8000
#define SMALL_ROM_SIZE 0x4000
#define MAX_FILE_SIZE (MAIN_ROM_SIZE + 2 * SMALL_ROM_SIZE)

/* In the main ROM */
#define ADDRESS_VDP_READ_PORT 0x06
#define ADDRESS_LOCALE 0x2b
#define ADDRESS_GENERATION 0x2d
#define LOCALE_50_HZ 0x80
#define OPCODE_DI 0xf3
#define OPCODE_JP 0xc3
#define VDP_DATA_PORT 0x98

#define ADDRESS_MUSIC_SIGNATURE 0x18

struct _CwBios
{
  CwMsx msx;
  GBytes *roms[CW_N_BIOS_ROMS];
  char *id;
};

static const struct
{
  const char *name;
  const char *label;
  const char *cbios_files[CW_N_BIOS_ROMS];
} generations[CW_N_MSX] = {
  { "msx1", "MSX1", { "cbios_main_msx1.rom", "cbios_logo_msx1.rom" } },
  { "msx2", "MSX2", { "cbios_main_msx2.rom", "cbios_logo_msx2.rom", "cbios_sub.rom" } },
  { "msx2+",
    "MSX2+",
    { "cbios_main_msx2+.rom", "cbios_logo_msx2+.rom", "cbios_sub.rom", "cbios_music.rom" } },
};

const char *
cw_msx_get_name (CwMsx msx)
{
  g_return_val_if_fail (msx < CW_N_MSX, NULL);

  return generations[msx].name;
}

const char *
cw_msx_get_label (CwMsx msx)
{
  g_return_val_if_fail (msx < CW_N_MSX, NULL);

  return generations[msx].label;
}

gboolean
cw_msx_from_name (const char *name, CwMsx *msx, GError **error)
{
  g_autofree char *shown = g_utf8_make_valid (name, -1);

  for (CwMsx candidate = 0; candidate < CW_N_MSX; candidate++)
    if (g_ascii_strcasecmp (name, generations[candidate].name) == 0)
      {
        *msx = candidate;
        return TRUE;
      }

  g_set_error (error, CW_ERROR, CW_ERROR_NOT_FOUND,
               _ ("There is no machine “%s”. Choose msx1, msx2 or msx2+."), shown);
  return FALSE;
}

/* Telling ROMs apart */

static uint8_t
byte_at (GBytes *rom, gsize address)
{
  return ((const uint8_t *) g_bytes_get_data (rom, NULL))[address];
}

static gboolean
has_text_at (GBytes *rom, gsize address, const char *text)
{
  const char *found = g_bytes_get_region (rom, 1, address, strlen (text));

  return found != NULL && memcmp (found, text, strlen (text)) == 0;
}

static gboolean
is_main_rom (GBytes *rom)
{
  return byte_at (rom, 0) == OPCODE_DI && byte_at (rom, 1) == OPCODE_JP &&
         byte_at (rom, ADDRESS_VDP_READ_PORT) == VDP_DATA_PORT;
}

/* The kind of ROM that `rom` starts with, or CW_N_BIOS_ROMS. */
static CwBiosRom
recognise (GBytes *rom)
{
  gsize size = g_bytes_get_size (rom);

  if (size < SMALL_ROM_SIZE || size % SMALL_ROM_SIZE != 0)
    return CW_N_BIOS_ROMS;
  if (size >= MAIN_ROM_SIZE && is_main_rom (rom))
    return CW_BIOS_ROM_MAIN;
  if (has_text_at (rom, 0, "CD"))
    return CW_BIOS_ROM_SUB;
  if (has_text_at (rom, 0, "C-BIOS Logo ROM"))
    return CW_BIOS_ROM_LOGO;
  if (has_text_at (rom, ADDRESS_MUSIC_SIGNATURE, "APRLOPLL"))
    return CW_BIOS_ROM_MUSIC;
  return CW_N_BIOS_ROMS;
}

static gsize
size_of (CwBiosRom kind)
{
  return kind == CW_BIOS_ROM_MAIN ? MAIN_ROM_SIZE : SMALL_ROM_SIZE;
}

static gboolean
is_cbios (GBytes *main_rom)
{
  static const char name[] = "C-BIOS";

  return memmem (g_bytes_get_data (main_rom, NULL), MAIN_ROM_SIZE, name, strlen (name)) != NULL;
}

/* Gathering */

static gboolean
check_generation (CwBios *self, GBytes *main_rom, const char *shown, GError **error)
{
  uint8_t generation = byte_at (main_rom, ADDRESS_GENERATION);

  if (generation == self->msx)
    return TRUE;

  g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
               _ ("“%s” is the BIOS of an %s, but the machine is an %s."), shown,
               generation < CW_N_MSX ? cw_msx_get_label (generation) : "MSX turbo R",
               cw_msx_get_label (self->msx));
  return FALSE;
}

/* A dump of a whole chip may hold several ROMs in a row. The first of each kind is kept. */
static gboolean
add_file (CwBios *self, const char *path, GError **error)
{
  g_autofree char *shown = g_filename_display_name (path);
  g_autoptr (GBytes) contents = cw_file_read (path, MAX_FILE_SIZE, error);
  gsize offset = 0;

  if (contents == NULL)
    return FALSE;

  while (TRUE)
    {
      g_autoptr (GBytes) rest =
          g_bytes_new_from_bytes (contents, offset, g_bytes_get_size (contents) - offset);
      CwBiosRom kind = recognise (rest);

      if (kind == CW_N_BIOS_ROMS)
        break;
      if (kind == CW_BIOS_ROM_MAIN && !check_generation (self, rest, shown, error))
        return FALSE;
      if (self->roms[kind] == NULL)
        self->roms[kind] = g_bytes_new_from_bytes (rest, 0, size_of (kind));
      offset += size_of (kind);
    }

  if (offset == 0)
    g_set_error (error, CW_ERROR, CW_ERROR_INVALID,
                 _ ("“%s” is not an MSX main ROM (32 KB), sub-ROM or MSX-MUSIC ROM (16 KB)."),
                 shown);
  return offset > 0;
}

static int
compare_paths (gconstpointer left, gconstpointer right)
{
  return strcmp (*(const char *const *) left, *(const char *const *) right);
}

static gsize
common_prefix_length (const char *left, const char *right)
{
  gsize length = 0;

  while (left[length] != '\0' && left[length] == right[length])
    length++;
  return length;
}

static int
compare_likeness (gconstpointer left, gconstpointer right, gpointer model)
{
  return (int) common_prefix_length (*(const char *const *) right, model) -
         (int) common_prefix_length (*(const char *const *) left, model);
}

/* A folder may hold the ROMs of many machines, named after them: the main ROM's companions are the
 * files whose names are most like its own. */
static void
add_best_of (CwBios *self, GPtrArray *paths, const char *main_path)
{
  g_ptr_array_sort (paths, compare_paths);
  for (guint i = 0; i < paths->len && self->roms[CW_BIOS_ROM_MAIN] == NULL; i++)
    {
      CwBios trial = { .msx = self->msx };

      main_path = paths->pdata[i];
      add_file (&trial, main_path, NULL);
      if (trial.roms[CW_BIOS_ROM_MAIN] != NULL)
        add_file (self, main_path, NULL);
      for (CwBiosRom kind = 0; kind < CW_N_BIOS_ROMS; kind++)
        g_clear_pointer (&trial.roms[kind], g_bytes_unref);
    }

  g_ptr_array_sort_with_data (paths, compare_likeness, (gpointer) main_path);
  for (guint i = 0; i < paths->len; i++)
    add_file (self, paths->pdata[i], NULL);
}

static gboolean
list_folder (const char *folder, GPtrArray *paths, GError **error)
{
  g_autoptr (GDir) dir = g_dir_open (folder, 0, error);
  const char *name;

  if (dir == NULL)
    return FALSE;
  while ((name = g_dir_read_name (dir)) != NULL)
    g_ptr_array_add (paths, g_build_filename (folder, name, NULL));
  return TRUE;
}

static gboolean
check_complete (CwBios *self, const char *source, GError **error)
{
  g_autofree char *shown = g_filename_display_name (source);
  const char *label = cw_msx_get_label (self->msx);

  if (self->roms[CW_BIOS_ROM_MAIN] == NULL)
    g_set_error (error, CW_ERROR, CW_ERROR_NOT_FOUND,
                 _ ("An %s needs its main ROM (32 KB), and “%s” has none."), label, shown);
  else if (self->msx != CW_MSX1 && self->roms[CW_BIOS_ROM_SUB] == NULL)
    g_set_error (error, CW_ERROR, CW_ERROR_NOT_FOUND,
                 _ ("An %s needs its sub-ROM (16 KB) as well as “%s”."), label, shown);
  else
    return TRUE;
  return FALSE;
}

/* Drops what belongs to another machine, and names what is left. */
static CwBios *
finish (CwBios *self)
{
  g_autoptr (GChecksum) checksum = g_checksum_new (G_CHECKSUM_SHA1);

  if (self->msx == CW_MSX1)
    {
      g_clear_pointer (&self->roms[CW_BIOS_ROM_SUB], g_bytes_unref);
      g_clear_pointer (&self->roms[CW_BIOS_ROM_MUSIC], g_bytes_unref);
    }
  if (cw_bios_has_basic (self))
    g_clear_pointer (&self->roms[CW_BIOS_ROM_LOGO], g_bytes_unref);

  for (CwBiosRom kind = 0; kind < CW_N_BIOS_ROMS; kind++)
    if (self->roms[kind] != NULL)
      g_checksum_update (checksum, g_bytes_get_data (self->roms[kind], NULL), size_of (kind));
  self->id = g_strdup (g_checksum_get_string (checksum));
  return self;
}

static CwBios *
new_empty (CwMsx msx)
{
  CwBios *self = g_atomic_rc_box_new0 (CwBios);

  self->msx = msx;
  return self;
}

static char *
find_cbios_folder (const char *main_file)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) data_folders = NULL;

  g_strv_builder_add_many (builder, g_get_user_data_dir (), CW_DATADIR, NULL);
  g_strv_builder_addv (builder, (const char **) g_get_system_data_dirs ());
  g_strv_builder_add (builder, "/usr/share");
  data_folders = g_strv_builder_end (builder);

  for (gsize i = 0; data_folders[i] != NULL; i++)
    {
      g_autofree char *path = g_build_filename (data_folders[i], "cbios", main_file, NULL);

      if (g_file_test (path, G_FILE_TEST_EXISTS))
        return g_path_get_dirname (path);
    }
  return NULL;
}

CwBios *
cw_bios_new (CwMsx msx, GError **error)
{
  g_autoptr (CwBios) self = NULL;
  g_autofree char *folder = NULL;
  const char *const *files;

  g_return_val_if_fail (msx < CW_N_MSX, NULL);

  files = generations[msx].cbios_files;
  folder = find_cbios_folder (files[CW_BIOS_ROM_MAIN]);
  if (folder == NULL)
    {
      g_set_error_literal (error, CW_ERROR, CW_ERROR_NOT_FOUND,
                           _ ("C-BIOS was not found. Install the package “cbios”, or choose BIOS "
                              "ROMs of your own."));
      return NULL;
    }

  self = new_empty (msx);
  for (CwBiosRom kind = 0; kind < CW_N_BIOS_ROMS && files[kind] != NULL; kind++)
    {
      g_autofree char *path = g_build_filename (folder, files[kind], NULL);

      if (!add_file (self, path, error))
        return NULL;
    }
  return check_complete (self, folder, error) ? finish (g_steal_pointer (&self)) : NULL;
}

CwBios *
cw_bios_new_from_paths (CwMsx msx, const char *const *paths, GError **error)
{
  g_autoptr (CwBios) self = NULL;
  g_autoptr (GPtrArray) in_folders = g_ptr_array_new_with_free_func (g_free);

  g_return_val_if_fail (msx < CW_N_MSX, NULL);

  if (paths == NULL || paths[0] == NULL)
    return cw_bios_new (msx, error);

  self = new_empty (msx);
  for (gsize i = 0; paths[i] != NULL; i++)
    if (g_file_test (paths[i], G_FILE_TEST_IS_DIR) ? !list_folder (paths[i], in_folders, error)
                                                   : !add_file (self, paths[i], error))
      return NULL;

  add_best_of (self, in_folders, paths[0]);
  return check_complete (self, paths[0], error) ? finish (g_steal_pointer (&self)) : NULL;
}

CwBios *
cw_bios_ref (CwBios *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear (gpointer data)
{
  CwBios *self = data;

  for (CwBiosRom kind = 0; kind < CW_N_BIOS_ROMS; kind++)
    g_clear_pointer (&self->roms[kind], g_bytes_unref);
  g_free (self->id);
}

void
cw_bios_unref (CwBios *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

CwMsx
cw_bios_get_msx (const CwBios *self)
{
  return self->msx;
}

gboolean
cw_bios_has_basic (const CwBios *self)
{
  return !is_cbios (self->roms[CW_BIOS_ROM_MAIN]);
}

gboolean
cw_bios_is_pal (const CwBios *self)
{
  return (byte_at (self->roms[CW_BIOS_ROM_MAIN], ADDRESS_LOCALE) & LOCALE_50_HZ) != 0;
}

const char *
cw_bios_get_id (const CwBios *self)
{
  return self->id;
}

GBytes *
cw_bios_get_rom (const CwBios *self, CwBiosRom rom)
{
  g_return_val_if_fail (rom < CW_N_BIOS_ROMS, NULL);

  return self->roms[rom];
}

CwBios *
cw_bios_new_for_machine (const char *machine,
                         const char *slot,
                         const char *const *paths,
                         GError **error)
{
  g_autoptr (GError) unknown = NULL;
  CwMsx msx = CW_MSX2_PLUS;

  if (machine == NULL || *machine == '\0' || cw_msx_from_name (machine, &msx, &unknown))
    return cw_bios_new_from_paths (msx, paths, error);

  g_set_error_literal (error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, unknown->message);
  return NULL;
}

const char *
cw_bios_get_label (const CwBios *self)
{
  return cw_msx_get_label (self->msx);
}

gsize
cw_bios_get_ram_size (const CwBios *self)
{
  return self->msx == CW_MSX1 ? 0x10000 : 0x80000;
}

gsize
cw_bios_get_vram_size (const CwBios *self)
{
  return self->msx == CW_MSX1 ? 0x4000 : 0x20000;
}

gboolean
cw_bios_has_fm (const CwBios *self)
{
  return self->roms[CW_BIOS_ROM_MUSIC] != NULL;
}
