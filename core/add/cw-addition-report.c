/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An addition's outcome in words. */
#include "core/add/cw-addition-private.h"

#include "core/base/cw-i18n.h"

#define INDENT "     "

G_GNUC_PRINTF (2, 3)
static void
add_line (GStrvBuilder *lines, const char *format, ...)
{
  g_autofree char *line = NULL;
  va_list arguments;

  va_start (arguments, format);
  line = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  g_strv_builder_add (lines, line);
}

static void
add_causes (GStrvBuilder *lines, GPtrArray *errors, guint max_lines)
{
  guint shown = errors->len - 1 > max_lines ? MIN (max_lines, errors->len) : errors->len;
  guint rest = errors->len - shown;

  for (guint i = 0; i < shown; i++)
    g_strv_builder_add (lines, ((GError *) errors->pdata[i])->message);
  if (rest > 0)
    add_line (lines,
              ngettext ("%u more file cannot be added", "%u more files cannot be added", rest),
              rest);
}

char *
cw_addition_describe_overflow (const CwAddition *self)
{
  return cw_space_describe (&self->space);
}

GStrv
cw_addition_describe_losses (const CwAddition *self)
{
  g_autoptr (GStrvBuilder) lines = g_strv_builder_new ();

  for (guint i = 0; i < self->items->len; i++)
    {
      const CwAddItem *item = self->items->pdata[i];

      for (char **loss = item->losses; loss != NULL && *loss != NULL; loss++)
        if (item->refusal == NULL)
          add_line (lines, _ ("“%s”: %s"), item->name != NULL ? item->name : item->rom->title,
                    *loss);
    }

  return g_strv_builder_end (lines);
}

/* A refusal's own figures are of the image with the games before it, so they would contradict what
 * the user sees once nothing is added after all. */
static gboolean
has_true_figures (const CwAddItem *item, CwAddOutcome outcome)
{
  return item->refusal != NULL && outcome.n_no_room <= CW_ADD_FEW &&
         (outcome.n_added == 0 || outcome.n_no_room == outcome.n_fragmented);
}

GStrv
cw_addition_describe_refusals (const CwAddition *self, guint max_lines)
{
  CwAddOutcome outcome = cw_addition_get_outcome (self);
  g_autoptr (GStrvBuilder) lines = g_strv_builder_new ();
  g_autoptr (GPtrArray) causes = g_ptr_array_new ();
  g_autoptr (GPtrArray) left = g_ptr_array_new ();
  g_autofree char *names = NULL;

  if (self->inventory != NULL)
    g_ptr_array_extend (causes, self->inventory->problems, NULL, NULL);

  for (guint i = 0; i < self->items->len; i++)
    {
      const CwAddItem *item = self->items->pdata[i];

      if (cw_add_item_had_no_room (item) && !has_true_figures (item, outcome))
        g_ptr_array_add (left, (char *) cw_add_item_get_name (item, self));
      else if (item->refusal != NULL)
        g_ptr_array_add (causes, item->refusal);
    }

  add_causes (lines, causes, max_lines);
  names = cw_list_base_names (left);
  if (left->len > 0 && (self->options.fit || !self->overflows))
    add_line (lines,
              ngettext ("No room for %u game (%s): the image would be full",
                        "No room for %u games (%s): the image would be full", left->len),
              left->len, names);
  return g_strv_builder_end (lines);
}

GStrv
cw_addition_describe_passed_over (const CwAddition *self)
{
  g_autoptr (GStrvBuilder) lines = g_strv_builder_new ();
  g_autofree char *summary = NULL;

  if (self->inventory == NULL)
    return g_strv_builder_end (lines);

  add_causes (lines, self->inventory->remarks, CW_ADD_FEW);
  summary = cw_inventory_describe_passed_over (self->inventory);
  if (summary != NULL && self->has_disks_left)
    add_line (lines, "%s. %s", summary, self->missing_kernel->message);
  else if (summary != NULL)
    g_strv_builder_add (lines, summary);
  return g_strv_builder_end (lines);
}

static guint
get_kilobytes (const CwRom *rom)
{
  return cw_rom_get_size (rom) / CW_KIB (1);
}

static gboolean
was_cut (const CwAddItem *item)
{
  return item->found != NULL && item->found->kind == CW_FILE_ROM &&
         cw_rom_get_size (item->rom) < item->rom->file_size;
}

static void
add_named_notes (GStrvBuilder *lines, const CwAddItem *item)
{
  const CwRom *rom = item->rom;

  if (item->title_lost)
    add_line (lines, _ ("The menu cannot show all of “%s”, so it is called “%s”"), rom->title,
              item->name);
  if (item->found != NULL && rom->preset_name != NULL)
    add_line (lines, _ ("“%s” was set up by the preset “%s”"), item->name, rom->preset_name);
  if (rom->patch_name != NULL)
    add_line (lines, _ ("“%s” was patched with “%s”"), item->name, rom->patch_name);
  if (was_cut (item))
    add_line (lines, _ ("“%s” was cut to %u KB, since the rest of the file adds nothing"),
              item->name, get_kilobytes (rom));
  if (item->twin != NULL)
    add_line (lines, _ ("“%s” is the same ROM as “%s”"), item->name, item->twin);
  if (rom->confidence == CW_CONFIDENCE_LOW)
    add_line (lines, _ ("The mapper of “%s” is only a guess"), item->name);
}

GStrv
cw_addition_describe_notes (const CwAddition *self)
{
  g_autoptr (GStrvBuilder) lines = g_strv_builder_new ();

  for (guint i = 0; i < self->items->len; i++)
    {
      const CwAddItem *item = self->items->pdata[i];

      if (item->position != CW_POSITION_NONE && item->rom != NULL)
        add_named_notes (lines, item);
    }
  return g_strv_builder_end (lines);
}

static GStrv
list_bare_notes (const CwAddItem *item, const CwModel *model)
{
  g_autoptr (GStrvBuilder) lines = g_strv_builder_new ();
  const CwRom *rom = item->rom;

  if (item->title_lost)
    add_line (lines, _ ("The menu cannot show all of “%s”, so it is called “%s”"), rom->title,
              item->name);
  if (rom->patch_name != NULL)
    add_line (lines, _ ("Applied the patch “%s”"), rom->patch_name);
  if (rom->preset != NULL && cw_model_has (model, CW_MODEL_PRESETS))
    add_line (lines, _ ("Used the preset “%s”"), rom->preset_name);
  else if (rom->confidence == CW_CONFIDENCE_LOW)
    add_line (lines, _ ("The mapper is a guess: %s"), rom->reason);
  if (was_cut (item))
    add_line (lines, _ ("Cut to %u KB, since the rest of the file adds nothing"),
              get_kilobytes (rom));
  if (item->twin != NULL)
    add_line (lines, _ ("The same ROM is already there as “%s”"), item->twin);
  return g_strv_builder_end (lines);
}

static void
add_entry (GStrvBuilder *lines,
           const CwAddItem *item,
           const CwImage *image,
           const CwCorrections *corrections)
{
  const CwEntry *entry = cw_image_get_entry (image, item->position);
  g_auto (GStrv) notes =
      item->rom != NULL ? list_bare_notes (item, cw_image_get_model (image)) : NULL;
  g_autofree char *correction =
      corrections != NULL ? cw_corrections_describe_entry (corrections, item->position) : NULL;

  add_line (lines, "%3u  %s (%s)", entry->position, entry->name,
            cw_mapper_get_name (entry->mapper));
  for (char **note = notes; note != NULL && *note != NULL; note++)
    add_line (lines, INDENT "%s", *note);
  if (correction != NULL)
    add_line (lines, INDENT "%s", correction);
}

GStrv
cw_addition_describe_entries (const CwAddition *self,
                              const CwImage *image,
                              const CwCorrections *corrections)
{
  g_autoptr (GStrvBuilder) lines = g_strv_builder_new ();

  for (guint i = 0; i < self->items->len; i++)
    {
      const CwAddItem *item = self->items->pdata[i];
      g_autofree char *skipped = NULL;

      if (item->position != CW_POSITION_NONE)
        add_entry (lines, item, image, corrections);
      else if (item->state == CW_ITEM_DUPLICATE ||
               (item->state == CW_ITEM_READY && item->refusal == NULL))
        {
          skipped = g_strdup_printf (_ ("Skipped “%s”, which is already there"),
                                     cw_add_item_get_name (item, self));
          add_line (lines, INDENT "%s", skipped);
        }
    }
  return g_strv_builder_end (lines);
}
