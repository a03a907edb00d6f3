/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/cart/cw-test-dos.h"

#include <glib/gstdio.h>
#include <string.h>

#include "core/cart/cw-carnivore2.h"
#include "core/cart/cw-yamanooto.h"
#include "core/machine/cw-machine.h"
#include "tests/cart/cw-test-cart.h"

#define TIME_LIMIT SECONDS (3000)
#define SLICE 2000
#define FAILURE 0xff
#define EXPANDED 0x80
#define CONSOLE_INPUT 0xff

#define SUBSLOT_REGISTER 0xffff
#define DISK_BIOS_IN_PAGE_1 0x04
#define DISK_BIOS 0x4000
#define DISK_BIOS_SAMPLE 16

/* Addresses that probes/dos.asm shares. */
enum
{
  ARGUMENTS = 0x80,
  PROGRAM = 0x100,
  SIGNATURE = 0xe009,
  WAITING = 0xe010,
  FUNCTION = 0xe011,
  POINTER = 0xe013,
  COUNT = 0xe015,
  ANSWER = 0xe017,
  EXPANDED_SLOTS = 0xfcc1,
};

enum
{
  FCB_STEM = 1,
  FCB_SUFFIX = 9,
  FCB_NAME_END = 12,
  FCB_RECORD_SIZE = 14,
  FCB_FILE_SIZE = 16,
  FCB_NEW_NAME = 16,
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
  FIND_NEXT = 0x12,
  DELETE = 0x13,
  CREATE = 0x16,
  RENAME = 0x17,
  SET_BUFFER = 0x1a,
  WRITE_RECORDS = 0x26,
  READ_RECORDS = 0x27,
  SET_STATUS = 0x62,
  GET_VERSION = 0x6f,
};

struct CwTestDosSession
{
  CwTestDosJob job;
  CwMachine *machine;
  uint64_t start;
  gboolean has_ended;
  int status;
  GString *console;
  uint16_t buffer;
  GHashTable *unclosed; /* GByteArray by name */
  GQueue found;         /* the names that a search has yet to give */
  uint8_t disk_bios[DISK_BIOS_SAMPLE];
};

typedef CwTestDosSession Dos;

/* Drives */

GHashTable *
cw_test_drive_new (void)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_bytes_unref);
}

void
cw_test_drive_put (GHashTable *drive, const char *name, GBytes *contents)
{
  g_hash_table_insert (drive, g_strdup (name), g_bytes_ref (contents));
}

GHashTable *
cw_test_drive_copy (GHashTable *drive)
{
  g_autoptr (GList) names = g_hash_table_get_keys (drive);
  GHashTable *copy = cw_test_drive_new ();

  for (GList *name = names; name != NULL; name = name->next)
    cw_test_drive_put (copy, name->data, g_hash_table_lookup (drive, name->data));
  return copy;
}

GHashTable *
cw_test_drive_load (const char *folder)
{
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  GHashTable *drive = cw_test_drive_new ();
  const char *name;

  while (dir != NULL && (name = g_dir_read_name (dir)) != NULL)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);

      if (g_file_test (path, G_FILE_TEST_IS_REGULAR))
        g_hash_table_insert (drive, g_strdup (name), cw_test_read (path));
    }
  return drive;
}

void
cw_test_drive_save (GHashTable *drive, const char *folder)
{
  g_autoptr (GList) names = g_hash_table_get_keys (drive);

  g_assert_no_errno (g_mkdir_with_parents (folder, 0700));
  for (GList *name = names; name != NULL; name = name->next)
    {
      g_autofree char *path = g_build_filename (folder, name->data, NULL);
      gsize size;
      const char *data = g_bytes_get_data (g_hash_table_lookup (drive, name->data), &size);

      g_assert_true (g_file_set_contents_full (path, size > 0 ? data : "", (gssize) size,
                                               G_FILE_SET_CONTENTS_NONE, 0600, NULL));
    }
}

/* Memory */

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

/* The console */

static void
print (Dos *dos, char character)
{
  if (character == '\b')
    g_string_truncate (dos->console, MAX (dos->console->len, 1) - 1);
  else if (g_ascii_isprint (character) || character == '\n')
    g_string_append_c (dos->console, character);
}

static uint8_t
read_key (Dos *dos)
{
  if (*dos->job.keys == '\0')
    g_error ("the program waits for a key:\n%s", dos->console->str);
  return *dos->job.keys++;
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

static char *
get_name (const Dos *dos, uint16_t fcb)
{
  GString *name = g_string_new (NULL);

  for (guint i = FCB_STEM; i < FCB_NAME_END; i++)
    {
      char letter = get_number (dos, fcb + i, 1);

      if (letter != ' ')
        g_string_append_printf (name, "%s%c", i == FCB_SUFFIX ? "." : "", g_ascii_toupper (letter));
    }
  return g_string_free (name, FALSE);
}

/* NULL if there is no such file. */
static const uint8_t *
peek_file (const Dos *dos, const char *name, gsize *size)
{
  GByteArray *unclosed = g_hash_table_lookup (dos->unclosed, name);
  GBytes *contents = g_hash_table_lookup (dos->job.drive, name);

  *size = unclosed != NULL ? unclosed->len : contents != NULL ? g_bytes_get_size (contents) : 0;
  if (contents == NULL)
    return NULL;
  if (*size == 0)
    return (const uint8_t *) "";
  return unclosed != NULL ? unclosed->data : g_bytes_get_data (contents, NULL);
}

static gboolean
has_room (const Dos *dos, gsize more)
{
  g_autoptr (GList) names = g_hash_table_get_keys (dos->job.drive);
  gsize size;

  for (GList *name = names; name != NULL; name = name->next)
    if (peek_file (dos, name->data, &size) != NULL)
      more += size;
  return dos->job.capacity == 0 || more <= dos->job.capacity;
}

static uint8_t
open_file (Dos *dos, uint16_t fcb, const char *name)
{
  gsize size;

  if (peek_file (dos, name, &size) == NULL)
    return FAILURE;
  put_number (dos, fcb + FCB_FILE_SIZE, 4, size);
  return 0;
}

static uint8_t
create_file (Dos *dos, const char *name)
{
  g_hash_table_remove (dos->unclosed, name);
  g_hash_table_insert (dos->job.drive, g_strdup (name), g_bytes_new (NULL, 0));
  return 0;
}

static gboolean
commit_file (gpointer name, gpointer contents, gpointer drive)
{
  GByteArray *bytes = contents;

  g_hash_table_insert (drive, g_strdup (name), g_bytes_new (bytes->data, bytes->len));
  return TRUE;
}

static uint8_t
close_file (Dos *dos, char *name)
{
  GByteArray *contents = g_hash_table_lookup (dos->unclosed, name);

  if (contents != NULL)
    commit_file (name, contents, dos->job.drive);
  g_hash_table_remove (dos->unclosed, name);
  return 0;
}

static gboolean
matches (gpointer name, gpointer contents, gpointer pattern)
{
  return g_pattern_match_simple (pattern, name);
}

static uint8_t
delete_files (Dos *dos, char *pattern)
{
  g_hash_table_foreach_remove (dos->unclosed, matches, pattern);
  return g_hash_table_foreach_remove (dos->job.drive, matches, pattern) > 0 ? 0 : FAILURE;
}

static uint8_t
rename_file (Dos *dos, uint16_t fcb, const char *name)
{
  g_autofree char *new_name = get_name (dos, fcb + FCB_NEW_NAME);
  GBytes *contents = g_hash_table_lookup (dos->job.drive, name);

  if (contents == NULL || g_hash_table_contains (dos->job.drive, new_name))
    return FAILURE;
  cw_test_drive_put (dos->job.drive, new_name, contents);
  g_hash_table_remove (dos->job.drive, name);
  return 0;
}

static uint8_t
find_next (Dos *dos)
{
  g_autofree char *name = g_queue_pop_head (&dos->found);
  g_auto (GStrv) parts = name != NULL ? g_strsplit (name, ".", 2) : NULL;
  char padded[FCB_NAME_END];

  if (name == NULL)
    return FAILURE;
  g_snprintf (padded, sizeof padded, "%-8s%-3s", parts[0], parts[1] ?: "");
  put_bytes (dos, dos->buffer + FCB_STEM, padded, strlen (padded));
  return 0;
}

static uint8_t
find_first (Dos *dos, const char *pattern)
{
  g_autoptr (GList) names = g_hash_table_get_keys (dos->job.drive);

  g_queue_clear_full (&dos->found, g_free);
  for (GList *name = names; name != NULL; name = name->next)
    if (g_pattern_match_simple (pattern, name->data))
      g_queue_push_tail (&dos->found, g_strdup (name->data));
  return find_next (dos);
}

/* These two return how many bytes they moved. */

static gsize
read_bytes (Dos *dos, const char *name, gsize offset, gsize count)
{
  gsize size;
  const uint8_t *data = peek_file (dos, name, &size);

  g_assert_nonnull (data);
  offset = MIN (offset, size);
  count = MIN (count, size - offset);
  put_bytes (dos, dos->buffer, data + offset, count);
  return count;
}

static gsize
write_bytes (Dos *dos, const char *name, gsize offset, gsize count)
{
  GByteArray *file = g_hash_table_lookup (dos->unclosed, name);
  gsize size;
  const uint8_t *data = peek_file (dos, name, &size);

  g_assert_nonnull (data);
  g_assert_cmpuint (offset, <=, size);
  if (offset + count > size && !has_room (dos, offset + count - size))
    return 0;

  if (file == NULL)
    {
      file = g_byte_array_append (g_byte_array_new (), data, size);
      g_hash_table_insert (dos->unclosed, g_strdup (name), file);
    }
  g_byte_array_set_size (file, MAX (size, offset + count));
  for (gsize i = 0; i < count; i++)
    file->data[offset + i] = cw_machine_peek (dos->machine, dos->buffer + i);
  return count;
}

static uint8_t
move_records (Dos *dos, uint16_t fcb, const char *name, gboolean writing)
{
  gsize record_size = get_number (dos, fcb + FCB_RECORD_SIZE, 2);
  guint number_size = record_size < 64 ? 4 : 3;
  gsize first = get_number (dos, fcb + FCB_RECORD, number_size);
  gsize wanted = get_number (dos, COUNT, 2);
  gsize moved;

  g_assert_cmpuint (record_size, >, 0);
  moved =
      (writing ? write_bytes : read_bytes) (dos, name, first * record_size, wanted * record_size);
  moved = (moved + record_size - 1) / record_size;
  put_number (dos, fcb + FCB_RECORD, number_size, first + moved);
  put_number (dos, COUNT, 2, moved);
  return moved < wanted;
}

/* Calls. These return the result for A. */

static uint8_t
serve_file (Dos *dos, guint function, uint16_t fcb)
{
  g_autofree char *name = get_name (dos, fcb);

  switch (function)
    {
    case OPEN:
      return open_file (dos, fcb, name);
    case CLOSE:
      return close_file (dos, name);
    case CREATE:
      return create_file (dos, name);
    case DELETE:
      return delete_files (dos, name);
    case RENAME:
      return rename_file (dos, fcb, name);
    case FIND_FIRST:
      return find_first (dos, name);
    case FIND_NEXT:
      return find_next (dos);
    case READ_RECORDS:
    case WRITE_RECORDS:
      return move_records (dos, fcb, name, function == WRITE_RECORDS);
    default:
      g_error ("BDOS function %02Xh is missing:\n%s", function, dos->console->str);
    }
}

static uint8_t
serve (Dos *dos, guint function, uint16_t pointer)
{
  switch (function)
    {
    case TERMINATE:
      dos->has_ended = TRUE;
      g_hash_table_foreach_remove (dos->unclosed, commit_file, dos->job.drive);
      return 0;
    case SET_STATUS:
      dos->status = (int) get_number (dos, FUNCTION + 1, 1);
      return 0;
    case READ_KEY_WITH_ECHO:
    case READ_RAW_KEY:
    case READ_KEY:
      return read_key (dos);
    case READ_LINE:
      read_line (dos, pointer);
      return 0;
    case POLL_CONSOLE:
    case PRINT_CHARACTER:
      if ((uint8_t) pointer != CONSOLE_INPUT)
        print (dos, pointer);
      return 0;
    case PRINT_TEXT:
      for (; get_number (dos, pointer, 1) != '$'; pointer++)
        print (dos, get_number (dos, pointer, 1));
      return 0;
    case SET_BUFFER:
      dos->buffer = pointer;
      return 0;
    case CHECK_CONSOLE:
    case GET_VERSION:
      return 0;
    default:
      return serve_file (dos, function, pointer);
    }
}

/* Running */

static void
sample_disk_bios (Dos *dos, uint8_t *sample)
{
  CwCart *cart = cw_machine_get_cart (dos->machine);
  uint64_t now = cw_machine_get_time (dos->machine);
  uint8_t subslots = ~cw_cart_peek (cart, cart->slot, SUBSLOT_REGISTER, now);

  cw_cart_write (cart, cart->slot, SUBSLOT_REGISTER, DISK_BIOS_IN_PAGE_1, now);
  for (guint i = 0; i < DISK_BIOS_SAMPLE; i++)
    sample[i] = cw_cart_peek (cart, cart->slot, DISK_BIOS + i, now);
  cw_cart_write (cart, cart->slot, SUBSLOT_REGISTER, subslots, now);
}

static void
check_disk_bios (Dos *dos)
{
  uint8_t sample[DISK_BIOS_SAMPLE];

  sample_disk_bios (dos, sample);
  if (memcmp (sample, dos->disk_bios, sizeof sample) != 0)
    g_error ("DOS was called while its BIOS was away:\n%s", dos->console->str);
}

static gboolean
is_calling (const Dos *dos)
{
  return get_number (dos, WAITING, 1) != 0 && get_number (dos, SIGNATURE, 2) == ('C' | 'W' << 8);
}

static void
answer (Dos *dos, uint8_t result)
{
  /* B is 1 for MSX-DOS 1. */
  put_number (dos, ANSWER, 2, result << 8 | 1);
  put_number (dos, WAITING, 1, 0);
}

static void
run_slice (Dos *dos)
{
  uint64_t now = cw_machine_get_time (dos->machine);

  if (now > TIME_LIMIT)
    g_error ("the program hangs:\n%s", dos->console->str);
  cw_machine_run_until (dos->machine, now + SLICE);
}

/* The stand-in boots from a cartridge of its own, which then makes way. */
static void
boot (Dos *dos, const CwCart *cart)
{
  static GBytes *stand_in;
  g_autoptr (CwBios) bios = cw_bios_new_for_machine (NULL, dos->job.slot, NULL, NULL);
  CwSlot slot = cw_bios_get_slot (bios);

  if (stand_in == NULL)
    stand_in = cw_test_probe_assemble ("dos");
  dos->machine = cw_machine_new (bios, cw_yamanooto_new (CW_YAMANOOTO_CORE_2024, stand_in));
  while (!is_calling (dos))
    run_slice (dos);

  cw_machine_set_cart (dos->machine, cw_cart_copy (cart, NULL));
  put_number (dos, EXPANDED_SLOTS + slot.primary, 1,
              dos->job.expands || slot.secondary >= 0 ? EXPANDED : 0);
}

CwTestDosSession *
cw_test_dos_start (const CwTestDosJob *job, const CwCart *cart)
{
  Dos *dos = g_new0 (Dos, 1);

  dos->job = *job;
  dos->console = g_string_new (NULL);
  dos->buffer = ARGUMENTS;
  dos->unclosed =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_byte_array_unref);
  boot (dos, cart);

  put_number (dos, ARGUMENTS, 1, strlen (job->arguments));
  put_bytes (dos, ARGUMENTS + 1, job->arguments, strlen (job->arguments) + 1);
  put_bytes (dos, PROGRAM, g_bytes_get_data (job->program, NULL), g_bytes_get_size (job->program));
  if (job->has_dos)
    sample_disk_bios (dos, dos->disk_bios);
  answer (dos, 0);
  dos->start = cw_machine_get_time (dos->machine);
  return dos;
}

void
cw_test_dos_free (CwTestDosSession *self)
{
  cw_machine_free (self->machine);
  g_string_free (self->console, TRUE);
  g_hash_table_unref (self->unclosed);
  g_queue_clear_full (&self->found, g_free);
  g_free (self);
}

gboolean
cw_test_dos_run_until (CwTestDosSession *self, uint64_t time)
{
  while (!self->has_ended && cw_test_dos_get_time (self) < time)
    {
      run_slice (self);
      if (!is_calling (self))
        continue;
      if (self->job.has_dos)
        check_disk_bios (self);
      answer (self, serve (self, get_number (self, FUNCTION, 1), get_number (self, POINTER, 2)));
    }

  return !self->has_ended;
}

void
cw_test_dos_finish (CwTestDosSession *self)
{
  cw_test_dos_run_until (self, G_MAXUINT64);
  g_test_message ("%s", self->console->str);
}

uint64_t
cw_test_dos_get_time (const CwTestDosSession *self)
{
  return cw_machine_get_time (self->machine) - self->start;
}

const CwCart *
cw_test_dos_get_cart (CwTestDosSession *self)
{
  return cw_machine_get_cart (self->machine);
}

const char *
cw_test_dos_get_console (const CwTestDosSession *self)
{
  return self->console->str;
}

int
cw_test_dos_get_status (const CwTestDosSession *self)
{
  return self->status;
}

CwCart *
cw_test_dos_run (const CwTestDos *setup)
{
  g_autoptr (GHashTable) drive = cw_test_drive_load (setup->drive);
  g_autoptr (CwCart) cart = cw_carnivore2_new (CW_CARNIVORE2_ORIGINAL, setup->flash, setup->eeprom);
  g_autoptr (CwTestDosSession) dos = cw_test_dos_start (
      &(CwTestDosJob){ setup->program, setup->arguments, setup->keys, drive, .expands = TRUE },
      cart);

  cw_test_dos_finish (dos);
  cw_test_drive_save (drive, setup->drive);
  return cw_cart_copy (cw_test_dos_get_cart (dos), NULL);
}
