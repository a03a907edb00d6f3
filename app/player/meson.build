player_library = static_library('cartwright-player',
  'cw-engine.c',
  'cw-gamepads.c',
  'cw-key-queue.c',
  'cw-launch.c',
  'cw-live-edit.c',
  'cw-player-machine.c',
  'cw-player-sound.c',
  'cw-player.c',
  'cw-recording.c',
  'cw-sdl.c',
  'cw-speaker.c',
  'cw-playback.c',
  dependencies: [core_dep, sdl_dep],
)

player_dep = declare_dependency(link_with: player_library, dependencies: [core_dep, sdl_dep])
