/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The menu and BIOSes below the first ROM block: telling them apart, and replacing them. */
#include "core/image/carnivore2/cw-c2-private.h"

#include "core/base/cw-builtin.h"
#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/image/files/cw-firmware-private.h"

#define MENU_VERSION_OFFSET 0x19
#define OWN_MENU_MARK_OFFSET 0x22
#define OWN_MENU_MARK "Cartwright"
#define NEXTOR_MARK_OFFSET 0x11e
#define NEXTOR_MARK "Nextor kernel version "
#define NEXTOR_DRIVER_NAME_OFFSET 0x1c110
#define SD_DRIVER_NAME "MegaFlashROM"
#define MAX_VERSION_LENGTH 16

typedef enum
{
  PART_MENU,
  PART_IDE,
  PART_MUSIC,
  PART_SD,
  N_PARTS,
  PART_UNKNOWN = N_PARTS,
} Part;

static const struct
{
  const char *key;
  const char *label;
  CwRange range;
  const char *makers_name;
} parts[N_PARTS] = {
  [PART_MENU] = { "menu", N_ ("Boot menu"), { 0, CW_KIB (64) }, "Boot Menu" },
  [PART_IDE] = { "ide", N_ ("CompactFlash BIOS"), { 0x10000, CW_KIB (128) }, "IDE BIOS" },
  [PART_MUSIC] = { "music", N_ ("Music BIOS"), { 0x30000, CW_KIB (64) }, "Music BIOS" },
  [PART_SD] = { "sd", N_ ("SD card BIOS"), { 0x40000, CW_KIB (128) }, "SD BIOS" },
};

/* Each goes with its own build of the Carnivore2+'s FPGA; a Carnivore2 has only the first. */
static const struct
{
  CwMusicModule module;
  gsize offset;
  const char *mark;
} music_bioses[] = {
  { CW_MUSIC_FMPAC, 0x18, "PAC2OPLL" },
  { CW_MUSIC_SFG, 0x80, "MCHFM0" },
  { CW_MUSIC_MSX_AUDIO, 0x10, "MUSICBOX" },
};

/* The FPGA versions that RBSC's menus go with, the newest first. By its changelog, 2.30, 2.40 and
 * 2.50 each required both to be updated; 3.05 came with 3.02. */
static const struct
{
  guint first_menu;
  guint first_fpga;
  guint last_fpga;
} menu_series[] = {
  { 305, 302, 399 }, { 300, 300, 399 }, { 250, 250, 299 }, { 240, 240, 249 }, { 230, 230, 239 },
};

static gboolean
has_text (const guint8 *data, gsize size, gsize offset, const char *text)
{
  return size >= offset + strlen (text) && memcmp (data + offset, text, strlen (text)) == 0;
}

gboolean
cw_c2_has_menu (const CwC2Layout *layout, const guint8 *data, gsize size)
{
  return has_text (data, size, 0, "AB") &&
         has_text (data, size, CW_C2_SIGNATURE_OFFSET, layout->signature);
}

gboolean
cw_c2_has_ide_bios (const CwImage *image)
{
  return has_text (cw_image_peek (image), CW_C2_FLASH_SIZE, parts[PART_IDE].range.offset, "AB");
}

static guint
count_parts (const CwC2Layout *layout)
{
  return layout->has_sd_card ? N_PARTS : PART_SD;
}

static CwMusicModule
identify_music (const guint8 *data)
{
  for (guint i = 0; i < G_N_ELEMENTS (music_bioses); i++)
    if (has_text (data, parts[PART_MUSIC].range.size, music_bioses[i].offset, music_bioses[i].mark))
      return music_bioses[i].module;
  return CW_MUSIC_UNKNOWN;
}

CwMusicModule
cw_c2_get_music_bios (const CwImage *image)
{
  return identify_music (cw_image_peek (image) + parts[PART_MUSIC].range.offset);
}

static char *
format_version (const char *product, const guint8 *digits)
{
  int length = 0;

  while (length < MAX_VERSION_LENGTH && (g_ascii_isdigit (digits[length]) || digits[length] == '.'))
    length++;
  return g_strchomp (g_strdup_printf ("%s %.*s", product, length, digits));
}

static gboolean
is_own_menu (const guint8 *data)
{
  return has_text (data, CW_C2_MENU_CODE_SIZE, OWN_MENU_MARK_OFFSET, OWN_MENU_MARK);
}

static char *
describe_part (const CwImage *image, Part part)
{
  const guint8 *data = cw_image_peek (image) + parts[part].range.offset;
  gsize size = parts[part].range.size;

  if (part == PART_MENU && !cw_c2_has_menu (cw_c2_get_layout (image), data, size))
    return NULL;
  if (part == PART_MENU)
    return format_version (is_own_menu (data) ? OWN_MENU_MARK : "RBSC",
                           data + MENU_VERSION_OFFSET + strlen ("v"));

  if (!has_text (data, size, 0, "AB"))
    return NULL;
  if (part == PART_MUSIC && identify_music (data) != CW_MUSIC_UNKNOWN)
    return g_strdup (cw_music_module_get_name (identify_music (data)));
  if (has_text (data, size, NEXTOR_MARK_OFFSET, NEXTOR_MARK))
    return format_version ("Nextor", data + NEXTOR_MARK_OFFSET + strlen (NEXTOR_MARK));
  return g_strdup (_ ("Unknown version"));
}

static void
list_part (const CwImage *image, Part part, GPtrArray *list)
{
  g_autofree char *version = describe_part (image, part);

  cw_firmware_parts_add (list, parts[part].key, parts[part].label, version, parts[part].range)
      ->built_in = part == PART_MENU && is_own_menu (cw_image_peek (image));
}

void
cw_c2_list_firmware (const CwImage *image, GPtrArray *list)
{
  for (Part part = 0; part < count_parts (cw_c2_get_layout (image)); part++)
    list_part (image, part, list);
}

char *
cw_c2_name_missing_parts (const CwImage *image)
{
  g_autoptr (GString) names = g_string_new (NULL);

  for (Part part = 0; part < count_parts (cw_c2_get_layout (image)); part++)
    {
      g_autofree char *version = describe_part (image, part);

      if (version == NULL)
        g_string_append_printf (names, "%s%s", names->len > 0 ? ", " : "", parts[part].makers_name);
    }

  return names->len > 0 ? g_strdup (names->str) : NULL;
}

/* 254 for "v2.54"; 0 if it is no such number. */
static guint
read_menu_version (const guint8 *menu)
{
  const guint8 *text = menu + MENU_VERSION_OFFSET + strlen ("v");

  if (!g_ascii_isdigit (text[0]) || !g_ascii_isdigit (text[2]) || !g_ascii_isdigit (text[3]))
    return 0;
  return (text[0] - '0') * 100 + (text[2] - '0') * 10 + (text[3] - '0');
}

gboolean
cw_c2_has_outdated_own_menu (const CwImage *image)
{
  g_autoptr (GBytes) menu = cw_builtin_load ("carnivore2-menu.bin");
  const guint8 *flash = cw_image_peek (image);

  return is_own_menu (flash) &&
         read_menu_version (flash) < read_menu_version (g_bytes_get_data (menu, NULL));
}

static char *
explain_menu_misfit (const CwImage *image, guint fpga)
{
  const guint8 *flash = cw_image_peek (image);
  guint menu = read_menu_version (flash);
  g_autofree char *version = describe_part (image, PART_MENU);
  g_autofree char *found = cw_fpga_describe ((CwFpga){ fpga });

  if (version == NULL || found == NULL || is_own_menu (flash))
    return NULL;

  for (guint i = 0; i < G_N_ELEMENTS (menu_series); i++)
    {
      g_autofree char *needed = cw_fpga_describe ((CwFpga){ menu_series[i].first_fpga });

      if (menu < menu_series[i].first_menu)
        continue;
      if (fpga >= menu_series[i].first_fpga && fpga <= menu_series[i].last_fpga)
        return NULL;
      return g_strdup_printf (_ ("The boot menu (%s) was made for FPGA firmware %s, but the "
                                 "cartridge has %s. It may not work properly."),
                              version, needed, found);
    }

  return NULL;
}

static char *
explain_music_misfit (const CwImage *image, CwMusicModule module)
{
  CwMusicModule bios = cw_c2_get_music_bios (image);

  if (bios == CW_MUSIC_UNKNOWN || module == CW_MUSIC_UNKNOWN || bios == module)
    return NULL;
  return g_strdup_printf (
      _ ("The music BIOS is for %s, but the cartridge’s FPGA has the %s module. "
         "Programs will not find the music module with it."),
      cw_music_module_get_name (bios), cw_music_module_get_name (module));
}

char *
cw_c2_explain_misfit (const CwImage *image, const char *key, const CwFpga *fpga)
{
  if (g_str_equal (key, parts[PART_MENU].key))
    return explain_menu_misfit (image, fpga->version);
  if (g_str_equal (key, parts[PART_MUSIC].key))
    return explain_music_misfit (image, cw_c2_get_layout (image)->has_sd_card ? fpga->music
                                                                              : CW_MUSIC_FMPAC);
  return NULL;
}

static CwRange
get_menu_data_range (const CwC2Layout *layout)
{
  return (CwRange){ layout->menu_data_offset, CW_C2_BLOCK_SIZE - layout->menu_data_offset };
}

static void
add_region (GArray *regions, CwRange range, CwRegionKind kind, const char *label)
{
  g_array_append_vals (regions, &(CwRegion){ range, kind, CW_POSITION_NONE, label }, 1);
}

/* The directory takes in the spare sectors after it, where old menus keep their autostart. */
void
cw_c2_list_system_regions (const CwImage *image, GArray *regions)
{
  const CwC2Layout *layout = cw_c2_get_layout (image);
  CwRange directory = { CW_C2_DIRECTORY_OFFSET, layout->menu_data_offset - CW_C2_DIRECTORY_OFFSET };

  add_region (regions, (CwRange){ 0, CW_C2_MENU_CODE_SIZE }, CW_REGION_FIRMWARE,
              parts[PART_MENU].label);
  add_region (regions, directory, CW_REGION_DIRECTORY, N_ ("Directory"));
  add_region (regions, get_menu_data_range (layout), CW_REGION_FIRMWARE, parts[PART_MENU].label);
  for (Part part = PART_IDE; part < count_parts (layout); part++)
    add_region (regions, parts[part].range, CW_REGION_FIRMWARE, parts[part].label);
}

static void
fill (guint8 *flash, CwRange range, const guint8 *data, gsize size)
{
  memset (flash + range.offset, CW_ERASED, range.size);
  memcpy (flash + range.offset, data, MIN (size, range.size));
}

/* A menu file is split around the directory. Autostart moves to where the new menu looks for it. */
static void
write_menu (CwImage *image, GBytes *menu)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (menu, &size);
  gsize code_size = MIN (size, CW_C2_MENU_CODE_SIZE);
  guint8 *flash = cw_image_edit_flash (image);
  CwC2Directory directory;

  cw_c2_directory_load (&directory, image);
  fill (flash, (CwRange){ 0, CW_C2_MENU_CODE_SIZE }, data, code_size);
  fill (flash, get_menu_data_range (cw_c2_get_layout (image)), data + code_size, size - code_size);
  cw_c2_directory_store (&directory, image);
}

void
cw_c2_install_own_menu (CwImage *image)
{
  g_autoptr (GBytes) menu = cw_builtin_load ("carnivore2-menu.bin");

  write_menu (image, menu);
  memcpy (cw_image_edit_flash (image) + CW_C2_SIGNATURE_OFFSET, cw_c2_get_layout (image)->signature,
          CW_C2_SIGNATURE_SIZE);
}

/* The best file so far for each part. */
typedef struct
{
  const CwImage *image;
  const CwC2Layout *layout;
  GBytes *chosen[N_PARTS];
} Selection;

static void
selection_clear (Selection *self)
{
  for (Part part = 0; part < N_PARTS; part++)
    g_clear_pointer (&self->chosen[part], g_bytes_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Selection, selection_clear)

static Part
identify_part (const CwC2Layout *layout, const guint8 *data, gsize size)
{
  gsize menu_limit = CW_C2_MENU_CODE_SIZE + get_menu_data_range (layout).size;

  if (!has_text (data, size, 0, "AB"))
    return PART_UNKNOWN;
  if (cw_c2_has_menu (layout, data, size))
    return size >= CW_C2_MENU_CODE_SIZE && size <= menu_limit ? PART_MENU : PART_UNKNOWN;
  if (size == parts[PART_MUSIC].range.size && identify_music (data) != CW_MUSIC_UNKNOWN)
    return PART_MUSIC;
  if (size == parts[PART_IDE].range.size && has_text (data, size, NEXTOR_MARK_OFFSET, NEXTOR_MARK))
    return has_text (data, size, NEXTOR_DRIVER_NAME_OFFSET, SD_DRIVER_NAME) ? PART_SD : PART_IDE;
  return PART_UNKNOWN;
}

/* A release has a music BIOS for each FPGA build: keep to the kind that the image has. */
static gboolean
suits (const Selection *self, Part part, const CwFoundFile *file)
{
  CwMusicModule offered, present;

  if (part != PART_MUSIC)
    return part < count_parts (self->layout);

  offered = identify_music (g_bytes_get_data (file->bytes, NULL));
  present = cw_c2_get_music_bios (self->image);
  if (!self->layout->has_sd_card)
    return offered == CW_MUSIC_FMPAC;
  return file->depth == 0 || offered == MAX (present, CW_MUSIC_FMPAC);
}

static void
offer (Selection *self, Part part, GBytes *bytes)
{
  if (self->chosen[part] == NULL)
    self->chosen[part] = g_bytes_ref (bytes);
}

static GBytes *
read_part (const CwImage *image, Part part)
{
  const guint8 *flash = cw_image_peek (image);
  CwRange rest = get_menu_data_range (cw_c2_get_layout (image));
  GByteArray *bytes = g_byte_array_new ();

  if (part == PART_MENU)
    {
      g_byte_array_append (bytes, flash, CW_C2_MENU_CODE_SIZE);
      g_byte_array_append (bytes, flash + rest.offset, rest.size);
    }
  else
    g_byte_array_append (bytes, flash + parts[part].range.offset, parts[part].range.size);

  return g_byte_array_free_to_bytes (bytes);
}

/* Another cartridge's dump, or RBSC's cfimage.bin, may be for another build of the FPGA. */
static void
offer_image (Selection *self, const CwImage *donor)
{
  CwMusicModule present = cw_c2_get_music_bios (self->image);
  gboolean keeps_music = self->layout->has_sd_card && present != CW_MUSIC_UNKNOWN &&
                         present != cw_c2_get_music_bios (donor);

  for (Part part = 0; part < count_parts (self->layout); part++)
    {
      g_autofree char *version = describe_part (donor, part);
      g_autoptr (GBytes) bytes = read_part (donor, part);

      if (version != NULL && !(part == PART_MUSIC && keeps_music))
        offer (self, part, bytes);
    }
}

static gboolean
consider (Selection *self, const CwFoundFile *file, GError **error)
{
  const CwModel *model = cw_image_get_model (self->image);
  const CwModel *made_for = cw_model_recognise (file->bytes);
  g_autoptr (CwImage) donor = cw_image_new_from_bytes (file->bytes, NULL);
  Part part = identify_part (self->layout, g_bytes_get_data (file->bytes, NULL),
                             g_bytes_get_size (file->bytes));

  if (made_for != NULL && made_for != model && self->chosen[PART_MENU] == NULL)
    {
      g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
                   _ ("“%s” is for the %s, and this image is for the %s"), file->name,
                   made_for->name, model->name);
      return FALSE;
    }

  if (donor != NULL && made_for == model)
    offer_image (self, donor);
  else if (suits (self, part, file))
    offer (self, part, file->bytes);
  else if (part == PART_UNKNOWN ? made_for == NULL || made_for == model : file->depth == 0)
    {
      g_set_error (error, CW_ERROR, CW_ERROR_INVALID, _ ("“%s” is not a menu or BIOS for the %s"),
                   file->name, model->name);
      return FALSE;
    }

  return TRUE;
}

static gboolean
is_complete (const Selection *self)
{
  for (Part part = 0; part < count_parts (self->layout); part++)
    if (self->chosen[part] == NULL)
      return FALSE;
  return TRUE;
}

gboolean
cw_c2_install_firmware (CwImage *image,
                        const CwFirmware *firmware,
                        GPtrArray *installed,
                        GError **error)
{
  g_auto (Selection) selection = { image, cw_c2_get_layout (image) };

  for (guint i = 0; i < firmware->files->len && !is_complete (&selection); i++)
    if (!consider (&selection, g_ptr_array_index (firmware->files, i), error))
      return FALSE;

  for (Part part = 0; part < N_PARTS; part++)
    {
      GBytes *bytes = selection.chosen[part];

      if (bytes == NULL)
        continue;

      if (part == PART_MENU)
        write_menu (image, bytes);
      else
        fill (cw_image_edit_flash (image), parts[part].range, g_bytes_get_data (bytes, NULL),
              g_bytes_get_size (bytes));
      list_part (image, part, installed);
    }

  if (installed->len == 0)
    g_set_error (error, CW_ERROR, CW_ERROR_NOT_FOUND, _ ("None of this firmware suits the %s"),
                 cw_image_get_model (image)->name);
  return installed->len > 0;
}
