/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Sector 0 has the partition table. The partition has its boot sector, two FATs, the root
 * directory, and then each file and folder in one run of clusters. */
#include "core/cart/cw-fat-volume.h"

#include "core/base/cw-endian.h"
#include "core/base/cw-error.h"
#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"
#include "core/cart/cw-disk.h"

#include <errno.h>
#include <gio/gio.h>
#include <glib/gstdio.h>
#include <string.h>

#define SECTOR_SIZE CW_DISK_SECTOR_SIZE
#define PARTITION_START 1
#define FAT_START (PARTITION_START + 1)
#define N_FATS 2
#define FAT_SECTORS 256
#define ROOT_START (FAT_START + N_FATS * FAT_SECTORS)
#define ROOT_ENTRIES 512
#define DATA_START (ROOT_START + ROOT_ENTRIES * ENTRY_SIZE / SECTOR_SIZE)

#define FIRST_CLUSTER 2
#define N_CLUSTERS 65520
#define LAST_IN_CHAIN 0xffff
#define MIN_CLUSTER_SIZE 2048
#define MAX_CLUSTER_SIZE 65536
#define MIN_FREE_SIZE (32 * 1024 * 1024) /* for backups of the flash */
#define MEDIA_FIXED 0xf8
#define PARTITION_FAT16_LBA 0x0e

#define ENTRY_SIZE 32
#define BASE_LENGTH 8
#define NAME_LENGTH 11
#define ATTRIBUTE_FOLDER 0x10
#define ATTRIBUTE_ARCHIVE 0x20
#define MAX_DEPTH 16 /* DOS's paths end sooner, and a link may lead round in a circle */

typedef struct Node Node;

struct Node
{
  char name[NAME_LENGTH + 1]; /* padded, with no dot */
  char *long_name;
  char *path;
  guint64 size;
  gint64 time;
  Node *parent;
  GPtrArray *children; /* NULL for a file */
  uint8_t *entries;    /* a folder's, as on the card */
  guint first_cluster;
  guint n_clusters;
};

struct CwFatVolume
{
  GPtrArray *nodes; /* in the order of their clusters; the first is the root */
  guint cluster_size;
  uint8_t head[FAT_START * SECTOR_SIZE];
  uint8_t fat[FAT_SECTORS * SECTOR_SIZE];
};

static void
node_free (gpointer data)
{
  Node *node = data;

  g_free (node->long_name);
  g_free (node->path);
  g_free (node->entries);
  g_clear_pointer (&node->children, g_ptr_array_unref);
  g_free (node);
}

static gboolean
fail_too_large (const char *folder, GError **error)
{
  g_autofree char *shown = g_filename_display_name (folder);

  g_set_error (error, CW_ERROR, CW_ERROR_TOO_LARGE,
               _ ("“%s” holds too much for a card. The limits are 4 GB, and 512 files at the top."),
               shown);
  return FALSE;
}

/* Names */

/* Returns whether anything but the letter case was lost. */
static gboolean
copy_name_part (char *part, gsize size, const char *text, const char *end)
{
  gboolean lossy = FALSE;
  gsize length = 0;

  for (; text < end; text = g_utf8_next_char (text))
    {
      gboolean allowed = g_ascii_isalnum (*text) || strchr ("!#$%&'()-@^_`{}~", *text) != NULL;

      lossy |= !allowed || length == size;
      if (length < size && *text != ' ' && *text != '.')
        part[length++] = (char) (allowed ? g_ascii_toupper (*text) : '_');
    }
  return lossy;
}

static gboolean
shorten_name (Node *node)
{
  g_autofree char *name = g_utf8_make_valid (node->long_name, -1);
  const char *end = name + strlen (name);
  const char *dot = strrchr (name, '.');

  memset (node->name, ' ', NAME_LENGTH);
  return copy_name_part (node->name, BASE_LENGTH, name, dot != NULL ? dot : end) |
         copy_name_part (node->name + BASE_LENGTH, NAME_LENGTH - BASE_LENGTH,
                         dot != NULL ? dot + 1 : end, end);
}

static void
number_name (Node *node, GHashTable *taken)
{
  gsize length = MIN (strcspn (node->name, " "), BASE_LENGTH);

  for (guint number = 1; number == 1 || g_hash_table_contains (taken, node->name); number++)
    {
      g_autofree char *tail = g_strdup_printf ("~%u", number);

      memcpy (node->name + MIN (length, BASE_LENGTH - strlen (tail)), tail, strlen (tail));
    }
}

/* Names that fit come first, so that no shortened one takes their place. */
static void
name_children (Node *folder)
{
  g_autoptr (GHashTable) taken = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GPtrArray) shortened = g_ptr_array_new ();

  for (guint i = 0; i < folder->children->len; i++)
    {
      Node *child = folder->children->pdata[i];

      if (shorten_name (child))
        g_ptr_array_add (shortened, child);
      else
        g_hash_table_add (taken, child->name);
    }
  for (guint i = 0; i < shortened->len; i++)
    {
      number_name (shortened->pdata[i], taken);
      g_hash_table_add (taken, ((Node *) shortened->pdata[i])->name);
    }
}

/* Gathering */

static Node *
add_node (CwFatVolume *self, Node *parent, const char *name, gboolean is_folder)
{
  Node *node = g_new0 (Node, 1);

  node->parent = parent;
  node->long_name = g_strdup (name);
  node->children = is_folder ? g_ptr_array_new () : NULL;
  g_ptr_array_add (self->nodes, node);
  if (parent != NULL)
    g_ptr_array_add (parent->children, node);
  return node;
}

static Node *
find_child (const Node *folder, const char *name)
{
  for (guint i = 0; i < folder->children->len; i++)
    if (g_ascii_strcasecmp (((Node *) folder->children->pdata[i])->long_name, name) == 0)
      return folder->children->pdata[i];
  return NULL;
}

static int
compare_names (gconstpointer left, gconstpointer right)
{
  return strcmp (*(const char *const *) left, *(const char *const *) right);
}

static GPtrArray *
list_folder (const char *path, GError **error)
{
  g_autoptr (GDir) dir = g_dir_open (path, 0, error);
  GPtrArray *names;
  const char *name;

  if (dir == NULL)
    return NULL;

  names = g_ptr_array_new_with_free_func (g_free);
  while ((name = g_dir_read_name (dir)) != NULL)
    if (name[0] != '.')
      g_ptr_array_add (names, g_strdup (name));
  g_ptr_array_sort (names, compare_names);
  return names;
}

/* What cannot be read below the top, such as a system's own folder on a real card, stays empty. */
static gboolean
add_folder (CwFatVolume *self, Node *folder, const char *path, guint depth, GError **error)
{
  g_autoptr (GPtrArray) names = list_folder (path, depth == 0 ? error : NULL);

  if (names == NULL)
    return depth > 0;
  if (self->nodes->len + names->len > N_CLUSTERS)
    return fail_too_large (path, error);

  for (guint i = 0; i < names->len; i++)
    {
      g_autofree char *child_path = g_build_filename (path, names->pdata[i], NULL);
      Node *child = find_child (folder, names->pdata[i]);
      GStatBuf info;

      if (g_stat (child_path, &info) != 0 || !(S_ISDIR (info.st_mode) || S_ISREG (info.st_mode)))
        continue;
      if (child == NULL)
        {
          child = add_node (self, folder, names->pdata[i], S_ISDIR (info.st_mode));
          child->path = g_strdup (child_path);
          child->size = info.st_size;
          child->time = info.st_mtime;
        }
      if (child->children != NULL && depth < MAX_DEPTH &&
          !add_folder (self, child, child_path, depth + 1, error))
        return FALSE;
    }
  return TRUE;
}

/* Laying out */

static gboolean
allocate_clusters (CwFatVolume *self)
{
  guint64 next = FIRST_CLUSTER;

  for (guint i = 1; i < self->nodes->len; i++)
    {
      Node *node = self->nodes->pdata[i];
      guint64 n_clusters;

      if (node->children != NULL)
        node->size = (guint64) (node->children->len + 2) * ENTRY_SIZE;
      n_clusters = (node->size + self->cluster_size - 1) / self->cluster_size;
      node->first_cluster = next;
      node->n_clusters = n_clusters;
      next += n_clusters;
    }
  return next + MIN_FREE_SIZE / self->cluster_size <= N_CLUSTERS;
}

static void
write_entry (uint8_t *entry, const char *name, const Node *node)
{
  g_autoptr (GDateTime) time = g_date_time_new_from_unix_local (node->time);
  int year = time != NULL ? g_date_time_get_year (time) : 0;

  memcpy (entry, name, NAME_LENGTH);
  entry[11] = node->children != NULL ? ATTRIBUTE_FOLDER : ATTRIBUTE_ARCHIVE;
  if (year >= 1980 && year < 2080)
    {
      cw_write_le16 (entry + 22, g_date_time_get_hour (time) << 11 |
                                     g_date_time_get_minute (time) << 5 |
                                     g_date_time_get_second (time) / 2);
      cw_write_le16 (entry + 24, (year - 1980) << 9 | g_date_time_get_month (time) << 5 |
                                     g_date_time_get_day_of_month (time));
    }
  cw_write_le16 (entry + 26, node->n_clusters > 0 ? node->first_cluster : 0);
  cw_write_le32 (entry + 28, node->children != NULL ? 0 : node->size);
}

static void
write_directory (Node *folder)
{
  uint8_t *entry = folder->entries = g_malloc0 (folder->size);

  if (folder->parent != NULL)
    {
      write_entry (entry, ".          ", folder);
      write_entry (entry + ENTRY_SIZE, "..         ", folder->parent);
      entry += (gsize) 2 * ENTRY_SIZE;
    }

  name_children (folder);
  for (guint i = 0; i < folder->children->len; i++, entry += ENTRY_SIZE)
    write_entry (entry, ((Node *) folder->children->pdata[i])->name, folder->children->pdata[i]);
}

static void
write_chain (CwFatVolume *self, const Node *node)
{
  gsize end = node->first_cluster + node->n_clusters;

  for (gsize cluster = node->first_cluster; cluster < end; cluster++)
    cw_write_le16 (self->fat + 2 * cluster, cluster + 1 < end ? cluster + 1 : LAST_IN_CHAIN);
}

static void
write_head (CwFatVolume *self)
{
  static const uint8_t jump_and_maker[] = {
    0xeb, 0xfe, 0x90, 'C', 'W', 'R', 'I', 'G', 'H', 'T', ' '
  };
  static const char label_and_type[] = "NO NAME    FAT16   ";
  uint32_t n_sectors = cw_fat_volume_get_n_sectors (self) - PARTITION_START;
  uint8_t *partition = self->head + 0x1be;
  uint8_t *boot = self->head + (gsize) PARTITION_START * SECTOR_SIZE;

  partition[0] = 0x80; /* active */
  partition[4] = PARTITION_FAT16_LBA;
  cw_write_le32 (partition + 8, PARTITION_START);
  cw_write_le32 (partition + 12, n_sectors);
  cw_write_le16 (self->head + 0x1fe, 0xaa55);

  memcpy (boot, jump_and_maker, sizeof jump_and_maker);
  cw_write_le16 (boot + 0x0b, SECTOR_SIZE);
  boot[0x0d] = self->cluster_size / SECTOR_SIZE;
  cw_write_le16 (boot + 0x0e, FAT_START - PARTITION_START);
  boot[0x10] = N_FATS;
  cw_write_le16 (boot + 0x11, ROOT_ENTRIES);
  boot[0x15] = MEDIA_FIXED;
  cw_write_le16 (boot + 0x16, FAT_SECTORS);
  cw_write_le16 (boot + 0x18, 32); /* sectors on a track, and heads, which nothing uses */
  cw_write_le16 (boot + 0x1a, 8);
  cw_write_le32 (boot + 0x20, n_sectors);
  boot[0x26] = 0x29; /* a serial number, a label and the type follow */
  memcpy (boot + 0x2b, label_and_type, sizeof label_and_type);
  cw_write_le16 (boot + 0x1fe, 0xaa55);

  cw_write_le32 (self->fat, 0xffffff00 | MEDIA_FIXED);
}

static gboolean
lay_out (CwFatVolume *self)
{
  Node *root = self->nodes->pdata[0];

  root->size = (guint64) ROOT_ENTRIES * ENTRY_SIZE;
  for (self->cluster_size = MIN_CLUSTER_SIZE; !allocate_clusters (self); self->cluster_size *= 2)
    if (self->cluster_size == MAX_CLUSTER_SIZE)
      return FALSE;
  if (root->children->len > ROOT_ENTRIES)
    return FALSE;

  write_head (self);
  for (guint i = 0; i < self->nodes->len; i++)
    {
      Node *node = self->nodes->pdata[i];

      write_chain (self, node);
      if (node->children != NULL)
        write_directory (node);
    }
  return TRUE;
}

CwFatVolume *
cw_fat_volume_new (const char *const *folders, GError **error)
{
  g_autoptr (CwFatVolume) self = g_new0 (CwFatVolume, 1);
  Node *root;

  self->nodes = g_ptr_array_new_with_free_func (node_free);
  root = add_node (self, NULL, "", TRUE);
  for (gsize i = 0; folders[i] != NULL; i++)
    if (!add_folder (self, root, folders[i], 0, error))
      return NULL;

  return lay_out (self) || fail_too_large (folders[0], error) ? g_steal_pointer (&self) : NULL;
}

void
cw_fat_volume_free (CwFatVolume *self)
{
  g_ptr_array_unref (self->nodes);
  g_free (self);
}

/* Reading */

uint32_t
cw_fat_volume_get_n_sectors (const CwFatVolume *self)
{
  return DATA_START + N_CLUSTERS * (self->cluster_size / SECTOR_SIZE);
}

static gboolean
read_node (const Node *node, guint64 offset, uint8_t *data)
{
  gsize size = offset < node->size ? MIN (node->size - offset, SECTOR_SIZE) : 0;
  g_autoptr (GFile) file = NULL;
  g_autoptr (GFileInputStream) stream = NULL;
  gsize n_read;

  if (size == 0)
    return TRUE;
  if (node->entries != NULL)
    {
      memcpy (data, node->entries + offset, size);
      return TRUE;
    }

  file = g_file_new_for_path (node->path);
  stream = g_file_read (file, NULL, NULL);
  return stream != NULL &&
         g_seekable_seek (G_SEEKABLE (stream), (goffset) offset, G_SEEK_SET, NULL, NULL) &&
         g_input_stream_read_all (G_INPUT_STREAM (stream), data, size, &n_read, NULL, NULL) &&
         n_read == size;
}

/* The last that starts at or before `cluster`. */
static const Node *
find_node (const CwFatVolume *self, guint cluster)
{
  guint low = 0, high = self->nodes->len;

  while (high - low > 1)
    {
      guint middle = (low + high) / 2;

      *(((const Node *) self->nodes->pdata[middle])->first_cluster <= cluster ? &low : &high) =
          middle;
    }
  return low > 0 ? self->nodes->pdata[low] : NULL;
}

gboolean
cw_fat_volume_read (const CwFatVolume *self, uint32_t sector, uint8_t *data)
{
  guint64 offset = (guint64) (sector - DATA_START) * SECTOR_SIZE;
  const Node *node;

  memset (data, 0, SECTOR_SIZE);
  if (sector < FAT_START)
    memcpy (data, self->head + (gsize) sector * SECTOR_SIZE, SECTOR_SIZE);
  else if (sector < ROOT_START)
    memcpy (data, self->fat + (gsize) (sector - FAT_START) % FAT_SECTORS * SECTOR_SIZE,
            SECTOR_SIZE);
  else if (sector < DATA_START)
    return read_node (self->nodes->pdata[0], (guint64) (sector - ROOT_START) * SECTOR_SIZE, data);
  else if ((node = find_node (self, FIRST_CLUSTER + offset / self->cluster_size)) != NULL)
    return read_node (
        node, offset - (guint64) (node->first_cluster - FIRST_CLUSTER) * self->cluster_size, data);
  return TRUE;
}

void
cw_fat_volume_hash (const CwFatVolume *self, GChecksum *checksum)
{
  for (guint i = 0; i < self->nodes->len; i++)
    {
      const Node *node = self->nodes->pdata[i];

      if (node->entries != NULL)
        g_checksum_update (checksum, node->entries, (gssize) node->size);
    }
}
