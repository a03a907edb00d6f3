/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/cw-health.h"

#include "core/base/cw-error.h"
#include "core/base/cw-i18n.h"
#include "core/image/cw-image-private.h"

static void
problem_free (gpointer data)
{
  CwProblem *problem = data;

  g_free (problem->message);
  g_free (problem->repair);
  g_free (problem);
}

CwProblem *
cw_problems_add (GPtrArray *problems,
                 const char *kind,
                 gboolean serious,
                 guint position,
                 const char *repair,
                 const char *format,
                 ...)
{
  CwProblem *problem = g_new (CwProblem, 1);
  va_list values;

  va_start (values, format);
  *problem =
      (CwProblem){ kind, serious, position, g_strdup_vprintf (format, values), g_strdup (repair) };
  va_end (values);

  g_ptr_array_add (problems, problem);
  return problem;
}

GPtrArray *
cw_image_diagnose (const CwImage *self)
{
  const CwModelOps *ops = cw_image_get_model (self)->ops;
  GPtrArray *problems = g_ptr_array_new_with_free_func (problem_free);

  if (ops->diagnose != NULL)
    ops->diagnose (self, problems);
  return problems;
}

static gboolean
is_current (const CwImage *self, const CwProblem *problem)
{
  g_autoptr (GPtrArray) problems = cw_image_diagnose (self);

  for (guint i = 0; i < problems->len; i++)
    {
      const CwProblem *other = g_ptr_array_index (problems, i);

      if (other->position == problem->position && g_str_equal (other->kind, problem->kind))
        return TRUE;
    }

  return FALSE;
}

static gboolean
repair (CwImage *self, const CwProblem *problem, GError **error)
{
  if (!cw_image_get_model (self)->ops->repair (self, problem, error))
    {
      g_prefix_error (error, "%s. ", problem->message);
      return FALSE;
    }

  cw_image_refresh (self);
  return TRUE;
}

gboolean
cw_image_repair (CwImage *self, const CwProblem *problem, GError **error)
{
  g_return_val_if_fail (problem->repair != NULL, FALSE);

  /* An outdated position could have the wrong entry removed. */
  if (is_current (self, problem))
    return repair (self, problem, error);

  g_set_error (error, CW_ERROR, CW_ERROR_NOT_FOUND, _ ("The image no longer has this problem"));
  return FALSE;
}

static const CwProblem *
find_repairable (GPtrArray *problems, const char *kind)
{
  for (guint i = 0; i < problems->len; i++)
    {
      const CwProblem *problem = g_ptr_array_index (problems, i);

      if (problem->repair != NULL &&
          (kind != NULL ? g_str_equal (problem->kind, kind) : !problem->risky))
        return problem;
    }

  return NULL;
}

gboolean
cw_image_repair_kind (CwImage *self, const char *kind, GError **error)
{
  g_autoptr (CwImage) trial = cw_image_copy (self);

  /* Each repair removes its problem and can bring on only lesser ones, so this ends. */
  for (;;)
    {
      g_autoptr (GPtrArray) problems = cw_image_diagnose (trial);
      const CwProblem *problem = find_repairable (problems, kind);

      if (problem == NULL)
        break;
      if (!repair (trial, problem, error))
        return FALSE;
    }

  cw_image_assign (self, trial);
  return TRUE;
}

gboolean
cw_image_repair_all (CwImage *self, GError **error)
{
  return cw_image_repair_kind (self, NULL, error);
}
