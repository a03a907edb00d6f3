/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The log is text that data/z80/update/log.asm writes: for each run a heading with the format's
 * version, then lines of "Name: value". Lines with other names are passed over. */
#include "core/update/cw-update-log.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/link/cw-contents.h"

#define HEADING "CWUPDATE log "
#define LOG_VERSION "1"
#define SEPARATOR ": "
#define FPGA_DIGITS 3
#define END_OF_FILE '\x1a'
#define MAX_FLASH_KIB 65536

static const struct
{
  const char *key;
  const char *description;
} outcomes[] = {
  [CW_UPDATE_INTERRUPTED] = { "interrupted", N_ ("The update was interrupted. Run CWUPDATE on the "
                                                 "MSX again to finish it.") },
  [CW_UPDATE_UPDATED] = { "updated", N_ ("The cartridge was updated and read back.") },
  [CW_UPDATE_UP_TO_DATE] = { "up-to-date", N_ ("The cartridge was already up to date.") },
  [CW_UPDATE_UNDONE] = { "undone", N_ ("The last update was undone.") },
  [CW_UPDATE_SAVED] = { "saved", N_ ("The cartridge was saved on the card.") },
  [CW_UPDATE_WRITE_FAILED] = { "write-failed",
                               N_ ("The cartridge is only partly written. Clean its contacts and "
                                   "run CWUPDATE again. If the same sector fails, it is worn "
                                   "out.") },
  [CW_UPDATE_CANCELLED] = { "cancelled", N_ ("The update was cancelled on the MSX.") },
  [CW_UPDATE_NO_CARTRIDGE] = { "no-cartridge", N_ ("CWUPDATE found no cartridge.") },
  [CW_UPDATE_WRONG_CARTRIDGE] = { "wrong-cartridge",
                                  N_ ("The image is for another model or flash size. Convert it, "
                                      "and export it again.") },
  [CW_UPDATE_UNKNOWN_CHIP] = { "unknown-chip", N_ ("The cartridge has a flash chip that CWUPDATE "
                                                   "can read but not write.") },
  [CW_UPDATE_MENU_IN_THE_WAY] = { "menu-in-the-way",
                                  N_ ("This cartridge takes the image only together with its "
                                      "menu. Export it again, and have the menu replaced.") },
  [CW_UPDATE_DAMAGED_FILE] = { "damaged-file", N_ ("The update on the card is missing or damaged. "
                                                   "Export it again.") },
  [CW_UPDATE_CARD_FULL] = { "card-full", N_ ("The card has no room for a copy of what the "
                                             "cartridge holds. Make room and try again.") },
  [CW_UPDATE_CANNOT_UNDO] = { "cannot-undo",
                              N_ ("The update cannot be undone: the undo copy is missing or "
                                  "damaged, or the cartridge has changed since.") },
  [CW_UPDATE_SEVERAL_CARTRIDGES] = { "several-cartridges",
                                     N_ ("The MSX has several such cartridges. Run CWUPDATE "
                                         "without /Y, and choose one.") },
  [CW_UPDATE_RAM_FAILED] = { "ram-failed", N_ ("The cartridge’s RAM is faulty, so its BIOSes "
                                               "cannot be replaced.") },
};

const char *
cw_update_outcome_describe (CwUpdateOutcome outcome)
{
  g_return_val_if_fail (outcome < G_N_ELEMENTS (outcomes), NULL);

  return _ (outcomes[outcome].description);
}

const char *
cw_update_outcome_get_key (CwUpdateOutcome outcome)
{
  g_return_val_if_fail (outcome < G_N_ELEMENTS (outcomes), NULL);

  return outcomes[outcome].key;
}

const char *
cw_update_match_describe (CwUpdateMatch match)
{
  if (match == CW_UPDATE_MATCHES)
    return _ ("The cartridge now matches the image.");
  if (match == CW_UPDATE_DIFFERS)
    return _ ("The cartridge does not match the image.");
  return _ ("The log does not tell whether the cartridge matches the image.");
}

GStrv
cw_update_log_list_facts (const CwUpdateLog *self)
{
  GPtrArray *facts = g_ptr_array_new ();
  g_autofree char *fpga = cw_fpga_describe (self->fpga);

  if (self->model != NULL && self->slot != NULL)
    g_ptr_array_add (
        facts, g_strdup_printf (_ ("Cartridge: %s in slot %s"), self->model->name, self->slot));
  if (fpga != NULL)
    g_ptr_array_add (facts, g_strdup_printf (_ ("FPGA: %s"), fpga));
  if (self->chip != NULL)
    g_ptr_array_add (facts, g_strdup_printf (_ ("Flash chip: %s"), self->chip));

  g_ptr_array_add (facts, NULL);
  return (GStrv) g_ptr_array_free (facts, FALSE);
}

/* Printable ASCII in lines, whatever an editor or a damaged card has made of it. */
static char *
clean_text (GBytes *contents)
{
  gsize size;
  const char *data = g_bytes_get_data (contents, &size);
  GString *text = g_string_new (NULL);

  for (gsize i = 0; i < size && data[i] != END_OF_FILE; i++)
    if (g_ascii_isprint (data[i]))
      g_string_append_c (text, data[i]);
    else if (data[i] == '\r' || (data[i] == '\n' && !g_str_has_suffix (text->str, "\n")))
      g_string_append_c (text, '\n');
  return g_string_free (text, FALSE);
}

/* The value of a line of the run, or NULL. */
static char *
find_value (const char *run, const char *name)
{
  g_autofree char *start = g_strconcat ("\n", name, SEPARATOR, NULL);
  const char *value = strstr (run, start);

  if (value == NULL)
    return NULL;
  value += strlen (start);
  return g_strstrip (g_strndup (value, strcspn (value, "\n")));
}

/* A line that was cut short has no known key. */
static CwUpdateOutcome
read_outcome (const char *run)
{
  g_autofree char *key = find_value (run, "Outcome");

  for (guint i = 0; i < G_N_ELEMENTS (outcomes); i++)
    if (g_strcmp0 (key, outcomes[i].key) == 0)
      return i;
  return CW_UPDATE_INTERRUPTED;
}

static const CwModel *
read_model (const char *run)
{
  g_autofree char *name = find_value (run, "Cartridge");

  for (CwHardware hardware = 0; hardware < CW_N_HARDWARE; hardware++)
    if (g_strcmp0 (name, cw_hardware_get_model (hardware)->name) == 0)
      return cw_hardware_get_model (hardware);
  return NULL;
}

static void
read_fpga (CwUpdateLog *self, const char *run)
{
  g_autofree char *digits = find_value (run, "FPGA");
  g_autofree char *music = find_value (run, "Music module");

  if (self->model == NULL || digits == NULL || strlen (digits) != FPGA_DIGITS)
    return;

  self->fpga = cw_fpga_from_registers (self->model->hardware, (const guint8 *) digits,
                                       music != NULL ? g_ascii_digit_value (*music) : G_MAXUINT8);
  if (self->fpga.version != 0)
    self->fpga_version = g_strdup_printf ("%c.%s", digits[0], digits + 1);
}

static gsize
read_flash_size (const char *run)
{
  g_autofree char *text = find_value (run, "Flash");
  guint64 kib = text != NULL ? g_ascii_strtoull (text, NULL, 10) : 0;

  return kib <= MAX_FLASH_KIB ? CW_KIB (kib) : 0;
}

CwUpdateLog *
cw_update_log_parse (GBytes *contents, GError **error)
{
  g_autoptr (CwUpdateLog) self = g_new0 (CwUpdateLog, 1);
  const char *run;

  self->text = clean_text (contents);
  run = g_strrstr (self->text, HEADING);
  if (run == NULL || !g_str_has_prefix (run, HEADING LOG_VERSION) ||
      g_ascii_isdigit (run[strlen (HEADING LOG_VERSION)]))
    {
      g_set_error (error, CW_ERROR, CW_ERROR_INVALID,
                   _ ("“%s” is damaged, or from a newer version of Cartwright"),
                   CW_UPDATE_LOG_NAME);
      return NULL;
    }

  self->outcome = read_outcome (run);
  self->model = read_model (run);
  self->slot = find_value (run, "Slot");
  self->chip = find_value (run, "Chip");
  self->flash_size = read_flash_size (run);
  self->image_id = find_value (run, "Image");
  self->backup_name = find_value (run, "Backup");
  read_fpga (self, run);
  return g_steal_pointer (&self);
}

void
cw_update_log_free (CwUpdateLog *self)
{
  g_free (self->slot);
  g_free (self->fpga_version);
  g_free (self->chip);
  g_free (self->image_id);
  g_free (self->backup_name);
  g_free (self->text);
  g_free (self->folder);
  g_free (self);
}
