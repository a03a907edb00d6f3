/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/cw-tools.h"

#include "core/base/cw-file.h"
#include "core/image/cw-file-search.h"

#define MAX_TOOL_SIZE CW_KIB (64)

/* Those of the Carnivore2+ start at 3.00, and each kind refuses the other cartridge. */
#define FIRST_PLUS_VERSION 300

static const struct
{
  const char *name;
  const char *banner; /* what comes before the version */
  guint first_version;
} tools[] = {
  { "C2BACKUP.COM", "FlashROM Backup v", 115 }, /* 1.10 erases the BIOSes in spite of /P */
  { "C2CFGBCK.COM", "EEPROM Backup v" },
  { "C2SRAM.COM", "SRAM Manager v" },
  { "C2MAN40.COM", "Manager v" },
};

static const char *const patterns[] = { "c2backup.com", "c2cfgbck.com", "c2sram.com", "c2man40.com",
                                        NULL };

/* 115 for "v1.15"; 0 if the program has no such banner. */
static guint
read_version (GBytes *program, const char *banner)
{
  gsize size, length = strlen (banner);
  const char *data = g_bytes_get_data (program, &size);

  for (gsize at = 0; at + length + strlen ("1.15") <= size; at++)
    {
      const char *digits = data + at + length;

      if (memcmp (data + at, banner, length) == 0 && g_ascii_isdigit (digits[0]) &&
          digits[1] == '.' && g_ascii_isdigit (digits[2]) && g_ascii_isdigit (digits[3]))
        return (digits[0] - '0') * 100 + (digits[2] - '0') * 10 + (digits[3] - '0');
    }

  return 0;
}

static gboolean
has_name (const CwFoundFile *file, const char *name)
{
  g_autofree char *base = g_path_get_basename (file->name);

  return g_ascii_strcasecmp (base, name) == 0;
}

/* Of equal versions the first stays: a release has its builds for Arabic and Korean MSXs deeper. */
static void
offer (GHashTable *chosen, const CwModel *model, guint tool, GBytes *program)
{
  GBytes *rival = g_hash_table_lookup (chosen, tools[tool].name);
  guint version = read_version (program, tools[tool].banner);
  gboolean is_plus = model->hardware == CW_HARDWARE_CARNIVORE2_PLUS;

  if (version == 0 || version < tools[tool].first_version ||
      (version >= FIRST_PLUS_VERSION) != is_plus)
    return;
  if (rival == NULL || version > read_version (rival, tools[tool].banner))
    g_hash_table_insert (chosen, (char *) tools[tool].name, g_bytes_ref (program));
}

static gboolean
gather (GHashTable *chosen, const CwModel *model, const char *path, GError **error)
{
  g_autoptr (GPtrArray) files = cw_file_search (path, patterns, MAX_TOOL_SIZE, error);

  for (guint i = 0; files != NULL && i < files->len; i++)
    for (guint tool = 0; tool < G_N_ELEMENTS (tools); tool++)
      {
        const CwFoundFile *file = g_ptr_array_index (files, i);

        if (has_name (file, tools[tool].name))
          offer (chosen, model, tool, file->bytes);
      }

  return files != NULL;
}

static GHashTable *
new_table (void)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, NULL, (GDestroyNotify) g_bytes_unref);
}

GHashTable *
cw_tools_find (const CwModel *model, const char *path, GError **error)
{
  g_autoptr (GHashTable) chosen = new_table ();

  return gather (chosen, model, path, error) ? g_steal_pointer (&chosen) : NULL;
}

static char *
get_folder (const CwModel *model)
{
  return g_build_filename (g_get_user_data_dir (), "cartwright", "tools", model->id, NULL);
}

void
cw_tools_remember (const CwModel *model, const char *const *paths)
{
  g_autoptr (GHashTable) chosen = new_table ();
  g_autofree char *folder = get_folder (model);

  for (; *paths != NULL; paths++)
    gather (chosen, model, *paths, NULL);
  if (g_hash_table_size (chosen) == 0 || g_mkdir_with_parents (folder, 0777) != 0)
    return;

  gather (chosen, model, folder, NULL);
  for (guint tool = 0; tool < G_N_ELEMENTS (tools); tool++)
    {
      GBytes *program = g_hash_table_lookup (chosen, tools[tool].name);
      g_autofree char *path = g_build_filename (folder, tools[tool].name, NULL);

      if (program != NULL)
        cw_file_write (path, g_bytes_get_data (program, NULL), g_bytes_get_size (program), NULL);
    }
}

GHashTable *
cw_tools_recall (const CwModel *model)
{
  g_autofree char *folder = get_folder (model);
  GHashTable *chosen = new_table ();

  gather (chosen, model, folder, NULL);
  return chosen;
}
