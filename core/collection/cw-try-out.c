/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/collection/cw-try-out.h"

#include "core/add/cw-addition.h"
#include "core/add/cw-disk-kernel-source.h"
#include "core/base/cw-error.h"

static gboolean
remove_all (CwImage *image, GError **error)
{
  guint count = cw_image_get_n_entries (image);
  g_autofree guint *positions = g_new (guint, count);

  for (guint i = 0; i < count; i++)
    positions[i] = i + 1;

  return cw_image_remove (image, positions, count, error);
}

static gboolean
add (const CwDump *dump, CwImage *copy, GBytes *kernel, GCancellable *cancellable, GError **error)
{
  g_autoptr (GPtrArray) sources = cw_sources_new ();
  g_autoptr (CwAddition) addition = NULL;
  g_autoptr (CwCorrections) corrections = NULL;
  g_auto (GStrv) refusals = NULL;

  cw_dump_append_sources (dump, sources);
  addition = cw_addition_new_for_sources (sources);
  if (kernel != NULL)
    cw_addition_set_disk_kernel (addition, kernel);

  if (!cw_addition_read (addition, copy, cancellable, error) ||
      !cw_addition_identify (addition, copy, cancellable, error) ||
      !cw_addition_place (addition, copy, cancellable, error))
    return FALSE;

  if (cw_addition_get_outcome (addition).n_added == 0)
    {
      refusals = cw_addition_describe_refusals (addition, 1);
      g_set_error_literal (error, CW_ERROR,
                           cw_addition_get_outcome (addition).n_no_room > 0 ? CW_ERROR_FULL
                                                                            : CW_ERROR_UNSUPPORTED,
                           refusals[0] != NULL ? refusals[0] : dump->name);
      return FALSE;
    }

  corrections = cw_addition_new_corrections (addition, copy);
  if (cw_corrections_find (corrections, cancellable, NULL))
    cw_corrections_apply (corrections, copy);
  return TRUE;
}

CwImage *
cw_try_out_image_new (const CwImage *image,
                      const CwDump *dump,
                      GCancellable *cancellable,
                      GError **error)
{
  g_autoptr (GBytes) kernel = dump->is_disk ? cw_disk_kernel_find (image, error) : NULL;
  g_autoptr (CwImage) copy = cw_image_copy (image);
  g_autoptr (GError) cause = NULL;

  if (dump->is_disk && kernel == NULL)
    return NULL;
  if (add (dump, copy, kernel, cancellable, &cause))
    return g_steal_pointer (&copy);

  if (!g_error_matches (cause, CW_ERROR, CW_ERROR_FULL) || cw_image_get_n_entries (copy) == 0)
    g_propagate_error (error, g_steal_pointer (&cause));
  else if (remove_all (copy, error) && add (dump, copy, kernel, cancellable, error))
    return g_steal_pointer (&copy);

  return NULL;
}
