/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/library/cw-entry-list-private.h"

#include "ui/common/cw-style.h"

/* Rows are made a few in each frame, so that a full image opens at once. */
#define ROWS_AT_ONCE 10
#define RESULTS_DELAY_MS 100
#define ROW_MARGIN 12

G_DEFINE_FINAL_TYPE (CwEntryList, cw_entry_list, ADW_TYPE_BIN)

static CwImage *
get_image (CwEntryList *self)
{
  return cw_document_get_image (self->document);
}

CwEntryRow *
cw_entry_list_get_row (CwEntryList *self, guint position)
{
  return CW_ENTRY_ROW (gtk_list_box_get_row_at_index (self->box, (int) position - 1));
}

guint
cw_entry_list_get_position (GtkListBoxRow *row)
{
  return gtk_list_box_row_get_index (row) + 1;
}

static guint
get_twin (CwEntryList *self, guint position)
{
  return g_array_index (self->twins, guint, position - 1);
}

static gboolean
has_duplicate (CwEntryList *self, guint position)
{
  for (guint other = position; other <= self->twins->len; other++)
    if (get_twin (self, other) == position)
      return TRUE;

  return get_twin (self, position) != CW_POSITION_NONE;
}

static char *
fold (const char *text)
{
  g_autofree char *ascii = g_str_to_ascii (text, "C");

  return g_ascii_strdown (ascii, -1);
}

static gboolean
matches (CwEntryList *self, guint position)
{
  const CwEntry *entry = cw_image_get_entry (get_image (self), position);
  g_autofree char *text = NULL;
  g_autofree char *folded = NULL;

  if (self->only_duplicates && !has_duplicate (self, position))
    return FALSE;
  if (self->words == NULL)
    return TRUE;

  text = g_strjoin (" ", entry->name, cw_mapper_get_label (entry->mapper, CW_VARIANT_NONE), NULL);
  folded = fold (text);
  for (guint i = 0; self->words[i] != NULL; i++)
    if (strstr (folded, self->words[i]) == NULL)
      return FALSE;

  return TRUE;
}

/* Selects those of all entries, or of the selected ones, that the filter lets through. */
static void
select_matching (CwEntryList *self, gboolean only_selected)
{
  g_autoptr (GArray) positions = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint position = 1; position <= cw_image_get_n_entries (get_image (self)); position++)
    if ((!only_selected || cw_document_is_selected (self->document, position)) &&
        matches (self, position))
      g_array_append_val (positions, position);

  cw_document_set_selection (self->document, (const guint *) positions->data, positions->len);
}

static void
show_row (CwEntryList *self, guint position)
{
  CwImage *image = get_image (self);
  CwEntryRow *row = cw_entry_list_get_row (self, position);

  cw_entry_row_set_image (row, image);
  cw_entry_row_show (row, cw_image_get_entry (image, position),
                     cw_image_get_entry (image, get_twin (self, position)),
                     cw_checks_get_result (self->checks, position));
  gtk_widget_set_visible (GTK_WIDGET (row), matches (self, position));
}

static void
show_selection (CwEntryList *self)
{
  self->syncing = TRUE;
  for (guint position = 1; position <= self->n_rows; position++)
    {
      GtkListBoxRow *row = GTK_LIST_BOX_ROW (cw_entry_list_get_row (self, position));

      if (cw_document_is_selected (self->document, position) && !gtk_list_box_row_is_selected (row))
        gtk_list_box_select_row (self->box, row);
      else if (!cw_document_is_selected (self->document, position) &&
               gtk_list_box_row_is_selected (row))
        gtk_list_box_unselect_row (self->box, row);
    }
  self->syncing = FALSE;
}

static void
make_rows (CwEntryList *self, guint up_to)
{
  while (self->n_rows < MIN (up_to, cw_image_get_n_entries (get_image (self))))
    {
      gtk_list_box_append (self->box, g_object_new (CW_TYPE_ENTRY_ROW, NULL));
      show_row (self, ++self->n_rows);
    }

  show_selection (self);
}

static gboolean
make_more_rows (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  CwEntryList *self = CW_ENTRY_LIST (widget);

  make_rows (self, self->n_rows + ROWS_AT_ONCE);
  if (self->n_rows < cw_image_get_n_entries (get_image (self)))
    return G_SOURCE_CONTINUE;

  self->fill_tick = 0;
  return G_SOURCE_REMOVE;
}

static void
show_rows (CwEntryList *self)
{
  guint n_entries = cw_image_get_n_entries (get_image (self));
  gboolean any_match = FALSE;

  for (guint position = 1; position <= self->n_rows; position++)
    show_row (self, position);
  for (guint position = 1; position <= n_entries && !any_match; position++)
    any_match = matches (self, position);

  gtk_stack_set_visible_child_name (self->stack, any_match       ? "list"
                                                 : n_entries > 0 ? "no-match"
                                                                 : "empty");
}

static gboolean
has_focus_within (gpointer widget)
{
  return gtk_widget_get_focus_child (widget) != NULL;
}

/* Also while the window is in the background, when GTK keeps no focus child. */
static gboolean
editor_holds_focus (CwEntryList *self)
{
  GtkRoot *root = gtk_widget_get_root (GTK_WIDGET (self));
  GtkWidget *focus = root != NULL ? gtk_root_get_focus (root) : NULL;

  return focus != NULL && gtk_widget_is_ancestor (focus, GTK_WIDGET (self->editor));
}

static void
end_rename (gpointer data)
{
  CwEntryList *self = data;
  CwEntryRow *row = g_steal_pointer (&self->renamed_row);

  g_clear_handle_id (&self->end_rename_source, g_source_remove);
  if (row == NULL)
    return;

  if (editor_holds_focus (self))
    gtk_widget_grab_focus (GTK_WIDGET (row));
  cw_name_editor_show (self->editor, CW_POSITION_NONE);
  cw_entry_row_set_editor (row, NULL);
}

/* The editor may be in the middle of losing the focus, when it must not be removed. */
static void
on_rename_done (CwEntryList *self)
{
  if (self->renamed_row != NULL && self->end_rename_source == 0)
    self->end_rename_source = g_timeout_add_once (0, end_rename, self);
}

void
cw_entry_list_rename (CwEntryList *self, guint position)
{
  end_rename (self);
  make_rows (self, position);
  self->renamed_row = cw_entry_list_get_row (self, position);
  cw_entry_row_set_editor (self->renamed_row, GTK_WIDGET (self->editor));
  cw_name_editor_show (self->editor, position);
  gtk_widget_grab_focus (GTK_WIDGET (self->editor));
}

static void
drop_surplus_rows (CwEntryList *self)
{
  guint n_entries = cw_image_get_n_entries (get_image (self));

  self->syncing = TRUE;
  while (self->n_rows > n_entries)
    {
      CwEntryRow *row = cw_entry_list_get_row (self, self->n_rows--);

      if (row == self->renamed_row)
        end_rename (self);
      if (gtk_widget_get_focus_child (GTK_WIDGET (self->box)) == GTK_WIDGET (row) && n_entries > 0)
        gtk_widget_grab_focus (GTK_WIDGET (cw_entry_list_get_row (self, n_entries)));

      gtk_list_box_remove (self->box, GTK_WIDGET (row));
    }
  self->syncing = FALSE;
}

static void
follow_image (CwEntryList *self)
{
  CwImage *image = get_image (self);

  /* Dragging a slider or a colour changes only the EEPROM, many times a second. */
  if (self->flash == cw_image_get_flash (image))
    return;

  g_clear_pointer (&self->flash, g_bytes_unref);
  g_clear_pointer (&self->twins, g_array_unref);
  self->flash = g_bytes_ref (cw_image_get_flash (image));
  self->twins = cw_image_find_duplicates (image);

  on_rename_done (self);
  drop_surplus_rows (self);
  show_rows (self);
  make_rows (self, self->n_rows + ROWS_AT_ONCE);
  select_matching (self, TRUE);

  if (self->n_rows < cw_image_get_n_entries (image) && self->fill_tick == 0)
    self->fill_tick = gtk_widget_add_tick_callback (GTK_WIDGET (self), make_more_rows, NULL, NULL);
}

static void
show_results (gpointer data)
{
  CwEntryList *self = data;

  self->results_source = 0;
  show_rows (self);
}

static void
on_results_changed (CwEntryList *self)
{
  if (self->results_source == 0)
    self->results_source = g_timeout_add_once (RESULTS_DELAY_MS, show_results, self);
}

/* Waits, a frame at a time, until a new row has been given its place. */
static gboolean
reveal_selection (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  CwEntryList *self = CW_ENTRY_LIST (widget);
  GtkWidget *row =
      GTK_WIDGET (cw_entry_list_get_row (self, cw_document_get_selected (self->document)));
  graphene_rect_t bounds;

  if (row != NULL && gtk_widget_get_mapped (row) && gtk_widget_get_height (row) == 0)
    return G_SOURCE_CONTINUE;

  if (row != NULL && gtk_widget_compute_bounds (row, GTK_WIDGET (self->box), &bounds))
    gtk_adjustment_clamp_page (gtk_scrolled_window_get_vadjustment (self->scroller),
                               bounds.origin.y, bounds.origin.y + bounds.size.height + ROW_MARGIN);

  self->reveal_tick = 0;
  return G_SOURCE_REMOVE;
}

static void
follow_selection (CwEntryList *self)
{
  guint count;
  const guint *positions = cw_document_get_selection (self->document, &count);
  gboolean hidden = FALSE;

  if (self->syncing)
    return;

  for (guint i = 0; i < count; i++)
    hidden |= !matches (self, positions[i]);

  make_rows (self, count > 0 ? positions[count - 1] : 0);
  if (hidden)
    gtk_widget_activate_action (GTK_WIDGET (self), "library.show-all", NULL);
  if (count > 0 && has_focus_within (self->box) && self->renamed_row == NULL)
    gtk_widget_grab_focus (GTK_WIDGET (self));
  if (self->reveal_tick == 0)
    self->reveal_tick =
        gtk_widget_add_tick_callback (GTK_WIDGET (self), reveal_selection, NULL, NULL);
}

static void
on_rows_selected (CwEntryList *self)
{
  g_autoptr (GArray) positions = NULL;

  if (self->syncing || self->document == NULL)
    return;

  positions = g_array_new (FALSE, FALSE, sizeof (guint));
  for (guint position = 1; position <= self->n_rows; position++)
    if (gtk_list_box_row_is_selected (GTK_LIST_BOX_ROW (cw_entry_list_get_row (self, position))) &&
        matches (self, position))
      g_array_append_val (positions, position);

  self->syncing = TRUE;
  cw_document_set_selection (self->document, (const guint *) positions->data, positions->len);
  self->syncing = FALSE;
}

static void
on_row_activated (CwEntryList *self, GtkListBoxRow *row)
{
  cw_document_select (self->document, cw_entry_list_get_position (row));
  gtk_widget_activate_action (GTK_WIDGET (self), "library.start", NULL);
}

void
cw_entry_list_include_row (CwEntryList *self, GtkListBoxRow *row)
{
  if (!gtk_list_box_row_is_selected (row))
    cw_document_select (self->document, cw_entry_list_get_position (row));

  gtk_widget_grab_focus (GTK_WIDGET (row));
}

void
cw_entry_list_set_filter (CwEntryList *self, const char *search, gboolean only_duplicates)
{
  g_autofree char *folded = g_strstrip (fold (search));

  g_strfreev (self->words);
  self->words = *folded != '\0' ? g_strsplit (folded, " ", -1) : NULL;
  self->only_duplicates = only_duplicates;
  show_rows (self);
  select_matching (self, TRUE);
}

gboolean
cw_entry_list_is_filtered (CwEntryList *self)
{
  return self->words != NULL || self->only_duplicates;
}

gboolean
cw_entry_list_has_duplicates (CwEntryList *self)
{
  for (guint position = 1; position <= self->twins->len; position++)
    if (get_twin (self, position) != CW_POSITION_NONE)
      return TRUE;

  return FALSE;
}

void
cw_entry_list_select_all (CwEntryList *self)
{
  select_matching (self, FALSE);
}

void
cw_entry_list_focus_top (CwEntryList *self)
{
  if (self->n_rows > 0)
    gtk_widget_grab_focus (GTK_WIDGET (cw_entry_list_get_row (self, 1)));
}

void
cw_entry_list_set_up (CwEntryList *self, CwDocument *document, CwChecks *checks)
{
  self->document = g_object_ref (document);
  self->checks = g_object_ref (checks);
  cw_name_editor_set_document (self->editor, document);

  g_signal_connect_swapped (document, "changed", G_CALLBACK (follow_image), self);
  g_signal_connect_swapped (document, "selection-changed", G_CALLBACK (follow_selection), self);
  g_signal_connect_swapped (checks, "changed", G_CALLBACK (on_results_changed), self);
  follow_image (self);
}

/* Goes to the first selected row, selecting the first that shows if need be. */
static gboolean
cw_entry_list_grab_focus (GtkWidget *widget)
{
  CwEntryList *self = CW_ENTRY_LIST (widget);
  guint position = cw_document_get_selected (self->document);

  for (guint first = 1; position == CW_POSITION_NONE && first <= self->twins->len; first++)
    if (matches (self, first))
      cw_document_select (self->document, position = first);

  return position != CW_POSITION_NONE &&
         gtk_widget_grab_focus (GTK_WIDGET (cw_entry_list_get_row (self, position)));
}

/* Tab passes the list in one step, where GtkListBox would visit every row. */
static gboolean
cw_entry_list_focus (GtkWidget *widget, GtkDirectionType direction)
{
  CwEntryList *self = CW_ENTRY_LIST (widget);
  gboolean tab = direction == GTK_DIR_TAB_FORWARD || direction == GTK_DIR_TAB_BACKWARD;

  if (!tab || !gtk_widget_get_mapped (GTK_WIDGET (self->box)) ||
      (self->popover != NULL && gtk_widget_get_visible (self->popover)))
    return GTK_WIDGET_CLASS (cw_entry_list_parent_class)->focus (widget, direction);

  return !has_focus_within (self) && cw_entry_list_grab_focus (widget);
}

static void
cw_entry_list_dispose (GObject *object)
{
  CwEntryList *self = CW_ENTRY_LIST (object);

  if (self->document != NULL)
    {
      g_signal_handlers_disconnect_by_data (self->document, self);
      g_signal_handlers_disconnect_by_data (self->checks, self);
    }

  if (self->popover != NULL)
    gtk_popover_popdown (GTK_POPOVER (self->popover));

  self->renamed_row = NULL;
  g_clear_handle_id (&self->results_source, g_source_remove);
  g_clear_handle_id (&self->end_rename_source, g_source_remove);
  g_clear_handle_id (&self->scroll_source, g_source_remove);
  g_clear_weak_pointer (&self->marked_row);
  g_clear_pointer (&self->popover, gtk_widget_unparent);
  g_clear_object (&self->editor);
  g_clear_object (&self->document);
  g_clear_object (&self->checks);
  g_clear_pointer (&self->flash, g_bytes_unref);
  g_clear_pointer (&self->twins, g_array_unref);
  g_clear_pointer (&self->words, g_strfreev);

  G_OBJECT_CLASS (cw_entry_list_parent_class)->dispose (object);
}

static void
cw_entry_list_class_init (CwEntryListClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cw_entry_list_dispose;
  widget_class->grab_focus = cw_entry_list_grab_focus;
  widget_class->focus = cw_entry_list_focus;

  gtk_widget_class_set_css_name (widget_class, "entrylist");
  gtk_widget_class_set_template_from_resource (widget_class, CW_RESOURCE ("ui/cw-entry-list.ui"));
  gtk_widget_class_bind_template_child (widget_class, CwEntryList, stack);
  gtk_widget_class_bind_template_child (widget_class, CwEntryList, scroller);
  gtk_widget_class_bind_template_child (widget_class, CwEntryList, box);
  gtk_widget_class_bind_template_child (widget_class, CwEntryList, menu);
  gtk_widget_class_bind_template_callback (widget_class, on_rows_selected);
  gtk_widget_class_bind_template_callback (widget_class, on_row_activated);
  cw_entry_list_class_add_commands (widget_class);
}

static void
cw_entry_list_init (CwEntryList *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  cw_entry_list_init_dragging (self);

  self->editor = g_object_ref_sink (g_object_new (CW_TYPE_NAME_EDITOR, NULL));
  g_signal_connect_object (self->editor, "done", G_CALLBACK (on_rename_done), self,
                           G_CONNECT_SWAPPED);
}
