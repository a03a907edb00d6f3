/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Names the files that people mistake for MSX ROMs, or that come along with them. */
#include "core/base/cw-endian.h"
#include "core/base/cw-i18n.h"
#include "core/rom/cw-names.h"
#include "core/rom/cw-rom-private.h"
#include "core/rom/intake/cw-intake-private.h"

#include <string.h>

#define TEXT_SAMPLE_SIZE 4096
#define DISK_TRACK_SIZE (9 * 512)
#define DISK_MAX_SIZE CW_KIB (1476)

typedef enum
{
  KIND_NONE,
  KIND_DISK,
  KIND_TAPE,
  KIND_MSX_PROGRAM,
  KIND_SYSTEM_ROM,
  KIND_CARTRIDGE_IMAGE,
  KIND_COLECO,
  KIND_SEGA_8_BIT,
  KIND_MEGA_DRIVE,
  KIND_NES,
  KIND_SUPER_NES,
  KIND_GAME_BOY,
  KIND_COMMODORE,
  KIND_OTHER_MACHINE,
  KIND_OTHER_ARCHIVE,
  KIND_OTHER_PATCH,
  KIND_FIRST_LITTER,
  KIND_PICTURE = KIND_FIRST_LITTER,
  KIND_MEDIA,
  KIND_DOCUMENT,
  KIND_PC_PROGRAM,
  N_KINDS
} Kind;

/* clang-format off */
static const struct
{
  const char *extensions;
  const char *what;
} kinds[N_KINDS] = {
  [KIND_DISK] = { "dsk di1 di2 dmk xsa", N_("“%s” is a disk image, not a ROM") },
  [KIND_TAPE] = { "cas tsx tzx tap cdt", N_("“%s” is a tape image, not a ROM") },
  [KIND_MSX_PROGRAM] = { "bas com", N_("“%s” is a program for MSX-BASIC or MSX-DOS, not a ROM") },
  [KIND_SYSTEM_ROM] = { "", N_("“%s” is the system ROM of an MSX, not a cartridge") },
  [KIND_CARTRIDGE_IMAGE] = { "frb flash",
    N_("“%s” is the image or firmware of a flash cartridge, not a ROM to add to one") },
  [KIND_COLECO] = { "col", N_("“%s” is a ColecoVision ROM, not an MSX one") },
  [KIND_SEGA_8_BIT] = { "sms gg sg sc",
    N_("“%s” is an SG-1000, Master System or Game Gear ROM, not an MSX one") },
  [KIND_MEGA_DRIVE] = { "gen smd 32x", N_("“%s” is a Mega Drive ROM, not an MSX one") },
  [KIND_NES] = { "nes fds", N_("“%s” is a NES or Famicom ROM, not an MSX one") },
  [KIND_SUPER_NES] = { "sfc smc", N_("“%s” is a Super NES ROM, not an MSX one") },
  [KIND_GAME_BOY] = { "gb gbc gba", N_("“%s” is a Game Boy ROM, not an MSX one") },
  [KIND_COMMODORE] = { "d64 t64 crt prg adf", N_("“%s” is for a Commodore computer, not an MSX") },
  [KIND_OTHER_MACHINE] = { "pce a26 a78 lnx ws wsc ngp z64 n64 v64 nds sna z80 cpr iso",
    N_("“%s” is for another computer or console, not an MSX") },
  [KIND_OTHER_ARCHIVE] = { "pma arj",
    N_("“%s” is a kind of archive that cannot be read here: unpack it first") },
  [KIND_OTHER_PATCH] = { "ups ppf",
    N_("“%s” is a kind of patch that cannot be applied here: only IPS and BPS can") },
  [KIND_PICTURE] = { "png jpg jpeg gif bmp webp tif tiff svg ico pcx",
    N_("“%s” is a picture, not a ROM") },
  [KIND_MEDIA] = { "wav mp3 ogg flac mid vgm vgz kss mp4 mkv avi",
    N_("“%s” is music or video, not a ROM") },
  [KIND_DOCUMENT] = { "txt nfo diz md doc docx odt rtf pdf htm html xml json url ini",
    N_("“%s” is a text or document, not a ROM") },
  [KIND_PC_PROGRAM] = { "exe dll", N_("“%s” is a program for a PC, not a ROM") },
};
/* clang-format on */

typedef struct
{
  Kind kind;
  guint offset;
  const char *bytes;
  guint length;
} Magic;

#define MAGIC(kind, offset, bytes)                                                                 \
  {                                                                                                \
    (kind), (offset), (bytes), sizeof (bytes) - 1                                                  \
  }

/* These outrank a header, which such a file has of its own or by chance. */
static const Magic sure_magics[] = {
  MAGIC (KIND_CARTRIDGE_IMAGE, 0x10, "CMFCCFRC"),
  MAGIC (KIND_CARTRIDGE_IMAGE, 0x10, "CMFCSDCF"),
  MAGIC (KIND_TAPE, 0, "\x1f\xa6\xde\xba\xcc\x13\x7d\x74"),
  MAGIC (KIND_TAPE, 0, "ZXTape!"),
  MAGIC (KIND_DISK, 0, "EXTENDED CPC DSK"),
  MAGIC (KIND_DISK, 0, "PCK\x08"),
  MAGIC (KIND_NES, 0, "NES\x1a"),
  MAGIC (KIND_NES, 0, "FDS\x1a"),
  MAGIC (KIND_COMMODORE, 0, "C64 CARTRIDGE"),
  MAGIC (KIND_OTHER_ARCHIVE, 2, "-pm2-"),
  MAGIC (KIND_OTHER_PATCH, 0, "UPS1"),
  MAGIC (KIND_OTHER_PATCH, 0, "IPS32"),
  MAGIC (KIND_OTHER_PATCH, 0, "\xd6\xc3\xc4\x00"),
  MAGIC (KIND_PICTURE, 0, "\x89PNG"),
  MAGIC (KIND_PICTURE, 0, "GIF8"),
  MAGIC (KIND_PICTURE, 6, "JFIF"),
  MAGIC (KIND_PICTURE, 6, "Exif"),
  MAGIC (KIND_PICTURE, 8, "WEBP"),
  MAGIC (KIND_MEDIA, 0, "RIFF"),
  MAGIC (KIND_MEDIA, 0, "OggS"),
  MAGIC (KIND_MEDIA, 0, "fLaC"),
  MAGIC (KIND_MEDIA, 0, "Vgm "),
  MAGIC (KIND_DOCUMENT, 0, "%PDF"),
  MAGIC (KIND_PC_PROGRAM, 0, "\177ELF"),
};

/* Conversions to the MSX often keep these, so they count only where there is no header. */
static const Magic weak_magics[] = {
  MAGIC (KIND_SEGA_8_BIT, 0x7ff0, "TMR SEGA"),
  MAGIC (KIND_SEGA_8_BIT, 0x3ff0, "TMR SEGA"),
  MAGIC (KIND_SEGA_8_BIT, 0x1ff0, "TMR SEGA"),
  MAGIC (KIND_MEGA_DRIVE, 0x100, "SEGA"),
  MAGIC (KIND_GAME_BOY, 0x104, "\xce\xed\x66\x66"),
  MAGIC (KIND_GAME_BOY, 4, "\x24\xff\xae\x51"),
  MAGIC (KIND_COLECO, 0, "\xaa\x55"),
  MAGIC (KIND_COLECO, 0, "\x55\xaa"),
  MAGIC (KIND_SYSTEM_ROM, 4, "\xbf\x1b\x98\x98"),
  MAGIC (KIND_PICTURE, 0, "\xff\xd8\xff"),
  MAGIC (KIND_DOCUMENT, 0, "\xff\xfe"),
  MAGIC (KIND_PC_PROGRAM, 0, "MZ"),
};

static Kind
match_magic (const Magic *magics, guint count, const guint8 *data, gsize length)
{
  for (const Magic *magic = magics; magic < magics + count; magic++)
    if (magic->offset + magic->length <= length &&
        memcmp (data + magic->offset, magic->bytes, magic->length) == 0)
      return magic->kind;

  return KIND_NONE;
}

/* In any 8-bit encoding. No ROM passes: headers and code hold small numbers. */
static gboolean
is_text (const guint8 *data, gsize length)
{
  guint letters = 0;

  for (gsize i = 0; i < length; i++)
    {
      if (data[i] < ' ' && (data[i] == 0 || strchr ("\t\n\f\r\x1a\x1b", data[i]) == NULL))
        return FALSE;
      letters += data[i] < 0x80;
      if (i == TEXT_SAMPLE_SIZE && letters > i / 2)
        break;
    }
  return letters > 0;
}

static gboolean
is_disk (const guint8 *data, gsize size)
{
  /* The boot sector opens with an 8086 jump. */
  return size % DISK_TRACK_SIZE == 0 && size <= DISK_MAX_SIZE &&
         (data[0] == 0xeb || data[0] == 0xe9);
}

static gboolean
is_bload_file (const guint8 *data, gsize length, gsize size)
{
  const gsize header_size = 7;
  gsize stated;

  if (length < header_size || data[0] != 0xfe)
    return FALSE;

  stated = (guint16) (cw_read_le16 (data + 3) - cw_read_le16 (data + 1)) + header_size;
  return size >= stated && size - stated <= 512;
}

static Kind
find_kind (const guint8 *data, gsize length, gsize size, const char *name)
{
  Kind kind = match_magic (sure_magics, G_N_ELEMENTS (sure_magics), data, length);

  if (kind != KIND_NONE)
    return kind;
  if (is_disk (data, size))
    return KIND_DISK;
  if (cw_header_is_anywhere (data, length) && !is_text (data, length))
    return KIND_NONE;

  kind = match_magic (weak_magics, G_N_ELEMENTS (weak_magics), data, length);
  if (kind != KIND_NONE)
    return kind;
  if (is_bload_file (data, length, size))
    return KIND_MSX_PROGRAM;
  if (length >= CW_PAGE_SIZE && data[0] == 'C' && data[1] == 'D' && data[2] == 0)
    return KIND_SYSTEM_ROM;

  for (kind = KIND_NONE + 1; kind < N_KINDS; kind++)
    if (cw_name_has_extension (name, kinds[kind].extensions))
      return kind;

  return is_text (data, length) ? KIND_DOCUMENT : KIND_NONE;
}

CwForeign
cw_foreign_recognise (
    const guint8 *data, gsize length, gsize size, const char *name, const char **what)
{
  Kind kind = length > 0 ? find_kind (data, length, size, name) : KIND_NONE;

  if (kind == KIND_NONE)
    return CW_FOREIGN_NONE;

  *what = _ (kinds[kind].what);
  return kind >= KIND_FIRST_LITTER ? CW_FOREIGN_LITTER : CW_FOREIGN_SOFTWARE;
}

gboolean
cw_foreign_is_raw_disk (const guint8 *data, gsize size, const char *name)
{
  if (size == 0 || match_magic (sure_magics, G_N_ELEMENTS (sure_magics), data, size) != KIND_NONE)
    return FALSE;

  return is_disk (data, size) ||
         (cw_name_has_extension (name, "dsk di1 di2") && !cw_header_is_at (data, size, 0));
}

gboolean
cw_foreign_has_extension (const char *name)
{
  for (Kind kind = KIND_DISK + 1; kind < N_KINDS; kind++)
    if (cw_name_has_extension (name, kinds[kind].extensions))
      return TRUE;
  return FALSE;
}

gboolean
cw_foreign_is_litter_name (const char *path)
{
  static const char *const names[] = { ".DS_Store", "Thumbs.db", "desktop.ini", ".directory",
                                       ".git",      ".svn",      ".hg" };
  g_autofree char *base = g_path_get_basename (path);

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    if (g_ascii_strcasecmp (base, names[i]) == 0)
      return TRUE;

  return g_str_has_prefix (base, "._");
}
