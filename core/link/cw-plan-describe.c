/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A plan in the user's words. */
#include "core/link/cw-plan-private.h"

#include "core/base/cw-i18n.h"
#include "core/link/cw-nor-private.h"

#define MAX_NAMES 8

static void
line_clear (gpointer data)
{
  g_free (((CwPlanLine *) data)->text);
}

static void
add_line (GArray *lines, const char *heading, char *text)
{
  g_array_append_vals (lines, &(CwPlanLine){ heading, text }, 1);
}

static void
add_list (GArray *lines, const char *heading, GPtrArray *names)
{
  guint n_more = names->len > MAX_NAMES ? names->len - (MAX_NAMES - 1) : 0;
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < names->len - n_more; i++)
    g_string_append_printf (text, "%s%s", i > 0 ? ", " : "", (const char *) names->pdata[i]);

  if (n_more > 0)
    add_line (
        lines, heading,
        g_strdup_printf (ngettext ("%s and %u more", "%s and %u more", n_more), text->str, n_more));
  else if (names->len > 0)
    add_line (lines, heading, g_strdup (text->str));
}

static guint
count_entries (const CwContents *contents)
{
  return contents->image != NULL ? cw_image_get_n_entries (contents->image) : 0;
}

static gboolean
have_same_data (const CwPlan *self, const CwEntry *old, const CwEntry *new)
{
  const guint8 *before = g_bytes_get_data (self->current->flash, NULL);
  const guint8 *after = g_bytes_get_data (self->result->flash, NULL);
  gsize size = new->data.size;

  return size == old->data.size &&
         memcmp (before + old->data.offset, after + new->data.offset, size) == 0;
}

static gboolean
have_same_name (const CwPlan *self, const CwEntry *old, const CwEntry *new)
{
  return g_str_equal (old->name, new->name);
}

typedef gboolean (*MatchFunc) (const CwPlan *self, const CwEntry *old, const CwEntry *new);

/* Pairs off entries. `unmatched` holds the cartridge's, and `partners` one for each of the image's.
 */
static void
match_entries (const CwPlan *self,
               MatchFunc matches,
               GPtrArray *unmatched,
               const CwEntry **partners)
{
  for (guint i = 0; i < count_entries (self->result); i++)
    for (guint j = 0; j < unmatched->len && partners[i] == NULL; j++)
      if (matches (self, unmatched->pdata[j], cw_image_get_entry (self->result->image, i + 1)))
        partners[i] = g_ptr_array_steal_index (unmatched, j);
}

static void
describe_entries (const CwPlan *self, GArray *lines)
{
  g_autofree const CwEntry **partners = g_new0 (const CwEntry *, count_entries (self->result));
  g_autoptr (GPtrArray) unmatched = g_ptr_array_new ();
  g_autoptr (GPtrArray) added = g_ptr_array_new ();
  g_autoptr (GPtrArray) changed = g_ptr_array_new ();
  g_autoptr (GPtrArray) renamed = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) removed = g_ptr_array_new ();

  for (guint position = 1; position <= count_entries (self->current); position++)
    g_ptr_array_add (unmatched, (gpointer) cw_image_get_entry (self->current->image, position));
  match_entries (self, have_same_name, unmatched, partners);
  match_entries (self, have_same_data, unmatched, partners);

  for (guint i = 0; i < count_entries (self->result); i++)
    {
      const CwEntry *old = partners[i], *new = cw_image_get_entry (self->result->image, i + 1);

      if (old == NULL || !have_same_data (self, old, new))
        g_ptr_array_add (old == NULL ? added : changed, (gpointer) new->name);
      else if (!have_same_name (self, old, new))
        g_ptr_array_add (renamed, g_strdup_printf ("%s → %s", old->name, new->name));
    }

  for (guint i = 0; i < unmatched->len; i++)
    g_ptr_array_add (removed, ((CwEntry *) unmatched->pdata[i])->name);

  add_list (lines, _ ("Added"), added);
  add_list (lines, _ ("Changed"), changed);
  add_list (lines, _ ("Renamed"), renamed);
  add_list (lines, _ ("Removed"), removed);
}

static gboolean
changes_part (const CwPlan *self, const CwFirmwarePart *part)
{
  g_autoptr (GArray) ranges = cw_plan_list_part_ranges (self, part);

  for (guint i = 0; i < ranges->len; i++)
    if (cw_plan_changes_range (self, g_array_index (ranges, CwRange, i)))
      return TRUE;
  return FALSE;
}

static void
describe_firmware (const CwPlan *self, GArray *lines)
{
  g_autoptr (GPtrArray) parts = cw_image_list_firmware (self->result->image);
  g_autoptr (GPtrArray) installed = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) erased = g_ptr_array_new ();

  for (guint i = 0; i < parts->len; i++)
    {
      const CwFirmwarePart *part = parts->pdata[i];

      if (!changes_part (self, part))
        continue;
      if (part->version != NULL)
        g_ptr_array_add (installed, g_strdup_printf ("%s (%s)", _ (part->label), part->version));
      else
        g_ptr_array_add (erased, _ (part->label));
    }

  add_list (lines, _ ("Installed"), installed);
  add_list (lines, _ ("Erased"), erased);
}

static void
describe_flash (const CwPlan *self, GArray *lines)
{
  gsize erased = 0, programmed = 0;

  for (guint i = 0; i < self->steps->len; i++)
    {
      const CwStep *step = &g_array_index (self->steps, CwStep, i);

      erased += step->erase ? step->sector.size : 0;
      programmed += step->n_pages * CW_NOR_PAGE_SIZE;
    }

  add_line (lines, _ ("Flash memory"),
            g_strdup_printf (_ ("%u KB to erase and %u KB to write"), (guint) (erased / CW_KIB (1)),
                             (guint) ((programmed + CW_KIB (1) - 1) / CW_KIB (1))));
}

GArray *
cw_plan_describe (const CwPlan *self)
{
  GArray *lines = g_array_new (FALSE, FALSE, sizeof (CwPlanLine));

  g_array_set_clear_func (lines, line_clear);
  describe_entries (self, lines);
  if (self->result->image != NULL)
    describe_firmware (self, lines);
  add_list (lines, _ ("Kept"), self->kept);
  if (cw_plan_changes_settings (self))
    add_line (lines, _ ("Settings"), g_strdup (_ ("Replaced by the image’s")));
  if (self->steps->len > 0)
    describe_flash (self, lines);
  return lines;
}
