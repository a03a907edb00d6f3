/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/cw-main-window-private.h"

#include "core/base/cw-i18n.h"
#include "ui/common/cw-preferences.h"
#include "ui/common/cw-style.h"
#include "ui/library/cw-details.h"
#include "ui/palette/cw-palette-page.h"
#include "ui/preview/cw-preview.h"
#include "ui/settings/cw-settings-page.h"
#include "ui/sound/cw-sound-page.h"

#include <math.h>

typedef struct
{
  const char *name;
  const char *title;
  const char *icon;
  GType (*get_type) (void);                 /* a CwPane */
  gboolean (*suits) (const CwModel *model); /* NULL for every model */
} Page;

/* Those that follow the Library. */
static const Page pages[] = {
  { "settings", N_ ("Settings"), "emblem-system-symbolic", cw_settings_page_get_type,
    cw_settings_page_suits },
  { "palette", N_ ("Palette"), "color-select-symbolic", cw_palette_page_get_type,
    cw_palette_page_suits },
  { "sound", N_ ("Sound"), "audio-x-generic-symbolic", cw_sound_page_get_type },
  { NULL },
};

G_DEFINE_FINAL_TYPE (CwMainWindow, cw_main_window, ADW_TYPE_APPLICATION_WINDOW)

CwMainWindow *
cw_main_window_new (GtkApplication *application)
{
  return g_object_new (CW_TYPE_MAIN_WINDOW, "application", application, NULL);
}

CwDocument *
cw_main_window_get_document (CwMainWindow *self)
{
  return self->document;
}

CwPlayer *
cw_main_window_get_player (CwMainWindow *self)
{
  return self->player;
}

CwChecks *
cw_main_window_get_checks (CwMainWindow *self)
{
  return self->checks;
}

const CwModel *
cw_main_window_get_model (CwMainWindow *self)
{
  return cw_image_get_model (cw_document_get_image (self->document));
}

const CwModel *
cw_main_window_get_usual_model (CwMainWindow *self)
{
  g_autofree char *id = g_settings_get_string (self->preferences, "cartridge");
  const CwModel *model = cw_model_find (id, NULL);

  return model != NULL ? model : cw_model_get (0);
}

GtkWidget *
cw_main_window_show_page (CwMainWindow *self, const char *name)
{
  adw_view_stack_set_visible_child_name (self->stack, name);
  return adw_view_stack_get_child_by_name (self->stack, name);
}

void
cw_main_window_enable_action (CwMainWindow *self, const char *name, gboolean enabled)
{
  GAction *action = g_action_map_lookup_action (G_ACTION_MAP (self), name);

  g_simple_action_set_enabled (G_SIMPLE_ACTION (action), enabled);
}

static void
show_title (CwMainWindow *self)
{
  const char *name = cw_document_get_title (self->document);
  g_autofree char *title =
      g_strconcat (cw_document_get_modified (self->document) ? "• " : "", name, NULL);

  gtk_window_set_title (GTK_WINDOW (self), title);
  adw_view_switcher_title_set_title (self->switcher, title);
}

static void
follow_model (CwMainWindow *self)
{
  const CwModel *model = cw_main_window_get_model (self);
  gboolean editable = cw_model_has (model, CW_MODEL_EDITABLE);

  for (const Page *page = pages; page->name != NULL; page++)
    {
      GtkWidget *widget = adw_view_stack_get_child_by_name (self->stack, page->name);

      adw_view_stack_page_set_visible (adw_view_stack_get_page (self->stack, widget),
                                       page->suits == NULL || page->suits (model));
    }

  gtk_widget_set_visible (self->add_button, editable);
  cw_main_window_enable_action (self, "add", editable);
  cw_main_window_enable_action (self, "add-folder", editable);
}

/* Only the window used last is heard, or two menus would play their music over each other. */
static void
on_active_changed (CwMainWindow *self)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  if (!gtk_window_is_active (GTK_WINDOW (self)))
    return;

  for (GList *link = windows; link != NULL; link = link->next)
    if (CW_IS_MAIN_WINDOW (link->data))
      cw_preview_set_in_background (CW_PREVIEW (CW_MAIN_WINDOW (link->data)->preview),
                                    link->data != self);
}

static GtkWidget *
new_view (CwMainWindow *self, GType type)
{
  return g_object_new (type, "document", self->document, "player", self->player, NULL);
}

static void
add_views (CwMainWindow *self)
{
  self->library = cw_library_new (self->document, self->player, self->checks);
  gtk_widget_insert_action_group (GTK_WIDGET (self), "library",
                                  cw_library_get_actions (self->library));
  adw_view_stack_add_titled_with_icon (self->stack, GTK_WIDGET (self->library), "library",
                                       _ ("Library"), "cw-cartridge-symbolic");

  for (const Page *page = pages; page->name != NULL; page++)
    adw_view_stack_add_titled_with_icon (self->stack, new_view (self, page->get_type ()),
                                         page->name, _ (page->title), page->icon);

  self->preview = new_view (self, CW_TYPE_PREVIEW);
  gtk_box_append (self->side, self->preview);

  self->details = GTK_STACK (gtk_stack_new ());
  gtk_stack_add_named (self->details, cw_details_new (self->document, self->checks), "entry");
  gtk_box_append (self->side, GTK_WIDGET (self->details));
}

static CwDocument *
new_document (CwMainWindow *self)
{
  g_autoptr (CwImage) image = cw_image_new (cw_main_window_get_usual_model (self), 0, NULL);

  return cw_document_new (image);
}

static const char *
get_share_key (CwMainWindow *self)
{
  return self->collection_open ? "collection-preview-share" : "preview-share";
}

static int
get_width (CwMainWindow *self)
{
  int width = gtk_widget_get_width (GTK_WIDGET (self->panes));
  int height;

  if (width == 0)
    gtk_window_get_default_size (GTK_WINDOW (self), &width, &height);
  return MAX (width, 1);
}

void
cw_main_window_restore_share (CwMainWindow *self)
{
  double share = g_settings_get_double (self->preferences, get_share_key (self));

  gtk_paned_set_position (self->panes, (int) round (get_width (self) * (1 - share)));
}

void
cw_main_window_remember_share (CwMainWindow *self)
{
  const double least_share = 0.1;
  double share = 1 - (double) gtk_paned_get_position (self->panes) / get_width (self);
  int widest;

  /* In a narrow window the preview is pressed against its least size, which is no choice. */
  g_object_get (self->panes, "max-position", &widest, NULL);
  if (!gtk_window_is_maximized (GTK_WINDOW (self)) &&
      (gtk_paned_get_position (self->panes) < widest ||
       share < g_settings_get_double (self->preferences, get_share_key (self))))
    g_settings_set_double (self->preferences, get_share_key (self),
                           CLAMP (share, least_share, 1 - least_share));
}

static void
restore_state (CwMainWindow *self)
{
  int width, height;

  g_settings_get (self->preferences, "window-size", "(ii)", &width, &height);
  gtk_window_set_default_size (GTK_WINDOW (self), MAX (width, 1), MAX (height, 1));
  cw_main_window_restore_share (self);
  if (g_settings_get_boolean (self->preferences, "window-maximized"))
    gtk_window_maximize (GTK_WINDOW (self));
}

static void
remember_state (CwMainWindow *self)
{
  int width, height;

  gtk_window_get_default_size (GTK_WINDOW (self), &width, &height);
  g_settings_set (self->preferences, "window-size", "(ii)", width, height);
  g_settings_set_boolean (self->preferences, "window-maximized",
                          gtk_window_is_maximized (GTK_WINDOW (self)));
  cw_main_window_remember_share (self);
}

static gboolean
cw_main_window_close_request (GtkWindow *window)
{
  CwMainWindow *self = CW_MAIN_WINDOW (window);

  remember_state (self);
  return cw_main_window_confirm_close (self) ||
         GTK_WINDOW_CLASS (cw_main_window_parent_class)->close_request (window);
}

/* Work in progress can keep a closed window, and so its player, until the program has ended. */
static void
cw_main_window_unrealize (GtkWidget *widget)
{
  g_autoptr (GError) error = NULL;

  if (!cw_player_stop_recording (CW_MAIN_WINDOW (widget)->player, &error))
    g_message ("%s", error->message);

  GTK_WIDGET_CLASS (cw_main_window_parent_class)->unrealize (widget);
}

static void
cw_main_window_dispose (GObject *object)
{
  CwMainWindow *self = CW_MAIN_WINDOW (object);

  /* Work in progress may keep the document alive for a while. */
  if (self->document != NULL)
    g_signal_handlers_disconnect_by_data (self->document, self);
  if (self->preferences != NULL)
    g_signal_handlers_disconnect_by_data (self->stack, self);
  if (self->checks != NULL)
    g_object_run_dispose (G_OBJECT (self->checks));

  G_OBJECT_CLASS (cw_main_window_parent_class)->dispose (object);

  g_clear_pointer (&self->drafts, g_ptr_array_unref);
  g_clear_object (&self->recovery);
  g_clear_object (&self->checks);
  g_clear_object (&self->player);
  g_clear_object (&self->document);
  g_clear_object (&self->preferences);
}

/* Bound on the window and not the application, so that a text field or the MSX is asked first. */
static void
add_shortcuts (GtkWidgetClass *widget_class)
{
  static const struct
  {
    const char *keys;
    const char *action;
  } shortcuts[] = {
    { "<Control>n", "win.new" },
    { "<Control>o", "win.open" },
    { "<Control>i", "win.add" },
    { "<Control>s", "win.save" },
    { "<Control><Shift>s", "win.save-as" },
    { "<Control>e", "win.export" },
    { "<Control><Shift>f", "win.flash" },
    { "<Control>z", "win.undo" },
    { "<Control>y", "win.redo" },
    { "<Control><Shift>z", "win.redo" },
    { "<Control>v", "library.paste" },
    { "<Control>f", "win.search" },
    { "<Control>l", "win.collection" },
    { "F9", "win.collection" },
    { "<Control>p", "win.focus-preview" },
    { "<Control>question", "win.shortcuts" },
    { "<Control>w", "window.close" },
    { "<Control>q", "app.quit" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (shortcuts); i++)
    {
      g_autoptr (GtkShortcut) shortcut =
          gtk_shortcut_new (gtk_shortcut_trigger_parse_string (shortcuts[i].keys),
                            gtk_named_action_new (shortcuts[i].action));

      gtk_widget_class_add_shortcut (widget_class, shortcut);
    }

  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_1, GDK_ALT_MASK, "win.page", "s",
                                       "library");
  for (guint i = 0; pages[i].name != NULL; i++)
    gtk_widget_class_add_binding_action (widget_class, GDK_KEY_2 + i, GDK_ALT_MASK, "win.page", "s",
                                         pages[i].name);
}

static void
cw_main_window_class_init (CwMainWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cw_main_window_dispose;
  widget_class->unrealize = cw_main_window_unrealize;
  GTK_WINDOW_CLASS (klass)->close_request = cw_main_window_close_request;

  g_type_ensure (CW_TYPE_FEEDBACK);
  g_type_ensure (CW_TYPE_NOTICE);
  gtk_widget_class_set_template_from_resource (widget_class, CW_RESOURCE ("ui/cw-main-window.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwMainWindow, feedback);
  gtk_widget_class_bind_template_child (widget_class, CwMainWindow, notice);
  gtk_widget_class_bind_template_child (widget_class, CwMainWindow, panes);
  gtk_widget_class_bind_template_child (widget_class, CwMainWindow, leaflet);
  gtk_widget_class_bind_template_child (widget_class, CwMainWindow, stack);
  gtk_widget_class_bind_template_child (widget_class, CwMainWindow, switcher);
  gtk_widget_class_bind_template_child (widget_class, CwMainWindow, side);
  gtk_widget_class_bind_template_child (widget_class, CwMainWindow, add_button);
  gtk_widget_class_bind_template_child (widget_class, CwMainWindow, collection_button);
  gtk_widget_class_bind_template_child (widget_class, CwMainWindow, collection_separator);
  gtk_widget_class_bind_template_child (widget_class, CwMainWindow, new_menu);
  gtk_widget_class_bind_template_child (widget_class, CwMainWindow, recent_menu);
  gtk_widget_class_bind_template_child (widget_class, CwMainWindow, convert_menu);

  add_shortcuts (widget_class);
}

static void
cw_main_window_init (CwMainWindow *self)
{
  cw_style_load (gtk_widget_get_display (GTK_WIDGET (self)));

  self->preferences = cw_preferences_new ();
  self->document = new_document (self);
  self->player = cw_player_new ();
  self->recovery = cw_recovery_new (self->document);
  self->checks = cw_checks_new (self->document);
  cw_checks_follow_settings (self->checks, self->preferences);

  gtk_widget_init_template (GTK_WIDGET (self));
  cw_feedback_set_document (self->feedback, self->document);
  add_views (self);
  cw_main_window_init_collection (self);
  restore_state (self);

  cw_main_window_init_actions (self);
  cw_main_window_init_converting (self);
  cw_main_window_init_dialogs (self);
  cw_main_window_init_flashing (self);
  cw_main_window_init_opening (self);
  cw_main_window_init_saving (self);

  g_signal_connect_swapped (self->document, "notify::title", G_CALLBACK (show_title), self);
  g_signal_connect_swapped (self->document, "changed", G_CALLBACK (follow_model), self);
  g_signal_connect (self, "notify::is-active", G_CALLBACK (on_active_changed), NULL);
  show_title (self);
  follow_model (self);
}
