/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/sound/tune/cw-vgm.h"

#include "core/base/cw-endian.h"
#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/sound/cw-sound.h"
#include "core/sound/tune/cw-tune-private.h"
#include "core/sound/tune/cw-vgm-commands.h"

#include <math.h>
#include <string.h>

/* Fields of 32 bits. Those that point somewhere count from their own place. */
enum
{
  HEADER_END = 0x04,
  HEADER_VERSION = 0x08,
  HEADER_OPLL_CLOCK = 0x10,
  HEADER_TAGS = 0x14,
  HEADER_LOOP = 0x1c,
  HEADER_COMMANDS = 0x34,
  HEADER_MIN_SIZE = 0x40,
  HEADER_PSG_CLOCK = 0x74,
  HEADER_SCC_CLOCK = 0x9c,
};

enum
{
  COMMAND_OPLL = 0x51,
  COMMAND_WAIT = 0x61,
  COMMAND_WAIT_60_HZ = 0x62,
  COMMAND_WAIT_50_HZ = 0x63,
  COMMAND_END = 0x66,
  COMMAND_DATA_BLOCK = 0x67,
  COMMAND_SHORT_WAIT = 0x70, /* these two have the time in their low four bits */
  COMMAND_SAMPLE_WAIT = 0x80,
  COMMAND_PSG = 0xa0,
  COMMAND_SECOND_OPLL = 0xa1,
  COMMAND_SCC = 0xd2,
};

enum
{
  SCC_PORT_WAVE,
  SCC_PORT_PERIOD,
  SCC_PORT_VOLUME,
  SCC_PORT_ENABLE,
  SCC_PORT_PLUS_WAVE,
  SCC_PORT_DEFORMATION,
};

/* Each is given in English and then in Japanese. */
enum
{
  TAG_TITLE = 0,
  TAG_GAME = 2,
  TAG_AUTHOR = 6,
  N_TAGS = 8,
};

#define VERSION_WITH_COMMANDS_FIELD 0x150
#define SECOND_CHIP 0x80
#define CLOCK_MASK 0x3fffffff
#define CLOCK_TOLERANCE 0.02
#define DATA_BLOCK_SIZE_OFFSET 3
#define DATA_BLOCK_SIZE_MASK 0x7fffffff
#define TAGS_HEADER_SIZE 12
#define MAX_TAG_LENGTH 200
#define MAX_WRITES_PER_TICK 16
#define MAX_TICKS (CW_TUNE_MAX_HOURS * 60 * 60 * CW_TUNE_TICKS_PER_SECOND)

typedef struct
{
  const guint8 *data;
  gsize size;
  const char *name;
  guint64 commands;
  CwTune *tune;
  gboolean skipped[G_MAXUINT8 + 1]; /* by command */
} Reader;

/* Returns 0 if the field is not set. */
static guint64
follow_field (const Reader *reader, gsize field)
{
  guint64 distance = cw_read_le32 (reader->data + field);

  return distance != 0 ? field + distance : 0;
}

static gboolean
fail_cut_short (const Reader *reader, GError **error)
{
  g_set_error (error, CW_ERROR, CW_ERROR_INVALID, _ ("“%s” is damaged: it ends too early"),
               reader->name);
  return FALSE;
}

static guint
get_wait (const guint8 *command)
{
  if (command[0] == COMMAND_WAIT)
    return cw_read_le16 (command + 1);
  if (command[0] == COMMAND_WAIT_60_HZ)
    return CW_TUNE_TICKS_PER_SECOND / 60;
  if (command[0] == COMMAND_WAIT_50_HZ)
    return CW_TUNE_TICKS_PER_SECOND / 50;
  if ((command[0] & 0xf0) == COMMAND_SHORT_WAIT)
    return (command[0] & 0x0f) + 1;
  if ((command[0] & 0xf0) == COMMAND_SAMPLE_WAIT)
    return command[0] & 0x0f;
  return 0;
}

static void
add_scc_write (CwTune *tune, guint8 port, guint8 address, guint8 value)
{
  static const struct
  {
    CwTuneTarget target;
    guint8 base;
    guint8 size;
  } ports[] = {
    [SCC_PORT_WAVE] = { CW_TUNE_SCC, 0, (CW_SCC_N_CHANNELS - 1) * CW_SCC_WAVE_SIZE },
    [SCC_PORT_PERIOD] = { CW_TUNE_SCC_PLUS, CW_TUNE_SCC_CONTROLS, 2 * CW_SCC_N_CHANNELS },
    [SCC_PORT_VOLUME] = { CW_TUNE_SCC_PLUS, CW_TUNE_SCC_CONTROLS + CW_SCC_VOLUME,
                          CW_SCC_N_CHANNELS },
    [SCC_PORT_ENABLE] = { CW_TUNE_SCC_PLUS, CW_TUNE_SCC_CONTROLS + CW_SCC_ENABLE, 1 },
    [SCC_PORT_PLUS_WAVE] = { CW_TUNE_SCC_PLUS, 0, CW_SCC_N_CHANNELS * CW_SCC_WAVE_SIZE },
    [SCC_PORT_DEFORMATION] = { CW_TUNE_SCC_PLUS, CW_TUNE_SCC_DEFORMATION, 1 },
  };

  if (port >= G_N_ELEMENTS (ports))
    return;

  /* A port with a single register ignores the address. */
  if (ports[port].size == 1)
    address = 0;
  if (address < ports[port].size)
    cw_tune_add_write (tune, tune->length, ports[port].target, ports[port].base + address, value);
}

static void
take_command (Reader *reader, const guint8 *command)
{
  CwTune *tune = reader->tune;

  if (command[0] == COMMAND_OPLL)
    cw_tune_add_write (tune, tune->length, CW_TUNE_OPLL, command[1], command[2]);
  else if (command[0] == COMMAND_PSG)
    {
      CwTuneTarget target = command[1] & SECOND_CHIP ? CW_TUNE_SECOND_PSG : CW_TUNE_PSG;
      guint8 address = command[1] & ~SECOND_CHIP;

      if (address < CW_PSG_PORT_A)
        cw_tune_add_write (tune, tune->length, target, address, command[2]);
    }
  else if (command[0] == COMMAND_SCC && !(command[1] & SECOND_CHIP))
    add_scc_write (tune, command[1], command[2], command[3]);
  else
    reader->skipped[command[0]] = TRUE;

  tune->length += get_wait (command);
}

static gboolean
measure_command (const Reader *reader, gsize offset, gsize *length, GError **error)
{
  const guint8 *bytes = reader->data + offset;
  const CwVgmCommand *command = cw_vgm_command_find (bytes[0]);
  gsize left = reader->size - offset;

  if (command == NULL)
    {
      g_set_error (error, CW_ERROR, CW_ERROR_INVALID,
                   _ ("“%s” is damaged: there is an unknown command at byte %u"), reader->name,
                   (guint) offset);
      return FALSE;
    }

  *length = command->length;
  if (bytes[0] == COMMAND_DATA_BLOCK && *length <= left)
    *length += cw_read_le32 (bytes + DATA_BLOCK_SIZE_OFFSET) & DATA_BLOCK_SIZE_MASK;
  return *length <= left || fail_cut_short (reader, error);
}

static gboolean
read_commands (Reader *reader, GError **error)
{
  CwTune *tune = reader->tune;
  guint64 loop = follow_field (reader, HEADER_LOOP);
  gsize length;

  for (guint64 offset = reader->commands; offset < reader->size; offset += length)
    {
      if (reader->data[offset] == COMMAND_END)
        return TRUE;
      if (!measure_command (reader, offset, &length, error))
        return FALSE;

      if (offset == loop)
        {
          tune->has_loop = TRUE;
          tune->loop_tick = tune->length;
          tune->loop_write = tune->writes->len;
        }

      take_command (reader, reader->data + offset);
      if (tune->length > MAX_TICKS)
        {
          g_set_error (error, CW_ERROR, CW_ERROR_TOO_LARGE,
                       ngettext ("“%s” is too long: the limit is %d hour",
                                 "“%s” is too long: the limit is %d hours", CW_TUNE_MAX_HOURS),
                       reader->name, CW_TUNE_MAX_HOURS);
          return FALSE;
        }
    }

  /* Some loggers leave the end mark out, but then the header agrees that this is all. */
  return follow_field (reader, HEADER_END) == reader->size || fail_cut_short (reader, error);
}

/* Repeating a stretch of no time, or of far more writes than any MSX could make in its time,
 * would stall the player. */
static gboolean
is_hollow (guint n_writes, guint32 ticks)
{
  return ticks <= n_writes / MAX_WRITES_PER_TICK;
}

static void
drop_hollow_loop (CwTune *tune)
{
  if (is_hollow (tune->writes->len - tune->loop_write, tune->length - tune->loop_tick))
    {
      tune->has_loop = FALSE;
      tune->loop_tick = 0;
      tune->loop_write = 0;
    }
}

static char *
read_tag (const Reader *reader, guint64 *offset)
{
  gunichar2 units[MAX_TAG_LENGTH];
  glong length = 0;
  char *text;

  for (; *offset + 2 <= reader->size; *offset += 2)
    {
      gunichar2 unit = cw_read_le16 (reader->data + *offset);

      if (unit == 0)
        break;
      if (length < MAX_TAG_LENGTH)
        units[length++] = g_unichar_iscntrl (unit) ? ' ' : unit;
    }

  *offset += 2;
  text = length > 0 ? g_utf16_to_utf8 (units, length, NULL, NULL, NULL) : NULL;
  return text != NULL ? g_strstrip (text) : g_strdup ("");
}

static char *
choose_tag (char *const *tags, guint english)
{
  const char *tag = tags[english][0] != '\0' ? tags[english] : tags[english + 1];

  return tag[0] != '\0' ? g_strdup (tag) : NULL;
}

/* Damaged tags are no reason to refuse the music. */
static void
read_tags (const Reader *reader)
{
  guint64 offset = follow_field (reader, HEADER_TAGS);
  g_auto (GStrv) tags = NULL;

  if (offset + TAGS_HEADER_SIZE > reader->size || memcmp (reader->data + offset, "Gd3 ", 4) != 0)
    return;

  offset += TAGS_HEADER_SIZE;
  tags = g_new0 (char *, N_TAGS + 1);
  for (guint i = 0; i < N_TAGS; i++)
    tags[i] = read_tag (reader, &offset);

  reader->tune->title = choose_tag (tags, TAG_TITLE);
  reader->tune->game = choose_tag (tags, TAG_GAME);
  reader->tune->author = choose_tag (tags, TAG_AUTHOR);
}

/* Returns NULL if there are none. */
static char *
list_skipped_chips (const Reader *reader)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_null_terminated (0, g_free, TRUE);

  for (guint byte = 0; byte <= G_MAXUINT8; byte++)
    {
      const char *chip = reader->skipped[byte] ? cw_vgm_command_find (byte)->chip : NULL;

      if (chip == NULL)
        continue;

      if (byte == COMMAND_SCC || byte == COMMAND_SECOND_OPLL)
        /* Translators: an item in a list of sound chips; %s is a chip such as “SCC”. */
        g_ptr_array_add (names, g_strdup_printf (_ ("second %s"), chip));
      else if (!g_ptr_array_find_with_equal_func (names, chip, g_str_equal, NULL))
        g_ptr_array_add (names, g_strdup (chip));
    }

  return names->len > 0 ? g_strjoinv (", ", (char **) names->pdata) : NULL;
}

static gboolean
clock_differs (const Reader *reader, CwChip chip, gsize field, double ours)
{
  guint32 clock =
      field + 4 <= reader->commands ? cw_read_le32 (reader->data + field) & CLOCK_MASK : 0;

  return clock != 0 && cw_tune_uses_chip (reader->tune, chip) &&
         fabs (clock / ours - 1) > CLOCK_TOLERANCE;
}

static gboolean
is_for_another_clock (const Reader *reader)
{
  /* Files give the SCC's clock either whole or halved. */
  return clock_differs (reader, CW_CHIP_FM, HEADER_OPLL_CLOCK, CW_SOUND_CLOCK) ||
         clock_differs (reader, CW_CHIP_CART_PSG, HEADER_PSG_CLOCK, CW_SOUND_CLOCK / 2.0) ||
         (clock_differs (reader, CW_CHIP_SCC, HEADER_SCC_CLOCK, CW_SOUND_CLOCK / 2.0) &&
          clock_differs (reader, CW_CHIP_SCC, HEADER_SCC_CLOCK, CW_SOUND_CLOCK));
}

static char *
write_note (const Reader *reader, const char *skipped)
{
  g_autoptr (GString) note = g_string_new (NULL);

  if (skipped != NULL)
    g_string_printf (note, _ ("Skipped, because the cartridge lacks the chip: %s."), skipped);

  if (is_for_another_clock (reader))
    g_string_append_printf (note, "%s%s", note->len > 0 ? " " : "",
                            _ ("It was written for another machine, so its pitch differs here."));

  return note->len > 0 ? g_strdup (note->str) : NULL;
}

static gboolean
check_playable (const Reader *reader, const char *skipped, GError **error)
{
  const CwTune *tune = reader->tune;

  if (tune->writes->len == 0 && skipped != NULL)
    g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED,
                 _ ("“%s” is only for chips that the cartridge lacks: %s"), reader->name, skipped);
  else if (tune->writes->len == 0 || is_hollow (tune->writes->len, tune->length))
    g_set_error (error, CW_ERROR, CW_ERROR_INVALID, _ ("“%s” holds no music"), reader->name);
  else
    return TRUE;
  return FALSE;
}

static gboolean
read_header (Reader *reader, GError **error)
{
  if (reader->size < 4 || memcmp (reader->data, "Vgm ", 4) != 0)
    {
      g_set_error (error, CW_ERROR, CW_ERROR_INVALID, _ ("“%s” is not a VGM or VGZ file"),
                   reader->name);
      return FALSE;
    }
  if (reader->size < HEADER_MIN_SIZE)
    return fail_cut_short (reader, error);

  if (cw_read_le32 (reader->data + HEADER_VERSION) >= VERSION_WITH_COMMANDS_FIELD)
    reader->commands = follow_field (reader, HEADER_COMMANDS);
  reader->commands = MAX (reader->commands, HEADER_MIN_SIZE);
  return reader->commands <= reader->size || fail_cut_short (reader, error);
}

CwTune *
cw_vgm_parse (const guint8 *data, gsize size, const char *name, GError **error)
{
  g_autoptr (CwTune) tune = cw_tune_new_empty ();
  g_autofree char *skipped = NULL;
  Reader reader = { .data = data, .size = size, .name = name, .tune = tune };

  if (!read_header (&reader, error) || !read_commands (&reader, error))
    return NULL;

  skipped = list_skipped_chips (&reader);
  if (!check_playable (&reader, skipped, error))
    return NULL;

  drop_hollow_loop (tune);
  read_tags (&reader);
  tune->note = write_note (&reader, skipped);
  return g_steal_pointer (&tune);
}
