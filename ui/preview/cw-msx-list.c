/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/preview/cw-msx-list.h"

#include "core/base/cw-i18n.h"
#include "core/machine/cw-msx-model.h"
#include "ui/common/cw-style.h"

#define MODEL_KEY "cw-model"
#define WORDS_KEY "cw-words"

struct _CwMsxList
{
  AdwBin parent_instance;

  GtkEditable *search;
  GtkListBox *list;
  GtkWidget *no_openmsx;
  gboolean is_loaded;
};

G_DEFINE_FINAL_TYPE (CwMsxList, cw_msx_list, ADW_TYPE_BIN)

static guint chosen_signal;

/* A machine that cannot be used is listed all the same, with the reason. */
typedef struct
{
  char *name;
  CwMsxModel *model;
  GError *refusal;
} Listing;

static void
clear_listing (gpointer data)
{
  Listing *listing = data;

  g_free (listing->name);
  g_clear_pointer (&listing->model, cw_msx_model_unref);
  g_clear_error (&listing->refusal);
}

static void
add_listing (GArray *listings, const char *name)
{
  Listing listing = { g_strdup (name) };

  listing.model = cw_msx_model_find (name, &listing.refusal);
  g_array_append_val (listings, listing);
}

static void
load_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  GArray *listings = g_array_new (FALSE, FALSE, sizeof (Listing));
  g_auto (GStrv) names = cw_msx_model_list_names ();

  g_array_set_clear_func (listings, clear_listing);
  for (CwMsx msx = 0; msx < CW_N_MSX; msx++)
    add_listing (listings, cw_msx_get_name (msx));
  for (gsize i = 0; names[i] != NULL; i++)
    add_listing (listings, names[i]);
  g_task_return_pointer (task, listings, (GDestroyNotify) g_array_unref);
}

static char *
describe (const CwMsxModel *model)
{
  g_autofree char *ram =
      g_strdup_printf (_ ("%u KB RAM"), (guint) (cw_msx_model_get_ram_size (model) / 1024));
  g_autofree char *year = model->year != 0 ? g_strdup_printf ("%u", model->year) : NULL;

  return g_strjoin (" · ", model->path != NULL ? cw_msx_model_get_kind (model) : _ ("Generic"), ram,
                    year, NULL);
}

static GtkWidget *
new_row (const Listing *listing)
{
  CwMsxModel *model = listing->model;
  g_autofree char *name = g_strdelimit (g_strdup (listing->name), "_", ' ');
  g_autofree char *subtitle =
      model != NULL ? describe (model) : g_strdup (listing->refusal->message);
  g_autofree char *safe_subtitle = g_markup_escape_text (subtitle, -1);
  g_autofree char *title =
      g_markup_escape_text (model != NULL && model->path == NULL ? model->label : name, -1);
  GObject *row = g_object_new (ADW_TYPE_ACTION_ROW, "title", title, "subtitle", safe_subtitle,
                               "activatable", model != NULL, NULL);

  /* Several files may have one label, so the title is the file's name; either can be searched. */
  g_object_set_data_full (row, WORDS_KEY,
                          g_strjoin (" ", name, model != NULL ? model->label : NULL,
                                     model != NULL ? cw_msx_model_get_kind (model) : NULL, NULL),
                          g_free);
  if (model != NULL)
    g_object_set_data_full (row, MODEL_KEY, cw_msx_model_ref (model),
                            (GDestroyNotify) cw_msx_model_unref);
  else
    adw_action_row_add_suffix (ADW_ACTION_ROW (row),
                               gtk_image_new_from_icon_name ("action-unavailable-symbolic"));
  return GTK_WIDGET (row);
}

static void
on_loaded (GObject *source, GAsyncResult *result, gpointer data)
{
  CwMsxList *self = CW_MSX_LIST (source);
  g_autoptr (GArray) listings = g_task_propagate_pointer (G_TASK (result), NULL);

  if (gtk_widget_get_root (GTK_WIDGET (self)) == NULL)
    return;

  for (guint i = 0; i < listings->len; i++)
    gtk_list_box_append (self->list, new_row (&g_array_index (listings, Listing, i)));
  gtk_widget_set_visible (self->no_openmsx, listings->len == CW_N_MSX);
}

static gboolean
row_matches (GtkListBoxRow *row, gpointer data)
{
  CwMsxList *self = data;

  return cw_msx_model_name_matches (g_object_get_data (G_OBJECT (row), WORDS_KEY),
                                    gtk_editable_get_text (self->search));
}

static void
on_row_activated (CwMsxList *self, GtkListBoxRow *row)
{
  const CwMsxModel *model = g_object_get_data (G_OBJECT (row), MODEL_KEY);

  if (model == NULL)
    return;
  g_signal_emit (self, chosen_signal, 0, model);
  gtk_editable_set_text (self->search, "");
}

static void
on_search_changed (CwMsxList *self)
{
  gtk_list_box_invalidate_filter (self->list);
}

static void
on_search_activated (CwMsxList *self)
{
  GtkListBoxRow *row;

  for (int i = 0; (row = gtk_list_box_get_row_at_index (self->list, i)) != NULL; i++)
    if (gtk_list_box_row_get_activatable (row) && row_matches (row, self))
      {
        on_row_activated (self, row);
        return;
      }
}

static void
cw_msx_list_map (GtkWidget *widget)
{
  CwMsxList *self = CW_MSX_LIST (widget);
  g_autoptr (GTask) task = NULL;

  GTK_WIDGET_CLASS (cw_msx_list_parent_class)->map (widget);
  if (self->is_loaded)
    return;

  self->is_loaded = TRUE;
  task = g_task_new (self, NULL, on_loaded, NULL);
  g_task_run_in_thread (task, load_in_thread);
}

static gboolean
cw_msx_list_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (CW_MSX_LIST (widget)->search));
}

static void
cw_msx_list_class_init (CwMsxListClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->map = cw_msx_list_map;
  widget_class->grab_focus = cw_msx_list_grab_focus;
  chosen_signal = g_signal_new ("chosen", CW_TYPE_MSX_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 1, G_TYPE_POINTER);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               CW_RESOURCE ("preview/cw-msx-list.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwMsxList, search);
  gtk_widget_class_bind_template_child (widget_class, CwMsxList, list);
  gtk_widget_class_bind_template_child (widget_class, CwMsxList, no_openmsx);
  gtk_widget_class_bind_template_callback (widget_class, on_row_activated);
  gtk_widget_class_bind_template_callback (widget_class, on_search_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_search_activated);
}

static void
cw_msx_list_init (CwMsxList *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_list_box_set_filter_func (self->list, row_matches, self, NULL);
}
