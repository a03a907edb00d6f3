/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What commands print: results on standard output, remarks on standard error. */
#pragma once

#include "app/cli/cw-command.h"

#include <json-glib/json-glib.h>

/* Each prints one line. Invalid UTF-8 and control characters are replaced. */
void cw_print (const char *format, ...) G_GNUC_PRINTF (1, 2);
void cw_print_remark (const char *format, ...) G_GNUC_PRINTF (1, 2);
void cw_print_remarks (const GPtrArray *sentences);

/* Add a member to the object being built. `value` may be invalid UTF-8, or NULL for null. */
void cw_json_add_string (JsonBuilder *builder, const char *name, const char *value);
void
cw_json_add_strings (JsonBuilder *builder, const char *name, char *const *strings, guint count);
void cw_json_add_int (JsonBuilder *builder, const char *name, gint64 value);
void cw_json_add_boolean (JsonBuilder *builder, const char *name, gboolean value);

/* Prints the finished document, as UTF-8 in any locale. */
void cw_json_print (JsonBuilder *builder);

/* With --json, a builder that has begun an array; otherwise NULL. */
JsonBuilder *cw_json_begin_list (const CwArguments *arguments);
/* Ends that array and prints it. Does nothing with NULL. */
void cw_json_end_list (JsonBuilder *builder);

/* The entry for --json in a list of CwOptions. */
/* clang-format off */
#define CW_OPTION_JSON { "json", NULL, N_ ("Print the result as JSON") }
/* clang-format on */
