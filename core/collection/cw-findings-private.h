/* SPDX-License-Identifier: GPL-3.0-or-later */
#pragma once

#include "core/check/cw-identify.h"
#include "core/collection/cw-findings.h"

struct CwFindings
{
  GMutex lock;
  GHashTable *table; /* of fingerprints, each followed by its CwFinding */
  gboolean unsaved;

  /* Made when first needed. Without C-BIOS there is no surveyor. */
  CwIdentifier *identifier;
  CwSurveyor *surveyor;
};

/* `screen` may be NULL. */
void cw_findings_set (CwFindings *self, const CwDump *dump, CwFinding finding, GBytes *screen);

/* 0 for NULL, and for a BIOS without BASIC. */
guint32 cw_findings_hash_bios (const CwBios *bios);

void cw_findings_decode (CwFindings *self, GBytes *bytes);
