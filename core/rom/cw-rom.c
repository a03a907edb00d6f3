/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/rom/cw-names.h"
#include "core/rom/cw-rom-private.h"

#include <string.h>

static CwRom *
allocate (GBytes *dump, gsize file_size, const char *file_name)
{
  CwRom *self = g_atomic_rc_box_new0 (CwRom);

  self->bytes = g_bytes_ref (dump);
  self->dump = g_bytes_ref (dump);
  self->file_size = file_size;
  self->file_name = cw_name_to_utf8 (file_name);
  return self;
}

static gboolean
check_is_rom (GBytes *bytes, const char *name, GError **error)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (bytes, &size);
  const char *what;

  if (size == 0)
    g_set_error (error, CW_ERROR, CW_ERROR_INVALID, _ ("“%s” is empty"), name);
  else if (cw_foreign_recognise (data, size, size, name, &what) != CW_FOREIGN_NONE)
    g_set_error (error, CW_ERROR, CW_ERROR_UNSUPPORTED, what, name);
  else if (size > CW_ROM_MAX_SIZE)
    g_set_error (error, CW_ERROR, CW_ERROR_TOO_LARGE,
                 _ ("“%s” is too large: no MSX ROM has more than 64 MB"), name);
  else
    return TRUE;

  return FALSE;
}

/* A hint stands only if the ROM could start so. */
static void
follow_hint (CwRom *self)
{
  CwNameHint hint;
  CwRomHeader header;
  g_autoptr (CwRom) hinted = NULL;

  if (self->confidence == CW_CONFIDENCE_CERTAIN || !cw_name_find_hint (self->file_name, &hint) ||
      hint.weak)
    return;

  hinted = cw_rom_copy (self);
  cw_rom_set_mapper (hinted, hint.mapper, hint.variant);
  if (!cw_rom_get_header (hinted, &header) ||
      (hint.mapper == CW_MAPPER_PLAIN && cw_rom_get_size (hinted) > CW_ROM_MAX_PLAIN_SIZE))
    return;

  if (hint.mapper != self->mapper || hint.variant != self->variant)
    cw_rom_set_candidate (self, &(CwCandidate){ hint.mapper, hint.variant, hinted->start });
  cw_rom_set_reason (self, CW_CONFIDENCE_HIGH, "%s", _ ("Its file name gives this mapper"));
  self->hinted = TRUE;
}

CwRom *
cw_rom_new (GBytes *bytes, const char *file_name, GError **error)
{
  g_autoptr (GBytes) dump = cw_overdump_skip_preamble (bytes);
  g_autoptr (CwRom) self = allocate (dump, g_bytes_get_size (bytes), file_name);
  g_autoptr (GArray) candidates = NULL;
  g_autofree char *unhinted = NULL;

  if (!check_is_rom (dump, self->file_name, error))
    return NULL;

  candidates = cw_scan_rank (dump);
  if (candidates->len == 0)
    {
      g_set_error (error, CW_ERROR, CW_ERROR_INVALID,
                   _ ("“%s” is not an MSX ROM: it has no “AB” header where an MSX looks for one"),
                   self->file_name);
      return NULL;
    }

  unhinted = cw_name_drop_hint (self->file_name);
  self->title = cw_name_to_title (unhinted);
  cw_scan_conclude (self, candidates);
  follow_hint (self);
  return g_steal_pointer (&self);
}

CwRom *
cw_rom_new_with_mapper (GBytes *bytes, const char *title, CwMapper mapper)
{
  CwRom *self;

  g_return_val_if_fail (g_bytes_get_size (bytes) > 0, NULL);

  self = allocate (bytes, g_bytes_get_size (bytes), title);
  cw_rom_set_title (self, title);
  cw_rom_set_mapper (self, mapper, CW_VARIANT_NONE);
  return self;
}

CwRom *
cw_rom_copy (const CwRom *self)
{
  CwRom *copy = g_atomic_rc_box_dup (sizeof *self, (CwRom *) self);

  g_bytes_ref (copy->bytes);
  g_bytes_ref (copy->dump);
  if (copy->preset != NULL)
    g_bytes_ref (copy->preset);
  if (copy->unpatched != NULL)
    g_bytes_ref (copy->unpatched);
  if (copy->bank_writes != NULL)
    g_array_ref (copy->bank_writes);
  copy->file_name = g_strdup (self->file_name);
  copy->title = g_strdup (self->title);
  copy->board = g_strdup (self->board);
  copy->maker = g_strdup (self->maker);
  copy->country = g_strdup (self->country);
  copy->remark = g_strdup (self->remark);
  copy->reason = g_strdup (self->reason);
  copy->preset_name = g_strdup (self->preset_name);
  copy->patch_name = g_strdup (self->patch_name);
  return copy;
}

CwRom *
cw_rom_ref (CwRom *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear (gpointer data)
{
  CwRom *self = data;

  g_bytes_unref (self->bytes);
  g_bytes_unref (self->dump);
  g_clear_pointer (&self->preset, g_bytes_unref);
  g_clear_pointer (&self->bank_writes, g_array_unref);
  g_free (self->file_name);
  g_free (self->title);
  g_clear_pointer (&self->unpatched, g_bytes_unref);
  g_free (self->board);
  g_free (self->maker);
  g_free (self->country);
  g_free (self->remark);
  g_free (self->reason);
  g_free (self->preset_name);
  g_free (self->patch_name);
}

void
cw_rom_unref (CwRom *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

void
cw_rom_set_title (CwRom *self, const char *title)
{
  char *valid = g_utf8_make_valid (title, -1);

  g_free (self->title);
  self->title = valid;
}

void
cw_rom_set_reason (CwRom *self, CwConfidence confidence, const char *format, ...)
{
  va_list arguments;

  g_free (self->reason);
  va_start (arguments, format);
  self->reason = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  self->confidence = confidence;
}

static void
wire_up (CwRom *self, const CwCandidate *candidate, gboolean cut)
{
  g_bytes_unref (self->bytes);
  self->bytes = cut ? cw_overdump_cut (self->dump, candidate->mapper) : g_bytes_ref (self->dump);
  self->mapper = candidate->mapper;
  self->variant = candidate->variant;
  self->start = candidate->start;
  cw_set_up_from_bytes (self);
  g_clear_pointer (&self->bank_writes, g_array_unref);
  memset (self->bank_values, 0, sizeof self->bank_values);
  self->memory_use = (CwMemoryUse){ 0 };
}

void
cw_rom_set_candidate (CwRom *self, const CwCandidate *candidate)
{
  wire_up (self, candidate, self->preset == NULL);
}

void
cw_rom_set_mapper (CwRom *self, CwMapper mapper, CwVariant variant)
{
  CwCandidate candidate = { mapper, variant, CW_PAGE_SIZE };
  gboolean cut = FALSE;

  if (mapper == CW_MAPPER_PLAIN)
    {
      g_autoptr (GBytes) bytes = cw_overdump_cut (self->dump, mapper);
      guint16 starts[CW_MAX_STARTS];
      gboolean fits_whole = cw_header_list_starts (self->dump, starts) > 0;

      cut = !fits_whole && cw_header_list_starts (bytes, starts) > 0;
      if (fits_whole || cut)
        candidate.start = starts[0];
      else if (g_bytes_get_size (self->dump) > CW_ROM_MAX_PLAIN_SIZE - CW_PAGE_SIZE)
        candidate.start = 0;
    }

  wire_up (self, &candidate, cut);
  cw_rom_set_preset (self, NULL, NULL);
  self->extras &= ~CW_ROM_EXTRA_OTHER_BOARD;
  self->hinted = FALSE;
  cw_rom_set_reason (self, CW_CONFIDENCE_CERTAIN, "%s", _ ("You chose this mapper"));
}

void
cw_rom_set_preset (CwRom *self, GBytes *preset, const char *name)
{
  g_return_if_fail (preset == NULL || g_bytes_get_size (preset) == CW_ROM_PRESET_SIZE);

  g_clear_pointer (&self->preset, g_bytes_unref);
  g_clear_pointer (&self->preset_name, g_free);
  if (preset == NULL)
    return;

  self->preset = g_bytes_ref (preset);
  self->preset_name = cw_name_to_utf8 (name != NULL ? name : "");

  /* Its bank masks were written for the file as it is. */
  g_bytes_unref (self->bytes);
  self->bytes = g_bytes_ref (self->dump);
}

void
cw_rom_set_original (CwRom *self, const CwRom *original)
{
  GBytes *first = g_bytes_ref (original->unpatched != NULL ? original->unpatched : original->dump);

  g_clear_pointer (&self->unpatched, g_bytes_unref);
  self->unpatched = first;
}

gboolean
cw_rom_holds_disk (const CwRom *self)
{
  return cw_set_up_get_disk_kind (self->dump) != CW_DISK_ROM_NONE;
}

gsize
cw_rom_get_size (const CwRom *self)
{
  return g_bytes_get_size (self->bytes);
}

gboolean
cw_rom_get_layout (const CwRom *self, CwLayout *layout)
{
  return cw_mapper_get_layout (self->mapper, self->variant, cw_rom_get_size (self), layout);
}

gboolean
cw_rom_get_header (const CwRom *self, CwRomHeader *header)
{
  CwCandidate candidate = { self->mapper, self->variant, self->start };

  return cw_header_find (self->bytes, &candidate, header);
}

char *
cw_rom_describe_losses (const CwRom *self)
{
  if (self->extras & CW_ROM_EXTRA_OTHER_BOARD)
    return g_strdup_printf (
        _ ("It needs a board of its own (%s) that a flash cartridge cannot imitate"), self->board);
  if (self->extras & CW_ROM_EXTRA_SRAM)
    return g_strdup (_ ("It saves to battery-backed memory, which a flash cartridge does not give "
                        "it: saved games will be lost"));
  if (self->extras & CW_ROM_EXTRA_FLASH_SAVES)
    return g_strdup (
        _ ("It saves to a flash chip of its own, which it will not find: saving will not work"));
  if (self->extras & CW_ROM_EXTRA_DAC)
    return g_strdup (
        _ ("It plays samples through a chip of its own: those sounds will be missing"));
  return NULL;
}

/* clang-format off */
static const struct
{
  const char *name;
  const char *label;
} confidences[] = {
  [CW_CONFIDENCE_LOW] = { "low", NC_("confidence", "A guess") },
  [CW_CONFIDENCE_MEDIUM] = { "medium", NC_("confidence", "Likely") },
  [CW_CONFIDENCE_HIGH] = { "high", NC_("confidence", "Very likely") },
  [CW_CONFIDENCE_CERTAIN] = { "certain", NC_("confidence", "Certain") },
};
/* clang-format on */

const char *
cw_confidence_get_name (CwConfidence confidence)
{
  return confidences[confidence].name;
}

const char *
cw_confidence_get_label (CwConfidence confidence)
{
  return g_dpgettext2 (GETTEXT_PACKAGE, "confidence", confidences[confidence].label);
}
