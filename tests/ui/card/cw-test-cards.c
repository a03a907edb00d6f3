/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/ui/card/cw-test-cards.h"

#define MONITOR_NAME "cartwright-test"

G_DECLARE_FINAL_TYPE (CwTestMount, cw_test_mount, CW, TEST_MOUNT, GObject)

struct _CwTestMount
{
  GObject parent_instance;

  const char *path; /* interned */
};

typedef GNativeVolumeMonitor CwTestMonitor;
typedef GNativeVolumeMonitorClass CwTestMonitorClass;

static GType cw_test_monitor_get_type (void);
static void mount_iface_init (GMountIface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (CwTestMount,
                               cw_test_mount,
                               G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_MOUNT, mount_iface_init))
G_DEFINE_TYPE (CwTestMonitor, cw_test_monitor, G_TYPE_NATIVE_VOLUME_MONITOR)

static GVolumeMonitor *monitor; /* weak */
static CwTestMount *mounted;

static GFile *
get_root (GMount *mount)
{
  return g_file_new_for_path (CW_TEST_MOUNT (mount)->path);
}

static char *
get_name (GMount *mount)
{
  return g_path_get_basename (CW_TEST_MOUNT (mount)->path);
}

static GDrive *
get_drive (GMount *mount)
{
  return NULL;
}

static gboolean
can_eject (GMount *mount)
{
  return TRUE;
}

static void
eject (GMount *mount,
       GMountUnmountFlags flags,
       GCancellable *cancellable,
       GAsyncReadyCallback callback,
       gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (mount, cancellable, callback, user_data);

  cw_test_card_remove ();
  g_task_return_boolean (task, TRUE);
}

static gboolean
eject_finish (GMount *mount, GAsyncResult *result, GError **error)
{
  return g_task_propagate_boolean (G_TASK (result), error);
}

static void
mount_iface_init (GMountIface *iface)
{
  iface->get_root = get_root;
  iface->get_name = get_name;
  iface->get_drive = get_drive;
  iface->can_eject = can_eject;
  iface->eject = eject;
  iface->eject_finish = eject_finish;
}

static void
cw_test_mount_class_init (CwTestMountClass *klass)
{
}

static void
cw_test_mount_init (CwTestMount *self)
{
}

static gboolean
is_supported (void)
{
  return TRUE;
}

static GList *
list_mounts (GVolumeMonitor *self)
{
  return mounted != NULL ? g_list_append (NULL, g_object_ref (mounted)) : NULL;
}

static GList *
list_nothing (GVolumeMonitor *self)
{
  return NULL;
}

static void
cw_test_monitor_class_init (CwTestMonitorClass *klass)
{
  GVolumeMonitorClass *monitor_class = G_VOLUME_MONITOR_CLASS (klass);

  monitor_class->is_supported = is_supported;
  monitor_class->get_mounts = list_mounts;
  monitor_class->get_volumes = list_nothing;
  monitor_class->get_connected_drives = list_nothing;
}

static void
cw_test_monitor_init (CwTestMonitor *self)
{
  g_set_weak_pointer (&monitor, G_VOLUME_MONITOR (self));
}

void
cw_test_cards_init (void)
{
  g_setenv ("GIO_USE_VOLUME_MONITOR", MONITOR_NAME, TRUE);
  g_io_extension_point_register (G_NATIVE_VOLUME_MONITOR_EXTENSION_POINT_NAME);
  g_io_extension_point_implement (G_NATIVE_VOLUME_MONITOR_EXTENSION_POINT_NAME,
                                  cw_test_monitor_get_type (), MONITOR_NAME, 0);
}

static void
remove_at_end (gpointer unused)
{
  cw_test_card_remove ();
}

void
cw_test_card_insert (const char *path)
{
  cw_test_card_remove ();
  mounted = g_object_new (cw_test_mount_get_type (), NULL);
  mounted->path = g_intern_string (path);
  g_test_queue_destroy (remove_at_end, mounted);
  if (monitor != NULL)
    g_signal_emit_by_name (monitor, "mount-added", mounted);
}

void
cw_test_card_remove (void)
{
  g_autoptr (CwTestMount) mount = g_steal_pointer (&mounted);

  if (mount != NULL && monitor != NULL)
    g_signal_emit_by_name (monitor, "mount-removed", mount);
}

gboolean
cw_test_card_is_mounted (void)
{
  return mounted != NULL;
}
