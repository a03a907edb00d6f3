/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/link/cw-joysertrans.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/link/cw-link-private.h"

#define RECEIVING_BATCH "RECEIVE"

#define NAME_SIZE 13
#define BLOCK_SIZE 1024
#define CRC_SIZE 2
#define CRC_POLYNOMIAL 0x1021
#define STATUS_COPIES 4
#define MAX_RETRIES 4

enum
{
  STATUS_NONE = -1,
  STATUS_GOOD = 0,
  STATUS_RESEND = 1,
  STATUS_BAD_HEADER = 2,
};

#define BITS_PER_BYTE 10   /* with the start and stop bits */
#define CRC_TIME 160e-6    /* for each byte: about 565 cycles of JGET's loop */
#define SAVE_TIME 0.04     /* for each block, on a memory card */
#define NEXT_FILE_TIME 1.5 /* for DOS to start JGET again */

#define POLL_MS 2
#define TIMEOUTS_FOR_TYPING 60

typedef struct
{
  CwLink *link;
  const CwExportFile *file;
} Sender;

guint
cw_joysertrans_get_baud (guint speed)
{
  static const guint bauds[CW_JOYSERTRANS_N_SPEEDS] = { 2400, 4800, 9600, 19200, 57600 };

  g_return_val_if_fail (speed < CW_JOYSERTRANS_N_SPEEDS, 0);
  return bauds[speed];
}

/* Preparing */

static void
prepend_batch_file (CwExport *files, const char *command)
{
  g_autoptr (GString) batch = g_string_new (NULL);

  for (guint i = 0; i < files->files->len; i++)
    g_string_append_printf (batch, "%s\n", command);
  cw_export_add_text (files, RECEIVING_BATCH ".BAT", batch->str);
  g_ptr_array_insert (files->files, 0,
                      g_ptr_array_steal_index (files->files, files->files->len - 1));
}

/* Clears a card's steps, and returns as one text those after the first, which copies the files. */
static char *
take_later_steps (CwExport *files)
{
  char *text;

  g_ptr_array_add (files->steps, NULL);
  text = g_strjoinv (" ", (char **) files->steps->pdata + 1);
  g_ptr_array_set_size (files->steps, 0);
  return text;
}

void
cw_joysertrans_adapt (CwExport *files, CwCable cable)
{
  g_autofree char *command = g_strdup_printf ("JGET %u %u", cable.joystick, cable.speed);
  g_autofree char *installing = take_later_steps (files);

  cw_export_add_step (files,
                      N_ ("On the MSX, go to the folder that has JGET.COM and any tools that are "
                          "named below. Once sending has begun, type “%s”."),
                      command);
  prepend_batch_file (files, command);
  cw_export_add_step (files, N_ ("When that ends, type “%s” to get the other files."),
                      RECEIVING_BATCH);
  cw_export_add_step (files, "%s", installing);
}

CwExport *
cw_joysertrans_prepare (const CwImage *image,
                        CwExportFormat format,
                        const guint *positions,
                        guint count,
                        CwCable cable,
                        GError **error)
{
  CwExport *files = cw_export_new (image, format, positions, count, error);

  if (files != NULL)
    cw_joysertrans_adapt (files, cable);
  return files;
}

static double
get_wire_seconds (gsize size, guint baud)
{
  return (double) (size + CRC_SIZE + STATUS_COPIES) * BITS_PER_BYTE / baud;
}

static double
get_block_seconds (gsize size, guint baud)
{
  return get_wire_seconds (size, baud) + size * CRC_TIME + SAVE_TIME;
}

double
cw_joysertrans_get_seconds (const CwExport *files, guint baud)
{
  double seconds = 0;

  for (guint i = 0; i < files->files->len; i++)
    {
      gsize size = g_bytes_get_size (((const CwExportFile *) files->files->pdata[i])->contents);

      seconds += NEXT_FILE_TIME;
      for (gsize at = 0; at < size; at += BLOCK_SIZE)
        seconds += get_block_seconds (MIN (size - at, BLOCK_SIZE), baud);
    }

  return seconds;
}

/* Sending */

static guint16
get_crc (const guint8 *data, gsize size)
{
  guint16 crc = 0;

  for (gsize i = 0; i < size; i++)
    {
      crc ^= data[i] << 8;
      for (guint bit = 0; bit < 8; bit++)
        crc = crc & 0x8000 ? (crc << 1) ^ CRC_POLYNOMIAL : crc << 1;
    }

  return crc;
}

/* The MSX raises its pin when it listens, which a TTL port reads as CTS *not* asserted. The port's
 * own flow control would therefore hold back exactly when it should send. */
static gboolean
await_listener (CwLink *link, gint64 patience_ms)
{
  gint64 deadline = g_get_monotonic_time () + patience_ms * G_TIME_SPAN_MILLISECOND;

  while (cw_link_can_continue (link) && cw_link_get_cts (link))
    {
      gint64 now = g_get_monotonic_time ();

      if (now > deadline)
        return FALSE;
      g_usleep (POLL_MS * G_TIME_SPAN_MILLISECOND);
      cw_link_exclude_wait (link, g_get_monotonic_time () - now);
      cw_link_advance (link, 0);
    }

  return cw_link_ok (link);
}

/* The commonest copy, or of two as common the higher. */
static int
elect (const guint8 *copies)
{
  int winner = STATUS_NONE, most = 0;

  for (guint i = 0; i < STATUS_COPIES; i++)
    {
      int votes = 0;

      for (guint j = 0; j < STATUS_COPIES; j++)
        votes += copies[j] == copies[i];
      if (votes > most || (votes == most && copies[i] > winner))
        {
          winner = copies[i];
          most = votes;
        }
    }

  return winner;
}

static int
exchange (CwLink *link, const guint8 *data, gsize size)
{
  guint timeout_ms = cw_link_get_timeout_ms (link);
  guint wire_ms = get_wire_seconds (size, cw_link_get_baud (link)) * G_TIME_SPAN_MILLISECOND;
  guint16 crc = GUINT16_TO_LE (get_crc (data, size));
  guint8 packet[BLOCK_SIZE + CRC_SIZE], copies[STATUS_COPIES];

  if (!await_listener (link, timeout_ms))
    return STATUS_NONE;

  memcpy (packet, data, size);
  memcpy (packet + size, &crc, CRC_SIZE);
  cw_link_drain (link, 1);
  cw_link_log (link, "> (%zu bytes, CRC %04x)", size, GUINT16_FROM_LE (crc));
  cw_link_send (link, packet, size + CRC_SIZE);
  if (cw_link_receive (link, copies, sizeof copies, wire_ms + timeout_ms) < sizeof copies)
    return STATUS_NONE;

  cw_link_log (link, "< %02x %02x %02x %02x", copies[0], copies[1], copies[2], copies[3]);
  return elect (copies);
}

static void
check_status (Sender *self, int status)
{
  if (status == STATUS_NONE)
    cw_link_fail (self->link, CW_ERROR_DEVICE,
                  _ ("The MSX does not answer on %s. Check the cable, and that JGET runs with the "
                     "same joystick port and speed, then try again."),
                  cw_link_get_name (self->link));
  else if (status == STATUS_RESEND || status == STATUS_BAD_HEADER)
    cw_link_fail (self->link, CW_ERROR_DEVICE, "%s",
                  _ ("The data reaches the MSX damaged. Switch off any turbo mode, or choose a "
                     "lower speed at both ends, then try again."));
  else if (status != STATUS_GOOD)
    cw_link_fail (self->link, CW_ERROR_DEVICE,
                  _ ("JGET stopped with error %02Xh. Check that the MSX’s disk has room and is not "
                     "write-protected, then try again."),
                  status);
}

static void
send_header (Sender *self)
{
  guint32 size = GUINT32_TO_LE (g_bytes_get_size (self->file->contents));
  guint8 header[NAME_SIZE + sizeof size] = { 0 };
  g_autofree char *stage = g_strdup_printf (_ ("Waiting for JGET to take %s"), self->file->name);
  gboolean listens;

  g_strlcpy ((char *) header, self->file->name, NAME_SIZE);
  memcpy (header + NAME_SIZE, &size, sizeof size);

  cw_link_set_stage (self->link, stage);
  listens = await_listener (self->link,
                            (gint64) cw_link_get_timeout_ms (self->link) * TIMEOUTS_FOR_TYPING);
  check_status (self, listens ? exchange (self->link, header, sizeof header) : STATUS_NONE);
  cw_link_advance (self->link, NEXT_FILE_TIME);
}

static void
send_blocks (Sender *self)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (self->file->contents, &size);
  g_autofree char *stage = g_strdup_printf (_ ("Sending %s"), self->file->name);

  for (gsize at = 0; at < size && cw_link_ok (self->link); at += BLOCK_SIZE)
    {
      gsize length = MIN (size - at, BLOCK_SIZE);
      int status = STATUS_RESEND;

      cw_link_set_stage (self->link, stage);
      for (guint attempt = 0; attempt <= MAX_RETRIES && status == STATUS_RESEND; attempt++)
        status = exchange (self->link, data + at, length);
      check_status (self, status);
      cw_link_advance (self->link, get_block_seconds (length, cw_link_get_baud (self->link)));
    }
}

gboolean
cw_joysertrans_send (CwLink *link, const CwExport *files, GError **error)
{
  g_autoptr (GError) failure = NULL;
  g_autofree char *state = NULL;
  Sender self = { link };

  cw_link_begin_work (link, cw_joysertrans_get_seconds (files, cw_link_get_baud (link)));
  for (guint i = 0; i < files->files->len && cw_link_ok (link); i++)
    {
      self.file = files->files->pdata[i];
      send_header (&self);
      send_blocks (&self);
    }

  failure = cw_link_take_error (link);
  if (failure == NULL)
    return TRUE;

  state = g_strdup_printf (_ ("The cartridge is unchanged. %s did not arrive whole, so install "
                              "nothing from this attempt."),
                           self.file->name);
  g_set_error (error, failure->domain, failure->code, "%s %s", failure->message, state);
  return FALSE;
}
