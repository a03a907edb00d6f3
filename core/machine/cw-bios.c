/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Gathers system ROMs by their content. */
#include "core/base/cw-error.h"
#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"
#include "core/machine/cw-bios-private.h"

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
#define LOCALE_CHARACTERS 0x0f /* 0 is Japanese */
#define GENERATION_TURBO_R 3
#define OPCODE_DI 0xf3
#define OPCODE_JP 0xc3
#define VDP_DATA_PORT 0x98

#define ADDRESS_MUSIC_SIGNATURE 0x18

#define FIRST_SLOT ((CwSlot){ CW_CART_DEFAULT_SLOT, -1 })

static const struct
{
  const char *name;
  const char *label;
} generations[CW_N_MSX] = { { "msx1", "MSX1" }, { "msx2", "MSX2" }, { "msx2+", "MSX2+" } };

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

  if (generation == self->msx || (generation == GENERATION_TURBO_R && self->model->chips.turbo_r))
    return TRUE;

  g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
               _ ("“%s” is the BIOS of an %s, but the machine is an %s."), shown,
               generation < CW_N_MSX ? cw_msx_get_label (generation) : "MSX turbo R",
               cw_msx_get_label (self->msx));
  return FALSE;
}

/* A dump of a whole chip may hold several ROMs in a row. The first of each kind is kept. */
gboolean
cw_bios_add_file (CwBios *self, const char *path, GError **error)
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
compare_name_similarity (gconstpointer left, gconstpointer right, gpointer model)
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
      CwBios trial = { .msx = self->msx, .model = self->model };

      main_path = paths->pdata[i];
      cw_bios_add_file (&trial, main_path, NULL);
      if (trial.roms[CW_BIOS_ROM_MAIN] != NULL)
        cw_bios_add_file (self, main_path, NULL);
      for (CwBiosRom kind = 0; kind < CW_N_BIOS_ROMS; kind++)
        g_clear_pointer (&trial.roms[kind], g_bytes_unref);
    }

  g_ptr_array_sort_with_data (paths, compare_name_similarity, (gpointer) main_path);
  for (guint i = 0; i < paths->len; i++)
    cw_bios_add_file (self, paths->pdata[i], NULL);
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

gboolean
cw_bios_check_complete (CwBios *self, const char *source, GError **error)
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

CwBios *
cw_bios_finish (CwBios *self, CwSlot slot)
{
  self->has_basic = !is_cbios (self->roms[CW_BIOS_ROM_MAIN]);

  /* A folder may have held ROMs that belong to another machine. */
  if (cw_msx_model_find_part (self->model, CW_PART_SUB_ROM) == NULL)
    g_clear_pointer (&self->roms[CW_BIOS_ROM_SUB], g_bytes_unref);
  if (cw_msx_model_find_part (self->model, CW_PART_MUSIC_ROM) == NULL)
    g_clear_pointer (&self->roms[CW_BIOS_ROM_MUSIC], g_bytes_unref);
  if (self->has_basic)
    g_clear_pointer (&self->roms[CW_BIOS_ROM_LOGO], g_bytes_unref);

  cw_board_init (&self->board, self, slot);
  self->id = cw_board_compute_id (&self->board);
  return self;
}

CwBios *
cw_bios_new_empty (CwMsxModel *model)
{
  CwBios *self = g_atomic_rc_box_new0 (CwBios);

  self->msx = model->msx;
  self->model = cw_msx_model_ref (model);
  self->part_roms = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_bytes_unref);
  self->missing_roms = g_ptr_array_new ();
  return self;
}

/* C-BIOS */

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

static gboolean
add_cbios_file (CwBios *self, const char *folder, const char *name, GError **error)
{
  g_autofree char *path = g_strdup_printf ("%s%ccbios_%s.rom", folder, G_DIR_SEPARATOR, name);

  return cw_bios_add_file (self, path, error);
}

/* How well a build of C-BIOS suits a model: its rate counts for more than its keyboard. */
static int
score_cbios (const CwMsxModel *model, const char *path)
{
  g_autoptr (GBytes) rom = cw_file_read (path, MAIN_ROM_SIZE, NULL);
  uint8_t locale;

  if (rom == NULL || g_bytes_get_size (rom) != MAIN_ROM_SIZE)
    return -1;
  locale = byte_at (rom, ADDRESS_LOCALE);
  return 2 * (((locale & LOCALE_50_HZ) != 0) == model->chips.pal) +
         (((locale & LOCALE_CHARACTERS) == 0) == model->chips.japanese_keys);
}

static char *
choose_cbios_main (const CwMsxModel *model, const char *folder)
{
  static const char *const regions[] = { "", "_eu", "_br", "_jp" };
  const char *generation = cw_msx_get_name (model->msx);
  const char *best = "";
  int best_score = -1;

  for (gsize i = 0; model->path != NULL && i < G_N_ELEMENTS (regions); i++)
    {
      g_autofree char *path = g_strdup_printf ("%s%ccbios_main_%s%s.rom", folder, G_DIR_SEPARATOR,
                                               generation, regions[i]);
      int score = score_cbios (model, path);

      if (score > best_score)
        {
          best = regions[i];
          best_score = score;
        }
    }
  return g_strconcat ("main_", generation, best, NULL);
}

gboolean
cw_bios_add_cbios (CwBios *self, GError **error)
{
  const char *generation = cw_msx_get_name (self->msx);
  g_autofree char *main_file = g_strdup_printf ("cbios_main_%s.rom", generation);
  g_autofree char *folder = find_cbios_folder (main_file);
  g_autofree char *logo = g_strconcat ("logo_", generation, NULL);
  g_autofree char *main_rom = NULL;
  gboolean has_music =
      self->model->path != NULL ? self->model->chips.has_fm : self->msx == CW_MSX2_PLUS;

  if (folder == NULL)
    {
      g_set_error_literal (error, CW_ERROR, CW_ERROR_NOT_FOUND,
                           _ ("C-BIOS was not found. Install the package “cbios”, or choose BIOS "
                              "ROMs of your own."));
      return FALSE;
    }

  main_rom = choose_cbios_main (self->model, folder);
  return add_cbios_file (self, folder, main_rom, error) &&
         add_cbios_file (self, folder, logo, error) &&
         (self->msx == CW_MSX1 || add_cbios_file (self, folder, "sub", error)) &&
         (!has_music || add_cbios_file (self, folder, "music", error)) &&
         cw_bios_check_complete (self, folder, error);
}

/* Games find MSX-MUSIC by the ROM's signature. Without C-BIOS they will not, which is no error. */
void
cw_bios_add_cbios_music (CwBios *self)
{
  g_autofree char *folder = find_cbios_folder ("cbios_music.rom");

  if (folder != NULL)
    add_cbios_file (self, folder, "music", NULL);
}

/* Making one */

CwBios *
cw_bios_new_generic (CwMsx msx, guint ram_kb, CwSlot slot, GError **error)
{
  g_autoptr (CwMsxModel) model = NULL;
  g_autoptr (CwBios) self = NULL;

  g_return_val_if_fail (msx < CW_N_MSX, NULL);

  model = cw_msx_model_new_generic (msx, ram_kb);
  self = cw_bios_new_empty (model);
  if (!cw_msx_model_check_slot (model, slot, error) || !cw_bios_add_cbios (self, error))
    return NULL;
  return cw_bios_finish (g_steal_pointer (&self), slot);
}

CwBios *
cw_bios_new (CwMsx msx, GError **error)
{
  return cw_bios_new_generic (msx, 0, FIRST_SLOT, error);
}

CwBios *
cw_bios_new_from_paths (CwMsx msx, const char *const *paths, GError **error)
{
  g_autoptr (CwMsxModel) model = NULL;
  g_autoptr (CwBios) self = NULL;
  g_autoptr (GPtrArray) in_folders = g_ptr_array_new_with_free_func (g_free);

  g_return_val_if_fail (msx < CW_N_MSX, NULL);

  if (paths == NULL || paths[0] == NULL)
    return cw_bios_new (msx, error);

  model = cw_msx_model_new_generic (msx, 0);
  self = cw_bios_new_empty (model);
  for (gsize i = 0; paths[i] != NULL; i++)
    if (g_file_test (paths[i], G_FILE_TEST_IS_DIR) ? !list_folder (paths[i], in_folders, error)
                                                   : !cw_bios_add_file (self, paths[i], error))
      return NULL;

  add_best_of (self, in_folders, paths[0]);
  if (!cw_bios_check_complete (self, paths[0], error))
    return NULL;
  return cw_bios_finish (g_steal_pointer (&self), FIRST_SLOT);
}

CwBios *
cw_bios_new_in_slot (const CwBios *self, CwSlot slot, GError **error)
{
  CwBios *moved;

  if (!cw_msx_model_check_slot (self->model, slot, error))
    return NULL;

  moved = g_atomic_rc_box_new0 (CwBios);
  *moved = (CwBios){
    .msx = self->msx,
    .model = cw_msx_model_ref (self->model),
    .part_roms = g_hash_table_ref (self->part_roms),
    .missing_roms = g_ptr_array_ref (self->missing_roms),
    .lacks_own_bios = self->lacks_own_bios,
  };
  for (CwBiosRom kind = 0; kind < CW_N_BIOS_ROMS; kind++)
    moved->roms[kind] = self->roms[kind] != NULL ? g_bytes_ref (self->roms[kind]) : NULL;
  return cw_bios_finish (moved, slot);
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
  cw_board_clear (&self->board);
  g_hash_table_unref (self->part_roms);
  g_ptr_array_unref (self->missing_roms);
  cw_msx_model_unref (self->model);
  g_free (self->layout);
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
  return self->has_basic;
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

CwMsxModel *
cw_bios_get_model (const CwBios *self)
{
  return self->model;
}

CwSlot
cw_bios_get_slot (const CwBios *self)
{
  return self->board.cart_slot;
}

const char *
cw_bios_get_label (const CwBios *self)
{
  return self->model->label;
}

gsize
cw_bios_get_ram_size (const CwBios *self)
{
  return cw_msx_model_get_ram_size (self->model);
}

gsize
cw_bios_get_vram_size (const CwBios *self)
{
  return self->board.chips.vram_size;
}

gboolean
cw_bios_has_fm (const CwBios *self)
{
  return self->board.chips.has_fm;
}

gboolean
cw_bios_has_disk (const CwBios *self)
{
  return cw_msx_model_has_disk (self->model);
}

guint
cw_bios_get_hz (const CwBios *self)
{
  return self->board.chips.pal ? 50 : 60;
}
