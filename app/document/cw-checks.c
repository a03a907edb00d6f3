/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/document/cw-checks.h"

#include "core/base/cw-i18n.h"

/* A drag or a run of edits starts one check, and the preview gets the processor first. */
#define START_DELAY_MS 300

typedef struct
{
  CwEntry entry;
  CwCheckResult *result;
  gboolean confirmed; /* for the current image */
} Slot;

/* The properties, which together say what the entries are checked on. */
enum
{
  PROP_BIOS_FOLDER = 1,
  PROP_MACHINE,
  PROP_MACHINE_SLOT,
  PROP_CARD,
  N_PROPS,
};

static const char *const property_names[N_PROPS] = { NULL, "bios-folder", "machine", "machine-slot",
                                                     "card" };

typedef struct
{
  char *values[N_PROPS];
} Choices;

struct _CwChecks
{
  GObject parent_instance;

  CwDocument *document;
  Choices choices;
  CwChecker *checker;
  GError *error;

  GBytes *flash; /* what the slots are for */
  GArray *slots; /* by position - 1 */
  guint timer;
  GCancellable *cancellable; /* of the run for the current image */
};

typedef struct
{
  CwChecks *self; /* the main thread's alone, and only until the run is cancelled */
  GCancellable *cancellable;
  CwImage *image;
  Choices choices;
  CwChecker *checker;
} Run;

typedef struct
{
  CwChecks *self; /* as in Run */
  GCancellable *cancellable;
  guint position;
  CwCheckResult *result;
} Delivery;

G_DEFINE_FINAL_TYPE (CwChecks, cw_checks, G_TYPE_OBJECT)

static guint changed_signal;

static Choices
choices_copy (const Choices *choices)
{
  Choices copy;

  for (guint i = 0; i < N_PROPS; i++)
    copy.values[i] = g_strdup (choices->values[i]);
  return copy;
}

static void
choices_clear (Choices *choices)
{
  for (guint i = 0; i < N_PROPS; i++)
    g_free (choices->values[i]);
}

static void
slot_clear (gpointer data)
{
  g_clear_pointer (&((Slot *) data)->result, cw_check_result_unref);
}

static Slot *
get_slot (CwChecks *self, guint position)
{
  gboolean exists = position >= 1 && position <= self->slots->len;

  return exists ? &g_array_index (self->slots, Slot, position - 1) : NULL;
}

static void
run_free (gpointer data)
{
  Run *run = data;

  g_object_unref (run->cancellable);
  cw_image_unref (run->image);
  choices_clear (&run->choices);
  g_clear_pointer (&run->checker, cw_checker_unref);
  g_free (run);
}

static void
deliver (gpointer data)
{
  g_autofree Delivery *delivery = data;
  g_autoptr (GCancellable) cancellable = delivery->cancellable;
  g_autoptr (CwCheckResult) result = delivery->result;
  Slot *slot;

  if (g_cancellable_is_cancelled (cancellable))
    return;

  slot = get_slot (delivery->self, delivery->position);
  slot_clear (slot);
  slot->result = g_steal_pointer (&result);
  slot->confirmed = TRUE;
  g_signal_emit (delivery->self, changed_signal, 0);
}

static void
on_entry_checked (guint position, CwCheckResult *result, gpointer data)
{
  Run *run = data;
  Delivery delivery = { run->self, g_object_ref (run->cancellable), position,
                        cw_check_result_ref (result) };

  /* An idle callback would starve while a slow display redraws the preview without a break. */
  g_timeout_add_once (0, deliver, g_memdup2 (&delivery, sizeof delivery));
}

/* The user's ROMs may be for another MSX; C-BIOS then does the job. The preview reports such
 * trouble, and a card that cannot be read. */
static CwChecker *
new_checker (const Choices *choices, GError **error)
{
  const char *machine = choices->values[PROP_MACHINE], *slot = choices->values[PROP_MACHINE_SLOT];
  const char *folders[] = { choices->values[PROP_BIOS_FOLDER], NULL };
  g_autoptr (CwBios) bios = cw_bios_new_for_machine (machine, slot, folders, NULL);
  g_autoptr (CwDisk) card = NULL;
  CwChecker *checker;

  if (bios == NULL)
    bios = cw_bios_new_for_machine (machine, slot, NULL, error);
  if (bios == NULL)
    return NULL;

  checker = cw_checker_new (bios, CW_CHECKER_DEFAULT);
  if (choices->values[PROP_CARD] != NULL)
    card = cw_disk_open (choices->values[PROP_CARD], CW_DISK_SCRATCH, NULL);
  if (card != NULL)
    cw_checker_set_card (checker, card);
  return checker;
}

static void
check_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Run *run = data;
  g_autoptr (GPtrArray) results = NULL;
  GError *error = NULL;

  if (run->checker == NULL)
    run->checker = new_checker (&run->choices, &error);
  if (run->checker != NULL)
    results = cw_checker_run (run->checker, run->image, on_entry_checked, run, cancellable, &error);

  if (results != NULL)
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static void
on_run_ended (GObject *source, GAsyncResult *result, gpointer data)
{
  Run *run = data;
  CwChecks *self = run->self;

  if (g_cancellable_is_cancelled (run->cancellable))
    return;

  if (self->checker == NULL)
    self->checker = g_steal_pointer (&run->checker);
  if (!g_task_propagate_boolean (G_TASK (result), &self->error))
    g_signal_emit (self, changed_signal, 0);
}

static void
start_run (gpointer data)
{
  CwChecks *self = data;
  Run *run = g_new (Run, 1);
  g_autoptr (GTask) task = NULL;

  self->timer = 0;
  self->cancellable = g_cancellable_new ();
  *run =
      (Run){ self, g_object_ref (self->cancellable),
             cw_image_ref (cw_document_get_image (self->document)), choices_copy (&self->choices),
             self->checker != NULL ? cw_checker_ref (self->checker) : NULL };

  task = g_task_new (NULL, self->cancellable, on_run_ended, run);
  g_task_set_task_data (task, run, run_free);
  g_task_run_in_thread (task, check_in_thread);
}

static void
stop (CwChecks *self)
{
  g_clear_handle_id (&self->timer, g_source_remove);
  g_cancellable_cancel (self->cancellable);
  g_clear_object (&self->cancellable);
  g_clear_error (&self->error);
}

/* Spares badges and thumbnails a flicker when entries are moved or renamed. */
static CwCheckResult *
find_earlier_result (GArray *slots, const CwEntry *entry)
{
  CwCheckResult *found = NULL;

  for (guint i = 0; i < slots->len; i++)
    {
      const Slot *slot = &g_array_index (slots, Slot, i);

      if (slot->entry.data.offset == entry->data.offset && slot->entry.size == entry->size &&
          slot->entry.mapper == entry->mapper &&
          (found == NULL || g_str_equal (slot->entry.name, entry->name)))
        found = slot->result;
    }

  return found != NULL ? cw_check_result_ref (found) : NULL;
}

static void
restart (CwChecks *self)
{
  CwImage *image = cw_document_get_image (self->document);
  GArray *slots = g_array_new (FALSE, FALSE, sizeof (Slot));

  stop (self);
  g_array_set_clear_func (slots, slot_clear);
  for (guint position = 1; position <= cw_image_get_n_entries (image); position++)
    {
      const CwEntry *entry = cw_image_get_entry (image, position);
      Slot slot = { *entry, find_earlier_result (self->slots, entry) };

      g_array_append_val (slots, slot);
    }

  g_clear_pointer (&self->flash, g_bytes_unref);
  self->flash = g_bytes_ref (cw_image_get_flash (image));
  g_array_unref (self->slots);
  self->slots = slots;
  if (slots->len > 0)
    self->timer = g_timeout_add_once (START_DELAY_MS, start_run, self);

  g_signal_emit (self, changed_signal, 0);
}

/* Settings and colours in the EEPROM do not bear on any verdict. */
static void
on_document_changed (CwChecks *self)
{
  if (self->flash != cw_image_get_flash (cw_document_get_image (self->document)))
    restart (self);
}

static void
forget_results (CwChecks *self)
{
  g_array_set_size (self->slots, 0);
  restart (self);
}

CwChecks *
cw_checks_new (CwDocument *document)
{
  CwChecks *self = g_object_new (CW_TYPE_CHECKS, NULL);

  self->document = g_object_ref (document);
  g_signal_connect_swapped (document, "changed", G_CALLBACK (on_document_changed), self);
  g_signal_connect_swapped (document, "replaced", G_CALLBACK (forget_results), self);
  restart (self);
  return self;
}

void
cw_checks_follow_settings (CwChecks *self, GSettings *settings)
{
  for (guint id = 1; id < N_PROPS; id++)
    g_settings_bind (settings, property_names[id], self, property_names[id], G_SETTINGS_BIND_GET);
}

CwCheckResult *
cw_checks_get_result (CwChecks *self, guint position)
{
  Slot *slot = get_slot (self, position);

  return slot != NULL ? slot->result : NULL;
}

guint
cw_checks_get_n_pending (CwChecks *self)
{
  guint count = 0;

  for (guint position = 1; position <= self->slots->len; position++)
    count += !get_slot (self, position)->confirmed;

  return self->error == NULL ? count : 0;
}

const GError *
cw_checks_get_error (CwChecks *self)
{
  return self->error;
}

GStrv
cw_checks_describe_failing (CwChecks *self, const GArray *positions)
{
  g_autoptr (GStrvBuilder) lines = g_strv_builder_new ();

  for (guint i = 0; i < (positions != NULL ? positions->len : self->slots->len); i++)
    {
      const Slot *slot =
          get_slot (self, positions != NULL ? g_array_index (positions, guint, i) : i + 1);
      g_autofree char *line = NULL;

      if (slot == NULL || slot->result == NULL || slot->result->verdict != CW_VERDICT_FAILS)
        continue;

      /* Translators: the name of an entry or file, then a sentence about it. */
      line = g_strdup_printf (_ ("“%s”: %s"), slot->entry.name, slot->result->reason);
      g_strv_builder_add (lines, line);
    }

  return g_strv_builder_end (lines);
}

static void
cw_checks_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  CwChecks *self = CW_CHECKS (object);
  const char *text = g_value_get_string (value);

  g_free (self->choices.values[id]);
  self->choices.values[id] = text != NULL && *text != '\0' ? g_strdup (text) : NULL;
  g_clear_pointer (&self->checker, cw_checker_unref);
  if (self->document != NULL)
    restart (self);
}

static void
cw_checks_dispose (GObject *object)
{
  CwChecks *self = CW_CHECKS (object);

  stop (self);
  if (self->document != NULL)
    g_signal_handlers_disconnect_by_data (self->document, self);
  g_clear_object (&self->document);

  G_OBJECT_CLASS (cw_checks_parent_class)->dispose (object);
}

static void
cw_checks_finalize (GObject *object)
{
  CwChecks *self = CW_CHECKS (object);

  g_clear_pointer (&self->checker, cw_checker_unref);
  g_bytes_unref (self->flash);
  g_array_unref (self->slots);
  choices_clear (&self->choices);

  G_OBJECT_CLASS (cw_checks_parent_class)->finalize (object);
}

static void
cw_checks_class_init (CwChecksClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->set_property = cw_checks_set_property;
  object_class->dispose = cw_checks_dispose;
  object_class->finalize = cw_checks_finalize;

  for (guint id = 1; id < N_PROPS; id++)
    g_object_class_install_property (
        object_class, id,
        g_param_spec_string (property_names[id], NULL, NULL, NULL,
                             G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
  changed_signal = g_signal_new ("changed", CW_TYPE_CHECKS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 0);
}

static void
cw_checks_init (CwChecks *self)
{
  self->slots = g_array_new (FALSE, FALSE, sizeof (Slot));
}
