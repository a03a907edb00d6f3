/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The cable's end of the simulated adapter: parsing, the queue, the clocks and the faults. */
#include "core/link/sim/cw-simulator-private.h"

#include "core/cart/cw-cart-variants.h"
#include "core/cart/cw-circuit.h"
#include "core/cart/cw-yamanooto.h"

#include <math.h>

#define QUEUE_SIZE 2048
#define PACKET_SIZE 64
#define SEED 1
#define REPLIES_PER_RACE 20

CwSimulator *
cw_simulator_new (CwCart *cart)
{
  CwSimulator *self = g_new0 (CwSimulator, 1);

  self->cart = cart;
  self->version = CW_ADAPTER_WITH_QUEUE_LOCK;
  self->output = g_byte_array_new ();
  self->rng = g_rand_new_with_seed (SEED);
  cw_sim_reset_firmware (self);
  return self;
}

/* An owner's cartridge has the FPGA firmware that its menu and music BIOS are for. */
static void
fit_fpga (CwCart *cart, const CwImage *image)
{
  static const struct
  {
    CwHardware hardware;
    const char *version;
    guint n_modules;
  } releases[] = {
    { CW_HARDWARE_CARNIVORE2, "250", 1 },      { CW_HARDWARE_CARNIVORE2, "240", 1 },
    { CW_HARDWARE_CARNIVORE2, "230", 1 },      { CW_HARDWARE_CARNIVORE2_PLUS, "300", 3 },
    { CW_HARDWARE_CARNIVORE2_PLUS, "302", 3 },
  };
  CwHardware hardware = cw_image_get_model (image)->hardware;

  for (guint i = 0; i < G_N_ELEMENTS (releases); i++)
    for (guint module = 0; releases[i].hardware == hardware && module < releases[i].n_modules;
         module++)
      {
        g_autoptr (GPtrArray) misfits = cw_image_list_misfits (
            image, cw_fpga_from_registers (hardware, (const guint8 *) releases[i].version, module));

        if (misfits->len == 0)
          {
            cw_carnivore2_set_fpga (cart, releases[i].version, module);
            return;
          }
      }
}

static CwCart *
make_cart (const CwContents *contents)
{
  g_autoptr (GBytes) eeprom = g_bytes_new (contents->eeprom, sizeof contents->eeprom);
  CwCart *cart =
      cw_circuit_get (contents->hardware)->new_cart (contents->flash, CW_YAMANOOTO_CORE_2024);

  if (cw_model_has (cw_hardware_get_model (contents->hardware), CW_MODEL_EEPROM))
    cw_cart_set_store (cart, CW_CART_EEPROM, eeprom);
  if (contents->image != NULL)
    fit_fpga (cart, contents->image);
  return cart;
}

CwSimulator *
cw_simulator_new_for_contents (const CwContents *contents)
{
  CwSimulator *self = cw_simulator_new (make_cart (contents));

  self->original = cw_contents_ref ((CwContents *) contents);
  return self;
}

void
cw_simulator_free (CwSimulator *self)
{
  g_clear_pointer (&self->cart, cw_cart_free);
  g_clear_pointer (&self->original, cw_contents_unref);
  g_queue_clear_full (&self->commands, g_free);
  g_byte_array_unref (self->output);
  g_rand_free (self->rng);
  g_free (self);
}

gboolean
cw_simulator_set_firmware (CwSimulator *self, guint version)
{
  if (cw_adapter_version_get_day (version) == 0)
    return FALSE;

  self->version = version;
  return TRUE;
}

CwCart *
cw_simulator_get_cart (const CwSimulator *self)
{
  return self->cart;
}

gboolean
cw_simulator_is_powered (const CwSimulator *self)
{
  return self->firmware.powered;
}

CwSimulatorCounts
cw_simulator_get_counts (const CwSimulator *self)
{
  return self->counts;
}

CwContents *
cw_simulator_get_contents (const CwSimulator *self)
{
  g_autoptr (GBytes) flash = cw_cart_dup_store (self->cart, CW_CART_FLASH);
  g_autoptr (GBytes) eeprom = cw_cart_dup_store (self->cart, CW_CART_EEPROM);
  gboolean has_settings =
      self->original->has_settings || (cw_cart_get_changed_stores (self->cart) & CW_CART_EEPROM);
  CwContents *contents = cw_contents_new (self->original->hardware, flash,
                                          has_settings ? g_bytes_get_data (eeprom, NULL) : NULL);

  /* The saves beside the image file are no part of what an adapter reaches. */
  if (contents->image != NULL && self->original->image != NULL)
    cw_image_set_sram (contents->image, cw_image_get_sram (self->original->image));
  return contents;
}

gboolean
cw_simulator_save (const CwSimulator *self, const char *path, GError **error)
{
  g_autoptr (CwContents) contents = NULL;

  if (cw_cart_get_changed_stores (self->cart) == 0)
    return TRUE;

  contents = cw_simulator_get_contents (self);
  return cw_contents_save (contents, path, error);
}

/* Faults */

static guint64
count_bytes (const CwSimulator *self)
{
  return self->counts.bytes_in + self->counts.bytes_out;
}

gboolean
cw_sim_has_fault (const CwSimulator *self, CwFault fault)
{
  return self->fault == fault && count_bytes (self) >= self->fault_at;
}

gboolean
cw_simulator_is_unplugged (const CwSimulator *self)
{
  return cw_sim_has_fault (self, CW_FAULT_UNPLUG);
}

static gboolean
is_cut (const CwSimulator *self)
{
  return cw_simulator_is_unplugged (self) || cw_sim_has_fault (self, CW_FAULT_STALL);
}

static void
apply_fault (CwSimulator *self)
{
  if (cw_simulator_is_unplugged (self) || cw_sim_has_fault (self, CW_FAULT_OVERCURRENT))
    self->firmware.powered = FALSE;
}

void
cw_simulator_set_fault (CwSimulator *self, CwFault fault, guint64 after)
{
  self->fault = fault;
  self->fault_at = count_bytes (self) + after;
  apply_fault (self);
}

/* How many of `size` bytes may cross before the fault is due. */
static gsize
limit_to_fault (const CwSimulator *self, gsize size)
{
  if (self->fault == CW_FAULT_NONE || count_bytes (self) >= self->fault_at)
    return size;
  return MIN (size, self->fault_at - count_bytes (self));
}

static void
drop_output (CwSimulator *self)
{
  g_byte_array_set_size (self->output, 0);
  self->output_sent = 0;
}

void
cw_simulator_reconnect (CwSimulator *self)
{
  gboolean was_cut = is_cut (self);

  if (cw_simulator_is_unplugged (self))
    {
      g_queue_clear_full (&self->commands, g_free);
      cw_sim_reset_firmware (self);
    }

  if (count_bytes (self) >= self->fault_at)
    self->fault = CW_FAULT_NONE;
  self->firmware.seen_empty_line = self->firmware.muted = FALSE;
  if (self->version < CW_ADAPTER_WITH_STABLE_BULK || was_cut)
    drop_output (self);
}

/* The engine */

void
cw_sim_send (CwSimulator *self, gconstpointer data, gsize size)
{
  /* Without a lock, a reply can be lost when it is queued while the other core is busy. */
  if (self->version < CW_ADAPTER_WITH_QUEUE_LOCK && self->firmware.uploading &&
      g_rand_int_range (self->rng, 0, REPLIES_PER_RACE) == 0)
    return;

  g_byte_array_append (self->output, data, size);
  self->output_ready = self->engine_time;
}

void
cw_sim_print (CwSimulator *self, const char *format, ...)
{
  g_autofree char *text = NULL;
  va_list arguments;

  va_start (arguments, format);
  text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  cw_sim_send (self, text, strlen (text));
}

/* Does the next piece of work that starts before `until`, if there is one. */
static gboolean
step_engine (CwSimulator *self, double until)
{
  g_autofree SimCommand *command = NULL;

  if (self->engine_time >= until)
    return FALSE;
  if (self->firmware.script_running)
    {
      cw_sim_continue_script (self, until);
      return TRUE;
    }

  command = g_queue_pop_head (&self->commands);
  if (command == NULL)
    return FALSE;

  self->engine_time = MAX (self->engine_time, command->arrival);
  cw_sim_run_command (self, command);
  return TRUE;
}

/* Parsing */

static gint64
parse_argument (const char *text)
{
  const char *digits = g_str_has_prefix (text, "0X") ? text + strlen ("0X") : text;
  guint64 value;

  return g_ascii_string_to_unsigned (digits, 16, 0, G_MAXINT32, &value, NULL) ? (gint64) value
                                                                              : SIM_OMITTED;
}

static SimCommand
parse_line (char *line)
{
  SimCommand command = { "" };
  char *rest = NULL;
  const char *field = strtok_r (line, ",", &rest);

  g_strlcpy (command.name, field != NULL ? field : line, sizeof command.name);
  for (guint i = 0; i < SIM_N_ARGUMENTS; i++)
    {
      field = strtok_r (NULL, ",", &rest);
      command.arguments[i] = field != NULL ? parse_argument (field) : SIM_OMITTED;
    }

  return command;
}

static void
enqueue (CwSimulator *self, SimCommand command)
{
  command.arrival = self->counts.seconds;
  g_queue_push_tail (&self->commands, g_memdup2 (&command, sizeof command));
}

/* An upload that would reach the buffer's last byte is refused, and its data taken as commands. */
static gboolean
begin_upload (CwSimulator *self, SimCommand command)
{
  SimFirmware *firmware = &self->firmware;
  gint64 start = MAX (command.arguments[0], 0);
  gint64 length = command.arguments[1];

  if (!g_str_equal (command.name, "BRCV") || length <= 0 ||
      start + length >= CW_ADAPTER_BUFFER_SIZE)
    return FALSE;

  firmware->upload = command;
  firmware->upload.arguments[0] = start;
  firmware->uploading = TRUE;
  firmware->skips_byte = firmware->seen_empty_line || self->version >= CW_ADAPTER_WITH_STABLE_BULK;
  return TRUE;
}

static void
end_line (CwSimulator *self)
{
  SimFirmware *firmware = &self->firmware;
  SimCommand command;

  if (firmware->line_length == 0)
    {
      firmware->seen_empty_line = TRUE;
      return;
    }

  firmware->line[firmware->line_length] = '\0';
  firmware->line_length = 0;
  command = parse_line (firmware->line);
  if (self->commands.length >= QUEUE_SIZE)
    cw_sim_print (self, "Buffer full! Dropped: %s\r\n", firmware->line);
  else if (!begin_upload (self, command))
    enqueue (self, command);
}

/* Uploads go straight into the buffer, whatever the engine is doing with it. */
static void
take_byte (CwSimulator *self, guint8 byte)
{
  SimFirmware *firmware = &self->firmware;
  gboolean is_line_end = byte == '\r' || byte == '\n';
  /* From 2.10 on, only the second half of a line end is dropped. */
  gboolean skipped = firmware->skips_byte && (self->version < CW_ADAPTER_WITH_STABLE_BULK ||
                                              (is_line_end && byte != firmware->line_end));

  firmware->skips_byte = FALSE;
  if (skipped)
    return;

  if (firmware->uploading)
    {
      firmware->buffer[firmware->upload.arguments[0]++] = byte;
      firmware->uploading = --firmware->upload.arguments[1] > 0;
      if (!firmware->uploading)
        enqueue (self, firmware->upload);
    }
  else if (is_line_end)
    {
      firmware->line_end = byte;
      end_line (self);
    }
  else if (firmware->line_length < SIM_LINE_SIZE - 1)
    firmware->line[firmware->line_length++] = g_ascii_toupper (byte);
  else
    firmware->line_length = 0;
}

/* The cable */

void
cw_simulator_write (CwSimulator *self, const guint8 *data, gsize size)
{
  if (self->host_is_reading)
    {
      self->host_is_reading = FALSE;
      self->counts.round_trips++;
      self->counts.seconds += CW_ROUND_TRIP_TIME;
    }

  for (gsize at = 0; at < size && !is_cut (self);)
    {
      gsize count = limit_to_fault (self, MIN (size - at, PACKET_SIZE));

      self->counts.seconds += count * CW_WIRE_BYTE_TIME;
      while (step_engine (self, self->counts.seconds))
        ;
      for (gsize i = 0; i < count; i++)
        take_byte (self, data[at++]);
      self->counts.bytes_in += count;
      apply_fault (self);
    }
}

/* Runs the engine until it has something to say that can be heard. */
static gboolean
await_output (CwSimulator *self)
{
  do
    {
      if (self->output_sent == self->output->len || cw_sim_has_fault (self, CW_FAULT_SILENCE))
        drop_output (self);
    }
  while (self->output->len == 0 && step_engine (self, INFINITY));

  return self->output->len > 0;
}

gsize
cw_simulator_read (CwSimulator *self, guint8 *data, gsize size)
{
  if (is_cut (self) || !await_output (self))
    return 0;

  size = limit_to_fault (self, MIN (size, self->output->len - self->output_sent));
  memcpy (data, self->output->data + self->output_sent, size);
  if (cw_sim_has_fault (self, CW_FAULT_GARBAGE))
    for (gsize i = 0; i < size; i++)
      data[i] = g_rand_int (self->rng);

  self->output_sent += size;
  self->host_is_reading = TRUE;
  self->counts.bytes_out += size;
  self->counts.seconds = MAX (self->counts.seconds, self->output_ready) + size * CW_WIRE_BYTE_TIME;
  apply_fault (self);
  return size;
}
