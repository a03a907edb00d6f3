/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/cli/cw-needs-output.h"

void
cw_json_add_needs (JsonBuilder *builder, const CwNeeds *needs)
{
  json_builder_set_member_name (builder, "needs");
  if (needs == NULL)
    {
      json_builder_add_null_value (builder);
      return;
    }

  json_builder_begin_object (builder);
  cw_json_add_string (builder, "machine", cw_msx_get_name (needs->msx));
  if (needs->ram_kb > 0)
    cw_json_add_int (builder, "ram_kb", needs->ram_kb);
  else
    cw_json_add_string (builder, "ram_kb", NULL);
  cw_json_add_boolean (builder, "basic", needs->basic);

  json_builder_set_member_name (builder, "sound");
  json_builder_begin_array (builder);
  for (CwPlayedChips chip = 1; cw_played_chip_get_name (chip) != NULL; chip <<= 1)
    if (needs->chips & chip)
      json_builder_add_string_value (builder, cw_played_chip_get_name (chip));
  json_builder_end_array (builder);
  json_builder_end_object (builder);
}
