/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/cart/cw-test-dos.h"

#include <glib/gstdio.h>
#include <stdio.h>
#include <string.h>

#include "core/cart/cw-carnivore2.h"
#include "core/machine/cw-machine.h"
#include "tests/cart/cw-test-cart.h"

#define TIME_LIMIT SECONDS (3000)
#define SLICE 2000
#define FAILURE 0xff

/* Addresses that probes/dos.asm shares. */
enum
{
  ARGUMENTS = 0x80,
  PROGRAM = 0x100,
  STAND_IN = 0xe000,
  WAITING = 0xe010,
  FUNCTION = 0xe011,
  POINTER = 0xe013,
  COUNT = 0xe015,
  ANSWER = 0xe017,
};

enum
{
  FCB_STEM = 1,
  FCB_SUFFIX = 9,
  FCB_NAME_END = 12,
  FCB_RECORD_SIZE = 14,
  FCB_FILE_SIZE = 16,
  FCB_RECORD = 33,
};

enum
{
  TERMINATE = 0x00,
  READ_KEY_WITH_ECHO = 0x01,
  PRINT_CHARACTER = 0x02,
  POLL_CONSOLE = 0x06,
  READ_RAW_KEY = 0x07,
  READ_KEY = 0x08,
  PRINT_TEXT = 0x09,
  READ_LINE = 0x0a,
  CHECK_CONSOLE = 0x0b,
  OPEN = 0x0f,
  CLOSE = 0x10,
  FIND_FIRST = 0x11,
  DELETE = 0x13,
  CREATE = 0x16,
  SET_BUFFER = 0x1a,
  WRITE_RECORDS = 0x26,
  READ_RECORDS = 0x27,
  GET_VERSION = 0x6f,
  LOAD_PROGRAM = 0xff, /* the stand-in's own */
};

typedef struct
{
  const CwTestDos *setup;
  CwMachine *machine;
  const char *keys;
  GString *console;
  uint16_t buffer;
} Dos;

static uint32_t
get_number (const Dos *dos, uint16_t address, guint size)
{
  uint32_t number = 0;

  while (size-- > 0)
    number = number << 8 | cw_machine_peek (dos->machine, address + size);
  return number;
}

static void
put_number (Dos *dos, uint16_t address, guint size, uint32_t number)
{
  for (guint i = 0; i < size; i++)
    cw_machine_poke (dos->machine, address + i, number >> 8 * i);
}

static void
put_bytes (Dos *dos, uint16_t address, gconstpointer data, gsize size)
{
  for (gsize i = 0; i < size; i++)
    cw_machine_poke (dos->machine, address + i, ((const uint8_t *) data)[i]);
}

static void
load_program (Dos *dos)
{
  const CwTestDos *setup = dos->setup;
  CwCart *cart = cw_machine_get_cart (dos->machine);

  put_number (dos, ARGUMENTS, 1, strlen (setup->arguments));
  put_bytes (dos, ARGUMENTS + 1, setup->arguments, strlen (setup->arguments) + 1);
  put_bytes (dos, PROGRAM, g_bytes_get_data (setup->program, NULL),
             g_bytes_get_size (setup->program));
  cw_cart_set_store (cart, CW_CART_FLASH, setup->flash);
}

/* The console */

static void
print (Dos *dos, char character)
{
  if (g_ascii_isprint (character) || character == '\n')
    g_string_append_c (dos->console, character);
}

static uint8_t
read_key (Dos *dos)
{
  if (*dos->keys == '\0')
    g_error ("the program waits for a key:\n%s", dos->console->str);
  return *dos->keys++;
}

static void
read_line (Dos *dos, uint16_t line)
{
  guint length = 0;

  do
    put_number (dos, line + 2 + length, 1, read_key (dos));
  while (get_number (dos, line + 2 + length++, 1) != '\r');
  put_number (dos, line + 1, 1, length - 1);
}

/* Files */

static const char *
get_path (const Dos *dos, uint16_t fcb, GString *path)
{
  g_string_printf (path, "%s/", dos->setup->drive);
  for (guint i = FCB_STEM; i < FCB_NAME_END; i++)
    {
      char letter = get_number (dos, fcb + i, 1);

      if (letter != ' ')
        g_string_append_printf (path, "%s%c", i == FCB_SUFFIX ? "." : "", g_ascii_toupper (letter));
    }
  return path->str;
}

static uint8_t
open_file (Dos *dos, uint16_t fcb, const char *path)
{
  GStatBuf info;

  if (g_stat (path, &info) != 0 || !S_ISREG (info.st_mode))
    return FAILURE;
  put_number (dos, fcb + FCB_FILE_SIZE, 4, info.st_size);
  return 0;
}

static uint8_t
move_records (Dos *dos, uint16_t fcb, const char *path, gboolean writing)
{
  gsize record_size = get_number (dos, fcb + FCB_RECORD_SIZE, 2);
  guint number_size = record_size < 64 ? 4 : 3;
  gsize first = get_number (dos, fcb + FCB_RECORD, number_size);
  gsize wanted = get_number (dos, COUNT, 2);
  gsize moved = wanted;
  g_autofree uint8_t *data = g_malloc0 (wanted * record_size + 1);
  FILE *file = fopen (path, "r+b");

  g_assert_nonnull (file);
  g_assert_no_errno (fseek (file, first * record_size, SEEK_SET));
  if (writing)
    {
      for (gsize i = 0; i < wanted * record_size; i++)
        data[i] = get_number (dos, dos->buffer + i, 1);
      g_assert_cmpuint (fwrite (data, record_size, wanted, file), ==, wanted);
    }
  else
    {
      moved = (fread (data, 1, wanted * record_size, file) + record_size - 1) / record_size;
      put_bytes (dos, dos->buffer, data, moved * record_size);
    }
  g_assert_no_errno (fclose (file));

  put_number (dos, fcb + FCB_RECORD, number_size, first + moved);
  put_number (dos, COUNT, 2, moved);
  return moved < wanted;
}

/* Returns the result for A. */
static uint8_t
serve (Dos *dos, guint function, uint16_t pointer)
{
  g_autoptr (GString) path = g_string_new (NULL);

  switch (function)
    {
    case LOAD_PROGRAM:
      load_program (dos);
      return 0;
    case READ_KEY_WITH_ECHO:
    case READ_RAW_KEY:
    case READ_KEY:
      return read_key (dos);
    case READ_LINE:
      read_line (dos, pointer);
      return 0;
    case PRINT_CHARACTER:
      print (dos, pointer);
      return 0;
    case PRINT_TEXT:
      for (; get_number (dos, pointer, 1) != '$'; pointer++)
        print (dos, get_number (dos, pointer, 1));
      return 0;
    case OPEN:
      return open_file (dos, pointer, get_path (dos, pointer, path));
    case CREATE:
      return g_file_set_contents (get_path (dos, pointer, path), "", 0, NULL) ? 0 : FAILURE;
    case DELETE:
      return g_unlink (get_path (dos, pointer, path)) == 0 ? 0 : FAILURE;
    case READ_RECORDS:
    case WRITE_RECORDS:
      return move_records (dos, pointer, get_path (dos, pointer, path), function == WRITE_RECORDS);
    case SET_BUFFER:
      dos->buffer = pointer;
      return 0;
    case FIND_FIRST:
      return FAILURE;
    case POLL_CONSOLE:
    case CHECK_CONSOLE:
    case CLOSE:
    case GET_VERSION:
      return 0;
    default:
      g_error ("BDOS function %02Xh is missing:\n%s", function, dos->console->str);
    }
}

/* Returns the function that the program has called. */
static guint
run_to_call (Dos *dos)
{
  while (get_number (dos, STAND_IN, 2) != ('A' | 'B' << 8) || get_number (dos, WAITING, 1) == 0)
    {
      uint64_t now = cw_machine_get_time (dos->machine);

      if (now > TIME_LIMIT)
        g_error ("the program hangs:\n%s", dos->console->str);
      cw_machine_run_until (dos->machine, now + SLICE);
    }
  return get_number (dos, FUNCTION, 1);
}

CwCart *
cw_test_dos_run (const CwTestDos *setup)
{
  g_autoptr (GBytes) stand_in = cw_test_probe_assemble ("dos");
  g_autoptr (CwBios) bios = cw_bios_new (CW_MSX2_PLUS, NULL);
  g_autoptr (CwMachine) machine =
      cw_machine_new (bios, cw_carnivore2_new (CW_CARNIVORE2_ORIGINAL, stand_in, setup->eeprom));
  g_autoptr (GString) console = g_string_new (NULL);
  Dos dos = { setup, machine, setup->keys, console, ARGUMENTS };

  for (guint function; (function = run_to_call (&dos)) != TERMINATE;)
    {
      uint8_t result = serve (&dos, function, get_number (&dos, POINTER, 2));

      /* B is 1 for MSX-DOS 1. */
      put_number (&dos, ANSWER, 2, result << 8 | 1);
      put_number (&dos, WAITING, 1, 0);
    }

  g_test_message ("%s", console->str);
  return cw_cart_copy (cw_machine_get_cart (machine), NULL);
}
