/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/check/play/cw-consoles-private.h"

#include "core/check/play/cw-play-private.h"

#define USUAL_RAM_KB 512
#define NO_SUBSLOT (-1)
#define UNLIKELY_SUBSLOT 2

typedef struct
{
  CwMsx msx;
  guint ram_kb;
  int subslot;
  CwMachine *machine;
} Console;

struct _CwConsoles
{
  GMutex lock;
  GArray *made;
};

static void
clear_console (gpointer data)
{
  g_clear_pointer (&((Console *) data)->machine, cw_machine_free);
}

CwConsoles *
cw_consoles_new (void)
{
  CwConsoles *self = g_new0 (CwConsoles, 1);

  g_mutex_init (&self->lock);
  self->made = g_array_new (FALSE, FALSE, sizeof (Console));
  g_array_set_clear_func (self->made, clear_console);
  return self;
}

void
cw_consoles_free (CwConsoles *self)
{
  g_array_unref (self->made);
  g_mutex_clear (&self->lock);
  g_free (self);
}

static const CwMachine *
get (CwConsoles *self, Console wanted)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);
  g_autoptr (CwBios) bios = NULL;

  for (guint i = 0; i < self->made->len; i++)
    {
      const Console *made = &g_array_index (self->made, Console, i);

      if (made->msx == wanted.msx && made->ram_kb == wanted.ram_kb &&
          made->subslot == wanted.subslot)
        return made->machine;
    }

  bios = cw_bios_new_generic (wanted.msx, wanted.ram_kb,
                              (CwSlot){ CW_CART_DEFAULT_SLOT, wanted.subslot }, NULL);
  wanted.machine = bios != NULL ? cw_play_new_console (bios) : NULL;
  g_array_append_val (self->made, wanted);
  return wanted.machine;
}

const CwMachine *
cw_consoles_get (CwConsoles *self, CwMsx msx, guint ram_kb)
{
  return get (self, (Console){ msx, ram_kb, NO_SUBSLOT });
}

const CwMachine *
cw_consoles_get_usual (CwConsoles *self)
{
  return cw_consoles_get (self, CW_MSX2_PLUS, USUAL_RAM_KB);
}

const CwMachine *
cw_consoles_get_expanded (CwConsoles *self)
{
  return get (self, (Console){ CW_MSX2_PLUS, USUAL_RAM_KB, UNLIKELY_SUBSLOT });
}
