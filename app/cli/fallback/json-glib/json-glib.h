/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The part of JSON-GLib that the commands write with, for the Windows download, which does not have
 * that library. It gives the same text, always indented. */
#ifndef CW_FALLBACK_JSON_GLIB_H
#define CW_FALLBACK_JSON_GLIB_H

#include <glib.h>

typedef struct JsonBuilder JsonBuilder;
typedef char JsonNode; /* the finished text */

JsonBuilder *json_builder_new (void);
void json_builder_free (JsonBuilder *self);

JsonBuilder *json_builder_begin_array (JsonBuilder *self);
JsonBuilder *json_builder_end_array (JsonBuilder *self);
JsonBuilder *json_builder_begin_object (JsonBuilder *self);
JsonBuilder *json_builder_end_object (JsonBuilder *self);
JsonBuilder *json_builder_set_member_name (JsonBuilder *self, const char *name);

JsonBuilder *json_builder_add_boolean_value (JsonBuilder *self, gboolean value);
JsonBuilder *json_builder_add_int_value (JsonBuilder *self, gint64 value);
JsonBuilder *json_builder_add_null_value (JsonBuilder *self);
JsonBuilder *json_builder_add_string_value (JsonBuilder *self, const char *value);

JsonNode *json_builder_get_root (JsonBuilder *self);
char *json_to_string (JsonNode *node, gboolean pretty);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (JsonBuilder, json_builder_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (JsonNode, g_free)

#endif
