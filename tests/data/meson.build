prefix = get_option('prefix')

# These tests are scripts, since their work is done by other projects' validators and shells.
foreach name, script : {
  'flatpak': {},
  'gather': {},
  'install': {
    'args': [
      meson.project_build_root(),
      prefix,
      prefix / datadir,
      prefix / get_option('mandir'),
      meson.project_version(),
    ],
    'depends': [cartwright, cli_program, cli_reference, catalogues, desktop_file, metainfo_file, mime_file],
  },
  'reference': {
    'args': [cli_program.full_path(), meson.project_build_root() / 'app/cli/reference'],
    'depends': [cli_program, cli_reference],
  },
  'translations': {'args': xgettext_arguments},
}
  test('data-' + name, find_program('test-' + name + '.sh'),
    args: script.get('args', []),
    depends: script.get('depends', []),
    suite: 'data',
    env: ['LC_ALL=C.UTF-8', 'LANGUAGE='],
    workdir: meson.project_source_root(),
    protocol: 'tap',
    timeout: 300,
  )
endforeach
