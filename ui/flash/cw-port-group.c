/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/flash/cw-port-group.h"

#include "core/base/cw-file.h"
#include "core/base/cw-i18n.h"
#include "core/image/cw-image-file.h"
#include "core/link/cw-contents.h"
#include "core/link/cw-link.h"
#include "ui/common/cw-chooser.h"
#include "ui/common/cw-style.h"

#include <errno.h>

#define FOLDER_MODE 0755

struct _CwPortGroup
{
  AdwPreferencesGroup parent_instance;

  AdwComboRow *port_row;
  GtkStringList *names; /* those of `ports`, then the practice port */
  AdwActionRow *image_row;

  GPtrArray *ports; /* CwPortInfo */
  const CwModel *model;
  char *practice_image;
};

G_DEFINE_FINAL_TYPE (CwPortGroup, cw_port_group, ADW_TYPE_PREFERENCES_GROUP)

static guint changed_signal;

/* NULL for the practice port. */
static const CwPortInfo *
get_chosen (CwPortGroup *self)
{
  guint index = adw_combo_row_get_selected (self->port_row);

  return self->ports != NULL && index < self->ports->len ? self->ports->pdata[index] : NULL;
}

static void
show_choice (CwPortGroup *self)
{
  const CwPortInfo *port = get_chosen (self);

  adw_action_row_set_subtitle (ADW_ACTION_ROW (self->port_row),
                               port != NULL ? port->description
                                            : _ ("Simulated, with no real cartridge"));
  gtk_widget_set_visible (GTK_WIDGET (self->image_row), port == NULL);
  g_signal_emit (self, changed_signal, 0);
}

static guint
find_choice (GPtrArray *ports, const char *earlier)
{
  for (guint i = 0; i < ports->len; i++)
    if (g_strcmp0 (((CwPortInfo *) ports->pdata[i])->name, earlier) == 0)
      return i;
  return ports->len > 0 && ((CwPortInfo *) ports->pdata[0])->is_adapter ? 0 : ports->len;
}

static void
list_ports (CwPortGroup *self)
{
  g_autofree char *earlier = get_chosen (self) != NULL ? g_strdup (get_chosen (self)->name) : NULL;

  g_clear_pointer (&self->ports, g_ptr_array_unref);
  self->ports = cw_ports_list (NULL);
  if (self->ports == NULL)
    self->ports = g_ptr_array_new ();

  gtk_string_list_splice (self->names, 0, g_list_model_get_n_items (G_LIST_MODEL (self->names)),
                          NULL);
  for (guint i = 0; i < self->ports->len; i++)
    gtk_string_list_take (self->names,
                          g_filename_display_name (((CwPortInfo *) self->ports->pdata[i])->name));
  gtk_string_list_append (self->names, _ ("Practice port"));

  adw_combo_row_set_selected (self->port_row, find_choice (self->ports, earlier));
  show_choice (self);
}

static void
set_practice_image (CwPortGroup *self, const char *path)
{
  g_autofree char *name = g_filename_display_basename (path);

  g_free (self->practice_image);
  self->practice_image = g_strdup (path);
  adw_action_row_set_subtitle (self->image_row, name);
}

static void
on_image_chosen (GtkWidget *widget, const char *const *paths)
{
  set_practice_image (CW_PORT_GROUP (widget), paths[0]);
}

static void
choose_image (CwPortGroup *self)
{
  cw_choose (GTK_WIDGET (self), &(CwChooser){ CW_CHOOSE_FILE, _ ("Practice Cartridge") },
             on_image_chosen);
}

static char *
get_own_image (CwPortGroup *self)
{
  g_autofree char *name =
      g_strdup_printf ("%s-practice.%s", self->model->id, self->model->extension);

  return g_build_filename (g_get_user_data_dir (), "cartwright", name, NULL);
}

void
cw_port_group_set_up (CwPortGroup *self, CwHardware hardware)
{
  g_autofree char *path = NULL;

  self->model = cw_hardware_get_model (hardware);
  path = get_own_image (self);
  set_practice_image (self, path);
  list_ports (self);
}

char *
cw_port_group_get_port (CwPortGroup *self)
{
  if (get_chosen (self) != NULL)
    return g_strdup (get_chosen (self)->name);
  return g_strconcat (CW_PRACTICE_PREFIX, self->practice_image, NULL);
}

gboolean
cw_port_group_may_be_cable (CwPortGroup *self)
{
  return get_chosen (self) != NULL && !get_chosen (self)->is_adapter;
}

gboolean
cw_port_group_prepare (CwPortGroup *self, GError **error)
{
  g_autofree char *path = get_own_image (self);
  g_autofree char *folder = g_path_get_dirname (path);
  g_autoptr (CwImage) image = NULL;

  if (get_chosen (self) != NULL || !g_str_equal (path, self->practice_image) ||
      g_file_test (path, G_FILE_TEST_EXISTS))
    return TRUE;
  if (g_mkdir_with_parents (folder, FOLDER_MODE) != 0)
    return cw_file_fail_write (folder, errno, error);

  image = cw_image_new (self->model, 0, error);
  return image != NULL && cw_image_save (image, path, error);
}

static void
cw_port_group_finalize (GObject *object)
{
  CwPortGroup *self = CW_PORT_GROUP (object);

  g_clear_pointer (&self->ports, g_ptr_array_unref);
  g_free (self->practice_image);
  G_OBJECT_CLASS (cw_port_group_parent_class)->finalize (object);
}

static void
cw_port_group_class_init (CwPortGroupClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cw_port_group_finalize;
  changed_signal = g_signal_new ("changed", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 0);

  gtk_widget_class_set_template_from_resource (widget_class, CW_RESOURCE ("ui/cw-port-group.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwPortGroup, port_row);
  gtk_widget_class_bind_template_child (widget_class, CwPortGroup, names);
  gtk_widget_class_bind_template_child (widget_class, CwPortGroup, image_row);
  gtk_widget_class_bind_template_callback (widget_class, show_choice);
  gtk_widget_class_bind_template_callback (widget_class, list_ports);
  gtk_widget_class_bind_template_callback (widget_class, choose_image);
}

static void
cw_port_group_init (CwPortGroup *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
