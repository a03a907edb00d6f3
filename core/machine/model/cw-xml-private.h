/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A small XML file as a tree, read as leniently as openMSX reads it. */
#pragma once

#include <glib.h>

typedef struct
{
  char *name;
  GStrv attribute_names;
  GStrv attribute_values;
  GString *text; /* without the spaces around it */
  GPtrArray *children;
  int line;
} CwXml;

/* Returns the root element. On failure `error_line` says where. */
CwXml *cw_xml_parse (const char *text, int *error_line);
void cw_xml_free (CwXml *self);

/* These take NULL for `self`, and return NULL for what is not there. */
const CwXml *cw_xml_get_child (const CwXml *self, const char *name);
const char *cw_xml_get_child_text (const CwXml *self, const char *name);
const char *cw_xml_get_attribute (const CwXml *self, const char *name);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CwXml, cw_xml_free)
