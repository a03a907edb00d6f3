/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What is damaged or odd in an image's directory. Nothing is repaired unless asked. */
#pragma once

#include "core/image/cw-image.h"

struct CwProblem
{
  const char *kind; /* static, for JSON: "overlap", "holes" and so on */
  gboolean serious; /* something does not work, as opposed to being untidy */
  guint position;   /* the entry concerned, or CW_POSITION_NONE */
  char *message;    /* translated */
  char *repair;     /* what repairing would do, translated; NULL when nothing can be done */
  gboolean risky;   /* the repair may undo something deliberate, so it is never one of many */
};

/* CwProblems, freed with the array; empty for a sound image. */
GPtrArray *cw_image_diagnose (const CwImage *self);

/* `problem` comes from diagnosing the image as it now is. A repair outdates the others. */
gboolean cw_image_repair (CwImage *self, const CwProblem *problem, GError **error);

/* Repairs everything that can be repaired without risk. */
gboolean cw_image_repair_all (CwImage *self, GError **error);

/* Repairs every problem of one kind, risky or not. */
gboolean cw_image_repair_kind (CwImage *self, const char *kind, GError **error);

/* For models. `repair` may be NULL. */
CwProblem *cw_problems_add (GPtrArray *problems,
                            const char *kind,
                            gboolean serious,
                            guint position,
                            const char *repair,
                            const char *format,
                            ...) G_GNUC_PRINTF (6, 7);
