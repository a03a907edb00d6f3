/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "app/player/cw-gamepads.h"

#include "app/player/cw-sdl.h"

#define STICK_THRESHOLD (SDL_JOYSTICK_AXIS_MAX / 2)

struct _CwGamepads
{
  SDL_GameController *pads[CW_N_JOYSTICKS];
};

static const struct
{
  SDL_GameControllerButton button;
  CwJoystick closes;
} buttons[] = {
  { SDL_CONTROLLER_BUTTON_DPAD_UP, CW_JOYSTICK_UP },
  { SDL_CONTROLLER_BUTTON_DPAD_DOWN, CW_JOYSTICK_DOWN },
  { SDL_CONTROLLER_BUTTON_DPAD_LEFT, CW_JOYSTICK_LEFT },
  { SDL_CONTROLLER_BUTTON_DPAD_RIGHT, CW_JOYSTICK_RIGHT },
  { SDL_CONTROLLER_BUTTON_A, CW_JOYSTICK_A },
  { SDL_CONTROLLER_BUTTON_Y, CW_JOYSTICK_A },
  { SDL_CONTROLLER_BUTTON_B, CW_JOYSTICK_B },
  { SDL_CONTROLLER_BUTTON_X, CW_JOYSTICK_B },
};

static CwJoystick
read_axis (SDL_GameController *pad, SDL_GameControllerAxis axis, CwJoystick less, CwJoystick more)
{
  int value = SDL_GameControllerGetAxis (pad, axis);

  if (ABS (value) < STICK_THRESHOLD)
    return 0;
  return value < 0 ? less : more;
}

static CwJoystick
read_pad (SDL_GameController *pad)
{
  CwJoystick closed =
      read_axis (pad, SDL_CONTROLLER_AXIS_LEFTX, CW_JOYSTICK_LEFT, CW_JOYSTICK_RIGHT) |
      read_axis (pad, SDL_CONTROLLER_AXIS_LEFTY, CW_JOYSTICK_UP, CW_JOYSTICK_DOWN);

  for (guint i = 0; i < G_N_ELEMENTS (buttons); i++)
    if (SDL_GameControllerGetButton (pad, buttons[i].button))
      closed |= buttons[i].closes;

  return closed;
}

static SDL_GameController *
open_unused_pad (const CwGamepads *self)
{
  for (int i = 0; i < SDL_NumJoysticks (); i++)
    {
      SDL_GameController *open =
          SDL_GameControllerFromInstanceID (SDL_JoystickGetDeviceInstanceID (i));

      if (SDL_IsGameController (i) &&
          (open == NULL || (open != self->pads[0] && open != self->pads[1])))
        return SDL_GameControllerOpen (i);
    }

  return NULL;
}

CwGamepads *
cw_gamepads_new (void)
{
  if (!cw_sdl_start (SDL_INIT_GAMECONTROLLER))
    return NULL;

  /* Nobody reads SDL's event queue. */
  SDL_JoystickEventState (SDL_IGNORE);
  SDL_GameControllerEventState (SDL_IGNORE);
  return g_new0 (CwGamepads, 1);
}

void
cw_gamepads_free (CwGamepads *self)
{
  for (guint port = 0; port < CW_N_JOYSTICKS; port++)
    g_clear_pointer (&self->pads[port], SDL_GameControllerClose);
  g_free (self);
}

void
cw_gamepads_read (CwGamepads *self, CwJoystick joysticks[CW_N_JOYSTICKS])
{
  SDL_GameControllerUpdate ();

  for (guint port = 0; port < CW_N_JOYSTICKS; port++)
    {
      if (self->pads[port] != NULL && !SDL_GameControllerGetAttached (self->pads[port]))
        g_clear_pointer (&self->pads[port], SDL_GameControllerClose);
      if (self->pads[port] == NULL)
        self->pads[port] = open_unused_pad (self);

      joysticks[port] = self->pads[port] != NULL ? read_pad (self->pads[port]) : 0;
    }
}
