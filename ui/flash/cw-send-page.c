/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/flash/cw-send-page.h"

#include "core/base/cw-i18n.h"
#include "core/image/cw-tools.h"
#include "core/update/cw-update.h"
#include "ui/common/cw-check-note.h"
#include "ui/common/cw-style.h"
#include "ui/export/cw-rom-chooser.h"
#include "ui/flash/cw-plan-choices.h"

/* The last is offered only where the model takes single ROMs. */
enum
{
  SEND_UPDATE,
  SEND_IMAGE,
  SEND_ROMS,
};

struct _CwSendPage
{
  GtkBox parent_instance;

  CwNotes *notes;
  AdwComboRow *what_row;
  AdwComboRow *joystick_row;
  AdwComboRow *speed_row;
  CwPlanChoices *choices;
  CwRomChooser *roms;
  GtkLabel *time_label;
  GtkWidget *send_button;

  CwImage *image; /* NULL while the page is being filled in */
  CwChecks *checks;
  gboolean has_cable;
  CwExport *files;
};

G_DEFINE_FINAL_TYPE (CwSendPage, cw_send_page, GTK_TYPE_BOX)

guint
cw_send_page_get_baud (CwSendPage *self)
{
  return cw_joysertrans_get_baud (adw_combo_row_get_selected (self->speed_row));
}

static void
describe_files (CwSendPage *self)
{
  g_autofree char *estimate =
      cw_format_estimate (cw_joysertrans_get_seconds (self->files, cw_send_page_get_baud (self)));
  g_autofree char *text = g_strdup_printf (_ ("Sending takes %s."), estimate);

  gtk_label_set_text (self->time_label, text);
  for (guint i = 0; i < self->files->warnings->len; i++)
    cw_notes_add (self->notes, CW_NOTE_WARNING, self->files->warnings->pdata[i]);
  cw_notes_add_checks (self->notes, self->checks, self->files->positions);
}

/* NULL without an error when no ROM is chosen. */
static CwExport *
make_files (CwSendPage *self, guint what, GError **error)
{
  g_autoptr (GArray) ticked = cw_rom_chooser_get_positions (self->roms);
  g_autoptr (GHashTable) tools = cw_tools_recall (cw_image_get_model (self->image));
  CwExportOptions options = { (const guint *) ticked->data, ticked->len, .tools = tools };

  if (what == SEND_UPDATE)
    return cw_update_export_new (self->image, cw_plan_choices_get_options (self->choices), error);
  if (what == SEND_IMAGE)
    return cw_export_new_full (self->image, CW_EXPORT_CARD, &(CwExportOptions){ .tools = tools },
                               error);
  if (ticked->len == 0)
    return NULL;
  return cw_export_new_full (self->image, CW_EXPORT_CARD_ROMS, &options, error);
}

static void
prepare (CwSendPage *self)
{
  guint what = adw_combo_row_get_selected (self->what_row);
  CwCable cable = { adw_combo_row_get_selected (self->joystick_row) + 1,
                    adw_combo_row_get_selected (self->speed_row) };
  g_autoptr (GError) error = NULL;

  if (self->image == NULL)
    return;

  g_clear_pointer (&self->files, cw_export_free);
  self->files = make_files (self, what, &error);
  if (self->files != NULL)
    cw_joysertrans_adapt (self->files, cable);

  cw_notes_clear (self->notes);
  gtk_label_set_text (self->time_label, "");
  if (!self->has_cable)
    cw_notes_add (self->notes, CW_NOTE_ERROR, _ ("Go back and choose the port of the cable."));
  if (error != NULL)
    cw_notes_add (self->notes, CW_NOTE_ERROR, error->message);
  if (self->files != NULL)
    describe_files (self);

  adw_action_row_set_subtitle (ADW_ACTION_ROW (self->what_row),
                               what == SEND_UPDATE
                                   ? _ ("With CWUPDATE, which writes only what differs")
                                   : _ ("For the maker’s tools"));
  gtk_widget_set_visible (GTK_WIDGET (self->choices), what == SEND_UPDATE);
  gtk_widget_set_visible (GTK_WIDGET (self->roms), what == SEND_ROMS);
  gtk_widget_set_sensitive (self->send_button, self->files != NULL && self->has_cable);
}

void
cw_send_page_show (CwSendPage *self, CwDocument *document, CwChecks *checks, gboolean has_cable)
{
  CwImage *image = cw_document_get_image (document);
  gboolean takes_roms = cw_model_can_export (cw_image_get_model (image), CW_EXPORT_CARD_ROMS);
  g_autoptr (GtkStringList) kinds = gtk_string_list_new ((const char *const[]){
      _ ("Update"), _ ("Whole image"), takes_roms ? _ ("Chosen ROMs") : NULL, NULL });

  g_clear_pointer (&self->image, cw_image_unref);
  g_set_object (&self->checks, checks);
  self->has_cable = has_cable;

  cw_rom_chooser_list (self->roms, document);
  cw_plan_choices_offer_settings (self->choices, cw_image_has_settings (image));
  adw_combo_row_set_model (self->what_row, G_LIST_MODEL (kinds));
  adw_combo_row_set_selected (self->what_row, takes_roms ? SEND_ROMS : SEND_UPDATE);

  self->image = cw_image_ref (image);
  prepare (self);
}

const CwExport *
cw_send_page_get_files (CwSendPage *self)
{
  return self->files;
}

static void
cw_send_page_dispose (GObject *object)
{
  CwSendPage *self = CW_SEND_PAGE (object);

  g_clear_pointer (&self->image, cw_image_unref);
  g_clear_pointer (&self->files, cw_export_free);
  g_clear_object (&self->checks);
  G_OBJECT_CLASS (cw_send_page_parent_class)->dispose (object);
}

static void
cw_send_page_class_init (CwSendPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cw_send_page_dispose;

  g_type_ensure (CW_TYPE_NOTES);
  g_type_ensure (CW_TYPE_PLAN_CHOICES);
  g_type_ensure (CW_TYPE_ROM_CHOOSER);
  gtk_widget_class_set_template_from_resource (widget_class, CW_RESOURCE ("ui/cw-send-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwSendPage, notes);
  gtk_widget_class_bind_template_child (widget_class, CwSendPage, what_row);
  gtk_widget_class_bind_template_child (widget_class, CwSendPage, joystick_row);
  gtk_widget_class_bind_template_child (widget_class, CwSendPage, speed_row);
  gtk_widget_class_bind_template_child (widget_class, CwSendPage, choices);
  gtk_widget_class_bind_template_child (widget_class, CwSendPage, roms);
  gtk_widget_class_bind_template_child (widget_class, CwSendPage, time_label);
  gtk_widget_class_bind_template_child (widget_class, CwSendPage, send_button);
  gtk_widget_class_bind_template_callback (widget_class, prepare);
}

static void
cw_send_page_init (CwSendPage *self)
{
  g_autoptr (GtkStringList) speeds = gtk_string_list_new (NULL);

  gtk_widget_init_template (GTK_WIDGET (self));
  for (guint i = 0; i < CW_JOYSERTRANS_N_SPEEDS; i++)
    gtk_string_list_take (speeds, g_strdup_printf (_ ("%u baud"), cw_joysertrans_get_baud (i)));
  adw_combo_row_set_model (self->speed_row, G_LIST_MODEL (speeds));
  adw_combo_row_set_selected (self->speed_row, CW_JOYSERTRANS_USUAL_SPEED);
}
