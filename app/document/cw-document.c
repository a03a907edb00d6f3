/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/document/cw-document-private.h"

#include "app/document/cw-difference.h"
#include "core/base/cw-i18n.h"

#define MERGE_TIMEOUT G_TIME_SPAN_SECOND

/* Some thirty compactions of a full cartridge. Past it the oldest steps are forgotten. */
#define MAX_HISTORY_SIZE CW_KIB (256 * 1024)

#define NEVER_SAVED G_MAXUINT64

/* The way to the document as it is on the other side of an edit. */
typedef struct
{
  char *label;
  CwDifference *difference;
  GArray *selection;
  guint64 state;
  guint64 edit; /* the same on either side */
} Step;

G_DEFINE_FINAL_TYPE (CwDocument, cw_document, G_TYPE_OBJECT)

enum
{
  PROP_TITLE = 1,
  PROP_PATH,
  PROP_MODIFIED,
  PROP_CAN_UNDO,
  PROP_CAN_REDO,
  N_PROPS
};

enum
{
  CHANGED,
  REPLACED,
  SELECTION_CHANGED,
  CHANGED_ON_DISK,
  N_SIGNALS
};

static GParamSpec *properties[N_PROPS];
static guint signals[N_SIGNALS];

static void
step_free (Step *step)
{
  g_free (step->label);
  cw_difference_free (step->difference);
  g_array_unref (step->selection);
  g_free (step);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Step, step_free)

/* Records the way back from `next` to the document as it now is. */
static void
push_step (CwDocument *self, GQueue *steps, const char *label, guint64 edit, CwImage *next)
{
  Step *step = g_new (Step, 1);

  *step = (Step){ g_strdup (label), cw_difference_new (next, self->image),
                  g_array_ref (self->selection), self->state, edit };
  self->history_size += cw_difference_get_size (step->difference);
  g_queue_push_head (steps, step);
}

static Step *
take_step (CwDocument *self, GQueue *steps, GList *link)
{
  Step *step = link->data;

  self->history_size -= cw_difference_get_size (step->difference);
  g_queue_delete_link (steps, link);
  return step;
}

static void
forget_steps (CwDocument *self, GQueue *steps)
{
  while (steps->head != NULL)
    step_free (take_step (self, steps, steps->head));
}

static int
compare_positions (gconstpointer a, gconstpointer b)
{
  return (int) *(const guint *) a - (int) *(const guint *) b;
}

/* Selections are never changed in place, so steps can share them. Returns whether it differs. */
static gboolean
store_selection (CwDocument *self, const guint *positions, guint n_positions)
{
  g_autoptr (GArray) old = self->selection;
  GArray *new = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = 0; i < n_positions; i++)
    if (cw_image_get_entry (self->image, positions[i]) != NULL)
      g_array_append_val (new, positions[i]);

  g_array_sort (new, compare_positions);
  for (guint i = new->len; i-- > 1;)
    if (g_array_index (new, guint, i) == g_array_index (new, guint, i - 1))
      g_array_remove_index (new, i);

  self->selection = new;
  return old->len != new->len ||
         (new->len > 0 && memcmp (old->data, new->data, new->len * sizeof (guint)) != 0);
}

void
cw_document_notify_all (CwDocument *self)
{
  for (guint id = PROP_TITLE; id < N_PROPS; id++)
    g_object_notify_by_pspec (G_OBJECT (self), properties[id]);
}

static void
show_image (CwDocument *self, CwImage *image, GArray *selection)
{
  CwImage *old = self->image;
  gboolean selection_changed;

  self->image = cw_image_ref (image);
  cw_image_unref (old);
  selection_changed = store_selection (self, selection != NULL ? (guint *) selection->data : NULL,
                                       selection != NULL ? selection->len : 0);

  g_signal_emit (self, signals[CHANGED], 0);
  if (selection_changed)
    g_signal_emit (self, signals[SELECTION_CHANGED], 0);
  cw_document_notify_all (self);
}

CwDocument *
cw_document_new (CwImage *image)
{
  CwDocument *self = g_object_new (CW_TYPE_DOCUMENT, NULL);

  self->image = cw_image_ref (image);
  return self;
}

CwImage *
cw_document_get_image (CwDocument *self)
{
  return self->image;
}

void
cw_document_restart (CwDocument *self, CwImage *image, const char *title, gboolean modified)
{
  char *old_title = self->title;

  cw_document_end_merge (self);
  forget_steps (self, &self->undo_steps);
  forget_steps (self, &self->redo_steps);

  self->title = title != NULL ? g_utf8_make_valid (title, -1) : NULL;
  g_free (old_title);
  self->generation++;
  self->state = ++self->last_state;
  self->saved_state = modified ? NEVER_SAVED : self->state;

  show_image (self, image, NULL);
  g_signal_emit (self, signals[REPLACED], 0);
}

void
cw_document_replace (CwDocument *self, CwImage *image, const char *title, gboolean modified)
{
  cw_document_file_forget (self->file);
  cw_document_restart (self, image, title, modified);
}

static void
record_edit (CwDocument *self, CwImage *edited, const char *label)
{
  forget_steps (self, &self->redo_steps);
  push_step (self, &self->undo_steps, label, ++self->last_state, edited);
  while (self->history_size > MAX_HISTORY_SIZE)
    step_free (take_step (self, &self->undo_steps, self->undo_steps.tail));

  self->state = ++self->last_state;
}

/* Makes the open step lead back from `edited`, or drops it if the drag is where it began. */
static void
extend_edit (CwDocument *self, CwImage *edited)
{
  Step *step = take_step (self, &self->undo_steps, self->undo_steps.head);

  if (cw_image_equal (edited, self->merge_base))
    {
      self->state = step->state;
      step_free (step);
      cw_document_end_merge (self);
      return;
    }

  cw_difference_free (step->difference);
  step->difference = cw_difference_new (edited, self->merge_base);
  self->history_size += cw_difference_get_size (step->difference);
  g_queue_push_head (&self->undo_steps, step);
  self->state = ++self->last_state;
}

gboolean
cw_document_commit_merged (CwDocument *self,
                           CwImage *edited,
                           const char *label,
                           const char *merge_key)
{
  gint64 now = g_get_monotonic_time ();

  g_return_val_if_fail (CW_IS_DOCUMENT (self), FALSE);
  g_return_val_if_fail (label != NULL, FALSE);

  if (cw_image_equal (edited, self->image))
    return FALSE;

  if (merge_key != NULL && g_strcmp0 (merge_key, self->merge_key) == 0 &&
      (self->merge_held || now - self->merge_time < MERGE_TIMEOUT))
    {
      extend_edit (self, edited);
    }
  else
    {
      cw_document_end_merge (self);
      self->merge_key = g_strdup (merge_key);
      self->merge_base = merge_key != NULL ? cw_image_ref (self->image) : NULL;
      record_edit (self, edited, label);
    }

  self->merge_time = now;
  show_image (self, edited, self->selection);
  return TRUE;
}

gboolean
cw_document_commit (CwDocument *self, CwImage *edited, const char *label)
{
  return cw_document_commit_merged (self, edited, label, NULL);
}

void
cw_document_end_merge (CwDocument *self)
{
  g_clear_pointer (&self->merge_key, g_free);
  g_clear_pointer (&self->merge_base, cw_image_unref);
}

void
cw_document_hold_merge (CwDocument *self, gboolean held)
{
  cw_document_end_merge (self);
  self->merge_held = held;
}

guint64
cw_document_get_last_edit (CwDocument *self)
{
  const Step *step = g_queue_peek_head (&self->undo_steps);

  return step != NULL ? step->edit : 0;
}

typedef struct
{
  CwAmendFunc func;
  gpointer data;
  CwImage *current; /* as it will be */
} Amendment;

static GList *
find_edit (GQueue *steps, guint64 edit)
{
  GList *link = steps->head;

  while (link != NULL && ((Step *) link->data)->edit != edit)
    link = link->next;
  return link;
}

/* Amends the images that the steps from `first` up to `end` lead to. */
static void
amend_steps (CwDocument *self, const Amendment *amendment, GQueue *steps, GList *first, GList *end)
{
  g_autoptr (CwImage) old_from = cw_image_ref (self->image);
  g_autoptr (CwImage) new_from = cw_image_ref (amendment->current);
  gboolean amends = FALSE;

  for (GList *link = steps->head; link != NULL; link = link->next)
    {
      Step *step = link->data;
      CwImage *old_to = cw_difference_apply (step->difference, old_from);
      CwImage *new_to = cw_image_copy (old_to);

      amends = (amends || link == first) && link != end;
      if (amends && amendment->func (new_to, amendment->data))
        step->state = ++self->last_state;

      self->history_size -= cw_difference_get_size (step->difference);
      cw_difference_free (step->difference);
      step->difference = cw_difference_new (new_from, new_to);
      self->history_size += cw_difference_get_size (step->difference);

      cw_image_unref (old_from);
      cw_image_unref (new_from);
      old_from = old_to;
      new_from = new_to;
      if (link == end)
        break;
    }
}

gboolean
cw_document_amend (CwDocument *self, guint64 edit, CwAmendFunc amend, gpointer data)
{
  GList *done = find_edit (&self->undo_steps, edit);
  GList *undone = find_edit (&self->redo_steps, edit);
  g_autoptr (CwImage) current = cw_image_copy (self->image);
  Amendment amendment = { amend, data, current };
  gboolean changed = done != NULL && amend (current, data);

  if (done != NULL)
    amend_steps (self, &amendment, &self->undo_steps, self->undo_steps.head, done);
  if (done != NULL || undone != NULL)
    {
      cw_document_end_merge (self);
      amend_steps (self, &amendment, &self->redo_steps,
                   done != NULL ? self->redo_steps.head : undone, NULL);
    }

  if (changed)
    {
      self->state = ++self->last_state;
      show_image (self, current, self->selection);
    }
  return changed;
}

static const char *
get_label (GQueue *steps)
{
  const Step *step = g_queue_peek_head (steps);

  return step != NULL ? step->label : NULL;
}

const char *
cw_document_get_undo_label (CwDocument *self)
{
  return get_label (&self->undo_steps);
}

const char *
cw_document_get_redo_label (CwDocument *self)
{
  return get_label (&self->redo_steps);
}

static void
travel (CwDocument *self, GQueue *from, GQueue *to)
{
  g_autoptr (Step) step = NULL;
  g_autoptr (CwImage) image = NULL;

  if (g_queue_is_empty (from))
    return;

  cw_document_end_merge (self);
  step = take_step (self, from, from->head);
  image = cw_difference_apply (step->difference, self->image);
  push_step (self, to, step->label, step->edit, image);
  self->state = step->state;
  show_image (self, image, step->selection);
}

void
cw_document_undo (CwDocument *self)
{
  travel (self, &self->undo_steps, &self->redo_steps);
}

void
cw_document_redo (CwDocument *self)
{
  travel (self, &self->redo_steps, &self->undo_steps);
}

const guint *
cw_document_get_selection (CwDocument *self, guint *n_positions)
{
  *n_positions = self->selection->len;
  return (const guint *) self->selection->data;
}

void
cw_document_set_selection (CwDocument *self, const guint *positions, guint n_positions)
{
  if (store_selection (self, positions, n_positions))
    g_signal_emit (self, signals[SELECTION_CHANGED], 0);
}

gboolean
cw_document_is_selected (CwDocument *self, guint position)
{
  return g_array_binary_search (self->selection, &position, compare_positions, NULL);
}

guint
cw_document_get_selected (CwDocument *self)
{
  return self->selection->len > 0 ? g_array_index (self->selection, guint, 0) : CW_POSITION_NONE;
}

void
cw_document_select (CwDocument *self, guint position)
{
  cw_document_set_selection (self, &position, 1);
}

const char *
cw_document_get_title (CwDocument *self)
{
  return self->title != NULL ? self->title : _ ("New Image");
}

gboolean
cw_document_get_modified (CwDocument *self)
{
  return self->state != self->saved_state;
}

static void
cw_document_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  CwDocument *self = CW_DOCUMENT (object);

  switch (id)
    {
    case PROP_TITLE:
      g_value_set_string (value, cw_document_get_title (self));
      break;
    case PROP_PATH:
      g_value_set_string (value, cw_document_get_path (self));
      break;
    case PROP_MODIFIED:
      g_value_set_boolean (value, cw_document_get_modified (self));
      break;
    case PROP_CAN_UNDO:
      g_value_set_boolean (value, !g_queue_is_empty (&self->undo_steps));
      break;
    case PROP_CAN_REDO:
      g_value_set_boolean (value, !g_queue_is_empty (&self->redo_steps));
      break;
    default:
      G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, pspec);
    }
}

static void
cw_document_finalize (GObject *object)
{
  CwDocument *self = CW_DOCUMENT (object);

  cw_document_end_merge (self);
  forget_steps (self, &self->undo_steps);
  forget_steps (self, &self->redo_steps);
  cw_document_file_free (self->file);
  g_clear_pointer (&self->image, cw_image_unref);
  g_array_unref (self->selection);
  g_free (self->title);

  G_OBJECT_CLASS (cw_document_parent_class)->finalize (object);
}

static guint
new_signal (const char *name)
{
  return g_signal_new (name, CW_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                       0);
}

static void
cw_document_class_init (CwDocumentClass *klass)
{
  const GParamFlags flags = G_PARAM_READABLE | G_PARAM_STATIC_STRINGS;
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->get_property = cw_document_get_property;
  object_class->finalize = cw_document_finalize;

  properties[PROP_TITLE] = g_param_spec_string ("title", NULL, NULL, NULL, flags);
  properties[PROP_PATH] = g_param_spec_string ("path", NULL, NULL, NULL, flags);
  properties[PROP_MODIFIED] = g_param_spec_boolean ("modified", NULL, NULL, FALSE, flags);
  properties[PROP_CAN_UNDO] = g_param_spec_boolean ("can-undo", NULL, NULL, FALSE, flags);
  properties[PROP_CAN_REDO] = g_param_spec_boolean ("can-redo", NULL, NULL, FALSE, flags);
  g_object_class_install_properties (object_class, N_PROPS, properties);

  signals[CHANGED] = new_signal ("changed");
  signals[REPLACED] = new_signal ("replaced");
  signals[SELECTION_CHANGED] = new_signal ("selection-changed");
  signals[CHANGED_ON_DISK] = new_signal ("changed-on-disk");
}

static void
cw_document_init (CwDocument *self)
{
  self->selection = g_array_new (FALSE, FALSE, sizeof (guint));
  self->file = cw_document_file_new ();
}
