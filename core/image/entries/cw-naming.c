/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/image/entries/cw-naming.h"

#include "core/image/cw-image-private.h"
#include "core/image/cw-name.h"
#include "core/image/entries/cw-name-tags-private.h"

#include <zlib.h>

/* A title's closing number, with the word that introduces it. */
#define VOLUME_PATTERN                                                                             \
  "[ ,:-]*\\b((?i:vol(?:ume)?|part|dis[ck]|side|no|episode|chapter)\\.? ?(?:\\d+|[IVX]+|[A-D])|"   \
  "v?\\d[\\d.]*|[IVX]+)$"

typedef struct
{
  CwNaming *naming;
  char *title;   /* all of it, in the menu's characters */
  char *head;    /* the part that may be cut */
  char *tail;    /* the words that must survive, or "" */
  char *plain;   /* its name if no other ROM wants that */
  GArray *tags;  /* CwTag; NULL until it has a rival */
  guint n_signs; /* of being a variant: tags that would be telling on their own */
} Candidate;

typedef struct
{
  CwImage *image;
  guint max_length;
  GHashTable *taken; /* names in lower case, to the position of the first entry that has each */
} Namer;

static void
candidate_free (gpointer data)
{
  Candidate *self = data;

  g_free (self->title);
  g_free (self->head);
  g_free (self->tail);
  g_free (self->plain);
  g_clear_pointer (&self->tags, g_array_unref);
  g_free (self);
}

/* As much of `head` as fits before `suffix`, in whole words unless that leaves too little. */
static char *
shorten (const char *head, const char *suffix, guint max_length)
{
  gsize room = max_length - MIN (strlen (suffix), max_length);
  g_autoptr (GString) name = g_string_new (head);

  if (name->len > room && *suffix != '\0')
    {
      const char *space = g_strrstr_len (head, (gssize) room + 1, " ");
      gsize length =
          space != NULL && (gsize) (space - head) > room / 2 ? (gsize) (space - head) : room;

      while (length > 1 && strchr (" -:,;", head[length - 1]) != NULL)
        length--;
      g_string_truncate (name, length);
    }

  return cw_name_fit (g_string_append (name, suffix)->str, max_length);
}

static char *
compose (const Candidate *self, const char *tags, guint max_length)
{
  g_autoptr (GString) suffix = g_string_new (NULL);

  if (*self->tail != '\0')
    g_string_append_printf (suffix, " %s", self->tail);
  if (tags != NULL)
    g_string_append_printf (suffix, " (%s)", tags);
  return shorten (self->head, suffix->str, max_length);
}

static void
split_title (Candidate *self, gsize head_length, const char *tail)
{
  g_autoptr (GString) text = g_string_new (tail);

  g_string_replace (text, "Volume", "Vol", 1);
  g_free (self->head);
  g_free (self->tail);
  self->head = g_strndup (self->title, head_length);
  self->tail = g_strdup (text->str);
}

/* For a title of which nothing can be shown: maker and year, or else a checksum. */
static char *
invent_title (const CwRom *rom)
{
  g_autoptr (GArray) tags = cw_name_list_tags (rom, NULL);
  GString *title = g_string_new ("ROM");

  for (guint i = 0; i < tags->len; i++)
    if (g_array_index (tags, CwTag, i).kind == CW_TAG_OTHER)
      g_string_append_printf (title, " %s", g_array_index (tags, CwTag, i).text);
  if (title->len == strlen ("ROM"))
    g_string_append_printf (title, " %08lX",
                            crc32 (0, g_bytes_get_data (rom->bytes, NULL), cw_rom_get_size (rom)));
  return g_string_free (title, FALSE);
}

static Candidate *
candidate_new (CwNaming *naming, guint max_length)
{
  Candidate *self = g_new0 (Candidate, 1);
  g_autoptr (GRegex) volume = g_regex_new (VOLUME_PATTERN, 0, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  int start;

  self->naming = naming;
  self->title = cw_name_fit_legibly (naming->rom->title, &naming->title_lost);
  if (*self->title == '\0' ||
      (naming->title_lost && !g_regex_match_simple ("[A-Za-z]", self->title, 0, 0)))
    {
      g_autofree char *rest = self->title;
      g_autofree char *invented = invent_title (naming->rom);

      self->title = g_strchomp (g_strjoin (" ", invented, rest, NULL));
    }
  else if (!naming->title_lost)
    {
      g_free (self->title);
      self->title = cw_name_fit (naming->rom->title, CW_ENTRY_NAME_SIZE);
    }

  split_title (self, strlen (self->title), "");
  if (g_regex_match (volume, self->title, 0, &match) &&
      g_match_info_fetch_pos (match, 0, &start, NULL) && start > 0)
    {
      g_autofree char *tail = g_match_info_fetch (match, 1);

      if (strlen (tail) < max_length / 2 && strchr (" ,:-", self->title[start]) != NULL)
        split_title (self, start, tail);
    }

  naming->title_lost |= strlen (self->title) > max_length;
  self->plain =
      strlen (self->title) > max_length ? compose (self, NULL, max_length) : g_strdup (self->title);
  return self;
}

static gboolean
is_same_rom (const Namer *self, const Candidate *candidate, guint position)
{
  g_autoptr (GBytes) other = cw_image_extract (self->image, position, NULL);

  return cw_bytes_equal0 (other, candidate->naming->rom->bytes);
}

static gboolean
is_free (const Namer *self, const Candidate *candidate, const char *name)
{
  g_autofree char *key = g_ascii_strdown (name, -1);
  guint holder = GPOINTER_TO_UINT (g_hash_table_lookup (self->taken, key));

  return holder == CW_POSITION_NONE || is_same_rom (self, candidate, holder);
}

static void
reserve (Namer *self, guint position)
{
  char *key = g_ascii_strdown (cw_image_get_entry (self->image, position)->name, -1);

  if (g_hash_table_contains (self->taken, key))
    g_free (key);
  else
    g_hash_table_insert (self->taken, key, GUINT_TO_POINTER (position));
}

/* A model may store a name otherwise than it was given, so it is read back. */
static gboolean
try_name (Namer *self, const Candidate *candidate, const char *name)
{
  guint position = candidate->naming->position;

  if (!g_str_equal (cw_image_get_entry (self->image, position)->name, name))
    cw_image_rename (self->image, position, name, NULL);
  if (!is_free (self, candidate, cw_image_get_entry (self->image, position)->name))
    return FALSE;

  reserve (self, position);
  return TRUE;
}

static gboolean
try_tags (Namer *self, const Candidate *candidate, const char *tags)
{
  g_autofree char *name = compose (candidate, tags, self->max_length);

  return try_name (self, candidate, name);
}

/* Of a title that is too long, keeps the words from where it first differs from its rivals'. With
 * no title to compare, that is its last word. */
static void
keep_telling_words (Candidate *self, GPtrArray *rivals, guint max_length)
{
  gsize length = strlen (self->title), start = 0;
  g_autofree char *words = NULL;

  for (guint i = 0; i < rivals->len; i++)
    {
      const char *other = ((Candidate *) rivals->pdata[i])->title;
      gsize common = 0;

      while (common < length &&
             g_ascii_tolower (self->title[common]) == g_ascii_tolower (other[common]))
        common++;
      if (common < length)
        start = MAX (start, common);
    }

  if (rivals->len == 1 && *self->tail == '\0')
    start = length;
  while (start > 0 && self->title[start - 1] != ' ')
    start--;
  if (length <= max_length || start == 0)
    return;

  words = shorten (self->title + start, " ", max_length / 2);
  split_title (self, start - 1, words);
  g_free (self->plain);
  self->plain = compose (self, NULL, max_length);
}

static gboolean
has_tag (const Candidate *self, const char *text)
{
  for (guint i = 0; i < self->tags->len; i++)
    if (g_ascii_strcasecmp (g_array_index (self->tags, CwTag, i).text, text) == 0)
      return TRUE;
  return FALSE;
}

static gboolean
is_telling (const CwTag *tag, GPtrArray *rivals)
{
  for (guint i = 0; i < rivals->len; i++)
    if (!has_tag (rivals->pdata[i], tag->text))
      return TRUE;
  return FALSE;
}

/* Drops the tags that all the rivals share. Alone against an older entry, of which only the name is
 * known, a ROM keeps those that mark a variant. */
static void
sift_tags (GPtrArray *rivals)
{
  g_autoptr (GPtrArray) kept = g_ptr_array_new ();

  for (guint i = 0; i < rivals->len; i++)
    {
      Candidate *candidate = rivals->pdata[i];
      GArray *telling = g_array_new (FALSE, FALSE, sizeof (guint));

      for (guint t = 0; t < candidate->tags->len; t++)
        {
          const CwTag *tag = &g_array_index (candidate->tags, CwTag, t);
          gboolean marks = tag->kind < CW_TAG_OTHER;
          guint keeps =
              rivals->len > 1 ? is_telling (tag, rivals) : marks || tag->kind == CW_TAG_FILE;

          candidate->n_signs += keeps && marks;
          g_array_append_val (telling, keeps);
        }
      g_ptr_array_add (kept, telling);
    }

  for (guint i = 0; i < rivals->len; i++)
    {
      g_autoptr (GArray) telling = kept->pdata[i];

      for (guint t = telling->len; t-- > 0;)
        if (!g_array_index (telling, guint, t))
          g_array_remove_index (((Candidate *) rivals->pdata[i])->tags, t);
    }
}

static void
name_by_tags (Namer *self, const Candidate *candidate, gboolean may_be_plain)
{
  g_autoptr (GString) words = g_string_new (NULL);

  if (may_be_plain && try_name (self, candidate, candidate->plain))
    return;

  for (guint i = 0; i < candidate->tags->len; i++)
    {
      const char *text = g_array_index (candidate->tags, CwTag, i).text;

      if (words->len + strlen (text) >= self->max_length / 2)
        g_string_truncate (words, 0);
      g_string_append_printf (words, "%s%s", words->len > 0 ? " " : "", text);
      if (try_tags (self, candidate, words->str))
        return;
    }

  /* A bare number would pass for a sequel's. */
  g_string_assign (words, "alt");
  for (guint number = 2; !try_tags (self, candidate, words->str) && number <= G_MAXUINT16; number++)
    g_string_printf (words, "alt %u", number);
}

static int
compare_signs (gconstpointer a, gconstpointer b)
{
  return (int) (*(Candidate *const *) a)->n_signs - (int) (*(Candidate *const *) b)->n_signs;
}

/* `rivals` want one name. Beside marked variants, the original keeps it. */
static void
name_rivals (Namer *self, GPtrArray *rivals)
{
  guint n_unmarked = 0;

  for (guint i = 0; i < rivals->len; i++)
    {
      Candidate *candidate = rivals->pdata[i];

      candidate->tags = cw_name_list_tags (candidate->naming->rom, candidate->naming->edition);
    }
  sift_tags (rivals);
  g_ptr_array_sort (rivals, compare_signs);

  for (guint i = 0; i < rivals->len; i++)
    n_unmarked += ((Candidate *) rivals->pdata[i])->n_signs == 0;
  for (guint i = 0; i < rivals->len; i++)
    {
      const Candidate *candidate = rivals->pdata[i];

      name_by_tags (self, candidate,
                    candidate->n_signs == 0 && (n_unmarked == 1 || candidate->tags->len == 0));
    }
}

/* Arrays of the candidates that want one name, in the order of the first of each. */
static GPtrArray *
group_by_name (GPtrArray *candidates)
{
  GPtrArray *groups = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);
  g_autoptr (GHashTable) by_name = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < candidates->len; i++)
    {
      char *key = g_ascii_strdown (((Candidate *) candidates->pdata[i])->plain, -1);
      GPtrArray *group = g_hash_table_lookup (by_name, key);

      if (group == NULL)
        g_ptr_array_add (groups, group = g_ptr_array_new ());
      g_hash_table_insert (by_name, key, group);
      g_ptr_array_add (group, candidates->pdata[i]);
    }
  return groups;
}

static gboolean
is_contested (const Namer *self, GPtrArray *group)
{
  const Candidate *first = group->pdata[0];

  for (guint i = 1; i < group->len; i++)
    if (!g_bytes_equal (((Candidate *) group->pdata[i])->naming->rom->bytes,
                        first->naming->rom->bytes))
      return TRUE;
  return !is_free (self, first, first->plain);
}

static void
name_candidates (Namer *self, GPtrArray *candidates)
{
  g_autoptr (GPtrArray) by_start = group_by_name (candidates);
  g_autoptr (GPtrArray) groups = NULL;
  g_autoptr (GPtrArray) contested = g_ptr_array_new ();

  for (guint i = 0; i < by_start->len; i++)
    {
      GPtrArray *group = by_start->pdata[i];
      guint count = is_contested (self, group) ? group->len : 0;

      for (guint j = 0; j < count; j++)
        keep_telling_words (group->pdata[j], group, self->max_length);
    }

  /* Those with no rival come first, so that no tagged name takes theirs. */
  groups = group_by_name (candidates);
  for (guint i = 0; i < groups->len; i++)
    {
      GPtrArray *group = groups->pdata[i];
      gboolean named = !is_contested (self, group);

      for (guint j = 0; named && j < group->len; j++)
        named = try_name (self, group->pdata[j], ((Candidate *) group->pdata[j])->plain);
      if (!named)
        g_ptr_array_add (contested, group);
    }

  for (guint i = 0; i < contested->len; i++)
    name_rivals (self, contested->pdata[i]);
}

void
cw_image_name_entries (CwImage *self, CwNaming *namings, guint count)
{
  guint n_entries = cw_image_get_n_entries (self);
  g_autoptr (GHashTable) taken = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GPtrArray) candidates = g_ptr_array_new_with_free_func (candidate_free);
  g_autofree gboolean *is_new = g_new0 (gboolean, n_entries + 1);
  Namer namer = { self, cw_image_get_model (self)->max_name_length, taken };

  for (guint i = 0; i < count; i++)
    {
      is_new[namings[i].position] = TRUE;
      g_ptr_array_add (candidates, candidate_new (&namings[i], namer.max_length));
    }
  for (guint position = 1; position <= n_entries; position++)
    if (!is_new[position])
      reserve (&namer, position);

  name_candidates (&namer, candidates);
}
