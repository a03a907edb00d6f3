/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a file's name says of a dump that the database does not know, in the styles of TOSEC,
 * No-Intro and GoodMSX: "Title (1986)(Maker)(JP)[tr en][a].rom". */
#pragma once

#include "core/collection/cw-dump.h"

/* Sets the title, year, maker, generation and status from `name`, which may have a path. */
void cw_file_tags_apply (CwDump *dump, const char *name);

/* Whether a name or remark, as cw_fold_text() makes it, has one of `words` as a whole word. */
gboolean cw_has_word (const char *folded, const char *const *words);
