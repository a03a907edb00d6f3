/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/library/cw-library-private.h"

#include "core/base/cw-i18n.h"
#include "core/image/cw-flash-map.h"
#include "ui/common/cw-format.h"
#include "ui/common/cw-style.h"

G_DEFINE_FINAL_TYPE (CwLibrary, cw_library, GTK_TYPE_BOX)

static void
apply_filter (CwLibrary *self)
{
  cw_entry_list_set_filter (self->list, gtk_editable_get_text (GTK_EDITABLE (self->search)),
                            gtk_toggle_button_get_active (self->duplicates_button));
  cw_library_update_actions (self);
}

void
cw_library_show_all (CwLibrary *self)
{
  /* One at a time, the filter that is left would take entries out of the selection. */
  g_signal_handlers_block_by_func (self->search, apply_filter, self);
  gtk_editable_set_text (GTK_EDITABLE (self->search), "");
  g_signal_handlers_unblock_by_func (self->search, apply_filter, self);

  gtk_toggle_button_set_active (self->duplicates_button, FALSE);
  apply_filter (self);
}

static void
focus_list (CwLibrary *self)
{
  apply_filter (self);
  gtk_widget_grab_focus (GTK_WIDGET (self->list));
}

static void
on_search_stopped (CwLibrary *self)
{
  cw_library_show_all (self);
  focus_list (self);
}

void
cw_library_focus_search (CwLibrary *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->search));
}

static void
show_title (CwLibrary *self)
{
  g_autofree char *title = g_strconcat (cw_document_get_modified (self->document) ? "• " : "",
                                        cw_document_get_title (self->document), NULL);
  const char *path = cw_document_get_path (self->document);
  g_autofree char *location = path != NULL ? g_filename_display_name (path) : NULL;

  gtk_label_set_text (self->title, title);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->title), location);
}

static void
show_space (CwLibrary *self, const CwImage *image)
{
  gsize capacity = cw_image_get_capacity (image);
  gsize free_bytes = cw_image_get_free_bytes (image);
  g_autofree char *used = cw_format_size (capacity - free_bytes);
  g_autofree char *total = cw_format_size (capacity);
  g_autofree char *left = cw_format_size (free_bytes);
  /* Translators: three sizes, such as "1.2 MB". */
  g_autofree char *text = g_strdup_printf (_ ("%s of %s used, %s free"), used, total, left);

  gtk_label_set_text (self->space, text);
}

static void
follow_image (CwLibrary *self)
{
  CwImage *image = cw_document_get_image (self->document);
  guint count = cw_image_get_n_entries (image);
  g_autofree char *entries = g_strdup_printf (ngettext ("%u entry", "%u entries", count), count);
  g_autofree char *subtitle =
      g_strdup_printf ("%s · %s", cw_image_get_model (image)->name, entries);
  gboolean duplicates = cw_entry_list_has_duplicates (self->list);

  gtk_label_set_text (self->subtitle, subtitle);
  gtk_widget_set_visible (GTK_WIDGET (self->duplicates_button), duplicates);
  if (!duplicates)
    gtk_toggle_button_set_active (self->duplicates_button, FALSE);

  show_space (self, image);
  cw_library_update_actions (self);
}

static void
follow_checks (CwLibrary *self)
{
  g_auto (GStrv) failing = cw_checks_describe_failing (self->checks, NULL);
  const GError *error = cw_checks_get_error (self->checks);
  guint n_pending = cw_checks_get_n_pending (self->checks);
  guint n_failing = g_strv_length (failing);
  g_autofree char *text = NULL;

  if (error != NULL)
    text = g_strdup (_ ("Entries cannot be checked"));
  else if (n_pending > 0)
    text = g_strdup_printf (ngettext ("Checking %u entry…", "Checking %u entries…", n_pending),
                            n_pending);
  else if (n_failing > 0)
    text = g_strdup_printf (
        ngettext ("%u entry does not start", "%u entries do not start", n_failing), n_failing);

  gtk_label_set_text (self->verdicts, text != NULL ? text : "");
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->verdicts), error != NULL ? error->message : NULL);
  cw_widget_set_css_class (GTK_WIDGET (self->verdicts), "error", n_pending == 0);
  cw_widget_set_css_class (GTK_WIDGET (self->verdicts), "dim-label", n_pending > 0);
  cw_library_update_actions (self);
}

static void
on_replaced (CwLibrary *self)
{
  cw_library_show_all (self);
  if (gtk_widget_get_child_visible (GTK_WIDGET (self)))
    cw_entry_list_focus_top (self->list);
}

static void
watch (CwLibrary *self, gpointer object, const char *signal, void (*func) (CwLibrary *))
{
  g_signal_connect_object (object, signal, G_CALLBACK (func), self, G_CONNECT_SWAPPED);
  func (self);
}

CwLibrary *
cw_library_new (CwDocument *document, CwPlayer *player, CwChecks *checks)
{
  CwLibrary *self = g_object_new (CW_TYPE_LIBRARY, NULL);

  self->document = g_object_ref (document);
  self->player = g_object_ref (player);
  self->checks = g_object_ref (checks);
  cw_entry_list_set_up (self->list, document, checks);
  cw_flash_bar_set_document (self->flash_bar, document);
  cw_library_init_actions (self);

  watch (self, document, "changed", follow_image);
  watch (self, document, "replaced", on_replaced);
  watch (self, document, "notify::title", show_title);
  watch (self, document, "selection-changed", cw_library_update_actions);
  watch (self, checks, "changed", follow_checks);
  return self;
}

GActionGroup *
cw_library_get_actions (CwLibrary *self)
{
  return G_ACTION_GROUP (self->actions);
}

static gboolean
cw_library_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (CW_LIBRARY (widget)->list));
}

static void
cw_library_finalize (GObject *object)
{
  CwLibrary *self = CW_LIBRARY (object);

  g_clear_object (&self->actions);
  g_clear_object (&self->checks);
  g_clear_object (&self->player);
  g_clear_object (&self->document);

  G_OBJECT_CLASS (cw_library_parent_class)->finalize (object);
}

static void
cw_library_class_init (CwLibraryClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cw_library_finalize;
  widget_class->grab_focus = cw_library_grab_focus;

  g_type_ensure (CW_TYPE_ENTRY_LIST);
  g_type_ensure (CW_TYPE_FLASH_BAR);
  gtk_widget_class_set_template_from_resource (widget_class, CW_RESOURCE ("ui/cw-library.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwLibrary, title);
  gtk_widget_class_bind_template_child (widget_class, CwLibrary, subtitle);
  gtk_widget_class_bind_template_child (widget_class, CwLibrary, duplicates_button);
  gtk_widget_class_bind_template_child (widget_class, CwLibrary, search);
  gtk_widget_class_bind_template_child (widget_class, CwLibrary, list);
  gtk_widget_class_bind_template_child (widget_class, CwLibrary, flash_bar);
  gtk_widget_class_bind_template_child (widget_class, CwLibrary, space);
  gtk_widget_class_bind_template_child (widget_class, CwLibrary, verdicts);
  gtk_widget_class_bind_template_callback (widget_class, apply_filter);
  gtk_widget_class_bind_template_callback (widget_class, focus_list);
  gtk_widget_class_bind_template_callback (widget_class, on_search_stopped);
}

static void
cw_library_init (CwLibrary *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
