# pasmo cannot write a dependency file, so each program depends on all that can be included.
z80_includes = files(
  'lib/font.asm',
  'lib/msx.asm',
  'lib/screen.asm',
  'lib/slot-registers.asm',
  'lib/slots.asm',
  'lib/text.asm',
  'menu/carnivore2-directory.asm',
  'menu/carnivore2-eeprom.asm',
  'menu/carnivore2-pair.asm',
  'menu/carnivore2-settings.asm',
  'menu/cartridge-picture.asm',
  'menu/colours.asm',
  'menu/find.asm',
  'menu/input.asm',
  'menu/memory.asm',
  'menu/menu.asm',
  'menu/start.asm',
  'menu/view.asm',
  'menu/yamanooto-ram-games.asm',
  'samples/bricks-view.asm',
  'samples/jukebox.asm',
  'samples/music.asm',
  'samples/sample.asm',
)

z80_programs = []
foreach source, output : {
  'carnivore2-menu.asm': 'carnivore2-menu.bin',
  'disk-guard.asm': 'disk-guard.bin',
  'yamanooto-menu.asm': 'yamanooto-menu.bin',
  'yamanooto-routines.asm': 'yamanooto-routines.bin',
  'lib/font.asm': 'menu-font.bin',
  'samples/bricks.asm': 'bricks.rom',
  'samples/music-box.asm': 'music-box.rom',
  'samples/night-drive.asm': 'night-drive.rom',
  'samples/plasma.asm': 'plasma.rom',
}
  z80_programs += custom_target(output,
    input: source,
    output: output,
    depend_files: z80_includes,
    command: [pasmo, '--alocal', '--bin', '-I', meson.project_source_root(), '@INPUT@', '@OUTPUT@'],
  )
endforeach

subdir('update')

builtin_resources = gnome.compile_resources('cw-builtin-resources', 'builtin.gresource.xml',
  c_name: 'cw_builtin',
  source_dir: meson.current_build_dir(),
  dependencies: z80_programs,
)
