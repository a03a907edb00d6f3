/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Carrying out a plan. */
#include "core/link/cw-cartridge.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/link/cw-backup.h"
#include "core/link/cw-plan-private.h"
#include "core/link/cw-session-private.h"

#define MAX_WINDOWS (CW_MAX_SECTOR_SIZE / CW_WINDOW_SIZE)

typedef enum
{
  STATE_UNCHANGED,
  STATE_PARTLY_WRITTEN,
  STATE_USABLE, /* only unused space is left */
  STATE_WRITTEN,
} State;

typedef struct
{
  CwSession session;
  const CwPlan *plan;
  CwPlan *revised; /* owns `plan` once revise_plan() has replaced it */
  State state;
  char *backup;
} Writer;

/* Before the first write */

static gboolean
sector_matches (CwSession *session, const CwContents *current, CwRange sector)
{
  const guint8 *expected = g_bytes_get_region (current->flash, 1, sector.offset, sector.size);
  guint32 hashes[MAX_WINDOWS] = { 0 };

  cw_nor_read (&session->nor, sector, hashes, NULL);
  cw_link_advance (session->link, sector.size * CW_NOR_HASH_BYTE_TIME);
  for (guint i = 0; i < sector.size / CW_WINDOW_SIZE; i++)
    if (hashes[i] != cw_adapter_hash (expected + i * CW_WINDOW_SIZE, CW_WINDOW_SIZE))
      return FALSE;
  return TRUE;
}

/* The slot was off while the user looked at the plan. Reading again also shows up a bad contact,
 * which would otherwise spoil the backup unnoticed. */
static void
check_unchanged (CwSession *session, const CwPlan *plan)
{
  const CwSectorMap *map = &plan->chip.sectors;
  gboolean same = session->nor.size == g_bytes_get_size (plan->current->flash);
  guint8 eeprom[CW_EEPROM_SIZE];

  for (CwRange sector = cw_sector_map_find (map, 0);
       same && sector.size > 0 && cw_link_can_continue (session->link);
       sector = cw_sector_map_get_next (map, sector))
    if (cw_plan_depends_on_sector (plan, sector.offset))
      same = sector_matches (session, plan->current, sector);

  cw_session_read_eeprom (session, eeprom);
  if (!same || memcmp (eeprom, plan->current->eeprom, sizeof eeprom) != 0)
    cw_link_fail (session->link, CW_ERROR_CHANGED, "%s",
                  _ ("The cartridge no longer reads as it did when it was compared. If it is the "
                     "same one, clean its contacts. Then try again."));
}

/* The same result, from other contents or on other sectors than the plan assumed. */
static void
revise_plan (Writer *self, CwContents *current)
{
  CwPlan *plan = cw_plan_new_for_chip (current, self->plan->result, &self->session.nor.chip);

  cw_link_add_work (self->session.link,
                    cw_plan_get_seconds (plan) - cw_plan_get_seconds (self->plan));
  g_clear_pointer (&self->revised, cw_plan_free);
  self->plan = self->revised = plan;
}

static void
fit_plan_to_chip (Writer *self)
{
  const CwChipInfo *found = &self->session.nor.chip, *assumed = &self->plan->chip;

  if (self->session.nor.size == g_bytes_get_size (self->plan->current->flash) &&
      memcmp (&found->sectors, &assumed->sectors, sizeof found->sectors) != 0)
    revise_plan (self, self->plan->current);
}

/* The adapter's hash can miss a change of two bytes, which will not do for a backup. */
static void
read_in_full (Writer *self)
{
  const CwCartridgeInfo *info = self->plan->current->info;
  g_autoptr (CwContents) exact = NULL;

  if (info == NULL || !info->read_in_full)
    exact = cw_session_read_contents (&self->session, NULL);
  if (exact != NULL)
    revise_plan (self, exact);
}

static void
back_up (Writer *self, const char *folder)
{
  CwLink *link = self->session.link;
  g_autoptr (GError) error = NULL;

  if (folder != NULL && cw_link_can_continue (link))
    read_in_full (self);
  if (folder == NULL || !cw_link_can_continue (link))
    return;

  cw_link_set_stage (link, _ ("Saving a backup"));
  self->backup = cw_backup_save (self->plan->current, folder, &error);
  if (self->backup == NULL)
    cw_link_set_error (link, g_error_new (error->domain, error->code,
                                          _ ("No backup could be saved. %s."), error->message));
}

/* Writing */

static const CwEntry *
find_entry (const CwImage *image, CwRange sector)
{
  for (guint position = 1; image != NULL && position <= cw_image_get_n_entries (image); position++)
    {
      const CwEntry *entry = cw_image_get_entry (image, position);

      if (entry->data.offset < sector.offset + sector.size &&
          sector.offset < entry->data.offset + entry->data.size)
        return entry;
    }

  return NULL;
}

static void
fail_worn (Writer *self, CwRange sector)
{
  const CwEntry *entry = find_entry (self->plan->result->image, sector);

  if (entry != NULL)
    cw_link_fail (self->session.link, CW_ERROR_DEVICE,
                  _ ("The flash sector at %06Xh did not take its data. Clean the contacts and try "
                     "again. If the same sector fails, it is worn out: remove “%s”, which lies "
                     "there, from the image."),
                  (guint) sector.offset, entry->name);
  else
    cw_link_fail (self->session.link, CW_ERROR_DEVICE,
                  _ ("The flash sector at %06Xh did not take its data. Clean the contacts and try "
                     "again. If the same sector fails, it is worn out, and only a new flash chip "
                     "mends that."),
                  (guint) sector.offset);
}

static gboolean
verify_sector (CwNor *nor, const CwStep *step)
{
  g_autofree guint8 *found = g_malloc0 (step->sector.size);

  cw_nor_read (nor, step->sector, NULL, found);
  return memcmp (found, g_bytes_get_data (step->after, NULL), step->sector.size) == 0;
}

static void
run_step (Writer *self, const CwStep *step)
{
  static const char *const stages[] = {
    [CW_PHASE_HIDE] = N_ ("Writing the directory"),
    [CW_PHASE_ROMS] = N_ ("Writing ROMs"),
    [CW_PHASE_DIRECTORY] = N_ ("Writing the directory"),
    [CW_PHASE_FIRMWARE] = N_ ("Writing the menu and BIOSes"),
    [CW_PHASE_UNUSED] = N_ ("Clearing unused space"),
  };
  CwNor *nor = &self->session.nor;

  cw_link_set_stage (self->session.link, _ (stages[step->phase]));
  cw_link_log (self->session.link, "# sector %06zX: %s, %u pages", step->sector.offset,
               step->erase ? "erase" : "no erase", step->n_pages);

  if ((step->erase && !cw_nor_erase (nor, step->sector.offset)) ||
      !cw_nor_program (nor, step->sector, g_bytes_get_data (step->before, NULL),
                       g_bytes_get_data (step->after, NULL)) ||
      !verify_sector (nor, step))
    fail_worn (self, step->sector);
  cw_link_advance (self->session.link, cw_plan_get_step_seconds (self->plan, step));
}

static void
run_steps (Writer *self, CwPhase first, CwPhase last)
{
  CwLink *link = self->session.link;

  for (guint i = 0; i < self->plan->steps->len; i++)
    {
      const CwStep *step = &g_array_index (self->plan->steps, CwStep, i);
      gboolean may_stop = step->phase != CW_PHASE_DIRECTORY && step->phase != CW_PHASE_FIRMWARE;

      if (step->phase < first || step->phase > last)
        continue;
      if (!(may_stop ? cw_link_can_continue (link) : cw_link_ok (link)))
        return;

      self->state = MAX (self->state, STATE_PARTLY_WRITTEN);
      run_step (self, step);
    }
}

static void
write_settings (Writer *self)
{
  CwSession *session = &self->session;
  const CwDriver *driver = session->nor.driver;
  const guint8 *wanted = self->plan->result->eeprom;
  guint8 found[CW_EEPROM_SIZE];

  if (!cw_link_ok (session->link) || driver->write_eeprom == NULL || session->info.lacks_eeprom ||
      !self->plan->result->has_settings || !cw_plan_changes_settings (self->plan))
    return;

  self->state = STATE_PARTLY_WRITTEN;
  cw_link_set_stage (session->link, _ ("Writing the settings"));
  driver->write_eeprom (&session->adapter, self->plan->current->eeprom, wanted);
  cw_session_read_eeprom (session, found);
  if (memcmp (found, wanted, sizeof found) != 0)
    cw_link_fail (session->link, CW_ERROR_DEVICE, "%s",
                  _ ("The settings did not read back as they were written. Try again, or keep the "
                     "cartridge’s own settings."));
  cw_link_advance (session->link, CW_EEPROM_TIME);
}

static void
execute_plan (Writer *self)
{
  run_steps (self, CW_PHASE_HIDE, CW_PHASE_FIRMWARE);
  write_settings (self);
  if (!cw_link_ok (self->session.link))
    return;

  self->state = STATE_USABLE;
  run_steps (self, CW_PHASE_UNUSED, CW_PHASE_UNUSED);
  if (cw_link_ok (self->session.link))
    self->state = STATE_WRITTEN;
}

static const char *
describe_state (State state)
{
  switch (state)
    {
    case STATE_PARTLY_WRITTEN:
      return _ ("The cartridge is partly written: what is unfinished is hidden from the MSX, and "
                "writing the same image again finishes the job.");
    case STATE_USABLE:
      return _ ("The cartridge is ready to use; only unused space was left to clear.");
    case STATE_WRITTEN:
      return _ ("The cartridge was written and read back in full.");
    case STATE_UNCHANGED:
    default:
      return NULL;
    }
}

gboolean
cw_cartridge_write (
    CwLink *link, const CwPlan *plan, const char *backup_folder, char **backup, GError **error)
{
  Writer self = { .plan = plan };

  cw_link_begin_work (link, cw_plan_get_seconds (plan));
  if (cw_session_begin (&self.session, link, CW_SESSION_WRITING) &&
      cw_session_check_target (&self.session, plan->result))
    {
      cw_link_advance (link, CW_SESSION_TIME);
      fit_plan_to_chip (&self);
      check_unchanged (&self.session, self.plan);
      back_up (&self, backup_folder);
      if (cw_link_can_continue (link))
        execute_plan (&self);
    }

  if (backup != NULL)
    *backup = g_steal_pointer (&self.backup);
  g_free (self.backup);
  g_clear_pointer (&self.revised, cw_plan_free);
  return cw_session_end (&self.session, describe_state (self.state), error);
}
