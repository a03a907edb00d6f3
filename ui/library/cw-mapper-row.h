/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Lets the user overrule the selected entry's mapper, and says which one the ROM looks like and
 * why. An image does not store that reason, so the ROM is identified afresh. */
#pragma once

#include "app/document/cw-document.h"

#include <adwaita.h>

#define CW_TYPE_MAPPER_ROW (cw_mapper_row_get_type ())
G_DECLARE_FINAL_TYPE (CwMapperRow, cw_mapper_row, CW, MAPPER_ROW, GtkListBoxRow)

void cw_mapper_row_set_document (CwMapperRow *self, CwDocument *document);
