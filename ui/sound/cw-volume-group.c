/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/sound/cw-volume-group.h"

#include "core/base/cw-i18n.h"
#include "core/image/cw-model.h"
#include "core/image/cw-settings.h"
#include "ui/common/cw-feedback.h"
#include "ui/common/cw-value-row.h"
#include "ui/sound/cw-meter.h"

#include <math.h>

#define SLIDER_WIDTH 170

static const struct
{
  const char *key;
  CwChip chip;         /* for a slider's meter */
  const char *enabler; /* the switch without which a slider does nothing, or NULL */
  gboolean is_switch;
} layout[] = {
  { "scc-volume", CW_CHIP_SCC },
  { "fm-volume", CW_CHIP_FM },
  { "fm-mono", .is_switch = TRUE },
  { "psg", .is_switch = TRUE },
  { "psg-volume", CW_CHIP_CART_PSG, "psg" },
  { "clicker", .is_switch = TRUE },
  { "clicker-volume", CW_CHIP_CART_CLICK, "clicker" },
};

typedef struct
{
  CwVolumeGroup *group;
  const char *key;
  AdwActionRow *row;
  GtkWidget *control; /* a GtkSwitch or a GtkScale */
  CwMeter *meter;     /* NULL for a switch */
} Control;

struct _CwVolumeGroup
{
  AdwPreferencesGroup parent_instance;

  CwDocument *document;
  Control controls[G_N_ELEMENTS (layout)];
};

G_DEFINE_FINAL_TYPE (CwVolumeGroup, cw_volume_group, ADW_TYPE_PREFERENCES_GROUP)

static const CwSetting *
find_setting (const CwImage *image, const char *key)
{
  return cw_model_find_setting (cw_image_get_model (image), key, NULL);
}

/* Showing the document's own value comes here too, and commits nothing. */
static void
commit (Control *control, int value)
{
  CwDocument *document = control->group->document;
  const CwImage *image = cw_document_get_image (document);
  const CwSetting *setting = find_setting (image, control->key);
  g_autoptr (CwImage) edited = NULL;
  g_autoptr (GError) error = NULL;

  if (value == cw_image_get_setting (image, setting))
    return;

  edited = cw_image_copy (image);
  if (!cw_image_set_setting (edited, setting, value, &error))
    cw_show_error (GTK_WIDGET (control->group), _ ("Could Not Change the Setting"), error);
  else if (control->meter != NULL)
    cw_document_commit_merged (document, edited, _ (setting->label), control->key);
  else
    cw_document_commit (document, edited, _ (setting->label));
}

static void
on_switched (Control *control)
{
  commit (control, gtk_switch_get_active (GTK_SWITCH (control->control)));
}

static void
on_slid (Control *control)
{
  commit (control, lround (gtk_range_get_value (GTK_RANGE (control->control))));
}

static void
show_setting (Control *control, const CwImage *image)
{
  const CwSetting *setting = find_setting (image, control->key);
  int value = cw_image_get_setting (image, setting);

  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (control->row), _ (setting->label));
  gtk_accessible_update_property (GTK_ACCESSIBLE (control->control), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ (setting->label), -1);

  if (control->meter != NULL)
    gtk_range_set_value (GTK_RANGE (control->control), value);
  else
    {
      adw_action_row_set_subtitle (control->row, _ (setting->help));
      gtk_switch_set_active (GTK_SWITCH (control->control), value);
    }
}

static void
on_document_changed (CwVolumeGroup *self)
{
  const CwImage *image = cw_document_get_image (self->document);
  gboolean has_mixer = cw_model_has (cw_image_get_model (image), CW_MODEL_MIXER);

  gtk_widget_set_visible (GTK_WIDGET (self), has_mixer);
  if (!has_mixer)
    return;

  for (gsize i = 0; i < G_N_ELEMENTS (layout); i++)
    {
      gboolean enabled = layout[i].enabler == NULL ||
                         cw_image_get_setting (image, find_setting (image, layout[i].enabler));

      show_setting (&self->controls[i], image);
      gtk_widget_set_sensitive (GTK_WIDGET (self->controls[i].row), enabled);
    }
}

void
cw_volume_group_set_document (CwVolumeGroup *self, CwDocument *document)
{
  self->document = g_object_ref (document);
  g_signal_connect_object (document, "changed", G_CALLBACK (on_document_changed), self,
                           G_CONNECT_SWAPPED);
  on_document_changed (self);
}

void
cw_volume_group_show_monitor (CwVolumeGroup *self, const CwSoundMonitor *monitor)
{
  for (gsize i = 0; i < G_N_ELEMENTS (layout); i++)
    if (self->controls[i].meter != NULL)
      cw_meter_show_peak (self->controls[i].meter, monitor->chip_peaks[layout[i].chip]);
}

static void
add_switch (Control *control)
{
  control->control = g_object_new (GTK_TYPE_SWITCH, "valign", GTK_ALIGN_CENTER, NULL);
  g_signal_connect_swapped (control->control, "notify::active", G_CALLBACK (on_switched), control);
  adw_action_row_add_suffix (control->row, control->control);
  adw_action_row_set_activatable_widget (control->row, control->control);
}

static void
add_slider (Control *control)
{
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "valign",
                                 GTK_ALIGN_CENTER, "width-request", SLIDER_WIDTH, NULL);

  control->control = gtk_scale_new_with_range (GTK_ORIENTATION_HORIZONTAL, 1, CW_MIXER_N_LEVELS, 1);
  gtk_range_set_increments (GTK_RANGE (control->control), 1, 1);
  gtk_range_set_round_digits (GTK_RANGE (control->control), 0);
  gtk_scale_set_draw_value (GTK_SCALE (control->control), TRUE);
  gtk_scale_set_value_pos (GTK_SCALE (control->control), GTK_POS_RIGHT);
  cw_control_ignore_scrolling (control->control);
  g_signal_connect_swapped (control->control, "value-changed", G_CALLBACK (on_slid), control);

  control->meter =
      g_object_new (CW_TYPE_METER, "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
  gtk_widget_add_css_class (box, "volume-slider");
  gtk_box_append (GTK_BOX (box), control->control);
  gtk_box_append (GTK_BOX (box), GTK_WIDGET (control->meter));
  adw_action_row_add_suffix (control->row, box);
}

static void
cw_volume_group_finalize (GObject *object)
{
  g_clear_object (&CW_VOLUME_GROUP (object)->document);

  G_OBJECT_CLASS (cw_volume_group_parent_class)->finalize (object);
}

static void
cw_volume_group_class_init (CwVolumeGroupClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cw_volume_group_finalize;
}

static void
cw_volume_group_init (CwVolumeGroup *self)
{
  for (gsize i = 0; i < G_N_ELEMENTS (layout); i++)
    {
      Control *control = &self->controls[i];

      control->group = self;
      control->key = layout[i].key;
      control->row =
          g_object_new (ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "focusable", FALSE, NULL);
      if (layout[i].is_switch)
        add_switch (control);
      else
        add_slider (control);

      adw_preferences_group_add (ADW_PREFERENCES_GROUP (self), GTK_WIDGET (control->row));
    }
}
