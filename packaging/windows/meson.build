# The icon and the manifest that both programs carry.
icon_pictures = []
foreach size : ['16', '32', '48', '256']
  icon_pictures += custom_target(
    input: meson.project_source_root() / 'data/icons' / app_id + '.svg',
    output: 'icon-' + size + '.png',
    command: [find_program('rsvg-convert'), '-w', size, '-o', '@OUTPUT@', '@INPUT@'],
  )
endforeach

icon = custom_target(
  input: icon_pictures,
  output: 'cartwright.ico',
  command: [find_program('icotool'), '-c', '-o', '@OUTPUT@', '@INPUT@'],
)

program_resources = import('windows').compile_resources('cartwright.rc',
  depends: icon,
  depend_files: 'cartwright.manifest',
  include_directories: include_directories('.'),
)
