/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a command of cartwright-cli is, and how it reads its arguments.
 *
 * To add one, define a CwCommand in a cw-commands-*.c file and list it in cw-command-list.h. */
#pragma once

#include <glib.h>

#define CW_ANY_NUMBER G_MAXUINT

typedef struct CwArguments CwArguments;

typedef struct
{
  const char *name;        /* without dashes; NULL ends a list */
  const char *placeholder; /* for its value in the help, or NULL for a flag */
  const char *help;        /* untranslated */
  char letter;             /* the short form, or 0 */
} CwOption;

typedef struct
{
  const char *name;
  const char *operands; /* for the help: "IMAGE N…" */
  const char *summary;  /* one line, untranslated */
  const char *details;  /* further paragraphs, untranslated, or NULL */
  guint min_operands, max_operands;
  const CwOption *options; /* or NULL */

  /* Failing exits with 1, or with 2 for an error from cw_usage_error(). A command that has
   * already said what is wrong may fail without setting `error`. */
  gboolean (*run) (const CwArguments *arguments, GError **error);
} CwCommand;

#define CW_COMMAND(name) extern const CwCommand cw_command_##name;
#include "app/cli/cw-command-list.h"
#undef CW_COMMAND

/* Parses the words after the command's name and runs it. --help prints and exits. */
gboolean cw_command_run (const CwCommand *self, char **words, GError **error);

/* Returns FALSE. */
gboolean cw_usage_error (GError **error, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Operands and values are the bytes that were typed, and so can be used as paths. */
guint cw_arguments_count (const CwArguments *self);
const char *cw_arguments_operand (const CwArguments *self, guint index);
/* The operands from `first` on, ended by NULL. */
const char *const *cw_arguments_operands (const CwArguments *self, guint first);

gboolean cw_arguments_has (const CwArguments *self, const char *option);
/* The last value given, or NULL. */
const char *cw_arguments_value (const CwArguments *self, const char *option);
/* Every value given, ended by NULL; never NULL itself. */
const char *const *cw_arguments_values (const CwArguments *self, const char *option);
/* The last value given, or NULL with a usage error. */
const char *cw_arguments_require (const CwArguments *self, const char *option, GError **error);

/* These fail with a usage error. Whether a position exists is for the image to say. */
gboolean cw_parse_number (const char *text, guint min, guint max, guint *number, GError **error);
gboolean cw_parse_seconds (const char *text, double *seconds, GError **error);
gboolean cw_parse_position (const char *text, guint *position, GError **error);
/* An array of guint from texts ended by NULL. */
GArray *cw_parse_positions (const char *const *texts, GError **error);

/* Splits KEY=VALUE. Returns the key and points `value` into `text`, or fails with a usage error. */
char *cw_parse_assignment (const char *text, const char **value, GError **error);

/* Turns the error that a core call has just set into a usage error. Returns FALSE. */
gboolean cw_blame_usage (GError **error);
