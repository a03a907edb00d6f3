/* SPDX-License-Identifier: GPL-3.0-or-later */
/* cw-keeping.h for a set of files. */
#pragma once

#include "core/image/cw-keeping.h"
#include "core/image/files/cw-file-set-private.h"

/* As cw_file_set_write(). A member without contents is kept along with a file of its base name,
 * and otherwise left alone. */
gboolean cw_file_set_write_keeping (const CwFileSetMember *members,
                                    guint count,
                                    GPtrArray *notes,
                                    GError **error);
