/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An MSX starts a disk by calling its first sector at 1Eh, if that sector begins with EBh or E9h.
 * The usual code there loads MSXDOS.SYS. If it returns, BASIC runs AUTOEXEC.BAS. Many games have
 * code of their own instead, and no files. */
#include "core/disk/cw-floppy.h"

#include "core/base/cw-endian.h"
#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"

#include <string.h>

#define SECTOR CW_FLOPPY_SECTOR_SIZE
#define SECTORS_PER_KIB (1024 / SECTOR)

#define X86_SHORT_JUMP 0xeb
#define X86_JUMP 0xe9
#define JUMP_TO_ITSELF 0xfe
#define Z80_RET 0xc9
#define FIRST_MEDIA 0xf8

enum
{
  BOOT_SECTOR_SIZE = 0x0b,
  BOOT_RESERVED_SECTORS = 0x0e,
  BOOT_FAT_COUNT = 0x10,
  BOOT_ROOT_ENTRIES = 0x11,
  BOOT_TOTAL_SECTORS = 0x13,
  BOOT_MEDIA = 0x15,
  BOOT_FAT_SECTORS = 0x16,
  BOOT_MSX_CODE = 0x1e,
  BOOT_PC_SIGNATURE = 0x1fe,

  ENTRY_NAME_SIZE = 11,
  ENTRY_SIZE = 32,
  ENTRY_DELETED = 0xe5,
};

/* 40 or 80 tracks, one or two sides, eight or nine sectors a track. */
static const guint usual_sector_counts[] = { 320, 360, 640, 720, 1280, 1440 };

static const struct
{
  const char *start;
  const char *message;
} other_formats[] = {
  { "MV - CPC", N_ ("This disk is for an Amstrad CPC or a ZX Spectrum, not an MSX") },
  { "EXTENDED CPC", N_ ("This disk is for an Amstrad CPC or a ZX Spectrum, not an MSX") },
  { "PCK\b", N_ ("This disk is compressed as XSA. Convert it to a plain .dsk first") },
};

typedef struct
{
  const guint8 *data;
  gsize size;
} Disk;

static gboolean
contains (const guint8 *data, gsize size, const char *text)
{
  return memmem (data, size, text, strlen (text)) != NULL;
}

/* The format */

static gboolean
describes_its_format (const Disk *disk)
{
  return cw_read_le16 (disk->data + BOOT_SECTOR_SIZE) == SECTOR &&
         disk->data[BOOT_MEDIA] >= FIRST_MEDIA && disk->data[BOOT_FAT_COUNT] > 0 &&
         cw_read_le16 (disk->data + BOOT_TOTAL_SECTORS) > 0;
}

static gboolean
has_fat (const Disk *disk)
{
  const guint8 *fat = disk->data + SECTOR;

  return fat[0] >= FIRST_MEDIA && fat[1] == 0xff && fat[2] == 0xff;
}

guint
cw_floppy_count_declared_sectors (const guint8 *data, gsize size)
{
  if (size < SECTOR || !describes_its_format (&(Disk){ data, size }))
    return 0;
  return cw_read_le16 (data + BOOT_TOTAL_SECTORS);
}

/* A disk that does not say has the next usual size. */
static gsize
count_expected_sectors (const Disk *disk)
{
  gsize declared = cw_floppy_count_declared_sectors (disk->data, disk->size);
  gsize present = disk->size / SECTOR;

  if (declared > 0)
    return declared;

  for (guint i = 0; i < G_N_ELEMENTS (usual_sector_counts); i++)
    if (present <= usual_sector_counts[i])
      return usual_sector_counts[i];
  return present;
}

/* `name` is as in the directory: eight and three letters, or the three alone. */
static gboolean
has_file (const Disk *disk, const char *name)
{
  const guint8 *boot = disk->data;
  gsize length = strlen (name);
  gsize at, end;

  if (!describes_its_format (disk))
    return FALSE;

  at = (cw_read_le16 (boot + BOOT_RESERVED_SECTORS) +
        (gsize) boot[BOOT_FAT_COUNT] * cw_read_le16 (boot + BOOT_FAT_SECTORS)) *
       SECTOR;
  end = MIN (at + (gsize) cw_read_le16 (boot + BOOT_ROOT_ENTRIES) * ENTRY_SIZE, disk->size);
  for (; at < end && disk->data[at] != 0; at += ENTRY_SIZE)
    if (disk->data[at] != ENTRY_DELETED &&
        memcmp (disk->data + at + ENTRY_NAME_SIZE - length, name, length) == 0)
      return TRUE;
  return FALSE;
}

/* Starting */

static gboolean
has_boot_code (const Disk *disk)
{
  return disk->data[0] == X86_SHORT_JUMP || disk->data[0] == X86_JUMP;
}

/* A PC keeps part of a number at 1Eh, and it is zero on a floppy. */
static gboolean
has_pc_boot_code (const Disk *disk)
{
  return has_boot_code (disk) && disk->data[1] != JUMP_TO_ITSELF &&
         disk->data[BOOT_MSX_CODE] == 0 && cw_read_le16 (disk->data + BOOT_PC_SIGNATURE) == 0xaa55;
}

static gboolean
has_msx_boot_code (const Disk *disk)
{
  return has_boot_code (disk) && !has_pc_boot_code (disk) &&
         (disk->data[1] == JUMP_TO_ITSELF || describes_its_format (disk) || has_fat (disk));
}

static gboolean
has_msx_files (const Disk *disk)
{
  if (has_file (disk, "EXE"))
    return FALSE;
  return has_file (disk, "MSXDOS  SYS") || has_file (disk, "MSXDOS2 SYS") ||
         has_file (disk, "BAS") || has_file (disk, "BIN") || has_file (disk, "ROM");
}

static gboolean
starts_a_program (const Disk *disk)
{
  gboolean runs_code = has_msx_boot_code (disk) && disk->data[BOOT_MSX_CODE] != Z80_RET;

  if (runs_code && !contains (disk->data, SECTOR, "MSXDOS"))
    return TRUE;
  if (!runs_code || !has_file (disk, "MSXDOS  SYS"))
    return has_file (disk, "AUTOEXECBAS");

  /* Games also pose as MSXDOS.SYS or COMMAND.COM. The real shell has its batch file's name in it.
   */
  return has_file (disk, "AUTOEXECBAT") || !contains (disk->data, disk->size, "AUTOEXECBAT");
}

static gboolean
is_named_as_one_of_several (const char *name)
{
  g_autofree char *base = g_path_get_basename (name);

  return g_regex_match_simple ("(?<![a-z])(dis[ck]|side)[ _-]?([1-9]|(?<=[ _-])[a-f])(?![a-z0-9])"
                               "(?![ _]?of[ _]?1(?![0-9]))|[0-9][ _]?of[ _]?[2-9]|\\.di[1-9]$",
                               base, G_REGEX_CASELESS, 0);
}

static CwFloppyFlaws
find_flaws (const Disk *disk, const char *name)
{
  CwFloppyFlaws flaws = 0;

  if (is_named_as_one_of_several (name))
    flaws |= CW_FLOPPY_ONE_OF_SEVERAL;
  if (has_pc_boot_code (disk))
    flaws |= CW_FLOPPY_FORMATTED_ON_PC;
  if (!starts_a_program (disk))
    {
      flaws |= CW_FLOPPY_ENDS_AT_PROMPT;
      if (has_file (disk, "MSXDOS2 SYS") && !has_file (disk, "MSXDOS  SYS"))
        flaws |= CW_FLOPPY_NEEDS_DOS2;
    }
  return flaws;
}

/* Taking a file in */

static gboolean
check_format (const Disk *disk, GError **error)
{
  for (guint i = 0; i < G_N_ELEMENTS (other_formats); i++)
    {
      gsize length = strlen (other_formats[i].start);

      if (contains (disk->data, MIN (disk->size, length), other_formats[i].start))
        {
          g_set_error_literal (error, CW_ERROR, CW_ERROR_UNSUPPORTED, _ (other_formats[i].message));
          return FALSE;
        }
    }
  return TRUE;
}

static gboolean
check_size (const Disk *disk, GError **error)
{
  gsize present = disk->size / SECTOR;
  gsize expected = MAX (count_expected_sectors (disk), usual_sector_counts[0]);

  if (MAX (present, expected) > CW_FLOPPY_MAX_SECTORS)
    g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
                 _ ("This disk has %u KB, but an MSX disk has 360 or 720 KB"),
                 (guint) (MAX (present, expected) / SECTORS_PER_KIB));
  else if (present < expected)
    g_set_error (error, CW_ERROR, CW_ERROR_INVALID,
                 _ ("This disk is truncated: the file holds %u of its %u KB"),
                 (guint) (present / SECTORS_PER_KIB), (guint) (expected / SECTORS_PER_KIB));
  else
    return TRUE;
  return FALSE;
}

static gboolean
check_is_for_msx (const Disk *disk, GError **error)
{
  if (has_msx_boot_code (disk) || has_msx_files (disk))
    return TRUE;

  g_set_error_literal (
      error, CW_ERROR, CW_ERROR_INVALID,
      has_pc_boot_code (disk)
          ? _ ("This is not an MSX disk: it has a PC’s boot sector and no MSX programs")
          : _ ("This is not an MSX disk: it has neither an MSX’s boot sector nor MSX programs"));
  return FALSE;
}

CwFloppy *
cw_floppy_new (GBytes *file, const char *name, GError **error)
{
  Disk disk = { g_bytes_get_data (file, NULL), g_bytes_get_size (file) };
  gsize stray = disk.size % SECTOR;
  CwFloppy *self;

  if (disk.size > 0 && !check_format (&disk, error))
    return NULL;
  if (!check_size (&disk, error))
    return NULL;

  disk.size -= stray;
  if (!check_is_for_msx (&disk, error))
    return NULL;

  self = g_new (CwFloppy, 1);
  self->sectors = g_bytes_new_from_bytes (file, 0, disk.size);
  self->flaws = find_flaws (&disk, name) | (stray > 0 ? CW_FLOPPY_STRAY_BYTES : 0);
  return self;
}

void
cw_floppy_free (CwFloppy *self)
{
  g_bytes_unref (self->sectors);
  g_free (self);
}

const char **
cw_floppy_list_warnings (const CwFloppy *self)
{
  static const struct
  {
    CwFloppyFlaws flaw;
    const char *message;
  } warnings[] = {
    { CW_FLOPPY_ONE_OF_SEVERAL, N_ ("By its name this is one of several disks. The game will stop "
                                    "when it asks for another") },
    { CW_FLOPPY_ENDS_AT_PROMPT, N_ ("This disk has nothing to boot, so it ends at a prompt") },
    { CW_FLOPPY_NEEDS_DOS2, N_ ("This disk needs MSX-DOS 2, but the disk ROM has only MSX-DOS 1") },
    { CW_FLOPPY_FORMATTED_ON_PC,
      N_ ("This disk has a PC’s boot sector, on which an MSX may hang") },
    { CW_FLOPPY_STRAY_BYTES, N_ ("Stray bytes after the disk’s last sector were left out") },
  };
  const char **list = g_new0 (const char *, G_N_ELEMENTS (warnings) + 1);
  guint count = 0;

  for (guint i = 0; i < G_N_ELEMENTS (warnings); i++)
    if (self->flaws & warnings[i].flaw)
      list[count++] = _ (warnings[i].message);
  return list;
}

const char *
cw_floppy_get_common_warning (void)
{
  return _ (
      "A disk on the cartridge is read-only, so it saves nothing, and a game on several disks "
      "cannot change them");
}
